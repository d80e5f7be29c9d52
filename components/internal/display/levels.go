package display

import (
	"image/color"

	"wirewrap/runtime/link"
)

// weakShift takes a gun's bit in a six-bit dot to the bit of its weaker signal.
const weakShift = 3

// sixBitLevels gives each gun two thirds of its range from its signal, and a third from its weaker one.
var sixBitLevels = func() (levels [256][3]byte) {
	for dot := range levels {
		strong, weak := guns(byte(dot), 0xAA, 0), guns(byte(dot)>>weakShift, 0x55, 0)
		levels[dot] = [3]byte{strong.R + weak.R, strong.G + weak.G, strong.B + weak.B}
	}
	return levels
}()

func renderLevels(pixels, dots []byte, levels *[256][3]byte) {
	for i, dot := range dots {
		level := &levels[dot]
		*(*[4]byte)(pixels[4*i:]) = [4]byte{level[0], level[1], level[2], 0xFF}
	}
}

// renderBrightness shows an analog signal on a one-colour tube.
func renderBrightness(pixels, dots []byte, levels *[256][3]byte, phosphor color.RGBA) {
	for i, dot := range dots {
		level := &levels[dot]
		c := dim(phosphor, int(luma(level[0], level[1], level[2])>>unitBits))
		*(*[4]byte)(pixels[4*i:]) = [4]byte{c.R, c.G, c.B, c.A}
	}
}

// renderSixBit shows six-bit dots on an RGBI input, whose intensity shares a pin with weak green.
func (p *palette) renderSixBit(pixels, dots []byte) {
	for i, dot := range dots {
		colour := dot & link.Lit
		if dot>>weakShift&link.Green != 0 {
			colour |= link.Intensity
		}
		*(*[4]byte)(pixels[4*i:]) = p.pixel(colour)
	}
}
