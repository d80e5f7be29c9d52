package lockstep

import (
	"image"
	"image/color"
	"image/draw"
	"math"

	"golang.org/x/image/font"
	"golang.org/x/image/font/basicfont"
	"golang.org/x/image/math/fixed"

	"wirewrap/runtime/internal/session"
)

// The layout of Tiles, in dots.
const (
	tileWidth   = 704
	tileGap     = 8
	labelHeight = 22
)

// Grid returns how many columns and rows suit a number of tiles.
func Grid(tiles int) (columns, rows int) {
	columns = int(math.Ceil(math.Sqrt(float64(tiles))))
	return columns, (tiles + columns - 1) / columns
}

// Tiles returns every member's screen in its true shape, under its label. The image is reused.
func (g *Group) Tiles() *image.RGBA {
	width := tileWidth
	leastAspect := math.Inf(1)
	for _, m := range g.Members {
		width = max(width, m.Session.Picture().Rect.Dx())
		leastAspect = min(leastAspect, m.Session.Aspect())
	}
	cell := image.Pt(width+tileGap, labelHeight+int(float64(width)/leastAspect)+tileGap)
	columns, rows := Grid(len(g.Members))
	g.tiles = session.Resize(g.tiles, columns*cell.X+tileGap, rows*cell.Y)
	draw.Draw(g.tiles, g.tiles.Rect, image.NewUniform(color.Gray{Y: 0x30}), image.Point{}, draw.Src)
	for i, m := range g.Members {
		x := tileGap + i%columns*cell.X
		y := i/columns*cell.Y + labelHeight
		label := font.Drawer{
			Dst:  g.tiles.SubImage(image.Rect(x, y-labelHeight, x+width, y)).(*image.RGBA),
			Src:  image.White,
			Face: basicfont.Face7x13,
			Dot:  fixed.P(x, y-6),
		}
		label.DrawString(m.Label)
		height := int(float64(width) / m.Session.Aspect())
		session.Stretch(g.tiles, image.Rect(x, y, x+width, y+height), m.Session.Picture())
	}
	return g.tiles
}

// Difference shows a dimly, with the dots at which b differs in magenta. If their sizes
// differ, b is stretched to match.
func Difference(a, b *image.RGBA) *image.RGBA {
	out := session.Resize(nil, a.Rect.Dx(), a.Rect.Dy())
	DrawDifference(out, a, b)
	return out
}

// DrawDifference draws what Difference returns into out, which must be of a's size.
func DrawDifference(out, a, b *image.RGBA) {
	session.Stretch(out, out.Rect, b)
	for y := range out.Rect.Dy() {
		from, to := a.Pix[y*a.Stride:], out.Pix[y*out.Stride:]
		for x := range out.Rect.Dx() {
			dot, own := [4]byte(from[4*x:]), (*[4]byte)(to[4*x:])
			if dot == *own {
				grey := uint8((int(dot[0]) + int(dot[1]) + int(dot[2])) / 9)
				*own = [4]byte{grey, grey, grey, 0xFF}
			} else {
				*own = [4]byte{0xFF, 0x30, 0xFF, 0xFF}
			}
		}
	}
}
