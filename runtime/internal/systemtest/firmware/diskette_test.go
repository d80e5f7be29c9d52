package firmware_test

import (
	"bytes"
	"testing"

	"wirewrap/internal/testenv"
	"wirewrap/runtime/internal/machinetest"
	"wirewrap/runtime/sim"
)

const (
	sectorSize   = 512
	disketteSize = 40 * 2 * 9 * sectorSize
)

func sectorOffset(cylinder, head, sector int) int {
	return ((cylinder*2+head)*9 + sector - 1) * sectorSize
}

// withDiskette gives the monitor a diskette full of pattern.
func withDiskette(t *testing.T, readOnly bool) (*guest, []byte) {
	t.Helper()
	g := ready(t, "pcjr")
	disk := pattern(disketteSize)
	g.Insert("a", sim.Medium{Name: "a.img", Data: disk, ReadOnly: readOnly})
	return g, bytes.Clone(disk)
}

func (g *guest) wantDisk(in registers, wantAX uint16) {
	g.t.Helper()
	got := g.call(0x13, in)
	if got.AX != wantAX || got.carry() != (wantAX > 0xFF) {
		g.t.Errorf("INT 13h with %04X gave AX=%04X and carry %v, want AX=%04X", in, got.AX,
			got.carry(), wantAX)
	}
}

// bootDiskette starts a program that says "Booted".
func bootDiskette(t *testing.T) sim.Medium {
	t.Helper()
	disk := make([]byte, disketteSize)
	copy(disk, machinetest.X86(t, `
		org 0x7C00
		mov si, text
	next:	cs lodsb
		mov ah, 0x0E
		int 0x10
		cmp si, end
		jb next
	idle:	hlt
		jmp idle
	text:	db "Booted"
	end:`))
	return sim.Medium{Name: "boot.img", Data: disk}
}

func TestDisketteReadWriteVerify(t *testing.T) {
	g, disk := withDiskette(t, false)
	// The buffer crosses the end of its segment.
	g.wantDisk(registers{AX: 0x0209, CX: 33<<8 | 1, DX: 0x0100, BX: 0xFF00}, 9)
	g.wantMemory(0xFF00, disk[sectorOffset(33, 1, 1):][:9*sectorSize]...)

	g.wantDisk(registers{AX: 0x0302, CX: 2<<8 | 4, ES: 0x1000}, 2)
	copy(disk[sectorOffset(2, 0, 4):], g.Peek(0x10000, 2*sectorSize))
	if !bytes.Equal(g.Image("a").Data, disk) {
		t.Error("the write changed the wrong bytes")
	}

	g.wantDisk(registers{AX: 0x0403, CX: 2<<8 | 1, BX: buffer}, 3)
	g.wantMemory(buffer, make([]byte, sectorSize)...)

	g.Run(3 * sim.Second)
	g.wantMemory(0x43F, 0) // the motor has stopped
}

func TestDisketteFormat(t *testing.T) {
	g, disk := withDiskette(t, false)
	for i := range byte(9) {
		g.Poke(buffer+4*uint32(i), 5, 1, i+1, 2)
	}
	// The ROM's own table has eight sectors to a track, so DOS brings another.
	g.Poke(0x3000, 0xDF, 2, 37, 2, 9, 0x2A, 0xFF, 0x50, 0xF6, 15, 4)
	g.Poke(4*0x1E, 0x00, 0x30, 0, 0)
	g.wantDisk(registers{AX: 0x0509, CX: 5<<8 | 1, DX: 0x0100, BX: buffer}, 9)
	copy(disk[sectorOffset(5, 1, 1):], bytes.Repeat([]byte{0xF6}, 9*sectorSize))
	if !bytes.Equal(g.Image("a").Data, disk) {
		t.Error("formatting did not fill just the one track")
	}
}

// The transcripts in differential/ have the other errors.
func TestAnEmptyDriveTimesOut(t *testing.T) {
	g := ready(t, "pcjr")
	g.Run(3 * sim.Second)
	g.wantDisk(registers{AX: 0x0201, CX: 1, BX: buffer}, 0x8001)
	// With the motor still running, it is the watchdog that ends the wait.
	g.wantDisk(registers{AX: 0x0201, CX: 1, BX: buffer}, 0x8001)
	g.Insert("a", bootDiskette(t))
	g.wantDisk(registers{AX: 0x0201, CX: 1, BX: buffer}, 1)
}

func TestTimeOfDayIsKeptThroughTransfers(t *testing.T) {
	g, _ := withDiskette(t, false)
	g.call(0x1A, registers{AX: 0x0100})
	start := g.Session.Now()
	for i := range uint16(12) {
		g.wantDisk(registers{AX: 0x0209 + i%2<<8, CX: 1, BX: buffer}, 9)
	}
	got := int(g.call(0x1A, registers{}).DX)
	want := int(float64(g.Session.Now()-start) / float64(sim.Second) * 1193182 / 65536)
	if got < want-2 || got > want+2 {
		t.Errorf("%d ticks counted in the time of %d", got, want)
	}
}

func TestTypingDuringAReadLosesNothing(t *testing.T) {
	g, disk := withDiskette(t, false)
	g.wantDisk(registers{AX: 0x0401, CX: 1}, 1)
	g.begin(0x13, registers{AX: 0x0209, CX: 1, DX: 0x0100, BX: buffer})
	g.Type("Typed Ahead")
	g.wantWord("status and sectors", g.finish().AX, 9)
	g.wantMemory(buffer, disk[sectorOffset(0, 1, 1):][:9*sectorSize]...)
	var got []byte
	for _, key := range g.keystrokes() {
		got = append(got, byte(key))
	}
	if string(got) != "Typed Ahead" {
		t.Errorf("the buffer held %q", got)
	}
}

func TestKeyboardRecoversAfterAWrite(t *testing.T) {
	g, _ := withDiskette(t, false)
	g.wantDisk(registers{AX: 0x0401, CX: 1}, 1)
	g.begin(0x13, registers{AX: 0x0309, CX: 1, BX: buffer})
	g.Run(20 * sim.Millisecond)
	g.Press("x") // typed text would wait for the write to end
	g.wantWord("status and sectors", g.finish().AX, 9)
	g.wantMemory(0x412, 1)
	g.Type("y")
	g.wantWord("the next key", g.call(0x16, registers{}).AX, 0x1579)
}

func TestBootOSListsItsFiles(t *testing.T) {
	m := machinetest.New(t, "pcjr", machinetest.Media("a", testenv.Software(t, "bootos.img")))
	m.Until("$")
	m.Type("dir\n")
	m.Until("invaders")
}

// Boot sectors read a sector at a time, and would crawl if each call missed the next one.
func TestSingleSectorReadsKeepUpWithTheDisk(t *testing.T) {
	g, _ := withDiskette(t, false)
	g.wantDisk(registers{AX: 0x0401, CX: 9}, 1)
	start := g.Session.Now()
	g.Start(callerEntry, machinetest.X86(t, `
		mov cx, 1
		xor dx, dx
		mov es, dx
		mov bx, 0x3000
	next:	mov ax, 0x0201
		int 0x13
		inc cx
		cmp cl, 9
		jbe next
		mov byte [es:0x2000], 1
		jmp $`))
	g.UntilMemory(buffer, 1)
	if took := g.Session.Now() - start; took > 420*sim.Millisecond {
		t.Errorf("nine sectors took %v, over two turns", took)
	}
}
