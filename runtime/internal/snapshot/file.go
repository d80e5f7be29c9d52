package snapshot

import (
	"bytes"
	"compress/gzip"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"os"
	"strconv"

	"wirewrap/internal/textfile"
)

// version is the newest version of both formats.
const version = 1

// These bound what a small file can make its reader allocate.
const (
	maxSize    = 256 << 20 // bytes, uncompressed
	maxObjects = 2_000_000
)

var errTooLarge = fmt.Errorf("it holds more than %d MB or %d items", maxSize>>20, maxObjects)

// The names of the formats.
const (
	stateFormat     = "wirewrap-state"
	recordingFormat = "wirewrap-recording"
)

var nouns = map[string]string{stateFormat: "saved state", recordingFormat: "recording"}

// header begins both formats.
type header struct {
	Format  string `json:"format"`
	Version int    `json:"version"`
}

type document interface{ State | Recording }

func encode[T document](doc *T) ([]byte, error) {
	text, err := json.Marshal(doc)
	if err == nil {
		err = extentOf(text).check()
	}
	if err != nil {
		return nil, err
	}
	var out bytes.Buffer
	// Neither can fail, as they write to memory.
	compressor := gzip.NewWriter(&out)
	_, _ = compressor.Write(text)
	_ = compressor.Close()
	return out.Bytes(), nil
}

// extent is how much of each limit some JSON takes.
type extent struct{ bytes, objects int }

func extentOf(text []byte) extent { return extent{len(text), bytes.Count(text, []byte("{"))} }

func (e extent) plus(more extent) extent {
	return extent{e.bytes + more.bytes, e.objects + more.objects}
}

func (e extent) check() error {
	if e.bytes > maxSize || e.objects > maxObjects {
		return errTooLarge
	}
	return nil
}

func readFile[T document](path string, decode func(io.Reader) (*T, error)) (*T, error) {
	info, err := os.Stat(path)
	if err == nil && !info.Mode().IsRegular() {
		return nil, fmt.Errorf("%s is not a regular file", path)
	}
	if err == nil && info.Size() > maxSize {
		return nil, fmt.Errorf("%s: %w", path, errTooLarge)
	}
	file, err := os.Open(path)
	if err != nil {
		return nil, err
	}
	defer func() { _ = file.Close() }()
	doc, err := decode(file)
	if err != nil {
		return nil, fmt.Errorf("%s: %w", path, err)
	}
	return doc, nil
}

// decode reads a file of the given format. It may be plain JSON, as when a user has edited it.
func decode[T document](from io.Reader, format string) (*T, error) {
	noun := nouns[format]
	text, err := inflate(from)
	if errors.Is(err, errTooLarge) {
		return nil, err
	} else if err != nil {
		return nil, fmt.Errorf("the %s is damaged or cut short: %w", noun, err)
	}
	if err := extentOf(text).check(); err != nil {
		return nil, err
	}
	var h header
	err = json.Unmarshal(text, &h)
	switch {
	case err != nil && bytes.Contains(text, []byte(strconv.Quote(format))):
		return nil, fmt.Errorf("the %s is damaged or cut short: %w", noun, err)
	case err != nil || nouns[h.Format] == "":
		return nil, fmt.Errorf("this is not a %s", noun)
	case h.Format != format:
		return nil, fmt.Errorf("this is a %s, not a %s", nouns[h.Format], noun)
	case h.Version < 1 || h.Version > version:
		return nil, fmt.Errorf("this %s is of version %d; this release reads up to version %d",
			noun, h.Version, version)
	}
	doc := new(T)
	if err := json.Unmarshal(text, doc); err != nil {
		return nil, fmt.Errorf("the %s is damaged: %w", noun, err)
	}
	return doc, nil
}

// inflate returns a file's contents, uncompressed if they are gzip.
func inflate(from io.Reader) ([]byte, error) {
	raw, err := io.ReadAll(io.LimitReader(from, maxSize+1))
	if err != nil {
		return nil, err
	}
	if !bytes.HasPrefix(raw, []byte("\x1f\x8b")) {
		// An editor may have changed the encoding. The caller refuses what is not text at all.
		if text, _, err := textfile.Decode(raw); err == nil {
			return text, nil
		}
		return raw, nil
	}
	// A first pass only measures, so that a file that expands past the limit costs no memory.
	text, err := gzip.NewReader(bytes.NewReader(raw))
	if err != nil {
		return nil, err
	}
	size, err := io.Copy(io.Discard, io.LimitReader(text, maxSize+1))
	if err != nil {
		return nil, err
	} else if size > maxSize {
		return nil, errTooLarge
	}
	if err := text.Reset(bytes.NewReader(raw)); err != nil {
		return nil, err
	}
	whole := make([]byte, size)
	_, err = io.ReadFull(text, whole)
	return whole, err
}
