package lcdcontroller

import "wirewrap/components/internal/shared/video"

const (
	glyphHeight = 8
	maxColumns  = 128

	bankSize = 0x2000
	fontSize = 256 * glyphHeight
)

func (c *controller) scanning() bool { return c.Mode&modeVideo != 0 && c.syncs.High() }
func (c *controller) showing() bool  { return c.scanning() && c.panel.High() }
func (c *controller) graphics() bool { return c.Mode&modeGraphics != 0 && c.color.High() }

// fitted reports whether the panel's own registers are in force. Saved machines may hold a
// firmware that never sets them.
func (c *controller) fitted() bool { return c.Registers[rPanelColumns] != 0 }

// cellWidth returns the width of a character, in bytes of dots.
func (c *controller) cellWidth() int {
	if c.Mode&mode80Columns == 0 && c.color.High() && !c.graphics() {
		return 2
	}
	return 1
}

// rowHeight returns the number of scan lines in a row.
func (c *controller) rowHeight() int {
	switch {
	case c.fitted() && c.color.High():
		return int(c.Registers[rMaxScanLine]&lineField) + 1
	case c.fitted():
		return int(c.Registers[rPanelMaxScanLine]&lineField) + 1
	case c.graphics():
		return 2
	}
	return glyphHeight
}

// stride returns the length of a row in the buffer: in cells, or for graphics in bytes.
func (c *controller) stride() int {
	switch {
	case c.fitted() && c.color.High():
		return int(c.Registers[rPanelColumns]) / c.cellWidth()
	case c.graphics():
		return 2 * int(c.Registers[rColumns])
	}
	return int(c.Registers[rColumns])
}

// columns returns how much of a row is displayed.
func (c *controller) columns() int {
	across := c.width / 8
	if c.fitted() {
		across = min(across, int(c.Registers[rPanelColumns]))
	}
	return min(c.stride(), across/c.cellWidth())
}

// lines returns how many lines are displayed.
func (c *controller) lines() int { return min(int(c.Registers[rRows])*c.rowHeight(), c.height) }

// A run is the lines of the panel that one row of the buffer gives, from some line down.
type run struct {
	address  int // in the units of the stride
	scanLine int // of the row, for the first line
	lines    int
}

// runAt returns the run that begins at line y.
func (c *controller) runAt(y int) run {
	address, lower, firstLower := c.pair(rStart), c.pair(rLowerText), int(c.Registers[rLowerScanLine])
	if c.graphics() {
		address, lower, firstLower = 2*address, c.pair(rLowerGraphics), 0
	}
	left, half := c.height-y, c.height/2
	switch {
	case !c.twoPanels.High():
	case y < half:
		left = half - y
	default:
		address += lower / c.cellWidth()
		y += firstLower&lineField - half
	}
	tall := c.rowHeight()
	return run{address + y/tall*c.stride(), y % tall, min(tall-y%tall, left)}
}

// fetch fills out from a place in a block of memory, wrapping within the block.
func (c *controller) fetch(out []byte, base, size, at int) []byte {
	for done := 0; done < len(out); {
		offset := (at + done) % size
		length := min(len(out)-done, size-offset)
		done += copy(out[done:], video.Fetch(c.memory, uint32(base+offset), length, &c.spare))
	}
	return out
}

// cells returns the displayed characters and attributes of a run of text.
func (c *controller) cells(r run) []byte {
	return c.fetch(c.line[:2*c.columns()], 0, c.bufferSize, 2*r.address)
}

// scanLine returns the bytes that a line of graphics displays.
func (c *controller) scanLine(y int) []byte {
	r := c.runAt(y)
	return c.fetch(c.line[:c.columns()], r.scanLine*bankSize%c.bufferSize, bankSize, r.address)
}
