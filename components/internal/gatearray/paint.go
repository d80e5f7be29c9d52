package gatearray

import (
	"wirewrap/components/internal/shared/raster"
	"wirewrap/components/internal/shared/video"
)

// tables holds the mode, mask and palette worked out for every value of a byte.
type tables struct {
	fresh, blinked bool
	colours        [16]video.Octet
	// In text, and in 640 by 4, these go by the odd byte, for the dots whose bit in the
	// glyph or even byte is 1 and 0. In other modes dots goes by any byte.
	dots, background [256]video.Octet
}

func (c *chip) tabulate(blinked bool) {
	t := &c.tables
	t.fresh, t.blinked = true, blinked
	for pixel := range t.colours {
		t.colours[pixel] = video.Solid(c.colour(byte(pixel), blinked))
	}
	switch c.mode {
	case text40, text80:
		for attribute := range t.dots {
			foreground, background := c.attribute(byte(attribute), blinked)
			t.dots[attribute], t.background[attribute] = t.colours[foreground&15], t.colours[background&15]
		}
	case graphics160x16:
		video.Tabulate(&t.dots, &t.colours, 4, 4)
	case graphics320x16:
		video.Tabulate(&t.dots, &t.colours, 4, 2)
	case graphics320x4:
		video.Tabulate(&t.dots, &t.colours, 2, 2)
	case graphics640x4:
		video.Tabulate(&t.dots, &[16]video.Octet{t.colours[1], t.colours[3]}, 1, 1)
		video.Tabulate(&t.background, &[16]video.Octet{t.colours[0], t.colours[2]}, 1, 1)
	case graphics640x2:
		video.Tabulate(&t.dots, &t.colours, 1, 1)
	}
}

// Paint implements raster.Painter.
func (c *chip) Paint(s *raster.Span, dots []byte) {
	if c.Address >= palette {
		video.Fill(dots, c.Registers[c.Address])
		return
	}
	if blinked := s.Field&characterBlink != 0; !c.tables.fresh || c.tables.blinked != blinked {
		c.tabulate(blinked)
	}
	width := c.scan.Look.CharWidth
	for s.Count > 0 {
		data := c.fetch(s)
		c.shift(data, s.Raster, dots)
		n := len(data) / 2
		if c.mode.isText() && hasCursor(s) && s.Cursor < n {
			video.Fill(dots[s.Cursor*width:][:width], byte(c.tables.colours[data[2*s.Cursor+1]&15]))
		}
		dots = dots[n*width:]
		s.Advance(n)
	}
}

// fetch returns the bytes of as much of a span as lies together.
func (c *chip) fetch(s *raster.Span) []byte {
	data := video.Fetch(c.memory, c.locate(s.Address, s.Raster), 2*s.Count, &c.spare)
	if c.oddBytesRepeat() {
		data = c.spare[:copy(c.spare[:], data)]
		for i := 1; i < len(data); i += 2 {
			data[i] = data[i-1]
		}
	}
	return data
}

func (c *chip) shift(data []byte, rowScan int, dots []byte) {
	t := &c.tables
	switch c.mode {
	case text40:
		video.ShiftWideText(dots, data, c.font, rowScan, &t.dots, &t.background)
	case text80:
		video.ShiftText(dots, data, c.font, rowScan, &t.dots, &t.background)
	case graphics320x16:
		video.ShiftHalves(dots, data, &t.dots)
	case graphics640x4:
		video.ShiftPlanes(dots, data, &t.dots, &t.background)
	default:
		video.Shift(dots, data, &t.dots)
	}
}
