package mc6845

import (
	"wirewrap/components/internal/shared/raster"
	"wirewrap/runtime/sim"
)

// hasPlainLines reports whether each line is a sync, a border, the displayed area and a border.
func (s *settings) hasPlainLines() bool {
	return !s.interlaced && s.displayOn != nowhere && s.columns > 0 && s.displayOff <= s.hsyncAt
}

// lead returns the characters from the start of horizontal sync to the displayed area.
func (s *settings) lead() int { return s.lastColumn + 1 - s.hsyncAt + s.skew }

// describeRun sets run to the lines that start with the present character, which must start a
// horizontal sync. It reports false if a counter has overrun its register, or if vertical sync changes.
func (c *counters) describeRun(s *settings, run *raster.Run) bool {
	if c.Column != s.hsyncAt || c.HDisplay {
		return false
	}
	first := *c
	first.advance(s, int64(s.lead()))
	inOrder := !first.Adjusting && first.Raster <= s.lastRaster && first.Row <= s.lastRow
	if first.VDisplay && !inOrder || first.inVSync(s) != c.inVSync(s) {
		return false
	}
	first.describe(s, s.columns, &run.Span)
	run.Lines = first.linesUntilMatch(s)
	run.Columns, run.Lead = s.lastColumn+1, s.lead()
	run.RowLines, run.RowStep = s.lastRaster+1, s.rowStep
	run.AddressMask = addressMask
	run.CursorLines, run.CursorAddress = 0, s.cursor+s.cursorSkew-s.skew
	for scanLine := 0; run.Display && scanLine <= s.lastRaster; scanLine++ {
		if s.showsCursor(scanLine, first.Fields) {
			run.CursorLines |= 1 << scanLine
		}
	}
	return true
}

// TraceRuns implements raster.RunTrail.
func (t *trail) TraceRuns(visit func(*raster.Span), take func(*raster.Run, int) int) {
	s, now := &t.chip.settings, t.chip.clk.Ticks()
	for t.tick < now {
		ahead, taken := int(now-t.tick), 0
		mayRun := t.at.HSyncBegan && s.hasPlainLines() && ahead >= s.lead()+s.columns
		if mayRun && t.at.describeRun(s, &t.run) {
			taken = take(&t.run, ahead)
		}
		if taken > 0 {
			t.Pass(taken)
		} else {
			t.visitNext(visit, now)
		}
	}
}

// Pass implements raster.RunTrail.
func (t *trail) Pass(n int) {
	t.at.advance(&t.chip.settings, int64(n))
	t.tick += int64(n)
}

// Ahead implements raster.RunTrail.
func (t *trail) Ahead() int { return int(t.chip.clk.Ticks() - t.tick) }

// Time implements raster.RunTrail.
func (t *trail) Time(n int) sim.Time { return t.chip.clk.Time(t.tick + int64(n)) }
