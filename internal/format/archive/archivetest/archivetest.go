package archivetest

import (
	"archive/zip"
	"bytes"
	"compress/gzip"
	"maps"
	"slices"
)

// Files holds the contents of files by name.
type Files map[string][]byte

// Zip returns a zip of the files. It writes to memory, which cannot fail.
func Zip(files Files) []byte {
	var out bytes.Buffer
	writer := zip.NewWriter(&out)
	for _, name := range slices.Sorted(maps.Keys(files)) {
		file, _ := writer.Create(name)
		_, _ = file.Write(files[name])
	}
	_ = writer.Close()
	return out.Bytes()
}

// Gzip returns data compressed.
func Gzip(data []byte) []byte {
	var out bytes.Buffer
	writer := gzip.NewWriter(&out)
	_, _ = writer.Write(data)
	_ = writer.Close()
	return out.Bytes()
}
