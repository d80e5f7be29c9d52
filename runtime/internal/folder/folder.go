package folder

import (
	"cmp"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path"
	"path/filepath"
	"strings"

	"wirewrap/internal/format/archive"
	"wirewrap/internal/format/dosdisk"
)

const (
	// maxBytes limits a zip, packed and unpacked.
	maxBytes = 128 << 20
	// maxEntries and maxDepth end the listing of a huge tree, or of a loop of symbolic links.
	maxEntries = 5000
	maxDepth   = 8
)

// Folder is the files of a folder or a zip.
type Folder struct {
	Path  string // on the host, for messages
	Files []File // with those at the top first
	// Partial says that the tree is too large or too deep, and so not all of it is listed.
	Partial bool
	fs      fs.FS
}

// File is a file in a Folder, or a folder within it.
type File struct {
	Path   string // with slashes
	Size   int64
	Folder bool
}

// Is reports whether a path names a folder, or a zip of files with no disk image among them.
func Is(path string) bool {
	info, err := os.Stat(path)
	if err != nil || info.IsDir() {
		return err == nil
	}
	if !strings.EqualFold(filepath.Ext(path), ".zip") {
		return false
	}
	data, err := readZip(path)
	return err == nil && archive.IsZip(data) && !archive.Holds(data, dosdisk.InArchive)
}

func readZip(path string) ([]byte, error) {
	info, err := os.Stat(path)
	switch {
	case err != nil:
		return nil, err
	case !info.Mode().IsRegular():
		return nil, errors.New("it is not a regular file")
	case info.Size() > maxBytes:
		return nil, fmt.Errorf("it has %d bytes, and the limit is %d", info.Size(), maxBytes)
	}
	return os.ReadFile(path)
}

// Open lists a folder or a zip. A zip that holds just one folder stands for that folder.
func Open(path string) (*Folder, error) {
	info, err := os.Stat(path)
	if err != nil {
		return nil, err
	}
	if info.IsDir() {
		return New(path, os.DirFS(path))
	}
	data, err := readZip(path)
	if err != nil {
		return nil, fmt.Errorf("%s: %w", path, err)
	}
	files, err := archive.OpenZip(data, maxBytes)
	if err != nil {
		return nil, fmt.Errorf("%s: %w", path, err)
	}
	zip, err := New(path, files)
	if err == nil && len(zip.Files) > 0 && zip.Files[0].Folder && zip.topEntries() == 1 {
		return zip.Sub(zip.Files[0].Path)
	}
	return zip, err
}

// New lists a tree, without its hidden files and whatever is neither a file nor a folder.
func New(name string, files fs.FS) (*Folder, error) {
	f := &Folder{Path: name, fs: files}
	if err := f.list("."); err != nil {
		return nil, fmt.Errorf("%s: %w", name, err)
	}
	// The list grows as its folders are read.
	for i := 0; i < len(f.Files); i++ {
		file := f.Files[i]
		if !file.Folder {
			continue
		}
		tooMuch := len(f.Files) > maxEntries || strings.Count(file.Path, "/") >= maxDepth
		if tooMuch || f.list(file.Path) != nil {
			f.Partial = true
		}
	}
	return f, nil
}

func (f *Folder) list(within string) error {
	entries, err := fs.ReadDir(f.fs, within)
	for _, entry := range entries {
		name := path.Join(within, entry.Name())
		// Stat follows a symbolic link, which the entry does not.
		info, err := fs.Stat(f.fs, name)
		switch {
		case err != nil || strings.HasPrefix(entry.Name(), "."):
		case info.IsDir():
			f.Files = append(f.Files, File{Path: name, Folder: true})
		case info.Mode().IsRegular():
			f.Files = append(f.Files, File{Path: name, Size: info.Size()})
		}
	}
	return err
}

func (f *Folder) topEntries() (count int) {
	for _, file := range f.Files {
		if !strings.Contains(file.Path, "/") {
			count++
		}
	}
	return count
}

// Sub returns a folder within this one.
func (f *Folder) Sub(name string) (*Folder, error) {
	if name == "." {
		return f, nil
	}
	files, err := fs.Sub(f.fs, name)
	if err != nil {
		return nil, err
	}
	return New(f.Path, files)
}

// Read returns a file's contents.
func (f *Folder) Read(name string) ([]byte, error) {
	data, err := fs.ReadFile(f.fs, name)
	if err != nil {
		return nil, fmt.Errorf("%s: %w", f.Path, err)
	}
	return data, nil
}

// name returns the last part of the folder's path, without a zip's extension.
func (f *Folder) name() string {
	full, _ := filepath.Abs(f.Path)
	base := filepath.Base(cmp.Or(full, f.Path))
	return strings.Trim(strings.TrimSuffix(base, filepath.Ext(base)), `/\`)
}

// List names some files in a message, or the first few of many.
func List(names []string) string {
	const most = 8
	if len(names) > most {
		return fmt.Sprintf("%s and %d more", ListAll(names[:most]), len(names)-most)
	}
	return ListAll(names)
}

// ListAll names files in a message. A name is anybody's text, so an unusual one is quoted.
func ListAll(names []string) string {
	var shown []string
	for _, name := range names {
		quoted := fmt.Sprintf("%q", name)
		if quoted == `"`+name+`"` && !strings.Contains(name, " ") {
			quoted = name
		}
		shown = append(shown, quoted)
	}
	return strings.Join(shown, ", ")
}
