package convertible_test

import (
	"fmt"
	"testing"

	"wirewrap/runtime/internal/machinetest"
	"wirewrap/runtime/sim"
)

// The values are those of the manual's Figure 2-23.
func TestLCDRegistersHoldTheManualsSettings(t *testing.T) {
	text := map[int]int{21: 0x50, 22: 7, 23: 6, 24: 7, 25: 3, 26: 0xC0, 27: 4}
	graphics := map[int]int{21: 0x50, 22: 1, 23: 6, 24: 7, 26: 0xC0, 27: 4, 28: 0x0F, 29: 0xA0}
	m := ready(t)
	for _, c := range []struct {
		command  string
		port     int
		settings map[int]int
	}{{"mode 3", 0x3D4, text}, {"mode 6", 0x3D4, graphics}, {"mono", 0x3B4, text}} {
		m.Type(c.command + "\n")
		for register, value := range c.settings {
			line := fmt.Sprintf("out %x %x; in %x", c.port, register, c.port+1)
			m.want(line, fmt.Sprintf("%04X:.%02X", c.port+1, value))
		}
	}
}

// Music and games shorten timer 0's period, and pass on only every so many ticks.
func TestBellAndDisketteWorkWithAFastTimer(t *testing.T) {
	for _, divisor := range []int{11932, 2386, 597, 150} {
		m := ready(t)
		m.Insert("a", sim.Medium{Name: "a.img", Data: make([]byte, diskSize)})
		m.Start(program, machinetest.X86(t, fmt.Sprintf(`
			DIVISOR equ %d
			cli
			xor ax, ax
			mov es, ax
			lds bx, [es:8 * 4]
			mov [cs:bios], bx
			mov [cs:bios + 2], ds
			mov word [es:8 * 4], tick
			mov [es:8 * 4 + 2], cs
			mov al, 0x36
			out 0x43, al
			mov ax, DIVISOR
			out 0x40, al
			mov al, ah
			out 0x40, al
			sti
			mov ax, 0x0E07
			int 0x10
		read:	mov ax, 0x0201
			mov bx, 0x8000
			mov cx, 1
			xor dx, dx
			int 0x13
			jc read ; the first try reports the change of diskette
			mov byte [cs:0x800], 1
			jmp $
		tick:	add word [cs:phase], DIVISOR
			jnc own
			jmp far [cs:bios]
		own:	push ax
			mov al, 0x20
			out 0x20, al
			pop ax
			iret
		phase:	dw 0
		bios:	dd 0`, divisor)))
		m.Timeout = 10 * sim.Second
		m.UntilMemory(results, 1)
	}
}

// withAdapter fits an adapter that has a ROM of some code, and some more parts.
func withAdapter(t *testing.T, address, code, parts string) machine {
	t.Helper()
	rom := machinetest.X86(t, "db 0x55, 0xAA, 4\n"+code+"\nretf\ntimes 2048 - ($ - $$) db 0")
	for _, b := range rom[:len(rom)-1] {
		rom[len(rom)-1] -= b
	}
	m := machine{machinetest.FromSource(t, fmt.Sprintf(`
		card "adapter" {
			fits = "convertible-channel"
			part "rom" "rom" {
				image = "adapter.rom"
				decode "mem" { at = %q }
			}
			%s
		}
		machine "with-adapter" {
			extends = "convertible"
			plug "adapter" "adapter" { slot = "channel" }
		}`, address, parts), machinetest.File("adapter.rom", rom)), t}
	m.Until("Ready\n>")
	return m
}

func TestAnAdaptersFailedTestIsShown(t *testing.T) {
	m := withAdapter(t, "0xD0000", `
		xor ax, ax
		mov ds, ax
		or byte [0x412], 0x10
		mov ax, 0x0907`, "")
	m.Expect("error 0907")
}

func TestTheLCDKeepsOutOfAVideoAdaptersWay(t *testing.T) {
	for _, c := range []struct{ bh, status, other string }{{"2", "3DA", "color"}, {"4", "3BA", "mono"}} {
		// The adapter's port loses to the LCD controller's, if that is at the same address.
		m := withAdapter(t, "0xC0000", "mov bh, "+c.bh, `
			part "register" "status" {
				decode "io" {
					at       = "0x`+c.status+`"
					priority = -1
				}
				wire { read = "0x5A" }
			}`)
		m.want("in "+c.status, "5A")
		m.Type(fmt.Sprintf("%s; enter 1000 ba %s 03 ec a2 00 18 cb; go 1000\n", c.other, c.status[1:]))
		m.UntilMemory(results, 0x5A)
	}
}
