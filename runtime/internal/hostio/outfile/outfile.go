package outfile

import (
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"wirewrap/runtime/internal/media"
)

// ownExtensions lists, for each flag that writes one format, the extensions that suit it.
var ownExtensions = map[string][]string{
	"csv":        {".csv"},
	"diagram":    {".svg"},
	"html":       {".html"},
	"junit":      {".xml"},
	"record":     {".recording", ".json"},
	"results":    {".json"},
	"save-state": {".state", ".json"},
	"screenshot": {".png"},
	"stats":      {".json"},
	"vcd":        {".vcd"},
	"wav":        {".wav"},
}

// knownExtensions each stand for a format. A user who gives one to a flag that writes another
// format has made a mistake, such as leaving out the flag's value before the name of an input.
var knownExtensions = strings.Fields(`.hcl .img .ima .imd .d88 .dsk .rom .jrc .wav .mp3 .mp4
	.png .jpg .jpeg .gif .bmp .pdf .svg .html .csv .xml .vcd .json`)

// Check refuses a flag's file if it has no folder to go in, or the extension of another format.
// An empty path means that the flag was not given.
func Check(flag, path string) error {
	if path == "" {
		return nil
	}
	if IsFolder(path) {
		return fmt.Errorf("cannot write %s: it is a folder", path)
	}
	if !IsFolder(filepath.Dir(path)) {
		return fmt.Errorf("cannot write %s: there is no folder %s", path, filepath.Dir(path))
	}
	own := ownExtensions[flag]
	ext := strings.ToLower(filepath.Ext(path))
	if own != nil && slices.Contains(knownExtensions, ext) && !slices.Contains(own, ext) {
		return fmt.Errorf("cannot write %s: --%s makes a %s file, not a %s one",
			path, flag, own[0], ext)
	}
	return nil
}

// IsFolder reports whether there is a folder at path.
func IsFolder(path string) bool {
	info, err := os.Stat(path)
	return err == nil && info.IsDir()
}

// Same reports whether two paths name one file, which need not exist yet.
func Same(a, b string) bool {
	if filepath.Clean(a) == filepath.Clean(b) {
		return true
	}
	infoA, errA := os.Stat(a)
	infoB, errB := os.Stat(b)
	return errA == nil && errB == nil && os.SameFile(infoA, infoB)
}

// Write replaces a file whole, or writes to a device or a pipe such as /dev/stdout.
func Write(path string, data []byte) error {
	info, err := os.Stat(path)
	if err != nil {
		return media.WriteFile(path, data)
	}
	// If standard output is redirected to this file, replacing it would lose what was printed.
	stdout, err := os.Stdout.Stat()
	if err == nil && os.SameFile(info, stdout) {
		_, err = os.Stdout.Write(data)
		return err
	}
	if !info.Mode().IsRegular() {
		return os.WriteFile(path, data, 0)
	}
	return media.WriteFile(path, data)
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
