package firmware_test

import (
	"bytes"
	"fmt"
	"testing"

	"wirewrap/internal/testenv"
	"wirewrap/runtime/internal/machinetest"
	"wirewrap/runtime/sim"
)

// withAdapter is a machine whose diskette adapter has some of its blocks replaced.
func withAdapter(t *testing.T, adapter, adapterBlocks, machine, machineBlocks string) *guest {
	t.Helper()
	return await(t, machinetest.FromSource(t, fmt.Sprintf(`
		card "adapter" {
			extends = %q
			%s
		}
		machine "derived" {
			extends = %q
			plug "adapter" "diskette" {}
			%s
		}`, adapter, adapterBlocks, machine, machineBlocks)))
}

func TestASecondDriveIsCountedWhereverItsHeadIs(t *testing.T) {
	g := withAdapter(t, "pcjr-diskette-adapter", `
		part "upd765" "fdc" {
			wire { drives = [slot.bay.cable, slot.second_bay.cable] }
		}
		slot "second_bay" {
			connector = "diskette-drive"
			wire {
				motor  = dor.q[1]
				select = dor.q[1]
			}
		}
		plug "diskette-drive-720k" "b" {
			slot  = "second_bay"
			media = "b"
		}`, "pcjr", "")
	g.Expect("two drives")
	g.Insert("b", sim.Medium{Name: "b.img", Data: pattern(2 * disketteSize)})
	g.wantDisk(registers{AX: 0x0401, CX: 79<<8 | 1, DX: 1}, 1)
	g.video(registers{AX: 3})
	g.Press("ctrl+alt+delete")
	g.Until("Ready")
	g.wantWord("the equipment word's drives", g.Word(0x410)&0xC1, 0x41)
}

func TestLargerDiskettes(t *testing.T) {
	// Without DMA, a processor at 4.77 MHz is too slow for 500 kbit/s.
	const faster = "clocks { cpu = clock.crystal / 2 }"
	adapters := map[string]string{"pcjr": "pcjr-diskette-adapter", "xt": "ibm-diskette-adapter"}
	for _, c := range []struct {
		machine, blocks, drive, clock string
		sectors                       int
	}{
		{"pcjr", "", "diskette-drive-720k", "4 MHz", 9},
		{"pcjr", faster, "diskette-drive-at-1200k", "8 MHz", 15},
		{"pcjr", faster, "diskette-drive-1440k", "8 MHz", 18},
		{"xt", "", "diskette-drive-at-1200k", "8 MHz", 15},
		{"xt", "", "diskette-drive-1440k", "8 MHz", 18},
	} {
		t.Run(c.machine+" "+c.drive, func(t *testing.T) {
			g := withAdapter(t, adapters[c.machine], fmt.Sprintf(`
				part "upd765" "fdc" { clock = %q }
				plug %q "a" {}`, c.clock, c.drive), c.machine, c.blocks)
			g.Poke(0x8000, 0xDF, 2, 37, 2, byte(c.sectors), 0x1B, 0xFF, 0x54, 0xF6, 18, 6)
			g.Poke(4*0x1E, 0x00, 0x80, 0, 0)
			track := c.sectors * sectorSize
			disk := pattern(80 * 2 * track)
			g.Insert("a", sim.Medium{Name: "a.img", Data: bytes.Clone(disk)})
			count := uint16(c.sectors)

			g.wantDisk(registers{AX: 0x0200 | count, CX: 79<<8 | 1, DX: 0x0100, BX: buffer}, count)
			g.wantMemory(buffer, disk[len(disk)-track:]...)
			// After a reset, the head has to come back from the last cylinder.
			g.wantDisk(registers{}, 0)
			g.wantDisk(registers{AX: 0x0300 | count, CX: 1, BX: buffer}, count)
			copy(disk, disk[len(disk)-track:])
			if !bytes.Equal(g.Image("a").Data, disk) {
				t.Error("the write changed the wrong bytes")
			}
		})
	}
}

func TestAROMStartsWithDSAtItsOwnSegment(t *testing.T) {
	image := machinetest.X86(t, `
		db 0x55, 0xAA, 4
		xor ax, ax
		mov es, ax
		mov [es:0x2000], ds
		retf
		times 2048 - ($ - $$) db 0`)
	for _, b := range image[:len(image)-1] {
		image[len(image)-1] -= b
	}
	withROM(t, "0xC8800", image).UntilMemory(buffer, 0x80, 0xC8)
}

// Both ROMs keep a drive's cylinder in the same byte, and IBM's sets it after the adapter has.
func TestTheFixedDiskIsCountedAtTheBoot(t *testing.T) {
	boot := func(t *testing.T, options ...machinetest.Option) {
		options = append(options,
			machinetest.Plug("sidecar=pcjr-ata,image=c.img"),
			machinetest.File("c.img", make([]byte, 306*4*17*sectorSize)))
		g := &guest{Machine: machinetest.New(t, "pcjr", options...), t: t}
		g.Insert("a", bootDiskette(t))
		g.Until("Booted")
		g.wantMemory(0x475, 1)
	}
	t.Run("open", func(t *testing.T) { boot(t) })
	t.Run("IBM", func(t *testing.T) {
		boot(t, machinetest.Set("bios", testenv.Software(t, "pcjr-bios.rom")))
	})
}
