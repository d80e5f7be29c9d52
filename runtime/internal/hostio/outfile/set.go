package outfile

import (
	"cmp"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"regexp"
	"runtime"
	"slices"
	"strings"

	"wirewrap/runtime/internal/media"
)

// Mode says what a command does to a file.
type Mode int

// The modes.
const (
	Read    Mode = iota
	Replace      // with a new file, made beside it
	Stream       // opened where it is, and written as the run goes
)

// Use is one purpose that a command has for a file.
type Use struct {
	Path string
	// By names the user of the file in a message, as in "--wav" or "the scenario".
	By   string
	Mode Mode
	// Extensions are those that suit an output, the usual one first. If it is nil, any does.
	Extensions []string
	// Numbered marks an output that is a series: for a.png, it is a-001.png and so on.
	Numbered bool
	// Subject, if it is not empty, lets an output replace the input that has the same one.
	Subject string
}

// Set is the files of one command. The zero value is empty.
type Set struct {
	inputs, outputs []file
}

// file is a use, with what tells its file from others however the path is spelt.
type file struct {
	Use
	target string      // the absolute path, with links followed
	info   fs.FileInfo // nil if there is no such file yet
}

func identify(use Use) file {
	f := file{Use: use}
	// An output that cannot be reached is refused by checkWritable, and an input by its reader.
	f.target, _ = media.Resolve(use.Path)
	f.info, _ = os.Stat(use.Path)
	return f
}

// Add adds files to the set. It refuses an output that cannot be written, and any file that is
// also another's output. It skips an empty path, which is that of a flag that was not given.
func (s *Set) Add(uses ...Use) error {
	for _, use := range uses {
		var err error
		switch {
		case use.Path == "":
		case use.Mode == Read:
			err = s.addInput(identify(use))
		default:
			err = s.addOutput(identify(use))
		}
		if err != nil {
			return err
		}
	}
	return nil
}

// Read adds inputs that have one user.
func (s *Set) Read(by string, paths ...string) error {
	for _, path := range paths {
		if err := s.Add(Use{Path: path, By: by}); err != nil {
			return err
		}
	}
	return nil
}

// Replaces reports whether any output exists already. If none does, no file that can be read
// is at risk.
func (s *Set) Replaces() bool {
	return slices.ContainsFunc(s.outputs, func(f file) bool {
		return f.Numbered || f.info != nil && f.info.Mode().IsRegular()
	})
}

func (s *Set) addInput(in file) error {
	for _, out := range s.outputs {
		if err := conflict(out, in); err != nil {
			return err
		}
	}
	known := func(f file) bool { return f.Path == in.Path && f.Subject == in.Subject }
	if !slices.ContainsFunc(s.inputs, known) {
		s.inputs = append(s.inputs, in)
	}
	return nil
}

func (s *Set) addOutput(out file) error {
	if err := cmp.Or(checkWritable(out), checkExtension(out.Use)); err != nil {
		return fmt.Errorf("cannot write %s: %w", out.Path, err)
	}
	for _, other := range slices.Concat(s.inputs, s.outputs) {
		if err := conflict(out, other); err != nil {
			return err
		}
	}
	s.outputs = append(s.outputs, out)
	return nil
}

// conflict returns an error if writing an output would harm another file of the set.
func conflict(out, other file) error {
	if out.Subject != "" && out.Subject == other.Subject || !overlap(out, other) {
		return nil
	}
	name := "it"
	if other.Path != out.Path {
		name += ", as " + other.Path
	}
	if other.Mode == Read {
		return fmt.Errorf("cannot write %s for %s: %s reads %s", out.Path, out.By, other.By, name)
	}
	// Write adds to the program's own output, so several files can follow one another there.
	bothWhole := out.Mode == Replace && other.Mode == Replace
	if bothWhole && out.info != nil && standardStream(out.info) != nil {
		return nil
	}
	return fmt.Errorf("cannot write %s for %s: %s also writes %s", out.Path, out.By, other.By, name)
}

// overlap reports whether two uses have a file in common.
func overlap(a, b file) bool {
	for _, x := range a.members(b) {
		if slices.ContainsFunc(b.members(a), x.same) {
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

// members returns the file itself. For a series it adds those of its files that exist, and the
// one that other would be.
func (f file) members(other file) []file {
	members := []file{f}
	if !f.Numbered {
		return members
	}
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
		if inSeries && serialNumber.MatchString(strings.TrimSuffix(suffix, extension)) {
			members = append(members, identify(Use{Path: folder + name}))
		}
	}
	return members
}

var serialNumber = regexp.MustCompile(`^-\d{3,}$`)
