// Package pcjrkeyboard is IBM's 62-key cordless keyboard.
//
// The host's presses become scan codes in a 16-code buffer. A timer sends each code on the data
// pin, half a bit cell at a time. layout.go maps the keys that it lacks to chords.
package pcjrkeyboard
