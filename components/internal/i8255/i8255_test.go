package i8255

import (
	"strconv"
	"strings"
	"testing"

	"wirewrap/runtime/sim"
	"wirewrap/runtime/sim/simtest"
)

// play runs a script, in hexadecimal. NAME=N writes a port (a, b, c or w) or drives a
// pin, and NAME?N checks one. The bench is saved and restored at each "|".
func play(t *testing.T, b *simtest.Bench, script string) {
	t.Helper()
	for i, word := range strings.Fields(script) {
		if word == "|" {
			b = b.Twin()
			continue
		}
		at := strings.IndexAny(word, "=?")
		name, port := word[:at], strings.Index("abcw", word[:at])
		n, _ := strconv.ParseUint(word[at+1:], 16, 8)
		got := n
		switch set := word[at] == '='; {
		case set && port >= 0:
			b.Write("registers", uint32(port), byte(n))
		case set:
			b.Set(name, n)
		case port >= 0:
			got = uint64(b.Read("registers", uint32(port)))
		default:
			got = b.Get(name)
		}
		if got != n {
			t.Fatalf("step %d, %s: got %02X", i, word, got)
		}
	}
}

func TestDataSheet(t *testing.T) {
	for name, script := range map[string]string{
		"power-on":      "pa?FF pb?FF pc?FF pa_in=12 pb_in=34 pc_in=56 a=00 a?12 b?34 c?56 w?FF",
		"outputs":       "w=80 pa?00 a=12 b=34 c=56 | pa?12 pb?34 pc?56 a?12 b?34 c?56 w=80 pa?00 pc?00",
		"halves of C":   "pc_in=A5 w=88 c=3C c?AC pc?FC w=81 c=3C c?35 pc?3F",
		"bit set/reset": "w=80 w=0F w=03 pc?82 w=0E pc?02",
		"reset":         "w=80 reset=1 pa?FF w=80 pa?FF reset=0 w=80 pa?00",
		"mode 1 input A": "w=B0 c?00 w=09 c?10 pa_in=42 pc_in=EF pc?30 | pc_in=FF pa_in=00 pc?38 " +
			"c?38 a?42 pc?10",
		"INTE off":        "w=B0 pc_in=EF pc_in=FF c?20 w=09 c?38",
		"mode 1 output A": "w=A0 c?80 w=0D c?C8 a=42 pa?42 pc?40 pc_in=BF pc?C0 pc_in=FF pc?C8",
		"mode 1 input B":  "w=86 w=05 pb_in=42 pc_in=FB c?06 pc_in=FF pb_in=00 c?07 b?42 c?04",
		"mode 1 output B": "w=84 c?02 w=05 b=42 pb?42 c?04 pc_in=FB c?06 pc_in=FF c?07",
		"spare bits":      "w=B0 c=FF c?07 w=0F c?87",
		"mode 2 output":   "w=C0 w=0D a=42 pa?FF c?40 pc_in=BF pa?42 pc_in=FF pa?FF c?C8",
		"mode 2 input":    "w=C0 w=09 a=11 pa_in=42 pc_in=EF pc_in=FF pa_in=00 c?38 a?42 c?10",
	} {
		t.Run(name, func(t *testing.T) { play(t, simtest.New(t, simtest.Setup{Kind: Kind}), script) })
	}
}

func TestPulls(t *testing.T) {
	b := simtest.New(t, simtest.Setup{Kind: Kind, Values: sim.Values{"pull_b": {Int: 0x12}, "pull_c": {}}})
	play(t, b, "pa?FF pb?12 pc?00 w=88 b=77 c=FF pb?77 pc?0F w=82 pb?12")
}
