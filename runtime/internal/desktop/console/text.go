package console

import (
	"image"
	"image/color"
	"image/draw"
	"slices"
	"strings"

	"golang.org/x/image/font"
	"golang.org/x/image/font/inconsolata"
	"golang.org/x/image/math/fixed"

	"wirewrap/runtime/internal/session"
)

// The measures of text, in dots.
const (
	charWidth  = 8
	lineHeight = 17
	baseline   = 13
	padding    = 5
)

type tone int

const (
	plain tone = iota
	dim
	bright
	alarming
)

var (
	inks = [...]color.RGBA{
		plain:    {0xF0, 0xF0, 0xF0, 0xFF},
		dim:      {0xB0, 0xB4, 0xBC, 0xFF},
		bright:   {0xFF, 0xDC, 0x60, 0xFF},
		alarming: {0xFF, 0x9A, 0x8C, 0xFF},
	}
	paper = color.RGBA{0x1C, 0x20, 0x28, 0xFF}
)

type line struct {
	text string
	tone tone
}

// textBox draws lines of text, and draws them again only when they change.
type textBox struct {
	lines   []line
	picture *image.RGBA
}

// boxHeight is the height of so many lines.
func boxHeight(lines int) int { return lines*lineHeight + 2*padding }

// capacity returns how many columns and rows of text fit in a size.
func capacity(size image.Point) (columns, rows int) {
	return max((size.X-2*padding)/charWidth, 1), max((size.Y-2*padding)/lineHeight, 1)
}

// wrap breaks lines, between words if it can, and keeps the first that fit in a size.
func wrap(lines []line, size image.Point) (wrapped []line) {
	columns, rows := capacity(size)
	for _, l := range lines {
		text := []rune(strings.ReplaceAll(l.text, "\t", " "))
		for len(text) > columns && len(wrapped) < rows {
			end := columns
			for end > columns/2 && text[end-1] != ' ' {
				end--
			}
			if end == columns/2 {
				end = columns
			}
			wrapped, text = append(wrapped, line{string(text[:end]), l.tone}), text[end:]
		}
		if len(wrapped) == rows {
			break
		}
		wrapped = append(wrapped, line{string(text), l.tone})
	}
	return wrapped
}

// draw returns a picture of the lines, as wide as width or, if that is 0, as the longest.
func (b *textBox) draw(lines []line, width int) *image.RGBA {
	if width == 0 {
		for _, l := range lines {
			width = max(width, len([]rune(l.text))*charWidth+2*padding)
		}
	}
	if b.picture != nil && b.picture.Rect.Dx() == width && slices.Equal(lines, b.lines) {
		return b.picture
	}
	b.lines, b.picture = lines, session.Resize(b.picture, width, boxHeight(len(lines)))
	draw.Draw(b.picture, b.picture.Rect, image.NewUniform(paper), image.Point{}, draw.Src)
	for i, l := range lines {
		pen := font.Drawer{Dst: b.picture, Src: image.NewUniform(inks[l.tone]), Face: inconsolata.Regular8x16,
			Dot: fixed.P(padding, padding+i*lineHeight+baseline)}
		pen.DrawString(l.text)
	}
	return b.picture
}
