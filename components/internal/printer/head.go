package printer

import (
	"math/bits"

	"wirewrap/components/internal/shared/video"
	"wirewrap/internal/paper"
)

const (
	glyphSize = 8 // dots each way
	fontSize  = 256 * glyphSize

	// The characters from firstShade to lastBox are as tall as a line, so that they join.
	firstShade, firstBox, lastBox = 176, 179, 223

	// headroom keeps the first row of dots clear of the sheet's edge.
	headroom = inch / 60
)

func (e *engine) glyph(code byte) []byte { return e.font[int(code)*glyphSize:][:glyphSize] }

// inkedColumns returns the columns that a glyph takes in proportional spacing.
func (e *engine) inkedColumns(code byte) (first, count int) {
	var inked byte
	for _, row := range e.glyph(code) {
		inked |= row
	}
	if inked == 0 || code >= firstShade && code <= lastBox {
		return 0, glyphSize
	}
	first = bits.LeadingZeros8(inked)
	return first, min(glyphSize-bits.TrailingZeros8(inked)-first+1, glyphSize)
}

// head puts one item's dots on paper.
type head struct {
	papers   copies
	x, y     paper.Length
	diameter paper.Length
	ink      paper.Ink
}

func (h *head) fire(x, y paper.Length) {
	for _, p := range h.papers {
		p.Dot(paper.Dot{X: h.x + x, Y: h.y + y, Diameter: h.diameter, Ink: h.ink})
	}
}

// strike puts the dots and characters of a line on the papers.
func (e *engine) strike(papers copies, line []item) {
	if len(papers) == 0 {
		return
	}
	for _, i := range line {
		h := head{papers, paper.Margin + i.X, headroom + e.Y, e.model.dot, paper.Black}
		if !e.switches.blackRibbon {
			h.ink <<= i.Style.Band
		}
		if i.Image {
			for wire := range paper.Length(8) {
				if i.Code<<wire&0x80 != 0 {
					h.fire(i.Width/2, wire*e.model.imagePitch)
				}
			}
			continue
		}
		for _, p := range papers {
			p.Character(paper.Character{X: h.x, Y: e.Y, Width: i.Width, Rune: video.CP437[i.Code]})
		}
		e.strikeCharacter(h, i)
	}
}

func (e *engine) strikeCharacter(h head, i item) {
	if i.Style.Underline && (!e.model.plainBoxes || i.Code < firstBox || i.Code > lastBox) {
		for x := paper.Length(0); x < i.Width; x += inch / 120 {
			h.fire(x, glyphSize*e.model.wirePitch)
		}
	}
	if i.Style.DoubleStrike {
		h.diameter += h.diameter / 8 // the ink spreads
		second := h
		second.y += e.model.secondStrikeAt
		e.strikeEmphasis(second, i)
	}
	e.strikeEmphasis(h, i)
}

func (e *engine) strikeEmphasis(h head, i item) {
	e.strikeGlyph(h, i)
	if i.Style.Emphasized {
		h.x += inch / 160
		e.strikeGlyph(h, i)
	}
}

func (e *engine) strikeGlyph(h head, i item) {
	glyph, first, columns := e.glyph(i.Code), 0, glyphSize
	if i.Style.Proportional {
		first, columns = e.inkedColumns(i.Code)
	}
	step := i.Width / paper.Length(columns)
	rowStep := e.model.wirePitch
	rows := glyphSize
	switch {
	case i.Code >= firstShade && i.Code <= lastBox:
		rows = int(inch / 6 / rowStep)
	case i.Style.Script != fullSize:
		rowStep /= 2
		h.diameter -= h.diameter / 4
		if i.Style.Script == subscript {
			h.y += glyphSize * rowStep
		}
	}
	for row := range rows {
		dots, below := glyph[row*glyphSize/rows]<<first, byte(0)
		if row+1 < rows {
			below = glyph[(row+1)*glyphSize/rows] << first
		}
		y := paper.Length(row) * rowStep
		for x := step / 2; dots != 0; x, dots, below = x+step, dots<<1, below<<1 {
			if dots&0x80 == 0 {
				continue
			}
			h.fire(x, y)
			// Double width fires every column twice; the better qualities fill in between dots.
			if step > inch/64 || i.Style.Quality >= textQuality && dots&0x40 != 0 {
				h.fire(x+step/2, y)
			}
			if i.Style.Quality == letterQuality && below&0x80 != 0 {
				h.fire(x, y+rowStep/2)
			}
		}
	}
}
