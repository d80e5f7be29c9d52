package hostfile

import (
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"

	"wirewrap/loader/internal/quantity"
)

// Read reads a host file. It looks first, as opening a device or a pipe can hang.
func Read(path string, limit int64) ([]byte, error) {
	info, err := os.Stat(path)
	if err != nil {
		return nil, WithoutPath(err)
	}
	if info.IsDir() {
		return nil, errors.New("it is a folder")
	}
	if !info.Mode().IsRegular() {
		return nil, errors.New("it is a device or a pipe, not a regular file")
	}
	if err := CheckLength(info.Size(), limit); err != nil {
		return nil, err
	}
	f, err := os.Open(path)
	if err != nil {
		return nil, WithoutPath(err)
	}
	// Read no more than the size that Stat gave, because some files of /proc never end.
	data := make([]byte, info.Size())
	_, err = io.ReadFull(f, data)
	return data, errors.Join(err, f.Close())
}

// CheckLength refuses a file that is longer than the limit.
func CheckLength(length, limit int64) error {
	if length > limit {
		return fmt.Errorf("it is %d bytes long, and the limit is %s",
			length, quantity.FormatSize(limit))
	}
	return nil
}

// WithoutPath strips the path from an error, for a message that names the file itself.
func WithoutPath(err error) error {
	if pathError, ok := errors.AsType[*fs.PathError](err); ok {
		return pathError.Err
	}
	return err
}
