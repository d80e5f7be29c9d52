package fat

import (
	"bytes"
	"errors"
	"fmt"
	"slices"
	"strings"
	"testing"
	"testing/fstest"
	"time"

	"pgregory.net/rapid"
)

// The places of a 160 KB diskette's parts, from the DOS Technical Reference.
const earlyTable, earlyRoot, earlyData = 1 * 512, 3 * 512, 7 * 512

// earlyDisk lays out a DOS 1 diskette, which has no parameter block. Its file of 600 bytes,
// written on 12 August 1981 at 12:30:10, is in cluster 3 and then cluster 2.
func earlyDisk() []byte {
	image := make([]byte, 160<<10)
	copy(image[earlyTable:], "\xFE\xFF\xFF\xFF\x2F\x00")
	copy(image[earlyRoot:], "\xE5ONE    TXT")
	entry := image[earlyRoot+entrySize:]
	copy(entry, "CAF\x90    TXT")
	copy(entry[22:], "\xC5\x63\x0C\x03\x03\x00\x58\x02")
	copy(image[earlyData:], strings.Repeat("b", 512)+strings.Repeat("a", 512))
	return image
}

func open(t *testing.T, image []byte) *Reader {
	t.Helper()
	r, err := Open(bytes.NewReader(image))
	if err != nil {
		t.Fatal(err)
	}
	return r
}

func TestADiskWithNoParameterBlockIsRead(t *testing.T) {
	r := open(t, earlyDisk())
	written := time.Date(1981, 8, 12, 12, 30, 10, 0, time.UTC)
	want := []File{{Path: "CAFÉ.TXT", Size: 600, Modified: written, first: 3}}
	if !slices.Equal(r.Files, want) {
		t.Errorf("got %+v", r.Files)
	}
	data, err := r.ReadFile("café.txt")
	if string(data) != strings.Repeat("a", 512)+strings.Repeat("b", 88) {
		t.Errorf("got %q, %v", data, err)
	}
	if free := r.Free(); free != 160256-1024 {
		t.Errorf("%d bytes are free", free)
	}
	if _, err := Open(bytes.NewReader(make([]byte, 160<<10))); !errors.Is(err, ErrNoVolume) {
		t.Errorf("a blank disk gave %v", err)
	}
}

func TestABrokenChainIsAnError(t *testing.T) {
	for cause, entries := range map[string]string{
		"ends after 512":          "\xFF\xFF\xFF",
		"comes back to cluster 3": "\xFF\x3F\x00",
		"cluster 0, which":        "\xFF\x0F\x00",
	} {
		image := earlyDisk()
		copy(image[earlyTable+3:], entries)
		r := open(t, image)
		_, err := r.Read(r.Files[0])
		if err == nil || !strings.Contains(err.Error(), cause) {
			t.Errorf("got %v; want %q", err, cause)
		}
	}
}

func TestNamesAreSafeAndAFolderCannotHoldItself(t *testing.T) {
	image := earlyDisk()
	entry := image[earlyRoot+entrySize:][:entrySize]
	copy(entry, "/../\x1b[m    \x10")
	clear(image[earlyData:])
	copy(image[earlyData+512:], entry)
	files := open(t, image).Files
	if len(files) != 2 || files[1].Path != "_____[m/_____[m" || files[1].Err == nil {
		t.Errorf("got %+v", files)
	}
}

func TestWhatIsWrittenIsReadBack(t *testing.T) {
	small, _ := Diskette(360)
	rapid.Check(t, func(t *rapid.T) {
		volume := rapid.SampledFrom([]Volume{small, Partition(490, 4, 17)}).Draw(t, "volume")
		files := fstest.MapFS{}
		for i, size := range rapid.SliceOfN(rapid.IntRange(0, 5000), 0, 40).Draw(t, "sizes") {
			folder := rapid.SampledFrom([]string{"", "A/", "A/B/"}).Draw(t, "folder")
			data := bytes.Repeat([]byte{byte(i), 1, 2}, size)[:size]
			files[fmt.Sprintf("%sF%d.DAT", folder, i)] = &fstest.MapFile{Data: data}
		}
		volume.Files, volume.Label = files, "MY DISK"
		image := make([]byte, volume.Bytes())
		if err := volume.Write(image); err != nil {
			t.Fatal(err)
		}
		r, err := Open(bytes.NewReader(image))
		if err != nil || r.Label != "MY DISK" {
			t.Fatalf("got %+v, %v", r, err)
		}
		for name, file := range files {
			data, err := r.ReadFile(name)
			if err != nil || !bytes.Equal(data, file.Data) {
				t.Fatalf("%s differs: %v", name, err)
			}
		}
	})
}

func FuzzOpen(f *testing.F) {
	f.Add(earlyDisk()[:earlyData+1024])
	f.Fuzz(func(t *testing.T, image []byte) {
		r, err := Open(bytes.NewReader(image))
		if err != nil {
			return
		}
		for _, file := range r.Files {
			data, err := r.Read(file)
			if strings.Contains(file.Path, "..") || err == nil && int64(len(data)) != file.Size {
				t.Errorf("%+v gave %d bytes", file, len(data))
			}
		}
	})
}
