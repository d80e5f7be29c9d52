package drives_test

import (
	"bytes"
	"os"
	"os/exec"
	"path/filepath"
	"testing"

	"wirewrap/internal/format/fat"
	"wirewrap/internal/format/fixeddisk"
	"wirewrap/internal/testenv"
	"wirewrap/runtime/internal/machinetest"
	"wirewrap/runtime/sim"
)

// onBothFirmwares runs a test on a PCjr that has started and found nothing to boot.
func onBothFirmwares(t *testing.T, test func(*testing.T, *machinetest.Machine),
	options ...machinetest.Option) {
	t.Run("open", func(t *testing.T) {
		m := machinetest.New(t, "pcjr", options...)
		m.Until("Ready")
		test(t, m)
	})
	t.Run("IBM", func(t *testing.T) {
		m := machinetest.New(t, "pcjr", append(options, ibm(t))...)
		m.Until("Bytes free")
		test(t, m)
	})
}

func ibm(t *testing.T) machinetest.Option {
	return machinetest.Set("bios", testenv.Software(t, "pcjr-bios.rom"))
}

func must(t *testing.T, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

func mtools(t *testing.T, command string, args ...string) []byte {
	t.Helper()
	out, err := exec.Command(command, args...).Output()
	if err != nil {
		t.Fatalf("%s %v: %v", command, args, err)
	}
	return out
}

// The guest programs below keep their results at 10800h and their data at 11000h.
const (
	results = 0x10800
	data    = 0x11000
)

// call runs a program in which `disk AX, CX, DX` calls INT 13h and keeps AX, CX, DX and the carry.
func call(t *testing.T, m *machinetest.Machine, source string) (calls [][4]uint16) {
	t.Helper()
	m.Poke(results-2, 0, 0)
	m.Start("1000:0000", machinetest.X86(t, `
		%macro disk 3
			mov ax, %1
			mov cx, %2
			mov dx, %3
			call service
		%endmacro
		mov ax, cs
		mov ds, ax
		mov es, ax
		mov di, 0x800
		sti
		cld
		`+source+`
		mov [0x7FC], di
		mov byte [0x7FE], 1
		jmp $
	service:
		mov bx, 0x1000
		int 0x13
		sbb bx, bx
		stosw
		mov ax, cx
		stosw
		mov ax, dx
		stosw
		mov ax, bx
		stosw
		ret`))
	m.UntilMemory(results-2, 1)
	for at := uint32(results); at < 0x10000+uint32(m.Word(results-4)); at += 8 {
		calls = append(calls, [4]uint16{m.Word(at), m.Word(at + 2), m.Word(at + 4), m.Word(at + 6)})
	}
	return calls
}

func wantStatus(t *testing.T, calls [][4]uint16, statuses ...uint16) {
	t.Helper()
	for i, want := range statuses {
		if got := calls[i]; got[0]>>8 != want || (got[3] != 0) != (want != 0) {
			t.Errorf("call %d returned AX, CX, DX and carry %04X, want status %02X", i, got, want)
		}
	}
}

// nineSectors installs a parameter table, as DOS does: IBM's own formats eight.
const nineSectors = `
	push ds
	xor ax, ax
	mov ds, ax
	mov word [0x1E * 4], table
	mov [0x1E * 4 + 2], cs
	pop ds
	jmp installed
	table: db 0xDF, 3, 37, 2, 9, 0x2A, 0xFF, 0x50, 0xF6, 25, 4
	installed:
`

func TestGuestAndMtoolsShareADiskette(t *testing.T) {
	onBothFirmwares(t, func(t *testing.T, m *machinetest.Machine) {
		image, note := filepath.Join(t.TempDir(), "a.img"), filepath.Join(t.TempDir(), "note.txt")
		text := bytes.Repeat([]byte("from the host..."), 192)
		must(t, os.WriteFile(note, text, 0o644))
		mtools(t, "mformat", "-C", "-f", "360", "-i", image)
		mtools(t, "mcopy", "-i", image, note, "::")
		disk, err := os.ReadFile(image)
		must(t, err)
		m.Insert("a", sim.Medium{Name: "a.img", Data: disk})

		// The first file on a 360 KB disk starts at sector 4 of side 1.
		wantStatus(t, call(t, m, "disk 0, 0, 0\ndisk 0x0206, 4, 0x0100"), 0, 0)
		if !bytes.Equal(m.Peek(data, len(text)), text) {
			t.Fatal("the guest did not read what mtools wrote")
		}
		text = bytes.ToUpper(text)
		m.Poke(data, text...)
		wantStatus(t, call(t, m, "disk 0x0306, 4, 0x0100"), 0)
		must(t, os.WriteFile(image, m.Image("a").Data, 0o644))
		if !bytes.Equal(mtools(t, "mtype", "-i", image, "::note.txt"), text) {
			t.Error("mtools did not read what the guest wrote")
		}

		for i := range byte(9) {
			m.Poke(data+4*uint32(i), 39, 1, i+1, 2)
		}
		wantStatus(t, call(t, m, nineSectors+"disk 0x0509, 0x2701, 0x0100"), 0)
		if !bytes.HasSuffix(m.Image("a").Data, append([]byte{0}, bytes.Repeat([]byte{0xF6}, 9*512)...)) {
			t.Error("formatting did not fill just the last track")
		}
		m.Insert("a", sim.Medium{Name: "a.img", Data: disk, ReadOnly: true})
		wantStatus(t, call(t, m, "disk 0x0301, 1, 0\ndisk 0, 0, 0\ndisk 0x0509, 1, 0"), 3, 0, 3)
	})
}

func TestIBMsROMBootsBootOS(t *testing.T) {
	m := machinetest.New(t, "pcjr", ibm(t), machinetest.Media("a", testenv.Software(t, "bootos.img")))
	m.Until("$")
	m.Type("dir\n")
	m.Until("invaders")
}

func TestIBMsBASICSavesToTapeAndLoads(t *testing.T) {
	m := machinetest.New(t, "pcjr-64k", ibm(t))
	m.Insert("tape", sim.Medium{Name: "tape.wav"})
	m.Until("Bytes free")
	m.Type("10 print \"answer\";6*7\nsave \"p\":print \"SAV\";\"ED\"\n")
	m.Until("SAVED")
	tape := m.Image("tape")
	m.Insert("tape", tape)
	m.Type("new\nload \"p\",r\n")
	m.Until("answer 42")
	if !bytes.Equal(m.Image("tape").Data, tape.Data) {
		t.Error("loading changed the tape")
	}
}

func TestCartridgeReplacesTheSystemROM(t *testing.T) {
	rom := machinetest.X86(t, `
		start:	xor ax, ax
			mov ds, ax
			mov word [0x600], 0x1234
			jmp $
			times 0x7FF0 - ($ - $$) db 0
			jmp 0xF800:start
			times 0x8000 - ($ - $$) db 0`)
	m := machinetest.New(t, "pcjr-64k")
	m.Until("Ready")
	lower := m.Peek(0xF0000, 0x8000)
	m.Insert("cart1", sim.Medium{Name: "system.rom", Data: rom})
	m.UntilMemory(0x600, 0x34, 0x12)
	if !bytes.Equal(m.Peek(0xF0000, 0x8000), lower) {
		t.Error("the cartridge replaced the half of the ROM that it does not select")
	}
	m.Eject("cart1")
	m.UntilMemory(0x600, 0, 0)
	m.Until("Ready")
}

func fixedDisk(t *testing.T, g fixeddisk.Geometry) sim.Medium {
	image, volume := make([]byte, g.Bytes()), fat.Partition(g.Cylinders, g.Heads, g.Sectors)
	g.Partition(image, volume.PartitionType())
	must(t, volume.Write(image[g.Sectors*512:]))
	return sim.Medium{Name: "c.img", Data: image}
}

func TestFixedDiskServices(t *testing.T) {
	disk := fixedDisk(t, fixeddisk.Geometry{Cylinders: 300, Heads: 2, Sectors: 17})
	onBothFirmwares(t, func(t *testing.T, m *machinetest.Machine) {
		pattern := bytes.Repeat([]byte("seven.."), 300)[:2048]
		m.Poke(data, pattern...)
		// Four sectors from cylinder 298, side 1, sector 16 run on to the last cylinder.
		wantStatus(t, call(t, m, "disk 0x0304, 0x2A50, 0x0180"), 0)
		if at := ((298*2+1)*17 + 15) * 512; !bytes.Equal(m.Image("c").Data[at:at+2048], pattern) {
			t.Error("the sectors were not written where they belong")
		}
		m.Poke(data, make([]byte, 2048)...)
		m.Poke(0x474, 0x27)
		call(t, m, "disk 0x1000, 0, 0x80")
		if m.Peek(0x474, 1)[0] != 0x27 {
			t.Error("the ROM changed the byte where IBM's BIOS keeps the diskette's track")
		}
		calls := call(t, m, `
			disk 0x0204, 0x2A50, 0x0180
			disk 0x0800, 0, 0x80
			disk 0x0401, 0x2C41, 0x80
			disk 0x0100, 0, 0x80
			disk 0x0201, 1, 0x81
			disk 0x4100, 0, 0x80
			disk 0x0C00, 0x0500, 0x80
			disk 0x1100, 0, 0x80
			disk 0, 0, 0x80
			disk 0x0201, 1, 0
			disk 0x1500, 0, 0x80`)
		wantStatus(t, calls, 0, 0, 4, 0, 1, 1, 0, 0, 0, 0x80)
		if !bytes.Equal(m.Peek(data, 2048), pattern) || calls[0][0] != 4 || calls[3][0] != 4 {
			t.Errorf("the read or the last status is wrong: %04X", calls)
		}
		if calls[1] != [4]uint16{0, 0x2B51, 0x0101, 0} || calls[10] != [4]uint16{0x0300, 0, 300 * 2 * 17, 0} {
			t.Errorf("the parameters are %04X and the type %04X", calls[1], calls[10])
		}
		m.Insert("c", sim.Medium{Name: "c.img", Data: disk.Data, ReadOnly: true})
		wantStatus(t, call(t, m, "disk 0x0301, 1, 0x80"), 3)
	}, machinetest.File("c.img", disk.Data), machinetest.Plug("sidecar=pcjr-ata,image=c.img"))
}

func TestIBMsROMStartsACartridgeAndAFixedDisk(t *testing.T) {
	examples := filepath.Join(testenv.Root(t), "examples")
	machinetest.New(t, "pcjr-64k", ibm(t),
		machinetest.Media("cart1", examples+"/cartridge/kaleidoscope.rom")).Until("Kaleidoscope")
	machinetest.New(t, "pcjr", ibm(t), machinetest.Plug("sidecar=pcjr-ata"),
		machinetest.Media("c", examples+"/disks/visits.img")).Until("Visit 1")
}

func TestEachDriveTakesItsOwnDisks(t *testing.T) {
	for _, c := range []struct {
		card, slot, media string
		takes, refuses    int // sectors
	}{
		{"diskette-drive-160k", "diskette.bay", "a", 40 * 8, 80 * 2 * 9},
		{"diskette-drive-360k", "diskette.bay", "a", 40 * 2 * 9, 80 * 2 * 9},
		{"diskette-drive-slimline", "diskette.bay", "a", 40 * 2 * 8, 80 * 2 * 9},
		{"diskette-drive-at-360k", "diskette.bay", "a", 40 * 2 * 9, 80 * 2 * 15},
		{"diskette-drive-at-1200k", "diskette.bay", "a", 80 * 2 * 15, 80 * 2 * 36},
		{"diskette-drive-720k", "diskette.bay", "a", 80 * 2 * 9, 80 * 2 * 18},
		{"diskette-drive-1440k", "diskette.bay", "a", 80 * 2 * 18, 80 * 2 * 36},
		{"diskette-drive-2880k", "diskette.bay", "a", 80 * 2 * 36, 1000},
		{"fixed-disk-10m", "ata.bay", "c", 1224 * 17, 2448 * 17},
		{"fixed-disk-20m", "ata.bay", "c", 2448 * 17, 615 * 4 * 17},
		{"fixed-disk-20m-type-2", "ata.bay", "c", 2460 * 17, 2448 * 17},
		{"fixed-disk-at-20m", "ata.bay", "c", 615 * 4 * 17, 1224 * 17},
		{"fixed-disk-at-30m", "ata.bay", "c", 733 * 5 * 17, 1224 * 17},
	} {
		m := machinetest.FromSource(t, `machine "m" {
			extends = "pcjr"
			plug "pcjr-ata" "ata" { slot = "sidecar" }
		}`, machinetest.Plug(c.slot+"="+c.card))
		drive, err := m.Session.Drive(c.media)
		must(t, err)
		must(t, m.Machine.Do(func() {
			if err := drive.Insert(sim.Medium{Data: make([]byte, c.takes*512)}); err != nil {
				t.Errorf("%s: %v", c.card, err)
			}
			if drive.Insert(sim.Medium{Data: make([]byte, c.refuses*512)}) == nil {
				t.Errorf("%s took %d sectors", c.card, c.refuses)
			}
		}))
	}
}
