package pcjrkeyboard

import (
	"fmt"
	"math/bits"
	"strings"
	"testing"

	"wirewrap/runtime/sim"
	"wirewrap/runtime/sim/simtest"
)

func device(b *simtest.Bench) sim.Keyboard { return sim.Devices[sim.Keyboard](b.Machine)[0].Device }

func press(b *simtest.Bench, script string) {
	for word := range strings.FieldsSeq(script) {
		b.Do(func() { device(b).Press(sim.Key(word[1:]), word[0] == '+') })
	}
}

// decode samples a trace in the middle of each half cell, as the manual describes.
func decode(t *testing.T, trace []simtest.Change) string {
	t.Helper()
	const cell = 440 * sim.Microsecond
	var codes []byte
	var level uint64
	sample := func(at sim.Time) uint64 {
		for len(trace) > 0 && trace[0].At <= at {
			level, trace = trace[0].Level, trace[1:]
		}
		return level
	}
	for len(trace) > 0 {
		start, word := trace[0].At, uint64(0)
		for i := range sim.Time(10) {
			bit := sample(start + i*cell + cell/4)
			if sample(start+i*cell+3*cell/4) == bit {
				t.Fatalf("phase error after % X", codes)
			}
			word |= bit << i
		}
		if word&1 == 0 || bits.OnesCount64(word>>1)%2 == 0 {
			t.Fatalf("bad start bit or parity in %010b", word)
		}
		if sample(start+10*cell) != 0 || len(trace) > 0 && trace[0].At < start+21*cell {
			t.Fatalf("too few stop bits after % X", codes)
		}
		codes = append(codes, byte(word>>1))
	}
	return fmt.Sprintf("% X", codes)
}

func TestScanCodes(t *testing.T) {
	for script, want := range map[string]string{
		"+escape -escape +c -c +fn -fn": "01 81 2E AE 54 D4",
		"+f1 -f1 +f10 -f10":             "54 02 82 D4 54 0B 8B D4",
		"+home -home":                   "54 48 C8 D4",
		"+shift +f1 -f1":                "2A 54 02 82 D4",
		"+num-lock -num-lock":           "38 54 31 B1 D4 B8",
		`+\ -\`:                         "38 35 B5 B8",
		`+shift +\ -\ -shift`:           "2A AA 38 1A 9A B8 2A AA",
		"+` -`":                         "38 28 A8 B8",
		"+right-shift +` -right-shift":  "36 B6 38 1B",
	} {
		b := simtest.New(t, simtest.Setup{Kind: Kind})
		trace := b.Trace("data")
		press(b, script)
		b.Run(200 * sim.Millisecond)
		if got := decode(t, *trace); got != want {
			t.Errorf("%s: got %s, want %s", script, got, want)
		}
	}
}

func TestEveryCharacterCanBeTyped(t *testing.T) {
	if n := len(strings.Fields(ownKeys)) + 1; n != 62 {
		t.Errorf("%d keys", n)
	}
	for r := ' '; r <= '~'; r++ {
		if layout().Chord(r) == nil {
			t.Errorf("no chord for %q", r)
		}
	}
}

func TestNoPressIsLost(t *testing.T) {
	b := simtest.New(t, simtest.Setup{Kind: Kind})
	trace := b.Trace("data")
	press(b, strings.Repeat("+a -a ", 100))
	b.Run(12 * sim.Millisecond)
	twin := b.Twin()
	for device(b).Busy() {
		b.Run(sim.Millisecond)
		twin.Run(sim.Millisecond)
	}
	if got := decode(t, *trace); got+" " != strings.Repeat("1E 9E ", 100) {
		t.Errorf("got %s", got)
	}
	if b.Hash() != twin.Hash() {
		t.Error("a keyboard restored in mid-frame went its own way")
	}
}

func TestTheLastKeyRepeats(t *testing.T) {
	b := simtest.New(t, simtest.Setup{Kind: Kind})
	trace := b.Trace("data")
	press(b, "+a +s")
	b.Run(750 * sim.Millisecond)
	press(b, "-s")
	b.Run(sim.Second)
	if got := decode(t, *trace); got != "1E 1F 1F 1F 1F 9F" {
		t.Errorf("got %s", got)
	}
}

func TestPhantomKey(t *testing.T) {
	b := simtest.New(t, simtest.Setup{Kind: Kind, Values: sim.Values{"rollover": {Int: 2}}})
	trace := b.Trace("data")
	press(b, "+shift +a +s +d -d -s +d")
	b.Run(200 * sim.Millisecond)
	if got := decode(t, *trace); got != "2A 1E 1F 55 9F 20" {
		t.Errorf("got %s", got)
	}
}
