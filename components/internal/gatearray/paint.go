package gatearray

import (
	"wirewrap/components/internal/shared/raster"
	"wirewrap/components/internal/shared/video"
)

// tables holds the mode, mask and palette worked out for every value of a byte.
type tables struct {
	valid, blinked bool
	colours        [16]video.Octet
	// In text and in the 640 by 4 mode, both tables are indexed by the odd byte. dots is used where
	// the glyph or the even byte has a 1, and background where it has a 0. The other modes use only
	// dots, indexed by each byte in turn.
	dots, background [256]video.Octet
}

func (c *chip) buildTables(blinked bool) {
	t := &c.tables
	t.valid, t.blinked = true, blinked
	for pixel := range t.colours {
		t.colours[pixel] = video.Solid(c.colour(byte(pixel), blinked))
	}
	switch c.mode {
	case text40, text80:
		for attribute := range t.dots {
			foreground, background := c.attribute(byte(attribute), blinked)
			t.dots[attribute] = t.colours[foreground&15]
			t.background[attribute] = t.colours[background&15]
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
	blinked := s.Field&characterBlink != 0
	if !c.tables.valid || c.tables.blinked != blinked {
		c.buildTables(blinked)
	}
	width := c.scan.Look.CharWidth
	for s.Count > 0 {
		data := c.fetch(s)
		c.shift(data, s.Raster, dots)
		n := len(data) / 2
		if c.mode.isText() && hasCursor(s) && s.Cursor < n {
			foreground := data[2*s.Cursor+1] & 15
			video.Fill(dots[s.Cursor*width:][:width], byte(c.tables.colours[foreground]))
		}
		dots = dots[n*width:]
		s.Advance(n)
	}
}

// fetch returns the span's bytes from memory, as far as they lie in order in one page.
func (c *chip) fetch(s *raster.Span) []byte {
	data := c.mux.Fetch(s, &c.spare)
	if c.oddBytesRepeat() {
		data = c.spare[:copy(c.spare[:], data)]
		for i := 1; i < len(data); i += 2 {
			data[i] = data[i-1]
		}
	}
	if c.alpha && !c.mode.isText() {
		data = c.spare[:copy(c.spare[:], data)]
		for i := 0; i < len(data); i += 2 {
			data[i] = c.font[int(data[i])*8+s.Raster&7]
		}
	}
	return data
}

func (c *chip) shift(data []byte, rowScan int, dots []byte) {
	t := &c.tables
	switch c.mode {
	case text40:
		video.ShiftWideText(dots, data, c.shapes(), rowScan, &t.dots, &t.background)
	case text80:
		video.ShiftText(dots, data, c.shapes(), rowScan, &t.dots, &t.background)
	case graphics320x16:
		video.ShiftHalves(dots, data, &t.dots)
	case graphics640x4:
		video.ShiftPlanes(dots, data, &t.dots, &t.background)
	default:
		video.Shift(dots, data, &t.dots)
	}
}

// Fetching implements raster.Fetcher.
func (c *chip) Fetching(field int64) (*raster.Layout, raster.Settings) {
	r, selected := &c.Registers, byte(0)
	if c.Address >= palette {
		selected = c.Address
	}
	blinked := r[modeControl2]&enableBlink != 0 && field&characterBlink != 0
	return &c.mux.Layout, raster.Settings{
		Palette:   [16]byte(r[palette:]),
		Registers: [4]byte{r[modeControl1], r[modeControl2], r[paletteMask], selected},
		Flags:     [4]bool{c.alpha, c.expansion, blinked},
	}
}
