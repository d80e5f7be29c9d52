package archive

import (
	"archive/zip"
	"bytes"
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"strings"
)

// SplitPath splits a path such as games.zip/disk2.img into the file on the host and the name in
// it. For any other path it returns that and "".
func SplitPath(path string) (file, member string) {
	const extension = ".zip"
	for end := len(extension); end < len(path)-1; end++ {
		if !os.IsPathSeparator(path[end]) || !strings.EqualFold(path[end-len(extension):end], extension) {
			continue
		}
		info, err := os.Stat(path[:end])
		if err == nil && info.Mode().IsRegular() {
			return path[:end], filepath.ToSlash(path[end+1:])
		}
	}
	return path, ""
}

// Only returns a zip that holds just one of another's files, named in either case. The file stays
// packed, so that its reader's limits apply and nothing takes it for one that can be written back.
func Only(data []byte, member string) ([]byte, error) {
	reader, err := readDirectory(data)
	if err != nil {
		return nil, err
	}
	files := choose(reader.File, func(name string, _ int64) bool { return name == member })
	if len(files) == 0 {
		files = choose(reader.File, func(name string, _ int64) bool {
			return strings.EqualFold(name, member)
		})
	}
	if len(files) != 1 {
		return nil, fmt.Errorf("the zip has no one file %q (it has %s)", member, someNames(reader.File))
	}
	var out bytes.Buffer
	writer := zip.NewWriter(&out)
	if err := errors.Join(writer.Copy(files[0]), writer.Close()); err != nil {
		return nil, fmt.Errorf("%q in this zip is damaged: %w", member, err)
	}
	return out.Bytes(), nil
}
