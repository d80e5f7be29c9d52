package archive

import (
	"archive/zip"
	"bytes"
	"cmp"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"path"
	"slices"
	"strings"
	"unicode/utf8"

	"golang.org/x/text/encoding/charmap"
)

// MaxFiles is how many files and folders a zip may hold.
const MaxFiles = 10000

const encryptedFlag = 1

// otherMethods names the compression methods that the standard library lacks.
var otherMethods = map[uint16]string{
	1: "PKZIP 1's shrink", 2: "PKZIP 1's reduce", 3: "PKZIP 1's reduce", 4: "PKZIP 1's reduce",
	5: "PKZIP 1's reduce", 6: "PKZIP 1's implode", 9: "Deflate64", 12: "bzip2", 14: "LZMA",
	93: "Zstandard", 95: "xz", 98: "PPMd",
}

// IsZip reports whether data starts as a zip does, with a file or with the end of an empty one.
func IsZip(data []byte) bool {
	return bytes.HasPrefix(data, []byte("PK\x03\x04")) || bytes.HasPrefix(data, []byte("PK\x05\x06"))
}

// OpenZip returns the files of a zip, if they can all be read and add up to no more than limit
// bytes. Hidden files and those that macOS adds are left out. No path leads out of the top folder.
func OpenZip(data []byte, limit int) (fs.FS, error) {
	reader, err := readDirectory(data)
	if err != nil {
		return nil, err
	}
	left := uint64(limit)
	for _, file := range reader.File {
		if file.UncompressedSize64 > left {
			return nil, fmt.Errorf("the files in this zip add up to more than the limit of %d bytes", limit)
		}
		left -= file.UncompressedSize64
		if err := checkReadable(file); err != nil {
			return nil, err
		}
	}
	return reader, nil
}

// readDirectory lists a zip's files and folders, with their names in UTF-8.
func readDirectory(data []byte) (*zip.Reader, error) {
	reader, err := zip.NewReader(bytes.NewReader(data), int64(len(data)))
	if err != nil && !errors.Is(err, zip.ErrInsecurePath) {
		const format = "this zip of %d bytes has no sound list of its files at its end; " +
			"it is damaged, or was cut short"
		return nil, fmt.Errorf(format, len(data))
	}
	if len(reader.File) > MaxFiles {
		return nil, fmt.Errorf("this zip has %d files; the limit is %d", len(reader.File), MaxFiles)
	}
	for _, file := range reader.File {
		if !utf8.ValidString(file.Name) {
			// Every byte has a meaning in this code page, so decoding cannot fail.
			file.Name, _ = charmap.CodePage437.NewDecoder().String(file.Name)
		}
		file.Name = strings.ReplaceAll(file.Name, `\`, "/")
	}
	reader.File = slices.DeleteFunc(reader.File, isHidden)
	return reader, nil
}

func isHidden(file *zip.File) bool {
	return strings.HasPrefix(file.Name, "__MACOSX/") || strings.HasPrefix(path.Base(file.Name), ".")
}

func checkReadable(file *zip.File) error {
	switch {
	case file.Flags&encryptedFlag != 0:
		return fmt.Errorf("%q in this zip needs a password, so unpack it first", file.Name)
	case file.Method != zip.Store && file.Method != zip.Deflate:
		method := cmp.Or(otherMethods[file.Method], fmt.Sprintf("method %d", file.Method))
		const format = "%q in this zip is compressed with %s, which is not supported, so unpack it first"
		return fmt.Errorf(format, file.Name, method)
	}
	return nil
}

func extract(file *zip.File, want Want) (File, error) {
	if file.UncompressedSize64 > uint64(want.Limit) {
		const format = "%q in this zip has %d bytes; the limit for a %s is %d"
		return File{}, fmt.Errorf(format, file.Name, file.UncompressedSize64, want.Noun, want.Limit)
	}
	if err := checkReadable(file); err != nil {
		return File{}, err
	}
	data, err := inflate(file)
	if err != nil {
		return File{}, fmt.Errorf("%q in this zip is damaged: %w", file.Name, err)
	}
	return File{Name: path.Base(file.Name), Data: data, Packed: true}, nil
}

func inflate(file *zip.File) ([]byte, error) {
	// Deflate cannot do better than this, so a greater size is false and gets no memory.
	const bestRatio = 1032
	if file.UncompressedSize64/bestRatio > file.CompressedSize64 {
		return nil, errors.New("its size is impossible")
	}
	reader, err := file.Open()
	if err != nil {
		return nil, err
	}
	data := make([]byte, file.UncompressedSize64)
	if _, err := io.ReadFull(reader, data); err != nil {
		return nil, err
	}
	// Only reading to the end checks the CRC.
	_, err = io.Copy(io.Discard, reader)
	return data, errors.Join(err, reader.Close())
}
