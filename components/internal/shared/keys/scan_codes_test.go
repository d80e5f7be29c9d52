package keys

import (
	"strings"
	"testing"

	"wirewrap/runtime/sim"
)

// The technical reference numbers the keys from 1 to 83, and each one's scan code is its number.
func TestScanCodesAreTheManualsKeyNumbers(t *testing.T) {
	pc := PC()
	for name, number := range map[sim.Key]Code{
		"escape": 1, "backspace": 14, "enter": 28, "ctrl": 29, "shift": 42, "right-shift": 54,
		"caps-lock": 58, "f1": 59, "num-lock": 69, "keypad-7": 71, "keypad-1": 79, "keypad-period": 83,
	} {
		if pc[name] != number {
			t.Errorf("%s is %d, want %d", name, pc[name], number)
		}
	}
	for digit, name := range strings.Fields("insert end down page-down left keypad-5 right home up page-up") {
		if keypad := sim.Key("keypad-" + string(rune('0'+digit))); pc[sim.Key(name)] != pc[keypad] {
			t.Errorf("%s is not on %s", name, keypad)
		}
	}
}

func TestEveryASCIICharacterWithAKeyHasAChord(t *testing.T) {
	for r := range rune(128) {
		if keyless := r == 0 || r > 0x1B && r < ' '; (Chord(r) == nil) != keyless {
			t.Errorf("%q has the chord %v", r, Chord(r))
		}
	}
	for r, key := range map[rune]sim.Key{1: "a", 26: "z", 0x1B: "escape", 0x7F: "delete"} {
		if chord := Chord(r); chord[len(chord)-1] != key {
			t.Errorf("%q is %v, want %s", r, chord, key)
		}
	}
}
