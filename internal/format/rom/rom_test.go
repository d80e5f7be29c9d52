package rom

import (
	"fmt"
	"strings"
	"testing"

	"wirewrap/internal/format/archive/archivetest"
)

const (
	program   = ":030000003E2A761F\n"
	endRecord = ":00000001FF\n"
)

func TestRecordsGiveBytesAtTheirAddresses(t *testing.T) {
	for _, c := range []struct {
		text  string
		start int64
		want  string
	}{
		{program + endRecord, 0, "\x3E\x2A\x76"},
		{"\uFEFF; note\r\n\r\n " + strings.ToLower(program) + endRecord, 0, "\x3E\x2A\x76"},
		{program + ":0000000000\r\n\x1A\x00\xE5", 0, "\x3E\x2A\x76"},
		{":0100040007F4\n" + program + program + endRecord, 0, "\x3E\x2A\x76\xFF\x07"},
		{":02000002F0000C\n" + program + ":04000003F000FFF01A\n" + endRecord, 0xF0000, "\x3E\x2A\x76"},
		{":020000040001F9\n:02FFFF000102FD\n" + endRecord, 0x1FFFF, "\x01\x02"},
		{":020000021000EC\n:02FFFF000102FD\n" + endRecord, 0x10000,
			"\x02" + strings.Repeat("\xFF", 0xFFFE) + "\x01"},
		{"S00600004844521B\nS106E0003E2A763B\nS5030001FB\nS9030000FC", 0xE000, "\x3E\x2A\x76"},
		{"S2050F000001EA\nS306000F000102E7\n", 0xF0000, "\x01\x02"},
		{string(archivetest.Gzip([]byte(program + endRecord))), 0, "\x3E\x2A\x76"},
		{":\x00\x80v", 0, ":\x00\x80v"},
	} {
		image, err := Read("rom.hex", []byte(c.text))
		if err != nil {
			t.Errorf("%q: %v", c.text, err)
			continue
		}
		got := image.Bytes(image.Start(), image.End()-image.Start())
		if image.Start() != c.start || string(got) != c.want {
			t.Errorf("%q gave %.8q at %X", c.text, got, image.Start())
		}
	}
}

func TestRefusalsNameTheLineAndTheCause(t *testing.T) {
	for want, text := range map[string]string{
		"line 2: the checksum is FEh":                          program + ":00000001FE",
		"line 1: the record has 7 bytes, but its count says 8": ":030000003E2A76",
		"line 2: the record is not pairs":                      program + ":0000000",
		`line 1: "@E000" is neither`:                           "@E000\n3E 2A 76\nq\n",
		"line 2: there is no Intel HEX record of type 06":      program + ":00000006FA",
		"line 2: it counts 2 records of data, but 1":           "S106E0003E2A763B\nS5030002FA",
		"lines 1 and 2 give different data":                    program + ":0100010007F7\n" + endRecord,
		"no end record":                                        program,
		"hold no data":                                         endRecord,
		"objcopy":                                              "\x7fELF\x01",
		"7-Zip":                                                "7z\xbc\xaf\x27\x1c",
	} {
		if _, err := Read("rom.hex", []byte(text)); !strings.Contains(fmt.Sprint(err), want) {
			t.Errorf("got %v, want %q", err, want)
		}
	}
}

func TestOrigin(t *testing.T) {
	const refused = -1
	for _, c := range []struct{ start, length, size, want int64 }{
		{0x0100, 3, 0, 0},
		{0xE000, 3, 0, 0xE000},
		{0xE123, 3, 0, refused},
		{0xE123, 3, 0x2000, 0xE000},
		{0xD000, 0x2000, 0x2000, 0xD000},
		{0xE000, 0x2001, 0x2000, refused},
	} {
		image := Image{pieces: []piece{{address: c.start, data: make([]byte, c.length)}}}
		got, err := image.Origin(c.size)
		if (err != nil) != (c.want == refused) || err == nil && got != c.want {
			t.Errorf("%+v gave %X, %v", c, got, err)
		}
	}
}

func FuzzRead(f *testing.F) {
	f.Add(":02000002F0000C\n" + program + program + endRecord)
	f.Add("S106E0003E2A763B\nS5030001FB\nS9030000FC")
	f.Fuzz(func(t *testing.T, text string) {
		image, err := Read("rom.hex", []byte(text))
		if err != nil {
			return
		}
		if image.Start() > image.End() || len(image.Bytes(image.Start(), 100)) != 100 {
			t.Errorf("the data lies from %X to %X", image.Start(), image.End())
		}
	})
}
