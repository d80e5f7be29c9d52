package console

import (
	"cmp"
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"wirewrap/internal/lazy"
)

// fileSort orders the picker's list.
type fileSort int

const (
	subfolder  fileSort = iota
	likelyFile          // for the drive, by its name
	otherFile
)

// hostFile is an entry of one of the host's folders.
type hostFile struct {
	name  string
	order string // sorts by name, with numbers by their values
	sort  fileSort
	bytes int64 // or -1 if it is not a regular file
}

// listFolder returns a folder's entries for a drive: its folders, the files that suit the drive,
// and then the rest. It follows symbolic links.
func listFolder(folder string, wanted family) ([]hostFile, error) {
	// Opening a pipe would wait for ever, so look first.
	if info, err := os.Stat(folder); err == nil && !info.IsDir() {
		return nil, fmt.Errorf("%s is not a folder", folder)
	}
	entries, err := os.ReadDir(folder)
	files := make([]hostFile, len(entries))
	for i, entry := range entries {
		files[i] = describeFile(filepath.Join(folder, entry.Name()), wanted)
	}
	slices.SortStableFunc(files, func(a, b hostFile) int {
		return cmp.Or(cmp.Compare(a.sort, b.sort), cmp.Compare(a.order, b.order))
	})
	return files, err
}

var digits = lazy.Regexp(`\d+`)

func describeFile(path string, wanted family) hostFile {
	file := hostFile{name: filepath.Base(path), sort: otherFile, bytes: -1}
	file.order = digits().ReplaceAllStringFunc(strings.ToLower(file.name), func(number string) string {
		return fmt.Sprintf("%020s", number)
	})
	info, err := os.Stat(path)
	switch {
	case err != nil:
		// Choosing it says what is wrong.
	case info.IsDir():
		file.sort = subfolder
	case info.Mode().IsRegular():
		file.bytes = info.Size()
		packed := slices.Contains([]string{".zip", ".gz"}, strings.ToLower(filepath.Ext(path)))
		if packed || wanted == unknown || wanted == fileFamily(path, file.bytes) {
			file.sort = likelyFile
		}
	}
	return file
}

func (f hostFile) size() string {
	switch {
	case f.bytes < 0:
		return ""
	case f.bytes < 1<<10:
		return fmt.Sprintf("%d  B", f.bytes)
	case f.bytes <= largestDiskette:
		return fmt.Sprintf("%.0f KB", float64(f.bytes)/(1<<10))
	}
	return fmt.Sprintf("%.1f MB", float64(f.bytes)/(1<<20))
}
