package firmware_test

import (
	"slices"
	"testing"

	"wirewrap/runtime/internal/machinetest"
	"wirewrap/runtime/internal/session"
	"wirewrap/runtime/sim"
)

// keystrokes empties the keyboard buffer.
func (g *guest) keystrokes() (all []uint16) {
	g.t.Helper()
	for !g.call(0x16, registers{AX: 0x0100}).zero() {
		all = append(all, g.call(0x16, registers{}).AX)
	}
	return all
}

func (g *guest) hold(key sim.Key, down bool) {
	g.t.Helper()
	if err := g.Session.Apply(session.Key(key, down)); err != nil {
		g.t.Fatal(err)
	}
}

func TestKeysGiveTheManualsCodes(t *testing.T) {
	g := ready(t, "pcjr-64k")
	g.leaveMonitor()
	for _, c := range []struct {
		chords []string
		want   []uint16
	}{
		{[]string{"a", "shift+a", "ctrl+a", "alt+a"}, []uint16{0x1E61, 0x1E41, 0x1E01, 0x1E00}},
		{[]string{"2", "shift+2", "ctrl+2", "alt+2", "ctrl+3"}, []uint16{0x0332, 0x0340, 0x0300, 0x7900}},
		{[]string{"tab", "shift+tab", "enter", "ctrl+enter"}, []uint16{0x0F09, 0x0F00, 0x1C0D, 0x1C0A}},
		{[]string{"caps-lock", "a", "shift+a", "1", "caps-lock"}, []uint16{0x1E41, 0x1E61, 0x0231}},
		{[]string{"left", "ctrl+left", "shift+left", "insert", "shift+delete"},
			[]uint16{0x4B00, 0x7300, 0x4B34, 0x5200, 0x532E}},
		{[]string{"fn+1", "fn", "0", "0"}, []uint16{0x3B00, 0x4400, 0x0B30}},
		{[]string{"shift+fn+1", "ctrl+fn+1", "alt+fn+1"}, []uint16{0x5400, 0x5E00, 0x6800}},
		{[]string{"fn+up", "fn+left", "fn+right", "fn+down", "ctrl+fn+up"},
			[]uint16{0x4700, 0x4900, 0x5100, 0x4F00, 0x7700}},
		{[]string{"fn+-", "fn+=", "fn+e"}, []uint16{0x4A2D, 0x4E2B, 0x7200}},
		{[]string{"alt+/", "alt+'", "alt+[", "alt+]", "alt+."},
			[]uint16{0x2B5C, 0x2960, 0x2B7C, 0x297E, 0x372A}},
		{[]string{"fn+shift+escape", "3", "fn+shift+escape", "3"}, []uint16{0x3D00, 0x0433}},
		{[]string{"alt+fn+n", "7", "alt+1+3+0", "alt+fn+n", "7"}, []uint16{0x4737, 0x0082, 0x0837}},
	} {
		for _, chord := range c.chords {
			g.Press(chord)
		}
		if got := g.keystrokes(); !slices.Equal(got, c.want) {
			t.Errorf("%v gave %04X, want %04X", c.chords, got, c.want)
		}
	}
	g.Press("fn+s")
	g.wantWord("Scroll Lock", g.call(0x16, registers{AX: 0x0200}).AX&0x7F, 0x10)
	g.wantMemory(0x412, 0)
}

func TestFullBufferKeepsItsFirstFifteenKeys(t *testing.T) {
	g := ready(t, "pcjr-64k")
	g.leaveMonitor()
	g.Type("abcdefghijklmnopqrs")
	g.Run(100 * sim.Millisecond)
	var got []byte
	for _, key := range g.keystrokes() {
		got = append(got, byte(key))
	}
	if string(got) != "abcdefghijklmno" {
		t.Errorf("the buffer held %q", got)
	}
}

func TestCodesFromOtherDevices(t *testing.T) {
	g := ready(t, "pcjr-64k")
	for _, code := range []uint16{86, 86 + 0x80, 105, 0x55, 0x7E} {
		g.call(0x48, registers{AX: code})
	}
	if got, want := g.keystrokes(), []uint16{0x4800, 0x011B, 0xBE00}; !slices.Equal(got, want) {
		t.Errorf("got %04X, want %04X", got, want)
	}
}

func TestPauseAndBreak(t *testing.T) {
	g := ready(t, "pcjr-64k")
	g.Start(callerEntry, machinetest.X86(t, `
		xor ax, ax
		mov ds, ax
		mov word [0x1B * 4], break
		mov [0x1B * 4 + 2], cs
		sti
	count:	inc word [0x2000]
		jmp count
	break:	mov byte [cs:0x1002], 0xBB
		iret`))
	counting := func() bool {
		before := g.Word(buffer)
		g.Run(20 * sim.Millisecond)
		return g.Word(buffer) != before
	}
	g.Press("fn+q")
	if counting() {
		t.Error("Fn-Q did not pause")
	}
	g.Press("x")
	if !counting() {
		t.Error("a key did not end the pause")
	}
	g.wantWord("buffer tail after the key that ends a pause", g.Word(0x41C), g.Word(0x41A))

	g.Type("abc")
	g.Press("fn+b")
	g.wantMemory(buffer+2, 0xBB)
	g.wantMemory(0x471, 0x80)
	if got := g.keystrokes(); !slices.Equal(got, []uint16{0}) {
		t.Errorf("Break left %04X in the buffer", got)
	}
}

func TestTypematicControl(t *testing.T) {
	g := ready(t, "pcjr-64k")
	// The usual buffer is too small for so many.
	g.Poke(0x41A, 0x00, 0x30, 0x00, 0x30)
	g.Poke(0x480, 0x00, 0x30, 0x00, 0x31)
	repeats := func(setting uint16) int {
		g.call(0x16, registers{AX: 0x0300 | setting})
		g.hold("k", true)
		g.Run(2300 * sim.Millisecond)
		g.hold("k", false)
		g.Run(50 * sim.Millisecond)
		return len(g.keystrokes()) - 1
	}
	normal, delayed, halved, off := repeats(0), repeats(1), repeats(2), repeats(4)
	if normal != 19 || delayed != normal-15 || halved != (normal+1)/2 || off != 0 {
		t.Errorf("repeats: %d normally, %d delayed, %d halved, %d off", normal, delayed, halved, off)
	}
}

func TestKeyClick(t *testing.T) {
	g := ready(t, "pcjr-64k")
	clicks := func() bool {
		g.hold("k", true)
		g.hold("k", false)
		samples := g.Sound(100 * sim.Millisecond)
		return slices.Max(samples)-slices.Min(samples) > 1000
	}
	if clicks() {
		t.Error("keys click from the start")
	}
	g.Press("ctrl+alt+caps-lock")
	if !clicks() {
		t.Error("Ctrl-Alt-Caps Lock did not turn the click on")
	}
	g.call(0x16, registers{AX: 0x0400})
	g.Run(200 * sim.Millisecond)
	if clicks() {
		t.Error("function 4 did not turn the click off")
	}
}

func TestTheKeyboardIsTakenBackFromAStackSwitcherAlone(t *testing.T) {
	wrapper := []byte{0x00, 0x00, 0x00, 0x03}
	for _, c := range []struct {
		hooked   []uint32
		restored bool
	}{{[]uint32{0x02, 0x09, 0x0E, 0x76}, true}, {[]uint32{0x02, 0x09, 0x0E}, false}} {
		for _, service := range []byte{0x13, 0x16} {
			g := ready(t, "pcjr-64k")
			g.leaveMonitor()
			nmi, key := g.Peek(4*0x02, 4), g.Peek(4*0x09, 4)
			for _, vector := range c.hooked {
				g.Poke(4*vector, wrapper...)
			}
			g.call(service, registers{AX: 0x0100})
			if !c.restored {
				nmi, key = wrapper, wrapper
			}
			g.wantMemory(4*0x02, nmi...)
			g.wantMemory(4*0x09, key...)
		}
	}
}
