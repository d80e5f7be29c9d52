package keys

import (
	"fmt"
	"strings"

	"wirewrap/runtime/sim"
)

// The characters of the US keyboard, key for key.
const (
	plain   = "`1234567890-=qwertyuiop[]\\asdfghjkl;'zxcvbnm,./"
	shifted = "~!@#$%^&*()_+QWERTYUIOP{}|ASDFGHJKL:\"ZXCVBNM<>?"
)

var named = map[rune]sim.Key{
	' ': "space", '\n': "enter", '\r': "enter", '\t': "tab", '\b': "backspace", 0x1B: "escape",
	0x7F: "delete",
}

// Chord returns the keys of a US keyboard that type r, or nil. Control characters
// with no key of their own are ctrl and a letter.
func Chord(r rune) []sim.Key {
	if key, ok := named[r]; ok {
		return []sim.Key{key}
	}
	if strings.ContainsRune(plain, r) {
		return []sim.Key{sim.Key(r)}
	}
	if i := strings.IndexRune(shifted, r); i >= 0 {
		return []sim.Key{"shift", sim.Key(plain[i : i+1])}
	}
	if r >= 1 && r <= 26 {
		return []sim.Key{"ctrl", sim.Key('a' + r - 1)}
	}
	return nil
}

// PC returns the scan code of each key of IBM's 83-key keyboard. The cursor and editing
// keys have the codes of the keypad keys that they share there.
func PC() map[sim.Key]Code {
	codes := map[sim.Key]Code{}
	run := func(first Code, names string) {
		for i, name := range strings.Fields(names) {
			codes[sim.Key(name)] = first + Code(i)
		}
	}
	run(0x01, "escape 1 2 3 4 5 6 7 8 9 0 - = backspace tab q w e r t y u i o p [ ] enter")
	run(0x1D,
		"ctrl a s d f g h j k l ; ' ` shift \\ z x c v b n m , . / right-shift keypad-star alt "+
			"space caps-lock")
	for n := range Code(10) {
		codes[sim.Key(fmt.Sprint("f", n+1))] = 0x3B + n
	}
	run(0x45,
		"num-lock scroll-lock keypad-7 keypad-8 keypad-9 keypad-minus keypad-4 keypad-5 keypad-6 keypad-plus")
	run(0x4F, "keypad-1 keypad-2 keypad-3 keypad-0 keypad-period")
	run(0x47, "home up page-up")
	run(0x4B, "left")
	run(0x4D, "right")
	run(0x4F, "end down page-down insert delete")
	return codes
}
