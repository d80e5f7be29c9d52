package printout

import (
	"bytes"
	"image"
	"image/color"
	"image/png"

	"wirewrap/internal/paper"
)

// DPI is the resolution of pictures of pages.
const DPI = 300

// overhang is how far below the longest sheet a line's dots can reach.
const overhang = paper.Inch / 4

// palette has a colour for each set of inks. Inks filter the light, so they multiply.
var palette = func() (p color.Palette) {
	inks := [...][3]int{{50, 48, 42}, {40, 160, 235}, {240, 95, 175}, {255, 225, 20}}
	for set := range 1 << len(inks) {
		light := [3]int{255, 255, 255}
		for i, ink := range inks {
			for c := range light {
				if set>>i&1 != 0 {
					// Any ink lets a little of each colour through, so black over magenta makes brown.
					light[c] = light[c] * (ink[c]*9 + 255) / 2550
				}
			}
		}
		p = append(p, color.RGBA{uint8(light[0]), uint8(light[1]), uint8(light[2]), 255})
	}
	return p
}()

func pixels(d paper.Length) int { return int(int64(d) * DPI / int64(paper.Inch)) }

// sheet is the paper in the printer, as a set of inks for each pixel. Its size is fixed,
// however much is printed on it.
type sheet struct {
	width int
	inks  []uint8 // as far down as there are dots
}

func (s *sheet) dot(d paper.Dot) {
	if d.Y > paper.MaxSheet+overhang {
		return
	}
	const scale = float64(DPI) / float64(paper.Inch)
	cx, cy, radius := float64(d.X)*scale, float64(d.Y)*scale, float64(d.Diameter)*scale/2
	s.extend(int(cy+radius) + 1)
	for y := max(int(cy-radius), 0); y <= int(cy+radius); y++ {
		for x := max(int(cx-radius), 0); x <= min(int(cx+radius), s.width-1); x++ {
			dx, dy := float64(x)+0.5-cx, float64(y)+0.5-cy
			// The conversions keep a compiler from fusing these, which would vary by host.
			if float64(dx*dx)+float64(dy*dy) <= radius*radius {
				s.inks[y*s.width+x] |= uint8(d.Ink)
			}
		}
	}
}

func (s *sheet) extend(rows int) {
	if missing := rows*s.width - len(s.inks); missing > 0 {
		s.inks = append(s.inks, make([]uint8, missing)...)
	}
}

// picture returns the top of the paper as a PNG file.
func (s *sheet) picture(length paper.Length) ([]byte, error) {
	page := image.NewPaletted(image.Rect(0, 0, s.width, max(pixels(length), 1)), palette)
	copy(page.Pix, s.inks)
	var file bytes.Buffer
	err := png.Encode(&file, page)
	return file.Bytes(), err
}

// tear removes the top of the paper, and leaves the dots that hung over its end.
func (s *sheet) tear(length paper.Length) {
	s.inks = s.inks[:copy(s.inks, s.inks[min(pixels(length)*s.width, len(s.inks)):])]
}
