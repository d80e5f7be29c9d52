package outfile

import (
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"strings"

	"wirewrap/runtime/internal/hostio/terminal"
	"wirewrap/runtime/internal/media"
)

// IsFolder reports whether there is a folder at path.
func IsFolder(path string) bool {
	info, err := os.Stat(path)
	return err == nil && info.IsDir()
}

// Write replaces a file whole, or writes to a device or a pipe such as /dev/stdout.
func Write(path string, data []byte) error {
	info, err := os.Stat(path)
	if err != nil {
		return media.WriteFile(path, data)
	}
	// If the program's own output is redirected to this file, replacing it would lose that.
	if stream := standardStream(info); stream != nil {
		_, err = terminal.Protect(stream).Write(data)
		return err
	}
	if !info.Mode().IsRegular() {
		return os.WriteFile(path, data, 0)
	}
	return media.WriteFile(path, data)
}

// standardStream returns standard output or standard error if it is this file, or else nil.
func standardStream(file fs.FileInfo) *os.File {
	for _, stream := range []*os.File{os.Stdout, os.Stderr} {
		info, err := stream.Stat()
		if err == nil && os.SameFile(file, info) {
			return stream
		}
	}
	return nil
}

// WriteIfAsked makes a file's contents and writes them. With an empty path it does neither.
func WriteIfAsked(path string, contents func() ([]byte, error)) error {
	if path == "" {
		return nil
	}
	data, err := contents()
	if err != nil {
		return fmt.Errorf("%s: %w", path, err)
	}
	return Write(path, data)
}

// Sequel names a file to go on in: with the number 2, play.wav becomes play-2.wav. If that exists
// it takes the next number, since the user has not asked for it to be replaced. An empty path, a
// device and a pipe keep their names.
func Sequel(path string, number int) string {
	info, err := os.Stat(path)
	if path == "" || err == nil && !info.Mode().IsRegular() {
		return path
	}
	extension := filepath.Ext(path)
	for ; ; number++ {
		name := fmt.Sprintf("%s-%d%s", strings.TrimSuffix(path, extension), number, extension)
		if _, err := os.Lstat(name); err != nil {
			return name
		}
	}
}
