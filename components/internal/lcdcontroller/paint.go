package lcdcontroller

import (
	"bytes"

	"wirewrap/components/internal/shared/video"
	"wirewrap/runtime/link"
)

const (
	width, height = 640, 200
	cellHeight    = 8
	maxColumns    = width / 8
	maxRows       = height / cellHeight

	bufferSize = 0x4000
	bankSize   = 0x2000
	fontBase   = 0x4000
	fontSize   = 256 * cellHeight

	// The frames for which the cursor, and blinking text, are on and then off.
	cursorFrames = 8
	blinkFrames  = 16
)

// The attribute byte.
const (
	attributeColor     = 0x07
	attributeIntensity = 0x08
	attributeBlink     = 0x80
	monoUnderline      = 0x01
)

// What R20 makes of intensity.
const (
	intensityReverses = 1 + iota
	intensityUnderlines
	intensitySelectsFont
)

var dark = video.Solid(link.Lit)

func (c *controller) showing() bool {
	return c.Mode&modeVideo != 0 && c.syncs.High() && c.panel.High()
}

func (c *controller) graphics() bool { return c.Mode&modeGraphics != 0 && c.color.High() }

// textColumns returns how many characters fit across the panel.
func (c *controller) textColumns() int {
	if c.Mode&mode80Columns == 0 && c.color.High() {
		return maxColumns / 2
	}
	return maxColumns
}

// fetch fills out from a place in a block of memory, wrapping within the block.
func (c *controller) fetch(out []byte, base, size, at int) []byte {
	for done := 0; done < len(out); {
		address := uint32(base + (at+done)%size)
		done += copy(out[done:], video.Fetch(c.memory, address, len(out)-done, &c.spare))
	}
	return out
}

// row returns the address of a row of text, in cells, and those of its cells that are displayed.
func (c *controller) row(n int) (address int, cells []byte) {
	if n >= int(c.Registers[rRows]) || !c.showing() {
		return 0, nil
	}
	stride := int(c.Registers[rColumns])
	address = c.pair(rStart) + n*stride
	return address, c.fetch(c.line[:2*min(stride, c.textColumns())], 0, bufferSize, 2*address)
}

// scanLine returns the bytes that a line of graphics displays.
func (c *controller) scanLine(y int) []byte {
	if y/2 >= int(c.Registers[rRows]) {
		return nil
	}
	stride := 2 * int(c.Registers[rColumns])
	bank := y % 2 * bankSize // even and odd lines are in different banks
	offset := 2*c.pair(rStart) + y/2*stride
	return c.fetch(c.line[:min(stride, maxColumns)], bank, bankSize, offset)
}

// Paint implements video.Picture.
func (c *controller) Paint(frame *video.Frame) {
	frame.Clear(0)
	switch {
	case !c.showing():
	case c.graphics():
		c.paintGraphics(frame, false)
	default:
		c.paintText(frame)
	}
}

// paintGraphics draws a dot for each bit. With mergePairs it darkens both dots of any pixel that
// is not 0, so that text of any colour can be read from the 320-dot mode.
func (c *controller) paintGraphics(frame *video.Frame, mergePairs bool) {
	for y := range height {
		dots := frame.Line(y)
		for x, bits := range c.scanLine(y) {
			if mergePairs {
				bits = (bits | bits>>1) & 0x55 * 3
			}
			video.Expand(bits, dark, 0).Put(dots[8*x:])
		}
	}
}

// cellStyle says how an attribute turns a glyph's bits into dots.
type cellStyle struct {
	keep, invert, underline byte
	font                    int
}

// cellStyle follows the manual's tables: any background but black reverses a character, and
// one of the foreground's own colour hides it.
func (c *controller) cellStyle(attribute byte, color, blinkedOff bool) cellStyle {
	foreground := attribute & attributeColor
	background := attribute >> 4 & attributeColor
	l := cellStyle{keep: 0xFF, font: int(c.Registers[rFontSelect] & 1)}
	if background != 0 {
		l.invert = 0xFF
	} else if foreground == monoUnderline && !color {
		l.underline = 0xFF
	}
	if foreground == background {
		l.keep = 0
		return l
	}
	if attribute&attributeIntensity != 0 {
		switch c.Registers[rIntensity] >> 6 {
		case intensityReverses:
			l.invert = ^l.invert
		case intensityUnderlines:
			l.underline = 0xFF
		case intensitySelectsFont:
			l.font ^= 1
		}
	}
	if attribute&attributeBlink != 0 && blinkedOff {
		l.keep = 0
	}
	return l
}

// cursorLines returns a bit for each line that the cursor covers. A program that
// believes in the monochrome adapter's taller cell has its lines scaled down.
func (c *controller) cursorLines() (lines byte) {
	const lineField, modeField, hidden = 0x1F, 0x60, 0x20
	cell := max(int(c.Registers[rMaxScanLine]&lineField)+1, cellHeight)
	first := int(c.Registers[rCursorStart] & lineField)
	last := int(c.Registers[rCursorEnd] & lineField)
	if c.Registers[rCursorStart]&modeField == hidden || first >= cell {
		return 0
	}
	scale := func(line int) int { return min((line*cellHeight+cell/2)/cell, cellHeight-1) }
	from, upTo := byte(0xFF)<<scale(first), byte(0xFF)>>(cellHeight-1-scale(last))
	if first > last {
		return from | upTo
	}
	return from & upTo
}

func (c *controller) paintText(frame *video.Frame) {
	frames := c.refresh.Cycles(c.ctx.Now())
	blinkedOff := c.Mode&modeBlink != 0 && frames/blinkFrames%2 == 1
	color := c.color.High()
	wide := c.textColumns() < maxColumns
	cursor := c.cursorLines()
	if frames/cursorFrames%2 == 1 {
		cursor = 0
	}
	c.fetch(c.fonts[:], fontBase, len(c.fonts), 0)
	for row := range maxRows {
		address, cells := c.row(row)
		var lines [cellHeight][]byte
		for y := range lines {
			lines[y] = frame.Line(row*cellHeight + y)
		}
		for x := range len(cells) / 2 {
			l := c.cellStyle(cells[2*x+1], color, blinkedOff)
			glyph := [cellHeight]byte(c.fonts[l.font*fontSize+int(cells[2*x])*cellHeight:])
			glyph[cellHeight-1] |= l.underline
			covered := byte(0)
			if (address+x-c.pair(rCursor))%(bufferSize/2) == 0 {
				covered = cursor
			}
			for y, dots := range lines {
				bits := (glyph[y]&l.keep | covered>>y&1*0xFF) ^ l.invert
				if wide {
					video.ExpandWide(bits>>4, dark, 0).Put(dots[16*x:])
					video.ExpandWide(bits, dark, 0).Put(dots[16*x+8:])
				} else {
					video.Expand(bits, dark, 0).Put(dots[8*x:])
				}
			}
		}
	}
}

var blankRow = [maxColumns]byte(bytes.Repeat([]byte{' '}, maxColumns))

// Text implements video.Picture.
func (c *controller) Text() []string {
	if c.showing() && c.graphics() {
		scale := 2
		if c.Mode&mode640Dots != 0 {
			scale = 1
		}
		c.scratch.Resize(width, height)
		c.scratch.Clear(0)
		c.paintGraphics(&c.scratch, scale == 2)
		return c.reader.Read(&c.scratch, scale)
	}
	c.page.Resize(video.CP437, maxRows, maxColumns)
	for row := range maxRows {
		codes := blankRow
		_, cells := c.row(row)
		for x := range len(cells) / 2 {
			codes[x] = cells[2*x]
		}
		c.page.Set(row, codes[:])
	}
	return c.page.Rows()
}
