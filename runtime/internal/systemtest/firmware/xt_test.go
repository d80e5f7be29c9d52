package firmware_test

import (
	"bytes"
	"testing"

	"wirewrap/internal/testenv"
	"wirewrap/runtime/internal/machinetest"
	"wirewrap/runtime/sim"
)

// xtVariant is an XT with some of its blocks replaced.
func xtVariant(t *testing.T, blocks string, options ...machinetest.Option) *machinetest.Machine {
	t.Helper()
	source := "machine \"variant\" {\nextends = \"xt\"\n" + blocks + "\n}"
	return machinetest.FromSource(t, source, options...)
}

func TestXTFindsWhatIsFitted(t *testing.T) {
	for _, c := range []struct {
		name, blocks, switches  string
		memory, equipment, mode uint16
	}{
		{"stock", "", "0b00_10_11_0_1", 640, 0x002D, 0x5003},
		{
			"512 KB and 40 columns",
			`plug "ibm-memory-64-256k" "more_memory" { enabled = false }`,
			"0b00_01_11_0_1", 512, 0x001D, 0x2801,
		},
		{
			"monochrome and a printer",
			`plug "ibm-monochrome-adapter" "color" { slot = "channel" }
			plug "ibm-printer-adapter" "printer" { slot = "channel" }`,
			"0b01_11_11_0_1", 640, 0x407D, 0x5007,
		},
	} {
		t.Run(c.name, func(t *testing.T) {
			g := await(t, xtVariant(t, c.blocks, machinetest.Set("switches", c.switches)))
			g.Absent("FAULT")
			g.Type("dump ffff:e 1\n")
			g.Until("FFFF:000E FE")
			g.wantWord("INT 12h", g.call(0x12, registers{}).AX, c.memory)
			g.wantWord("INT 11h", g.call(0x11, registers{}).AX, c.equipment)
			g.wantWord("the mode", g.call(0x10, registers{AX: 0x0F00}).AX, c.mode)
		})
	}
}

func TestXTTransfersByDMA(t *testing.T) {
	g := await(t, xtVariant(t, `
		plug "diskette-drive-720k" "b" {
			slot  = "diskette.bay[1]"
			media = "b"
		}`, machinetest.Set("switches", "0b01_10_11_0_1")))
	disk := pattern(2 * disketteSize)
	g.Insert("b", sim.Medium{Name: "b.img", Data: bytes.Clone(disk)})

	// A transfer goes on from the first side to the second.
	g.wantDisk(registers{AX: 0x0204, CX: 79<<8 | 8, DX: 1, ES: 0x2000}, 4)
	g.wantMemory(0x20000, disk[sectorOffset(79, 0, 8):][:4*sectorSize]...)
	g.wantDisk(registers{AX: 0x0302, CX: 2<<8 | 4, DX: 1, ES: 0x2000}, 2)
	copy(disk[sectorOffset(2, 0, 4):], g.Peek(0x20000, 2*sectorSize))
	if !bytes.Equal(g.Image("b").Data, disk) {
		t.Error("the write changed the wrong bytes")
	}

	g.wantDisk(registers{AX: 0x0201, CX: 1, DX: 1, ES: 0x2000, BX: 0xFF00}, 0x0900)
	g.wantDisk(registers{AX: 0x0201, CX: 1, DX: 0, BX: buffer}, 0x8000)
	g.wantDisk(registers{AX: 0x0201, CX: 1, DX: 2, BX: buffer}, 0x8000)
	g.wantDisk(registers{AX: 0x0800}, 0x0100)
}

func TestXTBootsAgainAtCtrlAltDel(t *testing.T) {
	g := ready(t, "xt")
	g.Insert("a", bootDiskette(t))
	g.Press("ctrl+alt+delete")
	g.Until("Booted")
}

func TestXTCallsAnOptionROM(t *testing.T) {
	g := ready(t, "xt", machinetest.Plug("channel=pc-ata"))
	g.Expect("ROM         C8000, 4 KB")
	g.Absent("FAULT")
}

func TestXTStopsAtAParityError(t *testing.T) {
	g := ready(t, "xt")
	g.Control("memory.upset", 1)
	g.Type("dump 40000 10\n")
	g.Until("Parity error on a card")
}

func TestXTBootsFreeDOS(t *testing.T) {
	m := machinetest.New(t, "xt", machinetest.Media("a", testenv.Software(t, "freedos-360.img")))
	m.Timeout = 120 * sim.Second
	m.Until(`A:\>`)
	m.Type("dir\n")
	m.Until("bytes free")
}
