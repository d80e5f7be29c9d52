package t100_test

import (
	"bytes"
	"fmt"
	"math"
	"slices"
	"testing"

	"wirewrap/runtime/internal/machinetest"
	"wirewrap/runtime/sim"
)

func TestEveryPortOfTheManualsMap(t *testing.T) {
	io := machinetest.New(t, "t100").Machine.Bus("io")
	type answer struct {
		part   string
		offset uint32
	}
	var want [256]answer
	for _, r := range []struct {
		low, high, size uint32
		part            string
	}{
		{0x00, 0x07, 4, "vram_ppi"}, {0x08, 0x0F, 4, "screen_ppi"}, {0x10, 0x17, 2, "crtc"},
		{0x18, 0x18, 1, "ram_pack.address_low"}, {0x19, 0x19, 1, "ram_pack.address_high"},
		{0x1A, 0x1A, 1, "ram_pack.memory"},
		{0x20, 0x27, 4, "device_ppi"}, {0x28, 0x2F, 4, "ctc"}, {0x30, 0x37, 4, "pio"},
		{0x38, 0x3B, 1, "printer_data"}, {0x3C, 0x3F, 1, "bank"},
		{0xE0, 0xE1, 1, "external.tc[off]"}, {0xE2, 0xE3, 1, "external.tc[on]"},
		{0xE4, 0xE5, 2, "external.fdc"}, {0xE6, 0xE7, 1, "external.control"},
		// The manual leaves these two unused.
		{0xFE, 0xFF, 2, "program_port"},
	} {
		for port := r.low; port <= r.high; port++ {
			want[port] = answer{r.part, port % r.size}
		}
	}
	copy(want[0xE8:], want[0xE0:0xE8])
	for port, w := range want {
		if part, _, offset := io.Answer(uint32(port), sim.Write); (answer{part, offset}) != w {
			t.Errorf("port %02X is %s+%d, want %v", port, part, offset, w)
		}
	}
}

func TestBanks(t *testing.T) {
	m := start(t)
	m.Insert("rompack", sim.Medium{Name: "pack", Data: []byte{0x11}})
	guest(t, m, `
	di
	ld a,22h
	ld (0),a	; under the ROM
	ld hl,result
	ld b,3
bank:	put 3Fh, b
	ld a,(0)
	ld (hl),a
	inc hl
	in a,(22h)
	and 0Ch
	ld (hl),a
	inc hl
	dec b
	jp p,bank`)
	expectMemory(t, m, result, 0x22, 4, 0x22, 4, 0x11, 8, 0xF3, 0)
}

func TestSoftwareResetKeepsTheBankAndTheButtonDoesNot(t *testing.T) {
	m := start(t)
	m.Poke(0, machinetest.Z80(t, "ld a,i\n inc a\n ld (9000h),a\n halt")...)
	m.Start("0x8000", machinetest.Z80(t, "ld a,6\n out (3Ch),a\n jr $"))
	m.UntilMemory(result, 1)
	if m.Signal("signal.ram_selected") != 1 || m.Signal("screen_ppi.pa") != 0xFF {
		t.Error("the latch must stay, and the 8255s must be reset")
	}
	m.Control("reset", 1)
	m.Control("reset", 0)
	m.Run(300 * ms)
	m.Until("Ready")
	m.Type("in 22\n")
	m.Until("0022: 93")
}

func TestCTCOutranksPIOAndNestsInsideIt(t *testing.T) {
	m := start(t)
	m.Start("0x8000", machinetest.Z80(t, `
put	MACRO port, value
	ld a,value
	out (port),a
	ENDM
	org 8000h
	di
	put 2Ah, 03h
	ld hl,timer
	ld (0FCF0h),hl
	ld hl,key
	ld (0FCFAh),hl
	ld hl,9000h
	put 33h, 97h	; interrupt when any column goes low
	put 33h, 00h
wait:	in a,(31h)
	inc a
	jr z,wait
	call arm
	djnz $		; both are now asking
	ei
	jr $
arm:	put 28h, 87h
	put 28h, 1
	ret
timer:	put 28h, 03h
	ld (hl),'t'
	inc hl
	ei
	reti
key:	ld (hl),'('
	inc hl
	call arm
	ei
	djnz $
	ld (hl),')'
	inc hl
	reti`))
	m.Run(ms)
	m.Type("a")
	m.Type("b")
	expectMemory(t, m, result, []byte("t(t)(t)\x00")...)
}

func TestSystemClockDividesTheKeyboardTick(t *testing.T) {
	m := start(t)
	guest(t, m, "put 2Bh, 47h\n put 2Bh, 200")
	m.Run(sim.Second)
	if count := 200 - m.Machine.Bus("io").Peek(0x2B); count != 63 && count != 64 {
		t.Errorf("channel 3 counted %d in a second", count)
	}
}

// The rows are entries of T-BASIC's table, whose frequencies are rounded loosely.
func TestSpeakerGivesTheManualsFrequencies(t *testing.T) {
	m := start(t)
	for _, note := range []struct {
		entry, count int
		hertz        float64
	}{{0, 239, 33}, {9, 142, 55}, {21, 71, 110}, {46, 17, 460}, {47, 253, 494}, {57, 142,
		880}, {65, 89, 1404}, {82, 34, 3676}} {
		control := 0x07
		if note.entry <= 46 {
			control = 0x27
		}
		guest(t, m, fmt.Sprintf("put 29h, %d\n put 29h, %d\n put 30h, 0FFh", control, note.count))
		got := machinetest.Pitch(m.Sound(400 * ms))
		if math.Abs(got-note.hertz) > max(0.5, note.hertz*0.003) {
			t.Errorf("entry %d is %.1f Hz, want %.0f", note.entry, got, note.hertz)
		}
	}
	guest(t, m, "put 30h, 7Fh")
	m.Run(200 * ms)
	if got := machinetest.Pitch(m.Sound(100 * ms)); got != 0 {
		t.Errorf("%.1f Hz with the speaker off", got)
	}
}

func TestBuiltInSerialPortKeepsItsRate(t *testing.T) {
	m := start(t, machinetest.Plug("serial=serial-loopback"))
	edges := trace(t, m, "slot.serial.rxd")
	guest(t, m, "ld c,'U'\n call 58h\n in a,(21h)\n and 1Fh\n ld (result),a")
	expectMemory(t, m, result, 0x11) // CTS, DSR and DCD are on, and so low
	if len(*edges) != 10 {
		t.Fatalf("edges at %v", *edges)
	}
	for n, at := range *edges {
		if late := at - (*edges)[0] - sim.Time(n)*sim.Second/300; max(late, -late) > sim.Second/3000 {
			t.Errorf("edge %d is %s late", n, late)
		}
	}
}

// trace returns a list that grows by the time of each change of a wire expression.
func trace(t *testing.T, m *machinetest.Machine, source string) *[]sim.Time {
	var times []sim.Time
	expr, err := m.Plan.Expr(source)
	if err == nil {
		_, err = m.Machine.Probe(expr, func() { times = append(times, m.Machine.EventTime()) })
	}
	if err != nil {
		t.Fatal(err)
	}
	return &times
}

func TestRAMPackImageHoldsWhatWasWritten(t *testing.T) {
	m := start(t, machinetest.Media("rampack", tempFile(t, "pack", bytes.Repeat([]byte{0xAA}, 16<<10))))
	m.Expect("RAM PACK")
	guest(t, m, "put 18h, 1\n put 19h, 41h\n put 1Ah, 2\n put 1Ah, 3")
	want := bytes.Repeat([]byte{0xAA}, 16<<10)
	want[0x101] = 3
	if !slices.Equal(m.Image("rampack").Data, want) {
		t.Error("the image differs")
	}
}

func TestARestoredMachineRunsTheSame(t *testing.T) {
	m := machinetest.New(t, example("expansion.hcl"))
	m.Run(300 * ms)
	twin := m.Twin()
	for _, each := range []*machinetest.Machine{m, twin} {
		each.Until("Ready")
		each.Type("o d3 b6;o d2 0 1;o d5 4e 27;o d4 41;demo\n")
	}
	twin = twin.Twin()
	m.Sound(sim.Second)
	twin.Session.Draw(true)
	twin.Run(m.Machine.Now() - twin.Machine.Now())
	if m.Hash() != twin.Hash() {
		t.Error("the states differ")
	}
}

// In mode 2 port A drives the address only while bit 6 of the data is low,
// so these two cells chase each other.
func TestVideoRAMMayStrobeItsOwnAddress(t *testing.T) {
	m := start(t)
	guest(t, m, untilVerticalSync+`
	put 0Ah,40h
	put 0,0
	put 1,0FFh
	put 0Ah,0
	put 0Ah,40h
	put 0,0FFh
	put 1,0
	put 0Ah,0
	put 0Ah,40h
	put 3,0C0h
	put 3,89h
	in a,(2)
	ld (result),a`)
	expectMemory(t, m, result, 0xFF)
}
