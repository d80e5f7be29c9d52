package printfile

import (
	"fmt"
	"path/filepath"
	"strings"

	"wirewrap/runtime/internal/hostio/printout"
)

// File is the name and contents of a file to write.
type File struct {
	Path string
	Data []byte
}

// Format is a kind of output file, named by its extension.
type Format string

// The formats.
const (
	PDF  Format = ".pdf"
	PNG  Format = ".png"
	Text Format = ".txt"
)

// FormatOf returns the format that a file's name asks for.
func FormatOf(path string) (Format, error) {
	switch f := Format(strings.ToLower(filepath.Ext(path))); f {
	case PDF, PNG, Text:
		return f, nil
	}
	return "", fmt.Errorf("%s must end in .pdf, .png or .txt, which says how to write the pages", path)
}

// Files lays pages out in a format. PNG has a file for each page, numbered before the extension.
func (f Format) Files(path string, pages []printout.Page) []File {
	switch f {
	case PDF:
		return []File{{path, document(pages)}}
	case PNG:
		files, extension := make([]File, len(pages)), filepath.Ext(path)
		for i, page := range pages {
			name := fmt.Sprintf("%s-%03d%s", strings.TrimSuffix(path, extension), i+1, extension)
			files[i] = File{name, page.Picture}
		}
		return files
	}
	return []File{{path, []byte(printout.Transcript(pages))}}
}
