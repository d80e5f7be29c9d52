package gatearray

import (
	"wirewrap/components/internal/shared/raster"
	"wirewrap/components/internal/shared/video"
)

// mode is a way of making dots from the two bytes that each character fetches.
type mode uint8

const (
	text40 mode = iota
	text80
	graphics160x16
	graphics320x4
	graphics320x16
	graphics640x2
	graphics640x4
)

// top is the lines from the start of vertical sync to the displayed area.
const top = 38

// modes gives widths in dots. left is from the start of horizontal sync to the displayed area.
var modes = [...]struct{ charWidth, pixelWidth, left int }{
	text40:         {16, 2, 208},
	text80:         {8, 1, 192},
	graphics160x16: {16, 4, 224},
	graphics320x4:  {16, 2, 224},
	graphics320x16: {8, 2, 224},
	graphics640x2:  {16, 1, 224},
	graphics640x4:  {8, 1, 224},
}

func modeOf(control1, control2 byte) mode {
	switch control1 & (highBandwidth | graphics | sixteenColours) {
	case graphics | sixteenColours:
		return graphics160x16
	case graphics | sixteenColours | highBandwidth:
		return graphics320x16
	case graphics | highBandwidth:
		return graphics640x4
	case graphics:
		if control2&twoColours != 0 {
			return graphics640x2
		}
		return graphics320x4
	case highBandwidth, highBandwidth | sixteenColours:
		return text80
	}
	return text40
}

func (m mode) isText() bool { return m <= text80 }

// The bits of the field count that blink the cursor and the characters.
const (
	cursorBlink    = 8
	characterBlink = 16
)

// bypass stands for the path round the character generator: every line of a code is the code.
var bypass = func() (shapes [256 * 8]byte) {
	for i := range shapes {
		shapes[i] = byte(i / 8)
	}
	return shapes
}()

// shapes returns what each even byte has become, on each line, when it reaches the gate array.
// The manual says only that the alpha line steers the data. That it chooses between the character
// generator and the byte itself, whatever the mode, is inferred.
func (c *chip) shapes() *[256 * 8]byte {
	if c.alpha {
		return c.font
	}
	return &bypass
}

// oddBytesRepeat reports that the mode fetches from a second bank which is not there.
// That the even byte stays latched is inferred from what the authors of "64K RAM Ought
// to be Enough" saw: flat colour is right, edges are jagged and four colours become two.
func (c *chip) oddBytesRepeat() bool {
	return !c.expansion && c.Registers[modeControl1]&highBandwidth != 0
}

// colour passes a pixel through the mask and the palette.
func (c *chip) colour(pixel byte, blinked bool) byte {
	pixel &= c.Registers[paletteMask]
	if !c.mode.isText() && c.Registers[modeControl2]&enableBlink != 0 {
		pixel &= 7
		if blinked {
			pixel |= 8
		}
	}
	return c.Registers[palette|pixel&15] & 15
}

// attribute returns the pixels of a character's foreground and background.
func (c *chip) attribute(attribute byte, blinked bool) (foreground, background byte) {
	foreground, background = attribute&15, attribute>>4
	if c.Registers[modeControl2]&enableBlink != 0 && background >= 8 {
		background &= 7
		if blinked {
			foreground = background
		}
	}
	return foreground, background
}

func hasCursor(s *raster.Span) bool {
	return s.ShowsCursor() && s.Field&cursorBlink == 0
}

// dot returns the colour of one dot of a displayed character. The status register
// uses it because it needs no tables, which a palette change in every line would keep rebuilding.
func (c *chip) dot(s *raster.Span, dot int) byte {
	if c.Address >= palette {
		return c.Registers[c.Address]
	}
	at := c.mux.Address(s.Address, s.Raster)
	even, odd := video.Peek(c.memory, at), video.Peek(c.memory, at+1)
	if c.oddBytesRepeat() {
		odd = even
	}
	even = c.shapes()[int(even)*8+s.Raster&7]
	word, blinked := uint(even)<<8|uint(odd), s.Field&characterBlink != 0
	var pixel byte
	switch c.mode {
	case text40:
		dot >>= 1
		fallthrough
	case text80:
		foreground, background := c.attribute(odd, blinked)
		switch {
		case hasCursor(s):
			pixel = odd & 15
		case even<<dot&0x80 != 0:
			pixel = foreground
		default:
			pixel = background
		}
	case graphics160x16:
		pixel = byte(word >> (12 - dot&^3) & 15)
	case graphics320x16:
		pixel = byte(word >> (12 - dot&^1*2) & 15)
	case graphics320x4:
		pixel = byte(word >> (14 - dot&^1) & 3)
	case graphics640x2:
		pixel = byte(word >> (15 - dot) & 1)
	case graphics640x4:
		pixel = even>>(7-dot)&1 | odd>>(7-dot)&1<<1
	}
	return c.colour(pixel, blinked)
}
