package mc6845

// The scan modes, in the low bits of R8. The other two values do not interlace.
const (
	scanModeMask          = 3
	interlaceSync         = 1 // both fields show the same lines
	interlaceSyncAndVideo = 3 // one field shows the even lines, and the other the odd
)

// decodeScanMode adjusts settings that were decoded as if there were no interlace.
//
// With interlaced video a field shows half of each row's lines. Hitachi's chip then counts the
// rows as they come, and R9 holds two less than their lines. Motorola's counts them in pairs, so
// that its other registers keep their values and the screen has twice the rows.
func (s *settings) decodeScanMode(mode byte, hitachi bool) {
	s.lastScanLine, s.rowStep, s.halfLine = s.lastRaster, s.columns, nowhere
	s.woven = mode == interlaceSyncAndVideo
	s.interlaced = s.woven || mode == interlaceSync
	if s.interlaced {
		s.halfLine = (s.lastColumn + 1) / 2
	}
	switch {
	case s.woven && hitachi:
		s.lastScanLine |= 1
		s.lastRaster /= 2
	case s.woven:
		s.lastScanLine |= 1
		s.rowStep *= 2
		s.pairsRows = true
	}
}

// adjustLines returns the lines that follow the last row. An even field has one more, and starts
// its sync half a line late, so that the syncs are evenly spaced.
func (c *counters) adjustLines(s *settings) int {
	if s.interlaced && !c.OddField {
		return s.adjust + 1
	}
	return s.adjust
}

// inVSync returns the level of vertical sync. A late one spans one more line, less half of its
// first and half of its last.
func (c *counters) inVSync(s *settings) bool {
	switch {
	case !c.LateSync || !s.interlaced:
		return c.VSync > 0
	case c.VSync > s.vsyncWidth:
		return c.Column >= s.halfLine
	case c.VSync == 1:
		return c.Column < s.halfLine
	}
	return c.VSync > 0
}

// place returns the row of characters under the beam, the address of its first character, and the
// scan line within it, which is what the RA pins give.
func (c *counters) place(s *settings) (row, start, scanLine int) {
	if !s.woven {
		return c.Row, c.RowStart, c.Raster
	}
	row, start, scanLine = c.Row, c.RowStart, 2*c.Raster
	if s.pairsRows {
		row *= 2
		if scanLine > s.lastScanLine {
			row, start, scanLine = row+1, start+s.columns, scanLine-s.lastScanLine-1
		}
	}
	if c.OddField {
		scanLine++
	}
	return row, start, scanLine & rasterMask
}
