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

// trueSize keeps one side and lengthens the other. Dots that would grow by only a fraction would
// nearly all be blended, so then it doubles both first.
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

// cover returns the span of pixel i of some that show fewer dots. The weights add up to dots.
func cover(i, pixels, dots int) span {
	first := i * dots / pixels
	weight := min((first+1)*pixels-i*dots, dots)
	return span{[2]int{first, min(first+1, dots-1)}, [2]int{weight, dots - weight}}
}

// enlarge gives every dot the same area, so strokes keep their weight. Only a pixel that lies
// across an edge is blended, and in integers, so that every host writes the same file.
func enlarge(dst, src *image.RGBA) {
	width, height := src.Rect.Dx(), src.Rect.Dy()
	columns := make([]span, dst.Rect.Dx())
	for x := range columns {
		columns[x] = cover(x, len(columns), width)
	}
	for y := range dst.Rect.Dy() {
		down := cover(y, dst.Rect.Dy(), height)
		upper, lower, to := src.Pix[down.dot[0]*src.Stride:], src.Pix[down.dot[1]*src.Stride:], dst.Pix[y*dst.Stride:]
		for x, across := range columns {
			left, right := 4*across.dot[0], 4*across.dot[1]
			if dot := [4]byte(upper[left:]); across.weight[1] == 0 && (down.weight[1] == 0 || dot == [4]byte(lower[left:])) {
				*(*[4]byte)(to[4*x:]) = dot
				continue
			}
			for c := range 4 {
				above := int(upper[left+c])*across.weight[0] + int(upper[right+c])*across.weight[1]
				below := int(lower[left+c])*across.weight[0] + int(lower[right+c])*across.weight[1]
				to[4*x+c] = uint8((above*down.weight[0] + below*down.weight[1] + width*height/2) / (width * height))
			}
		}
	}
}
