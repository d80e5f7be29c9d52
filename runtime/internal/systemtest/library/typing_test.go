package library_test

import (
	"strings"
	"testing"

	"wirewrap/runtime/internal/machinetest"
	"wirewrap/runtime/internal/session"
	"wirewrap/runtime/sim"
)

// slowReader dawdles for three seconds, and then stores a line from INT 16h at 2000h.
const slowReader = `
	sti
	xor ax, ax
	mov ds, ax
	mov es, ax
	mov bx, [46Ch]
	add bx, 55
dawdle:	hlt
	cmp [46Ch], bx
	jb dawdle
	mov di, 2000h
	cld
next:	mov ah, 0
	int 16h
	stosb
	jmp next
`

func TestTextWaitsForABusyGuest(t *testing.T) {
	const text = "Pack my box with five dozen liquor jugs, and then 0123456789 more."
	for _, name := range []string{"pcjr-64k", "convertible"} {
		m := machinetest.New(t, name)
		m.Until("Ready")
		m.Poke(0x1000, machinetest.X86(t, slowReader)...)
		m.Type("go 1000\n" + text)
		m.Run(sim.Second)
		if got := string(m.Peek(0x2000, len(text))); got != text {
			t.Errorf("%s read %q", name, got)
		}
	}
}

func TestTextWaitsOnlySoLongAndChordsNotAtAll(t *testing.T) {
	m := machinetest.New(t, "pcjr-64k")
	m.Until("Ready")
	m.Poke(0x1000, machinetest.X86(t, "sti\nidle: hlt\njmp idle")...)
	m.Type("go 1000\n")
	start := m.Machine.Now()
	m.Type(strings.Repeat("x", 20))
	if took := m.Machine.Now() - start; took < session.Patience || took > session.Patience+5*sim.Second {
		t.Errorf("typing at a guest that never reads took %s", took)
	}
	start = m.Machine.Now()
	m.Press("ctrl+alt+delete")
	if m.Machine.Now()-start > sim.Second {
		t.Errorf("a chord took %s", m.Machine.Now()-start)
	}
}
