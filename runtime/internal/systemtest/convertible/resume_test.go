package convertible_test

import (
	"bytes"
	"testing"

	"wirewrap/runtime/sim"
)

func TestTheChipsLoseTheirRegistersWithThePower(t *testing.T) {
	m := ready(t, portable, serialParallel)
	m.command("out 43 b6; out 42 34; out 42 12; out 81 5; out 78 41; out 378 41")
	m.turnOff()
	io := m.Machine.Machine.Bus("io")
	for _, port := range []uint32{0x21, 0x40, 0x42, 0x63, 0x78} {
		if value := io.Peek(port); value != 0 {
			t.Errorf("port %02Xh still holds %02X", port, value)
		}
	}
	m.wantSignal(`page[2].q + printer_divisor["high"].q + pit.out2`, 0)
}

func TestAResumeRestoresTheInterruptControllersMode(t *testing.T) {
	m := ready(t)
	m.start(`
		cli
		xor ax, ax
		mov es, ax
		mov word [es:0x50 * 4], tick
		mov [es:0x50 * 4 + 2], cs
		mov al, 0x13
		out 0x20, al
		mov al, 0x50
		out 0x21, al
		mov al, 0x0B    ; automatic end of interrupt
		out 0x21, al
		mov al, 0xFE
		out 0x21, al
		sti
		jmp $
	tick:	inc word [0x800]
		iret`)
	m.Run(100 * sim.Millisecond)
	m.turnOff()
	m.pressPower()
	m.Run(sim.Second)
	before := m.Word(results)
	m.Run(sim.Second)
	if ticks := m.Word(results) - before; ticks != 18 && ticks != 19 {
		t.Errorf("%d ticks came to vector 50h in a second", ticks)
	}
}

func TestAResumeRestoresTheCRT(t *testing.T) {
	m := ready(t, crtAdapter)
	m.start(`
		xor ax, ax
		mov es, ax
		and byte [es:0x410], ~0x10
		mov ax, 4
		int 0x10
		mov ax, 0x0B00
		mov bx, 1
		int 0x10
		mov ax, 0x0E00 + 'C'
		mov bl, 2
		int 0x10
		or byte [es:0x410], 0x30
		mov ax, 7
		int 0x10
		mov ah, 1       ; no cursor, whose blinking would change the picture
		mov cx, 0x2000
		int 0x10
		jmp $`)
	m.Run(sim.Second)
	before := bytes.Clone(m.Picture().Pix)
	m.turnOff()
	m.Run(sim.Second)
	if bytes.Equal(m.Picture().Pix, before) {
		t.Error("the picture outlasts the power")
	}
	m.pressPower()
	m.Run(2 * sim.Second)
	if !bytes.Equal(m.Picture().Pix, before) {
		t.Errorf("the picture has changed: %q", m.Text())
	}
}
