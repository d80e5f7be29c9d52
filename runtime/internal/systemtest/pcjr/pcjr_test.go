package pcjr_test

import (
	"fmt"
	"strings"
	"testing"

	"wirewrap/internal/testenv"
	"wirewrap/runtime/internal/machinetest"
	"wirewrap/runtime/sim"
)

func TestIBMsSelfTestPassesAndBASICMultiplies(t *testing.T) {
	rom := machinetest.Set("bios", testenv.Software(t, "pcjr-bios.rom"))
	full := []machinetest.Option{rom}
	for base := 0x20000; base < 0xA0000; base += 0x20000 {
		full = append(full, machinetest.Plug(fmt.Sprintf("sidecar=pcjr-ram-128k,base=%d", base)))
	}
	for _, c := range []struct {
		machine   string
		options   []machinetest.Option
		kilobytes uint16
	}{{"pcjr-64k", full[:1], 64}, {"pcjr", full[:1], 128}, {"pcjr", full, 640}} {
		t.Run(fmt.Sprint(c.kilobytes), func(t *testing.T) {
			t.Parallel()
			m := machinetest.New(t, c.machine, c.options...)
			// The letter A is shown only until the next screen; the others wait for Enter.
			for !strings.Contains(m.Text(), "Version C1.20") {
				m.Run(sim.Second / 10)
				m.Absent("ERROR")
				if m.Machine.Now() > 120*sim.Second {
					t.Fatalf("BASIC has not started:\n%s", m.Text())
				}
			}
			m.Until("Ok")
			if got := m.Word(0x415); got != c.kilobytes {
				t.Errorf("the self-test found %d KB", got)
			}
			m.Type("PRINT 6*7\n")
			m.Until(" 42")
		})
	}
}

func TestTickCardInterruptsAHundredTimesASecond(t *testing.T) {
	m := machinetest.New(t, testenv.Sample(t, "tick-card.hcl"))
	m.Until("Ready")
	m.Start("2000:0000", machinetest.X86(t, `
	xor ax, ax
	mov ds, ax
	mov [1000h], ax
	mov word [0Ah*4], tick
	mov [0Ah*4+2], cs
	mov dx, 300h
	mov al, 1
	out dx, al
	mov al, ~(1<<2)
	out 21h, al
	sti
idle:	hlt
	jmp idle
tick:	inc word [1000h]
	in al, dx
	mov al, 20h
	out 20h, al
	iret
`))
	m.Run(sim.Second / 10)
	before := m.Word(0x1000)
	m.Run(2 * sim.Second)
	if ticks := m.Word(0x1000) - before; ticks != 200 {
		t.Errorf("%d ticks in two seconds", ticks)
	}
}

func TestPagedRAMCardKeepsSixteenPages(t *testing.T) {
	m := machinetest.New(t, testenv.Sample(t, "paged-ram.hcl"))
	m.Start("0100:0000", machinetest.X86(t, `
	cli
	mov ax, 0C800h
	mov ds, ax
	push cs
	pop es
	mov di, 100h
	cld
	mov dx, 310h
	mov al, 80h
fill:	out dx, al
	mov [3FFFh], al
	inc ax
	cmp al, 90h
	jne fill
	mov bl, 80h
check:	mov al, bl
	out dx, al
	mov al, [3FFFh]
	stosb
	inc bx
	cmp bl, 90h
	jne check
	mov al, 3		; the window shut
	out dx, al
	mov al, [3FFFh]
	stosb
	hlt
`))
	m.UntilMemory(0x1100, 0x80, 0x81, 0x82, 0x83, 0x84, 0x85, 0x86, 0x87, 0x88, 0x89, 0x8A, 0x8B,
		0x8C, 0x8D, 0x8E, 0x8F, 0xFF)
}
