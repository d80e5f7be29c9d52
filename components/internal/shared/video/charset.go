package video

import (
	"strings"

	"golang.org/x/text/encoding/charmap"
)

// Charset gives the character that each code shows.
type Charset [256]rune

// CP437 is the IBM PC's character set, with its pictures in place of control codes.
var CP437 = func() *Charset {
	var set Charset
	for code := range set {
		set[code] = charmap.CodePage437.DecodeByte(byte(code))
	}
	copy(set[:], []rune(" ☺☻♥♦♣♠•◘○◙♂♀♪♫☼►◄↕‼¶§▬↨↑↓→←∟↔▲▼"))
	set[0x7F], set[0xFF] = '⌂', ' '
	return &set
}()

// Row returns a row of codes as text, less its trailing spaces.
func (c *Charset) Row(codes []byte) string {
	for len(codes) > 0 && c[codes[len(codes)-1]] == ' ' {
		codes = codes[:len(codes)-1]
	}
	var text strings.Builder
	text.Grow(len(codes))
	for _, code := range codes {
		text.WriteRune(c[code])
	}
	return text.String()
}
