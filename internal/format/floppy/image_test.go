package floppy

import (
	"bytes"
	"math/rand/v2"
	"reflect"
	"strings"
	"testing"
)

var t100 = Geometry{
	Cylinders:  35,
	Heads:      2,
	Sectors:    16,
	SectorSize: 256,
	Rate:       DoubleDensity,
	FMTracks:   1,
}

func noise(size int) []byte {
	data := make([]byte, size)
	_, _ = rand.NewChaCha8([32]byte{}).Read(data)
	return data
}

func must[T *Disk | []byte](t testing.TB) func(T, error) T {
	return func(value T, err error) T {
		t.Helper()
		if err != nil {
			t.Fatal(err)
		}
		return value
	}
}

func TestFlatImagesComeBackUnchanged(t *testing.T) {
	for _, c := range []struct {
		size                      int
		own                       Geometry
		cylinders, heads, sectors int
	}{
		{163840, Geometry{}, 40, 1, 8},
		{184320, Geometry{}, 40, 1, 9},
		{327680, Geometry{}, 40, 2, 8},
		{368640, Geometry{}, 40, 2, 9},
		{737280, Geometry{}, 80, 2, 9},
		{1228800, Geometry{}, 80, 2, 15},
		{1474560, Geometry{}, 80, 2, 18},
		{2949120, Geometry{}, 80, 2, 36},
		{286720, t100, 35, 2, 16},
		{284672, t100, 35, 2, 16},
		{327680, t100, 40, 2, 16},
	} {
		data := noise(c.size)
		d := must[*Disk](t)(Decode("x.img", data, c.own))
		if cylinders, heads, _ := d.Extent(); cylinders != c.cylinders || heads != c.heads ||
			len(d.Track(1, 0).Sectors) != c.sectors {
			t.Errorf("%d bytes gave %+v", c.size, d.Geometry)
		}
		if !bytes.Equal(must[[]byte](t)(d.Encode(Flat)), data) {
			t.Errorf("%d bytes came back changed", c.size)
		}
	}
}

// sampleIMD is an FM track of three 128-byte sectors, laid out from ImageDisk's description.
var sampleIMD = "IMD 1.18: note\r\n\x1a" + "\x02\x01\x81\x03\x00" + "\x03\x01\x02" + "\x01\x01\x09" +
	"\x04\xE5" + "\x00" + "\x05" + strings.Repeat("ab", 64)

var sampleTrack = Track{FM: true, Rate: DoubleDensity, Sectors: []Sector{
	{ID: ID{1, 1, 3, 0}, Data: bytes.Repeat([]byte{0xE5}, 128), Deleted: true},
	{ID: ID{1, 1, 1, 0}},
	{ID: ID{9, 1, 2, 0}, Data: bytes.Repeat([]byte("ab"), 64), BadData: true},
}}

func sampleD88(t testing.TB) []byte {
	return must[[]byte](t)(must[*Disk](t)(Decode("", []byte(sampleIMD), Geometry{})).Encode(D88))
}

func TestIMD(t *testing.T) {
	d := must[*Disk](t)(Decode("x", []byte(sampleIMD), Geometry{}))
	if !reflect.DeepEqual(*d.Track(1, 1), sampleTrack) {
		t.Errorf("got %+v", d.Track(1, 1))
	}
	if again := must[[]byte](t)(d.Encode(IMD)); string(again) != sampleIMD {
		t.Errorf("wrote %q", again)
	}
}

func TestD88(t *testing.T) {
	data := sampleD88(t)
	if table, first := data[0x2C:0x30], data[0x2B0:0x2C0]; string(table) != "\xB0\x02\x00\x00" ||
		string(first) != "\x01\x01\x03\x00\x03\x00\x40\x10\x10\x00\x00\x00\x00\x00\x80\x00" {
		t.Errorf("the fourth entry is % X and the first sector % X", table, first)
	}
	data = append(data, "a second disk"...)
	d := must[*Disk](t)(Decode("x.D88", data, Geometry{}))
	if !reflect.DeepEqual(*d.Track(1, 1), sampleTrack) ||
		!bytes.Equal(must[[]byte](t)(d.Encode(D88)), data) {
		t.Errorf("got %+v", d.Track(1, 1))
	}
}

func TestReformattedFlatImage(t *testing.T) {
	d := pc(40, 2, 9, DoubleDensity).Blank(0)
	eight := pc(40, 2, 8, DoubleDensity).Blank(1)
	d.Cylinders[0] = eight.Cylinders[0]
	if _, err := d.Encode(Flat); err == nil || !strings.Contains(err.Error(), "cylinder 0 side 0") {
		t.Errorf("half formatted: %v", err)
	}
	d.Cylinders = eight.Cylinders
	if data := must[[]byte](t)(d.Encode(Flat)); len(data) != 327680 {
		t.Errorf("wholly formatted: %d bytes", len(data))
	}
}

func TestRefusals(t *testing.T) {
	cut := make([]byte, 100000)
	cut[0x13], cut[0x14] = 0xD0, 0x02
	for _, c := range []struct{ name, data, want string }{
		{"a.img", string(cut), "has 100000 bytes, but a diskette image has 160, 180, 320, 360"},
		{"a.img", string(cut), "368640 bytes that was cut short"},
		{"a.img", "PK\x03\x04....", "zip of 8 bytes"},
		{"a.img", "", "empty"},
		{"a.img", string(make([]byte, 512)), "boot sector"},
		{"a.imd", "hello", "wrong name"},
		{"a.imd", sampleIMD[:60], "60 bytes should have a whole track at byte 17"},
		{"a.d88", string(sampleD88(t)[:700]), "700 bytes, but its D88 header says 992"},
	} {
		if _, err := Decode(c.name, []byte(c.data), Geometry{}); err == nil ||
			!strings.Contains(err.Error(), c.want) {
			t.Errorf("got %v, want %q", err, c.want)
		}
	}
}

func FuzzDecode(f *testing.F) {
	f.Add("a.imd", []byte(sampleIMD))
	f.Add("a.d88", sampleD88(f))
	for _, data := range readOnlySamples() {
		f.Add("", data)
	}
	f.Fuzz(func(t *testing.T, name string, data []byte) {
		d, err := Decode(name, data, t100)
		if err != nil {
			return
		}
		if again, err := d.Encode(d.Format); err == nil {
			must[*Disk](t)(Decode(name, again, t100))
		}
	})
}
