package cpm

import (
	"bytes"
	"maps"
	"math/rand/v2"
	"strings"
	"testing"
)

var layout = Layout{
	Tracks:   70,
	Reserved: 6,
	Order:    []int{1, 5, 9, 13, 2, 6, 10, 14, 3, 7, 11, 15, 4, 8, 12, 16},
}

func TestALongFileHasAnEntryForEachExtent(t *testing.T) {
	image, err := layout.Write(map[string][]byte{"LONG.TXT": bytes.Repeat([]byte("x"), 16*1024+1)})
	if err != nil {
		t.Fatal(err)
	}
	const track = 16 * SectorSize
	want := "\x00LONG    TXT\x00\x00\x00\x80" +
		"\x02\x03\x04\x05\x06\x07\x08\x09\x0A\x0B\x0C\x0D\x0E\x0F\x10\x11" +
		"\x00LONG    TXT\x01\x00\x00\x01\x12" + strings.Repeat("\x00", 15) + "\xE5"
	if !bytes.HasPrefix(image[6*track:], []byte(want)) {
		t.Errorf("the directory starts with %q", image[6*track:][:len(want)])
	}
	// Block 18 is the ninth part of the fifth track on, which is its sector 3.
	if !bytes.HasPrefix(image[10*track+2*SectorSize:], []byte("x\x1A\x1A")) {
		t.Error("the last record is not in its sector")
	}
}

func TestFilesComeBack(t *testing.T) {
	files := map[string][]byte{"EMPTY": {}, "A.B": make([]byte, 128), "FULL.COM": make([]byte, 253*1024)}
	_, _ = rand.NewChaCha8([32]byte{}).Read(files["FULL.COM"])
	image, err := layout.Write(files)
	if err != nil {
		t.Fatal(err)
	}
	got, err := layout.Read(image)
	if err != nil || !maps.EqualFunc(got, files, bytes.Equal) {
		t.Errorf("they differ; the error is %v", err)
	}
	files["ONE.TOO"] = []byte{1}
	if _, err := layout.Write(files); err == nil {
		t.Error("255 KB fit in 254")
	}
}

func TestAnyDirectoryGivesSafeNames(t *testing.T) {
	random := rand.NewChaCha8([32]byte{1})
	image := make([]byte, layout.Bytes())
	for range 20 {
		_, _ = random.Read(image)
		files, err := layout.Read(image)
		if err != nil {
			t.Fatal(err)
		}
		for name := range files {
			if strings.Contains(name, "..") || strings.Count(name, "/") > 1 || name[0] == '/' {
				t.Errorf("a file is called %q", name)
			}
		}
	}
}
