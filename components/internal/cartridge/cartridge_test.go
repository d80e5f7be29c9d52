package cartridge

import (
	"bytes"
	"encoding/binary"
	"fmt"
	"strings"
	"testing"

	"wirewrap/internal/format/archive/archivetest"
	"wirewrap/runtime/sim"
	"wirewrap/runtime/sim/simtest"
)

// program returns a cartridge in which byte 8 of every KB holds that KB's number.
func program(kb int) []byte {
	data := make([]byte, kb<<10)
	for i := range kb {
		data[i<<10+8] = byte(i)
	}
	copy(data, []byte{0x55, 0xAA, byte(2 * kb)})
	return data
}

func system(kb int) []byte {
	data := program(kb)
	data[0] = 0
	copy(data[len(data)-16:], "\xEA\x43\x00\x00\xF0")
	return data
}

func jrc(segment, mask uint16, data []byte) []byte {
	header := make([]byte, 0x200)
	copy(header, "PCjr Cartridge image file\r\n")
	binary.LittleEndian.PutUint16(header[0x1CE:], segment)
	binary.LittleEndian.PutUint16(header[0x1D0:], mask)
	return append(header, data...)
}

func pcjrCart(text string, data []byte) []byte {
	return append(fmt.Appendf(nil, "%-20s%-108s", "Filename: E000.BIN", "Created: 01-02-1999 "+text),
		data...)
}

func insert(b *simtest.Bench, data []byte) (err error) {
	b.Do(func() {
		err = sim.Devices[sim.Drive](b.Machine)[0].Device.Insert(sim.Medium{Name: "x.rom", Data: data})
	})
	return err
}

func TestPlacement(t *testing.T) {
	imagic := program(40)
	imagic[2] = 16
	clear(imagic[8<<10 : 32<<10])
	for _, c := range []struct {
		name    string
		file    []byte
		selects uint64
		kb      map[uint32]byte // which KB of the ROM shows at an address
	}{
		{"raw 8 KB repeats", program(8), 0b000100, map[uint32]byte{0xE0400: 1, 0xE2400: 1, 0xE7C00: 7}},
		{"raw 24 KB", program(24), 0b000100, map[uint32]byte{0xE5C00: 23, 0xE6000: 0xFF}},
		{"raw 32 KB", program(32), 0b001000, map[uint32]byte{0xE8400: 1, 0xEFC00: 31}},
		{"raw 64 KB", program(64), 0b001100, map[uint32]byte{0xE0400: 1, 0xEFC00: 63}},
		{"Imagic", imagic, 0b001100, map[uint32]byte{0xE6400: 1, 0xEE400: 33}},
		{"system ROM", system(64), 0b110000, map[uint32]byte{0xF0400: 1, 0xFFC00: 63}},
		{"small system ROM", system(8), 0b100000, map[uint32]byte{0xF8400: 1, 0xFFC00: 7}},
		{"JRC on CS2", jrc(0xD000, 0, program(16)), 0b000001, map[uint32]byte{0xD0400: 1, 0xD4400: 0xFF}},
		{"JRC with A14 undecoded", jrc(0xD000, 0x0400, program(8)), 0b000001,
			map[uint32]byte{0xD2400: 0xFF, 0xD4400: 1, 0xD6400: 0xFF}},
		{"in a zip", archivetest.Zip(archivetest.Files{"a.jrc": jrc(0xD800, 0, program(8)), "a.txt": {1}}),
			0b000010, map[uint32]byte{0xD8400: 1}},
		{"Intel HEX", []byte(":02000002D80024\n:0300000055AA04FA\n:0104080001F2\n:00000001FF"),
			0b000010, map[uint32]byte{0xD8400: 1, 0xD8000: 0xFF}},
		{"JRC within CS3", jrc(0xDE00, 0, program(8)), 0b000010, map[uint32]byte{0xDE400: 1, 0xD8400: 0xFF}},
		{"JRC on CS6", jrc(0xF000, 0, program(32)), 0b010000, map[uint32]byte{0xF7C00: 31}},
		{"JRC with A15 undecoded", jrc(0xE000, 0x0E00, program(8)), 0b001100, map[uint32]byte{0xEA400: 1}},
		{"PCJrCart", pcjrCart("Start: D800", program(16)), 0b000010, map[uint32]byte{0xD8400: 1}},
		{"PCJrCart with no address", pcjrCart("", program(16)), 0b000100, map[uint32]byte{0xE0400: 1}},
	} {
		t.Run(c.name, func(t *testing.T) {
			b := simtest.New(t, simtest.Setup{Kind: Kind})
			if err := insert(b, c.file); err != nil {
				t.Fatal(err)
			}
			for _, b := range []*simtest.Bench{b, b.Twin()} {
				if got := b.Get("selects"); got != c.selects {
					t.Errorf("selects %06b, want %06b", got, c.selects)
				}
				for address, want := range c.kb {
					if got := b.Read("rom", address-0xD0000+8); got != want {
						t.Errorf("%X shows KB %d, want %d", address, got, want)
					}
				}
			}
		})
	}
}

func TestResetTab(t *testing.T) {
	b := simtest.New(t, simtest.Setup{Kind: Kind})
	changes := b.Trace("reset")
	for range 2 {
		if err := insert(b, program(8)); err != nil {
			t.Fatal(err)
		}
		b.Run(sim.Second)
	}
	for range 2 {
		b.Do(sim.Devices[sim.Drive](b.Machine)[0].Device.Eject)
		b.Run(sim.Second)
	}
	if got := fmt.Sprint(*changes); got != "[{1s 1} {1.05s 0} {2s 1} {2.05s 0}]" ||
		b.Get("selects") != 0 {
		t.Errorf("reset went %s", got)
	}
}

func TestRefusals(t *testing.T) {
	b := simtest.New(t, simtest.Setup{Kind: Kind})
	for want, file := range map[string][]byte{
		"has 5000 bytes, but a cartridge has up to 64 KB": program(8)[:5000],
		"says that it has 16384; it was probably cut":     program(16)[:8192],
		"it may be a disk image":                          make([]byte, 368640),
		"neither the signature":                           make([]byte, 8192),
		"at C0000h does not lie within":                   jrc(0xC000, 0, program(8)),
		"has 100 bytes":                                   jrc(0xE000, 0, nil)[:100],
		"zip of 4 bytes":                                  []byte("PK\x03\x04"),
	} {
		if err := insert(b, file); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want %q", err, want)
		}
	}
}

func FuzzDecode(f *testing.F) {
	f.Add(program(2))
	f.Add(jrc(0xE000, 0x0800, program(2)))
	f.Add(pcjrCart("E800", program(2)))
	f.Fuzz(func(t *testing.T, file []byte) {
		l, err := decode("", file, 0xE0000, false)
		if err != nil {
			return
		}
		file, _, _ = unpack("", file)
		if l.selects == 0 || !bytes.Contains(l.space, file[len(file)-block:]) {
			t.Error("the ROM's last block is not mapped")
		}
	})
}

func TestAStateWithoutTheMaskKeepsItsRepeats(t *testing.T) {
	b := simtest.New(t, simtest.Setup{Kind: Kind})
	if err := insert(b, jrc(0xD000, 0, program(8))); err != nil {
		t.Fatal(err)
	}
	sim.Devices[*slot](b.Machine)[0].Device.s.Masked = false
	if got := b.Twin().Read("rom", 0x2408); got != 1 {
		t.Errorf("the first repeat shows KB %d", got)
	}
}
