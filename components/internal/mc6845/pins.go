package mc6845

import "wirewrap/runtime/sim"

// lookAhead bounds the search for an edge of vertical sync, which may never come.
const lookAhead = 8

// levelFor returns a waveform's result for a level that lasts at least n characters.
func (c *chip) levelFor(high bool, n int) (uint64, sim.Time) {
	if high {
		return 1, c.clk.Time(c.tick + int64(n))
	}
	return 0, c.clk.Time(c.tick + int64(n))
}

func (c *chip) hsync() (uint64, sim.Time) {
	now, s := c.catchUp(), &c.settings
	switch {
	case now.HSync > 0:
		return c.levelFor(true, now.HSync)
	case s.hsyncAt == nowhere:
		return 0, sim.Never
	case now.Column > s.lastColumn:
		return c.levelFor(false, now.untilMatch(s))
	case now.Column < s.hsyncAt:
		return c.levelFor(false, s.hsyncAt-now.Column)
	}
	return c.levelFor(false, now.lineLeft(s)+s.hsyncAt)
}

func (c *chip) vsync() (uint64, sim.Time) {
	ahead, s := *c.catchUp(), &c.settings
	high, n := ahead.VSync > 0, 0
	if high && s.interlaced {
		return c.levelFor(ahead.inVSync(s), ahead.untilMatch(s))
	}
	oneLineFrames := s.vsyncAt|s.lastRow|s.lastRaster|s.adjust == 0
	onFirstLine := ahead.Row|ahead.Raster == 0 && !ahead.Adjusting
	if high && oneLineFrames && onFirstLine {
		// As at power-on: every line starts a frame, and with it the sync.
		return 1, sim.Never
	}
	for i := 0; i < lookAhead && (ahead.VSync > 0) == high; i++ {
		quiet := ahead.untilVerticalMatch(s)
		ahead.advance(s, int64(quiet))
		n += quiet
	}
	return c.levelFor(high, n)
}

// likeLines is a run of displayed lines in which display enable follows from the column alone. A
// guest may poll the pin on every line, and the counters then need not catch up.
type likeLines struct{ start, end int64 } // in ticks

func (c *chip) displayEnable() (uint64, sim.Time) {
	s := &c.settings
	if tick := c.clk.Ticks(); tick < c.likeLines.end {
		length := s.lastColumn + 1
		column := int((tick - c.likeLines.start) % int64(length))
		level, edge := uint64(0), length+s.displayOn
		if column < s.displayOn {
			edge = s.displayOn
		} else if column < s.displayOff {
			level, edge = 1, min(s.displayOff, length)
		}
		return level, c.clk.Time(min(tick+int64(edge-column), c.likeLines.end))
	}
	now := c.catchUp()
	if !now.VDisplay {
		return c.levelFor(false, now.untilVerticalMatch(s))
	}
	// A write to a register can leave the rest of its line out of step.
	inStep := now.HDisplay == (now.Column >= s.displayOn && now.Column < s.displayOff)
	if inStep && s.displayOn != nowhere && now.Column <= s.lastColumn {
		c.likeLines = likeLines{c.tick - int64(now.Column), c.tick + int64(now.untilVerticalMatch(s))}
	}
	return c.levelFor(now.HDisplay, now.untilDisplayEdge(s))
}

func (c *chip) cursor() (uint64, sim.Time) {
	now, s := c.catchUp(), &c.settings
	n := now.untilMatch(s)
	_, start, scanLine := now.place(s)
	column := (s.cursor - start) & addressMask
	if !now.VDisplay || column >= s.columns || !s.showsCursor(scanLine, now.Fields) {
		return c.levelFor(false, n)
	}
	distance := column + s.cursorSkew - now.Column
	switch {
	case distance == 0:
		return c.levelFor(true, 1)
	case distance > 0:
		n = min(n, distance)
	}
	return c.levelFor(false, n)
}
