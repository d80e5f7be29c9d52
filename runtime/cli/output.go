package cli

import (
	"bytes"
	"fmt"
	"image"
	"image/png"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"wirewrap/runtime/internal/media"
)

// ownExtensions are those that suit the file of each flag that writes one format.
var ownExtensions = map[string][]string{
	"screenshot": {".png"}, "diagram": {".svg"}, "html": {".html"}, "csv": {".csv"}, "junit": {".xml"}, "vcd": {".vcd"},
	"wav": {".wav"}, "stats": {".json"}, "results": {".json"},
	"save-state": {".state", ".json"}, "record": {".recording", ".json"},
}

// knownExtensions promise a format. On another flag's file, one means that the user expects
// that format, or has left the flag's value out and is about to lose an input.
var knownExtensions = strings.Fields(`.hcl .img .ima .imd .d88 .dsk .rom .jrc .wav .mp3 .mp4
	.png .jpg .jpeg .gif .bmp .pdf .svg .html .csv .xml .vcd .json`)

// checkOutput finds out before a long run that a flag's file has nowhere to go, or the wrong name.
func checkOutput(flag, path string) error {
	if path == "" {
		return nil
	}
	if info, err := os.Stat(path); err == nil && info.IsDir() {
		return fmt.Errorf("cannot write %s: it is a folder", path)
	}
	if info, err := os.Stat(filepath.Dir(path)); err != nil || !info.IsDir() {
		return fmt.Errorf("cannot write %s: there is no folder %s", path, filepath.Dir(path))
	}
	own, ext := ownExtensions[flag], strings.ToLower(filepath.Ext(path))
	if own != nil && slices.Contains(knownExtensions, ext) && !slices.Contains(own, ext) {
		return fmt.Errorf("cannot write %s: --%s makes a %s file, not a %s one", path, flag, own[0], ext)
	}
	return nil
}

// checkSound refuses to write the sound over a tape. media are the values of --media, and files what else was read.
func checkSound(wav string, media, files []string) error {
	target, err := os.Stat(wav)
	same := func(path string) bool {
		info, statErr := os.Stat(path)
		return filepath.Clean(path) == filepath.Clean(wav) || err == nil && statErr == nil && os.SameFile(info, target)
	}
	inserts := func(text string) bool {
		_, path, _ := strings.Cut(text, "=")
		return same(path)
	}
	if wav != "" && (slices.ContainsFunc(media, inserts) || slices.ContainsFunc(files, same)) {
		return fmt.Errorf("cannot write %s: it is one of the machine's media, and --wav would replace it with what the speaker plays", wav)
	}
	return nil
}

// writeOutput replaces a file whole, or writes to a device or a pipe such as /dev/stdout.
func writeOutput(path string, data []byte) error {
	info, err := os.Stat(path)
	if err != nil {
		return media.WriteFile(path, data)
	}
	// Replacing the file behind a redirection would lose what has been printed to it.
	if stdout, err := os.Stdout.Stat(); err == nil && os.SameFile(info, stdout) {
		_, err = os.Stdout.Write(data)
		return err
	}
	if !info.Mode().IsRegular() {
		return os.WriteFile(path, data, 0)
	}
	return media.WriteFile(path, data)
}

// writeIfAsked makes a file's contents only if a flag has named it.
func writeIfAsked(path string, contents func() ([]byte, error)) error {
	if path == "" {
		return nil
	}
	data, err := contents()
	if err != nil {
		return inFile(path, err)
	}
	return writeOutput(path, data)
}

func asPNG(picture func() *image.RGBA) func() ([]byte, error) {
	return func() ([]byte, error) {
		var data bytes.Buffer
		err := png.Encode(&data, picture())
		return data.Bytes(), err
	}
}

func asJSON[T any](data T) func() ([]byte, error) {
	return func() ([]byte, error) {
		var text bytes.Buffer
		err := encodeJSON(&text, data)
		return text.Bytes(), err
	}
}
