package main

import (
	"os"
	"path/filepath"
	"strings"
	"testing"

	"wirewrap/internal/format/crc16"
)

func TestSealedImagesCheckToZero(t *testing.T) {
	for method, check := range map[string]func([]byte) int{
		"sum": func(image []byte) int { return int(sum(image)) },
		"crc": func(image []byte) int { return int(crc16.Sum(image)) },
	} {
		path := write(t, strings.Repeat("ROM", 512))
		if err := run([]string{method, path}); err != nil {
			t.Fatal(err)
		}
		image, err := os.ReadFile(path)
		if err != nil {
			t.Fatal(err)
		}
		if got := check(image); got != 0 {
			t.Errorf("%s leaves %X", method, got)
		}
	}
}

func TestPartOfABlockIsRefused(t *testing.T) {
	err := run([]string{"sum", write(t, "short")})
	if err == nil || !strings.Contains(err.Error(), "image.rom: 5 bytes") {
		t.Errorf("got %v", err)
	}
}

func write(t *testing.T, content string) string {
	t.Helper()
	path := filepath.Join(t.TempDir(), "image.rom")
	if err := os.WriteFile(path, []byte(content), 0o644); err != nil {
		t.Fatal(err)
	}
	return path
}
