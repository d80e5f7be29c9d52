package convertible_test

import (
	"fmt"
	"math"
	"slices"
	"strings"
	"testing"

	"wirewrap/runtime/internal/machinetest"
	"wirewrap/runtime/internal/session"
	"wirewrap/runtime/sim"
)

func (m machine) hold(key sim.Key, down bool) {
	m.t.Helper()
	if err := m.Session.Apply(session.Key(key, down)); err != nil {
		m.t.Fatal(err)
	}
}

// logged presses chords and returns, in hexadecimal, what a program has added to its log.
func (m machine) logged(chords string) string {
	m.t.Helper()
	m.Poke(results, 0, 0)
	for chord := range strings.FieldsSeq(chords) {
		m.Press(chord)
	}
	return fmt.Sprintf("% X", m.Peek(results+2, int(m.Word(results))))
}

const logKeystrokes = `
next:	xor ah, ah
	int 0x16
	mov bx, [0x800]
	xchg al, ah
	mov [bx + 0x802], ax
	add word [0x800], 2
	jmp next`

// logScanCodes takes IRQ1 as a game for the PC would.
const logScanCodes = `
	xor ax, ax
	mov es, ax
	mov word [es:9 * 4], irq1
	mov [es:9 * 4 + 2], cs
	jmp $
irq1:	in al, 0x60
	mov bx, [0x800]
	mov [bx + 0x802], al
	inc word [0x800]
	in al, 0x61
	or al, 0x80
	out 0x61, al
	and al, 0x7F
	out 0x61, al
	mov al, 0x20
	out 0x20, al
	iret`

func TestScanCodesAreAPCs(t *testing.T) {
	m := ready(t)
	m.start(logScanCodes)
	for chords, want := range map[string]string{
		"a":                     "1E 9E",
		"shift+`":               "2A 29 A9 AA",
		"fn":                    "",
		"fn+left":               "47 C7",
		"fn+u":                  "4B CB",
		"fn+/":                  "E0 35 E0 B5",
		"right-alt":             "E0 38 E0 B8",
		"fn+escape f11 f12":     "54 D4 57 D7 58 D8",
		"num-lock scroll-lock":  "45 C5 46 C6",
		"fn+caps-lock insert":   "52 D2",
		"keypad-star backspace": "37 B7 0E 8E",
	} {
		if got := m.logged(chords); got != want {
			t.Errorf("%s gave %q, want %q", chords, got, want)
		}
	}
}

func TestCodesWaitWhileIRQ1IsMasked(t *testing.T) {
	m := ready(t)
	m.start(logScanCodes)
	io := m.Machine.Machine.Bus("io")
	mask := func(bits byte) {
		if err := m.Machine.Machine.Do(func() { io.Poke(0x21, bits) }); err != nil {
			t.Fatal(err)
		}
	}
	mask(0xFF)
	if got := m.logged("q w e"); got != "" {
		t.Fatalf("got %s while masked", got)
	}
	mask(0xFC)
	m.Run(10 * sim.Millisecond)
	m.wantMemory(results, 6, 0, 0x10, 0x90, 0x11, 0x91, 0x12, 0x92)
}

func TestKeystrokes(t *testing.T) {
	m := ready(t)
	m.start(logKeystrokes)
	for chords, want := range map[string]string{
		"left shift+left ctrl+left":          "4B 00 4B 00 73 00",
		"home page-up page-down end":         "47 00 49 00 51 00 4F 00",
		"num-lock up num-lock":               "48 00",
		"fn+7 fn+k fn+m fn+. fn+- fn+=":      "47 37 50 32 52 30 53 2E 4A 2D 4E 2B",
		"fn+num-lock j fn+j a fn+num-lock j": "4F 31 24 6A 1E 61 24 6A",
		"f1 f11 shift+f11 ctrl+f12 alt+f12":  "3B 00 85 00 87 00 8A 00 8C 00",
		"alt+fn+o+i":                         "00 41",
		"pause x y":                          "15 79",
	} {
		if got := m.logged(chords); got != want {
			t.Errorf("%s gave %q, want %q", chords, got, want)
		}
	}
}

func TestEveryCharacterCanBeTyped(t *testing.T) {
	m := ready(t)
	var line []byte
	for c := byte('!'); c <= '~'; c++ {
		line = append(line, c)
	}
	m.Type(string(line))
	m.Expect(">" + string(line[:79]) + "\n" + string(line[79:]))
}

func TestTypematic(t *testing.T) {
	m := ready(t)
	m.hold("k", true)
	m.Run(950 * sim.Millisecond)
	m.hold("k", false)
	m.Run(sim.Second)
	m.Expect(">kkkkkk")
	m.Absent("kkkkkkk")
}

func TestKeyboardNMIMasks(t *testing.T) {
	for _, port := range []string{"0x72", "0x7C"} {
		m := ready(t)
		m.start("in al, " + port + "\n and al, 0x5F\n out " + port + ", al\n" + `
			wait_here: cmp byte [0x810], 0
			je wait_here
			or al, 0xA0
			out ` + port + ", al\n" + logKeystrokes)
		m.Run(sim.Millisecond)
		m.hold("z", true)
		m.Run(100 * sim.Millisecond)
		m.wantSignal("keyboard.full", 1)
		m.Poke(results+0x10, 1)
		m.UntilMemory(results, 2, 0, 0x2C, 'z')
	}
}

func TestDiagnosticKey(t *testing.T) {
	m := ready(t)
	m.Type("out 7d 22; out 7c a0; out 7d 23 a3\n")
	m.Expect("\n>w")
}

func TestSpeakerAndItsSwitch(t *testing.T) {
	m := ready(t)
	m.command("out 43 b6; out 42 a9 4; out 61 7")
	if hz := machinetest.Pitch(m.Sound(200 * sim.Millisecond)); math.Abs(hz-1000) > 1 {
		t.Errorf("a divisor of 1193 sounds at %.1f Hz", hz)
	}
	m.Press("fn+scroll-lock")
	if hz := machinetest.Pitch(m.Sound(sim.Second)[sim.SampleRate/2:]); hz != 0 {
		t.Errorf("Fn+Scroll Lock leaves %.1f Hz", hz)
	}
}

func TestClick(t *testing.T) {
	m := ready(t)
	for _, want := range []bool{true, false} {
		m.Run(sim.Second)
		m.hold("a", true)
		m.hold("a", false)
		if got := slices.Max(m.Sound(50*sim.Millisecond)) > 500; got != want {
			t.Errorf("click = %v, want %v", got, want)
		}
		m.Press("fn+caps-lock")
	}
}

func TestRestartChords(t *testing.T) {
	took := map[string]sim.Time{}
	for _, chord := range []string{"ctrl+alt+delete", "ctrl+fn+delete"} {
		m := ready(t)
		m.command("enter 30000 55; out 63 1")
		from := m.Session.Now()
		m.Press(chord)
		m.Run(100 * sim.Millisecond)
		m.Absent("Ready")
		m.Until("Ready")
		took[chord] = m.Session.Now() - from
		m.wantMemory(0x30000, 0)
		m.wantSignal("simulation.q", 0)
	}
	if took["ctrl+alt+delete"] > took["ctrl+fn+delete"]*3/4 {
		t.Errorf("a warm start should skip the memory test: %v", took)
	}
}

func TestDemoPlaysUntilAKey(t *testing.T) {
	m := ready(t)
	m.Type("demo\n")
	m.Until("640 x 200 dots")
	if hz := machinetest.Pitch(m.Sound(200 * sim.Millisecond)[sim.SampleRate/20:]); math.Abs(hz-392) > 1 {
		t.Errorf("the first note, a G, sounds at %.1f Hz", hz)
	}
	m.Timeout = sim.Second
	m.Press("space")
	m.Until("Ready")
}

// The scan codes are those of the manual's Figure 2-30, for the keys that bear the characters.
func TestNationalKeyboards(t *testing.T) {
	for country, c := range map[string]struct{ text, codes string }{
		"uk":      {`#\`, "2B AB 56 D6"},
		"french":  {"aé1", "10 90 03 83 2A 02 82 AA"},
		"german":  {"zß@", "15 95 0C 8C E0 38 10 90 E0 B8"},
		"italian": {"ùè", "2B AB 1A 9A"},
		"spanish": {"ñ<", "27 A7 56 D6"},
	} {
		m := ready(t, machinetest.Set("keyboard", country))
		m.start(logScanCodes)
		m.Run(10 * sim.Millisecond)
		m.Type(c.text)
		if got := fmt.Sprintf("% X", m.Peek(results+2, int(m.Word(results)))); got != c.codes {
			t.Errorf("%s: %q gave %s, want %s", country, c.text, got, c.codes)
		}
	}
}
