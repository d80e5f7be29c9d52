package loader

import (
	"bytes"
	"slices"

	"wirewrap/loader/internal/layout"
	"wirewrap/loader/internal/quantity"
)

// Format lays a machine file out in the standard way, changing only its spacing.
// The result is UTF-8, with the line endings that it had. Bytes that are not UTF-8 are taken
// for Windows-1252. A file that cannot be parsed gives Diagnostics.
func Format(name string, source []byte) ([]byte, error) {
	var r report
	f := &file{name: name}
	crlf, ok := f.decode(&r, source)
	if !ok {
		return nil, r.sorted()
	}
	if len(source) > maxSourceSize {
		message := "this file is longer than " + quantity.FormatSize(maxSourceSize)
		return nil, Diagnostics{{Place: Place{File: name}, Message: message}}
	}
	if len(f.text) > 0 && !bytes.HasSuffix(f.text, []byte("\n")) {
		f.text = append(slices.Clip(f.text), '\n')
	}
	body, masked := f.parse(&r)
	if body == nil {
		return nil, r.sorted()
	}
	out, err := layout.Format(f.text, masked)
	if err != nil {
		return nil, Diagnostics{{Place: Place{File: name}, Message: err.Error()}}
	}
	if crlf {
		out = bytes.ReplaceAll(out, []byte("\n"), []byte("\r\n"))
	}
	return out, nil
}
