package outfile

import (
	"io/fs"
	"os"
	"path/filepath"
	"runtime"
	"slices"
	"strings"

	"wirewrap/internal/format/archive"
	"wirewrap/internal/lazy"
	"wirewrap/runtime/internal/media"
)

// file is a use, with what tells its file from others however the path is spelt.
type file struct {
	Use
	target string      // the absolute path, with links followed
	info   fs.FileInfo // nil if there is no such file yet
}

func identify(use Use) file {
	f := file{Use: use}
	path := use.Path
	if use.Mode == Read {
		path, _ = archive.SplitPath(path)
	}
	// An output that cannot be reached is refused by checkWritable, and an input by its reader.
	f.target, _ = media.Resolve(path)
	f.info, _ = os.Stat(path)
	return f
}

// overlap reports whether two uses have a file in common.
func overlap(a, b file) bool {
	others := b.members(a)
	for _, x := range a.members(b) {
		if slices.ContainsFunc(others, x.same) {
			return true
		}
	}
	return false
}

func (f file) same(other file) bool {
	switch {
	case f.info != nil && other.info != nil:
		// A device or a pipe, such as /dev/null, holds nothing that could be replaced.
		return os.SameFile(f.info, other.info) && f.info.Mode().IsRegular()
	case runtime.GOOS == "darwin" || runtime.GOOS == "windows":
		return f.target != "" && strings.EqualFold(f.target, other.target)
	}
	return f.target != "" && f.target == other.target
}

// members returns the files that a use stands for, of those that other could be one of.
func (f file) members(other file) []file {
	switch {
	case f.Numbered:
		return f.series(other)
	case f.info != nil && f.info.IsDir() && other.info != nil:
		return f.contents()
	}
	return []file{f}
}

// contents returns the files in and below a folder that is read. It leaves out those whose names
// start with a dot, as a disk that is made from the folder does.
func (f file) contents() (members []file) {
	_ = filepath.WalkDir(f.target, func(path string, entry fs.DirEntry, err error) error {
		switch {
		case err != nil:
			// Whatever reads the folder reports this.
		case len(members) > maxContents:
			return fs.SkipAll
		case path == f.target || !strings.HasPrefix(entry.Name(), "."):
			members = append(members, identify(Use{Path: path}))
		case entry.IsDir():
			return fs.SkipDir
		}
		return nil
	})
	return members
}

// maxContents is more files than a DOS disk holds, so a folder with more is refused anyway.
const maxContents = 1 << 16

// series returns those files of a numbered output that exist, and the one that other would be.
func (f file) series(other file) []file {
	members := []file{f}
	folder, base := filepath.Split(f.Path)
	extension := filepath.Ext(base)
	stem := strings.TrimSuffix(base, extension)
	names := []string{filepath.Base(other.target)}
	entries, _ := os.ReadDir(folder + ".") // a folder that cannot be listed adds none
	for _, entry := range entries {
		names = append(names, entry.Name())
	}
	for _, name := range names {
		suffix, inSeries := strings.CutPrefix(name, stem)
		if inSeries && serialNumber().MatchString(strings.TrimSuffix(suffix, extension)) {
			members = append(members, identify(Use{Path: folder + name}))
		}
	}
	return members
}

var serialNumber = lazy.Regexp(`^-\d{3,}$`)
