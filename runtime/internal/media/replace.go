package media

import (
	"crypto/rand"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"path/filepath"

	"wirewrap/runtime/internal/session"
)

const maxLinks = 40

// Resolve returns the absolute path that writing to path would change. It follows
// symbolic links, even to a file that does not exist yet.
func Resolve(path string) (string, error) {
	next := path
	for range maxLinks {
		// Dir would shorten "link/.." without following the link, so this uses Split.
		dir, base := filepath.Split(next)
		dir, err := filepath.EvalSymlinks(dir + ".")
		if err != nil {
			return "", fmt.Errorf("the folder of %s cannot be reached: %w", path, err)
		}
		link, err := os.Readlink(filepath.Join(dir, base))
		if err != nil {
			return filepath.Abs(filepath.Join(dir, base))
		}
		next = link
		if !filepath.IsAbs(link) {
			next = dir + string(filepath.Separator) + link
		}
	}
	return "", fmt.Errorf("%s leads through too many symbolic links", path)
}

// WriteFile replaces a file so that a kill at any instant leaves the old one or the
// new one. It keeps the file's mode and any symbolic links to it.
func WriteFile(path string, data []byte) error { return replaceFile(path, session.Bytes(data)) }

func replaceFile(path string, data io.WriterTo) error {
	target, err := Resolve(path)
	if err != nil {
		return err
	}
	old, err := os.Stat(target)
	mode := fs.FileMode(0o666)
	switch {
	case err == nil && !old.Mode().IsRegular():
		return fmt.Errorf("%s is not a regular file", path)
	case err == nil:
		mode = old.Mode().Perm()
	}
	dir := filepath.Dir(target)
	temporary := filepath.Join(dir, ".wirewrap-"+rand.Text()+".tmp")
	file, err := os.OpenFile(temporary, os.O_WRONLY|os.O_CREATE|os.O_EXCL, mode)
	if err != nil {
		return err
	}
	if old != nil {
		// This undoes the umask. A file system with no modes may refuse it.
		_ = file.Chmod(mode)
	}
	if err := writeAndClose(file, data); err != nil {
		return err
	}
	if err := os.Rename(file.Name(), target); err != nil {
		_ = os.Remove(file.Name())
		return err
	}
	// Not every system can sync a folder, and the file is whole either way.
	if folder, err := os.Open(dir); err == nil {
		_ = errors.Join(folder.Sync(), folder.Close())
	}
	return nil
}

// writeAndClose writes a new file through to the disk. If that fails, it removes the file.
func writeAndClose(file *os.File, data io.WriterTo) error {
	_, err := data.WriteTo(file)
	if err == nil {
		err = file.Sync()
	}
	err = errors.Join(err, file.Close())
	if err != nil {
		_ = os.Remove(file.Name())
	}
	return err
}
