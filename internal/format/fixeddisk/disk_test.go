package fixeddisk

import (
	"bytes"
	"encoding/json"
	"fmt"
	"slices"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"wirewrap/internal/format/archive/archivetest"
)

var tiny = Geometry{Cylinders: 3, Heads: 4, Sectors: 17}

// structure lays out a VHD's footer or header from its specification, with fields by offset.
func structure(size, checksumAt int, fields map[int]string) []byte {
	data := make([]byte, size)
	for at, field := range fields {
		copy(data[at:], field)
	}
	var sum uint32
	for _, b := range data {
		sum += uint32(b)
	}
	be.PutUint32(data[checksumAt:], ^sum)
	return data
}

func number(value, width int) string { return string(be.AppendUint64(nil, uint64(value))[8-width:]) }

func footer(kind, size int) []byte {
	return structure(512, 64, map[int]string{
		0: "conectix", 16: number(512, 8), 48: number(size, 8), 56: "\x00\x03\x04\x11", 60: number(kind, 4),
	})
}

// dynamic has blocks of 4 KB. Only the second is stored, all "x", and only its second sector is marked.
func dynamic() []byte {
	header := structure(1024, 36, map[int]string{
		0: "cxsparse", 16: number(1536, 8), 28: number(26, 4), 32: number(4096, 4),
	})
	table, bitmap := bytes.Repeat([]byte{0xFF}, 512), make([]byte, 512)
	copy(table[4:], number(4, 4))
	bitmap[0] = 0x40
	last := footer(3, tiny.Bytes())
	return slices.Concat(last, header, table, bitmap, bytes.Repeat([]byte("x"), 4096), last)
}

func contents(image *Image) []byte {
	data := make([]byte, image.Size)
	_, _ = image.ReadAt(data, 0) // A failure leaves zeros, which the caller finds wrong.
	return data
}

func fit(data []byte, drive Geometry) (*Image, Geometry, error) {
	image, err := Open("c.img", data)
	if err != nil {
		return nil, drive, err
	}
	g, err := image.Fit(drive)
	return image, g, err
}

// samples returns one disk, and the files that hold it.
func samples() (disk []byte, files [][]byte) {
	disk = make([]byte, tiny.Bytes())
	copy(disk[9*512:], strings.Repeat("x", 512))
	return disk, [][]byte{
		bytes.Clone(disk),
		slices.Concat(disk, footer(2, len(disk))),
		tiny.AppendFooter(bytes.Clone(disk)),
		dynamic(),
		archivetest.Gzip(dynamic()),
	}
}

func TestEveryFormatGivesTheSameDisk(t *testing.T) {
	disk, files := samples()
	for i, file := range files {
		image, g, err := fit(file, Geometry{})
		if err != nil || g != tiny || !bytes.Equal(contents(image), disk) {
			t.Errorf("file %d gave %s, or other contents: %v", i, g, err)
		}
	}
}

func TestWritesSurviveSavingAndWritingBack(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		want, files := samples()
		file := files[rapid.IntRange(0, len(files)-1).Draw(t, "format")]
		original := bytes.Clone(file)
		image, _ := Open("", file)
		for range rapid.IntRange(0, 20).Draw(t, "writes") {
			sector := rapid.IntRange(0, tiny.Total()-1).Draw(t, "sector")
			data := bytes.Repeat([]byte{rapid.ByteRange(0, 3).Draw(t, "value")}, 512)
			image.WriteSector(sector, data)
			copy(want[sector*512:], data)
			if rapid.Bool().Draw(t, "save") {
				saved, _ := json.Marshal(image.Disk)
				image.Disk = Disk{}
				if err := json.Unmarshal(saved, &image.Disk); err != nil {
					t.Fatal(err)
				}
			}
		}
		var written bytes.Buffer
		_, _ = image.File.WriteTo(&written)
		again, err := Open("", written.Bytes())
		if err != nil || !bytes.Equal(contents(again), want) {
			t.Fatalf("the disk came back changed: %v", err)
		}
		if !bytes.Equal(file, original) || !bytes.Equal(image.File.Bytes(), written.Bytes()) {
			t.Fatal("the file that was read has changed, or the copy differs from what is written")
		}
	})
}

func TestOpeningMakesNoCopy(t *testing.T) {
	file := make([]byte, tiny.Bytes())
	image, _ := Open("", file)
	image.WriteSector(0, bytes.Repeat([]byte{1}, 512))
	file[len(file)-1] = 7
	if disk := contents(image); disk[len(disk)-1] != 7 || disk[0] != 1 || file[0] != 0 {
		t.Error("the disk does not share what the guest has left alone, and only that")
	}
}

func TestAVHDThatWasRoundedUpFitsItsDrive(t *testing.T) {
	drive := Geometry{Cylinders: 10, Heads: 1, Sectors: 17}
	if _, g, err := fit(dynamic(), drive); g != drive || err != nil {
		t.Errorf("got %s, %v", g, err)
	}
	drive.Cylinders = 8
	if _, _, err := fit(dynamic(), drive); !strings.Contains(fmt.Sprint(err), "for a drive of 3x4x17") {
		t.Errorf("a whole cylinder too many gave %v", err)
	}
}

func TestRefusalsNameTheCause(t *testing.T) {
	with := func(file []byte, at int, text string) []byte {
		copy(file[at:], text)
		return file
	}
	blank := func() []byte { return make([]byte, tiny.Bytes()) }
	const modernEntry = "\x80\x00\x02\x00\x06\xFE\x3F\x00\x01\x00\x00\x00\x02\x00\x00\x00"
	for want, file := range map[string][]byte{
		"lacks the footer":             dynamic()[:5000],
		"wrong checksum":               with(dynamic(), len(dynamic())-1, "x"),
		"no sound header at byte 512":  with(dynamic(), 1000, "x"),
		"byte 2048 that overlaps":      with(dynamic(), 1536, number(4, 4)),
		"byte 51200 that overlaps":     with(dynamic(), 1536, number(100, 4)),
		"differencing":                 footer(4, 512),
		"the largest that a drive":     footer(3, 1<<30),
		"should hold 1024 before":      footer(2, 1024),
		"QCOW2 image":                  with(blank(), 0, "QFI\xfb\x00\x00\x00\x03"),
		"VDI image":                    with(blank(), 0x40, "\x7f\x10\xda\xbe"),
		"VMDK image":                   with(blank(), 0, "KDMV"),
		"tar archive":                  with(blank(), 257, "ustar"),
		"compressed with xz":           with(blank(), 0, "\xfd7zXZ\x00"),
		"ISO image":                    with(blank(), 0x8000, "\x01CD001"),
		"belongs in a diskette drive":  with(blank(), 0, "IMD 1.18"),
		"partitioned for 255 heads":    with(with(blank(), 0x1BE, modernEntry), 510, "\x55\xAA")[:5120],
		"may be a blank of another":    blank()[:1536],
		"inside it: it is a QED image": archivetest.Gzip(with(blank(), 0, "QED\x00")),
	} {
		if _, _, err := fit(file, Geometry{}); !strings.Contains(fmt.Sprint(err), want) {
			t.Errorf("got %v, want %q", err, want)
		}
	}
	for _, start := range []string{"MZ", "\x60\xEA"} {
		file := with(with(with(blank(), 0, start), 510, "\x55\xAA"), 0x8000, "\x01CD001")
		if _, _, err := fit(file, Geometry{}); err != nil {
			t.Errorf("boot code that starts with %q gave %v", start, err)
		}
	}
}

func FuzzOpen(f *testing.F) {
	smallest := Geometry{Cylinders: 2, Heads: 1, Sectors: 2}
	partitioned := make([]byte, smallest.Bytes())
	smallest.Partition(partitioned, 1)
	f.Add(partitioned)
	f.Add(dynamic())
	f.Fuzz(func(t *testing.T, file []byte) {
		image, g, err := fit(file, Geometry{})
		if err != nil {
			return
		}
		want, got := bytes.Repeat([]byte{1}, 512), make([]byte, 512)
		image.WriteSector(g.Total()-1, want)
		image.ReadSector(g.Total()-1, got)
		if !g.Valid() || g.Bytes() > image.Size || !bytes.Equal(got, want) {
			t.Errorf("%s for %d bytes, or its last sector cannot be written", g, image.Size)
		}
	})
}
