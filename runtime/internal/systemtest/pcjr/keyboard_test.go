package pcjr_test

import (
	"fmt"
	"strings"
	"testing"

	"wirewrap/internal/testenv"
	"wirewrap/runtime/internal/machinetest"
	"wirewrap/runtime/sim"
)

// keyLogger stores each keystroke that INT 16h gives, from 4000h on.
const keyLogger = `
	sti
	cld
	xor di, di
	mov ax, 400h
	mov es, ax
next:	mov ah, 0
	int 16h
	stosw
	jmp next`

func ibmBASIC(t *testing.T) *machinetest.Machine {
	m := machinetest.New(t, "pcjr-64k", machinetest.Set("bios", testenv.Software(t, "pcjr-bios.rom")))
	m.Until("Ok")
	return m
}

func TestModernKeysOnIBMFirmware(t *testing.T) { checkModernKeys(t, ibmBASIC(t)) }

func TestModernKeysOnOpenFirmware(t *testing.T) {
	m := machinetest.New(t, "pcjr-64k")
	m.Until("Ready")
	checkModernKeys(t, m)
}

func checkModernKeys(t *testing.T, m *machinetest.Machine) {
	m.Run(100 * sim.Millisecond)
	m.Start("0300:0000", machinetest.X86(t, keyLogger))
	at := uint32(0x4000)
	for _, c := range []struct {
		chord string
		want  uint16 // the character, or the extended code in the high byte
	}{
		{"f1", 0x3B00}, {"f10", 0x4400}, {"shift+f1", 0x5400}, {"ctrl+f2", 0x5F00}, {"alt+f3", 0x6A00},
		{"home", 0x4700}, {"end", 0x4F00}, {"page-up", 0x4900}, {"page-down", 0x5100}, {"up", 0x4800},
		{`\`, '\\'}, {`shift+\`, '|'}, {"`", '`'}, {"right-shift+`", '~'}, {"shift+/", '?'},
		{"keypad-star", '*'}, {"keypad-plus", '+'}, {"keypad-minus", '-'}, {"keypad-7", '7'}, {"a", 'a'},
	} {
		m.Press(c.chord)
		got := m.Word(at)
		at += 2
		if got&0xFF != 0 {
			got &= 0xFF
		}
		if got != c.want {
			t.Errorf("%s gave %04X, want %04X", c.chord, got, c.want)
		}
	}
}

func TestBASICKeepsUpWithTyping(t *testing.T) {
	m := ibmBASIC(t)
	var program strings.Builder
	for line := 1; line <= 30; line++ { // enough to scroll
		fmt.Fprintf(&program, "%d N=N+LEN(\"Aa|~\\`\")+%d\n", line, line)
	}
	m.Type(program.String() + "31 PRINT \"Sum\";N\nRUN\n")
	m.Until(fmt.Sprint("Sum ", 30*6+30*31/2))
	t.Log(m.Machine.Now())
}
