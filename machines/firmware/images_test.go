package firmware_test

import (
	"bytes"
	"io/fs"
	"os"
	"os/exec"
	"path/filepath"
	"testing"
)

const repository = "../.."

func TestImagesMatchTheirSource(t *testing.T) {
	out := t.TempDir()
	if log, err := exec.Command("make", "OUT="+out).CombinedOutput(); err != nil {
		t.Fatalf("make: %v\n%s", err, log)
	}
	built := os.DirFS(out)
	err := fs.WalkDir(built, ".", func(name string, entry fs.DirEntry, err error) error {
		if err != nil || entry.IsDir() {
			return err
		}
		if !bytes.Equal(read(t, filepath.Join(out, name)), read(t, filepath.Join(repository, name))) {
			t.Errorf("%s differs from its source: run make -C machines/firmware", name)
		}
		return nil
	})
	if err != nil {
		t.Fatal(err)
	}

	entries, err := os.ReadDir(".")
	if err != nil {
		t.Fatal(err)
	}
	for _, entry := range entries {
		switch filepath.Ext(entry.Name()) {
		case ".rom", ".chr", ".bin":
			if _, err := fs.Stat(built, "machines/firmware/"+entry.Name()); err != nil {
				t.Errorf("no rule in src/*/rules.mk builds %s", entry.Name())
			}
		}
	}
}

// Reading a graphics screen back as text depends on this.
func TestOnlyTheBlankGlyphsLookAlike(t *testing.T) {
	font := read(t, "cp437.chr")
	if len(font) != 256*8 {
		t.Fatalf("the font has %d bytes", len(font))
	}
	seen := map[[8]byte]int{}
	for code := range 256 {
		glyph := [8]byte(font[code*8:])
		blank := code == 0x00 || code == ' ' || code == 0xFF
		if blank != (glyph == [8]byte{}) {
			t.Errorf("glyph %02X: blank should be %v", code, blank)
		}
		if other, ok := seen[glyph]; ok && !blank {
			t.Errorf("glyphs %02X and %02X are the same", other, code)
		}
		seen[glyph] = code
	}
}

func TestPCjrImageHasTheCustomaryTables(t *testing.T) {
	rom := read(t, "pcjr.rom")
	if len(rom) != 64<<10 {
		t.Fatalf("the ROM has %d bytes", len(rom))
	}
	for _, want := range []struct {
		name  string
		at    int
		bytes []byte
	}{
		{"reset vector", 0xFFF0, []byte{0xEA, 0x43, 0x00, 0x00, 0xF0}},
		{"model byte", 0xFFFE, []byte{0xFD}},
		{"low glyphs", 0xFA6E, read(t, "cp437.chr")[:1024]},
		{"high glyphs", 0xE05E, read(t, "cp437.chr")[1024:]},
		{
			"40-column 6845 table",
			0xF0A4,
			[]byte{0x38, 0x28, 0x2C, 0x06, 0x1F, 0x06, 0x19, 0x1C, 2, 7, 6, 7},
		},
		{"dummy return", 0xFF53, []byte{0xCF}},
	} {
		if !bytes.HasPrefix(rom[want.at:], want.bytes) {
			t.Errorf("the %s is not at F000:%04X", want.name, want.at)
		}
	}
}

func read(t *testing.T, path string) []byte {
	t.Helper()
	data, err := os.ReadFile(path)
	if err != nil {
		t.Fatal(err)
	}
	return data
}
