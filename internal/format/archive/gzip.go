package archive

import (
	"bytes"
	"compress/gzip"
	"errors"
	"fmt"
	"io"
	"path/filepath"
	"strings"
)

func isGzip(data []byte) bool { return bytes.HasPrefix(data, []byte("\x1f\x8b\x08")) }

// gunzip expands a file twice, first only to measure it, because the size that it states covers
// only its last member and wraps at 4 GB.
func gunzip(file File, want Want) (File, error) {
	var size counter
	err := expand(&size, file.Data, want.Limit+1)
	switch {
	case int(size) > want.Limit:
		const format = "this gzip file expands to more than %d bytes, which is the limit for a %s"
		return File{}, fmt.Errorf(format, want.Limit, want.Noun)
	case errors.Is(err, io.ErrUnexpectedEOF):
		return File{}, fmt.Errorf("this gzip file of %d bytes was cut short", len(file.Data))
	case err != nil:
		return File{}, fmt.Errorf("this gzip file of %d bytes is damaged: %w", len(file.Data), err)
	}
	// A Buffer grows unless it has this much to spare.
	out := bytes.NewBuffer(make([]byte, 0, int(size)+bytes.MinRead))
	err = expand(out, file.Data, int(size))
	name := filepath.Base(file.Name)
	if ext := filepath.Ext(name); strings.EqualFold(ext, ".gz") {
		name = strings.TrimSuffix(name, ext)
	}
	return File{Name: name, Data: out.Bytes(), Packed: true}, err
}

func expand(to io.Writer, data []byte, limit int) error {
	reader, err := gzip.NewReader(bytes.NewReader(data))
	if err != nil {
		return err
	}
	_, err = io.Copy(to, io.LimitReader(reader, int64(limit)))
	return err
}

// counter counts the bytes that are written to it.
type counter int

func (c *counter) Write(data []byte) (int, error) {
	*c += counter(len(data))
	return len(data), nil
}
