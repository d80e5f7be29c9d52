package display

import (
	"encoding/binary"
	"image/color"

	"wirewrap/runtime/link"
)

// palette holds the RGBA bytes of each pair of dots, the first in the low four bits.
type palette [256]uint64

func newPalette(colour func(dot byte) color.RGBA) *palette {
	pack := func(c color.RGBA) uint64 { return uint64(c.R) | uint64(c.G)<<8 | uint64(c.B)<<16 | 0xFF<<24 }
	p := new(palette)
	for pair := range p {
		p[pair] = pack(colour(byte(pair&15))) | pack(colour(byte(pair>>4)))<<32
	}
	return p
}

func (p *palette) render(pixels, dots []byte) {
	le := binary.LittleEndian
	i := 0
	for ; i+8 <= len(dots); i += 8 {
		pairs, out := le.Uint64(dots[i:i+8]), (*[32]byte)(pixels[4*i:4*i+32])
		pairs |= pairs >> 4
		le.PutUint64(out[:], p[byte(pairs)])
		le.PutUint64(out[8:], p[byte(pairs>>16)])
		le.PutUint64(out[16:], p[byte(pairs>>32)])
		le.PutUint64(out[24:], p[byte(pairs>>48)])
	}
	for ; i < len(dots); i++ {
		le.PutUint32(pixels[4*i:], uint32(p[dots[i]]))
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
