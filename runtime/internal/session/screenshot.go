package session

import (
	"image"
	"math"
)

// Screenshot returns a copy of Picture, enlarged to its true shape.
func (s *Session) Screenshot() *image.RGBA {
	p := s.Picture()
	width, height := trueSize(max(p.Rect.Dx(), 1), max(p.Rect.Dy(), 1), s.Aspect())
	shot := Resize(nil, width, height)
	if !p.Rect.Empty() {
		enlarge(shot, p)
	}
	return shot
}

// trueSize returns the size that gives a picture its aspect, by stretching one side. A small
// stretch would blur nearly every dot, so in that case both sides are doubled first.
func trueSize(width, height int, aspect float64) (int, int) {
	for scale := 1; ; scale++ {
		w := max(scale*width, int(math.Round(float64(scale*height)*aspect)))
		h := max(scale*height, int(math.Round(float64(scale*width)/aspect)))
		if scale == 1 && max(w-width, h-height) <= 1 {
			return width, height
		}
		if w >= 2*width || h >= 2*height {
			return w, h
		}
	}
}

// span is the one or two dots that a pixel covers along an axis, and the share of each.
type span struct{ dot, weight [2]int }

// blend returns the weighted sum of the values of the span's two dots.
func (s span) blend(first, second int) int { return first*s.weight[0] + second*s.weight[1] }

// cover returns the span of pixel i, when a row of dots is shown on a longer row of pixels. The
// weights add up to dots.
func cover(i, pixels, dots int) span {
	first := i * dots / pixels
	weight := min((first+1)*pixels-i*dots, dots)
	return span{[2]int{first, min(first+1, dots-1)}, [2]int{weight, dots - weight}}
}

// enlarge gives every dot the same area, so strokes keep their weight. Only a pixel that lies
// across an edge is blended, and in integers, so that every host writes the same file.
func enlarge(dst, src *image.RGBA) {
	width, height := src.Rect.Dx(), src.Rect.Dy()
	area := width * height
	columns := make([]span, dst.Rect.Dx())
	for x := range columns {
		columns[x] = cover(x, len(columns), width)
	}
	for y := range dst.Rect.Dy() {
		down := cover(y, dst.Rect.Dy(), height)
		upper := src.Pix[down.dot[0]*src.Stride:]
		lower := src.Pix[down.dot[1]*src.Stride:]
		to := dst.Pix[y*dst.Stride:]
		for x, across := range columns {
			left, right := 4*across.dot[0], 4*across.dot[1]
			dot := [4]byte(upper[left:])
			oneColumn := across.weight[1] == 0
			if oneColumn && (down.weight[1] == 0 || dot == [4]byte(lower[left:])) {
				*(*[4]byte)(to[4*x:]) = dot
				continue
			}
			for c := range 4 {
				above := across.blend(int(upper[left+c]), int(upper[right+c]))
				below := across.blend(int(lower[left+c]), int(lower[right+c]))
				to[4*x+c] = uint8((down.blend(above, below) + area/2) / area)
			}
		}
	}
}
