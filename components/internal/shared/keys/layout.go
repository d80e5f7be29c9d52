package keys

import (
	"maps"
	"slices"

	"wirewrap/runtime/sim"
)

// Code identifies a key of the emulated keyboard: a scan code, or a place in a matrix.
type Code uint8

// Stroke is what one of the host's keys does on the emulated keyboard.
type Stroke struct {
	Code    Code
	With    []Code  // modifiers to hold for it, pressed in this order
	Without []Code  // modifiers to let go of for it, if the host holds them
	Shifted *Stroke // what to do instead while the host holds shift
}

// Layout describes an emulated keyboard.
type Layout struct {
	Strokes   map[sim.Key]Stroke
	Modifiers []Code // the keys that change the meaning of others while they are held
}

// Keys lists the names that the layout knows, sorted.
func (l *Layout) Keys() []sim.Key { return slices.Sorted(maps.Keys(l.Strokes)) }

// Chord returns the US chord for r, or nil if the layout lacks one of its keys.
func (l *Layout) Chord(r rune) []sim.Key {
	chord := Chord(r)
	for _, key := range chord {
		if _, ok := l.Strokes[key]; !ok {
			return nil
		}
	}
	return chord
}

// IsModifier reports whether code is one of the Modifiers.
func (l *Layout) IsModifier(code Code) bool { return slices.Contains(l.Modifiers, code) }
