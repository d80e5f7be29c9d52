package display

import (
	"encoding/binary"
	"image/color"

	"wirewrap/runtime/link"
)

// palette holds the RGBA bytes of each pair of dots, the first in the low four bits.
type palette [256][8]byte

func newPalette(colour func(dot byte) color.RGBA) *palette {
	p := new(palette)
	for pair := range p {
		a, b := colour(byte(pair&15)), colour(byte(pair>>4))
		p[pair] = [8]byte{a.R, a.G, a.B, 0xFF, b.R, b.G, b.B, 0xFF}
	}
	return p
}

func (p *palette) pixel(dot byte) [4]byte { return [4]byte(p[dot][:]) }

// render counts in pairs of dots. The compiler then folds the places of the pixels into the stores.
func (p *palette) render(pixels, dots []byte) {
	pair := 0
	for ; pair+4 <= len(dots)/2; pair += 4 {
		out := (*[32]byte)(pixels[8*pair : 8*pair+32])
		pairs := binary.LittleEndian.Uint64(dots[2*pair : 2*pair+8])
		pairs |= pairs >> 4
		*(*[8]byte)(out[:]) = p[byte(pairs)]
		*(*[8]byte)(out[8:]) = p[byte(pairs>>16)]
		*(*[8]byte)(out[16:]) = p[byte(pairs>>32)]
		*(*[8]byte)(out[24:]) = p[byte(pairs>>48)]
	}
	for i := 2 * pair; i < len(dots); i++ {
		*(*[4]byte)(pixels[4*i:]) = p.pixel(dots[i])
	}
}

func rgb(hex int64) color.RGBA { return color.RGBA{byte(hex >> 16), byte(hex >> 8), byte(hex), 0xFF} }

// guns returns the colour of a dot whose lit guns are at on and the others at off.
func guns(dot, on, off byte) color.RGBA {
	level := func(bit byte) byte {
		if dot&bit != 0 {
			return on
		}
		return off
	}
	return color.RGBA{level(link.Red), level(link.Green), level(link.Blue), 0xFF}
}

// rgbi gives each gun two thirds of its range, and intensity the rest.
func rgbi(dot byte) color.RGBA {
	if dot&link.Intensity != 0 {
		return guns(dot, 0xFF, 0x55)
	}
	return guns(dot, 0xAA, 0)
}

// dim returns a phosphor's colour at a level from 0 to 255.
func dim(phosphor color.RGBA, level int) color.RGBA {
	scale := func(v byte) byte { return byte(int(v) * level / 255) }
	return color.RGBA{scale(phosphor.R), scale(phosphor.G), scale(phosphor.B), 0xFF}
}
