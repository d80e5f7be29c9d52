package rasterizer

import (
	"encoding/json"
	"strconv"

	"wirewrap/components/internal/shared/raster"
	"wirewrap/runtime/sim"
)

// counters is a raster.Source with fixed timing. The beam is at the first displayed dot at
// power-on, and everything else follows from the time.
//
// A line need not be a whole number of cells. The cells on each side of the start of horizontal
// sync, which nobody sees, are cut short to make it so.
type counters struct {
	geometry
	ctx     *sim.Context
	clock   sim.Clock
	timing  raster.Timing
	preview raster.Span

	// A part that snoops asks for the beam several times for each write, and for one line many times.
	lastBeam beamPlace
	lastLine linePlace
}

type beamPlace struct {
	when sim.Time
	at   cellCount
	dots int
}

type linePlace struct {
	start, end cellCount
	span       raster.Span // what all its spans have in common, and the address of its first cell
}

// cellCount is a place of the beam, in cells since power-on.
type cellCount int64

func newCounters(ctx *sim.Context, g geometry) *counters {
	c := &counters{geometry: g, ctx: ctx, clock: ctx.Values()["clock"].Clock}
	beforeSync := c.cellsIn(g.across.syncStart())
	c.timing = raster.Timing{
		Columns:          beforeSync + c.cellsIn(g.across.total()-g.across.syncStart()),
		Lines:            g.down.total(),
		DisplayedColumns: g.across.displayed / g.across.cell,
		DisplayedLines:   g.down.displayed,
		RowLines:         g.down.cell,
		HSyncColumn:      beforeSync,
		VSyncLine:        g.down.syncStart(),
		Line:             c.clock.Time(int64(g.across.total())),
		Since:            -sim.Second, // The rates are steady from the start.
	}
	return c
}

// cellsIn returns how many cells it takes to cover some dots.
func (c *counters) cellsIn(dots int) int { return (dots + c.across.cell - 1) / c.across.cell }

// position returns the lines since power-on, and the dots since the last of them began.
func (c *counters) position() (lines int64, x int) {
	dots, total := c.clock.Cycles(c.ctx.Now()), int64(c.across.total())
	return dots / total, int(dots % total)
}

// timeOf returns when the beam reaches a dot of a line since power-on.
func (c *counters) timeOf(lines int64, x int) sim.Time {
	return c.clock.Time(lines*int64(c.across.total()) + int64(x))
}

// beam returns the cell under the beam, and how many of its dots have passed.
func (c *counters) beam() (at cellCount, dots int) {
	if c.ctx.Now() != c.lastBeam.when {
		c.findBeam()
	}
	return c.lastBeam.at, c.lastBeam.dots
}

func (c *counters) findBeam() {
	lines, x := c.position()
	column := x / c.across.cell
	if x >= c.across.syncStart() {
		column = c.timing.Columns - c.cellsIn(c.across.total()-x)
	}
	at := cellCount(lines*int64(c.timing.Columns) + int64(column))
	c.lastBeam = beamPlace{c.ctx.Now(), at, x - c.startOf(column)}
}

// startOf returns the dot at which a column would start if it were not cut short.
func (c *counters) startOf(column int) int {
	if column < c.timing.HSyncColumn {
		return column * c.across.cell
	}
	return c.across.total() - (c.timing.Columns-column)*c.across.cell
}

func (c *counters) split(at cellCount) (lines int64, column int) {
	columns := cellCount(c.timing.Columns)
	return int64(at / columns), int(at % columns)
}

// timeOfCell returns when the beam enters a cell.
func (c *counters) timeOfCell(at cellCount) sim.Time {
	lines, column := c.split(at)
	if column == c.timing.HSyncColumn {
		return c.timeOf(lines, c.across.syncStart())
	}
	return c.timeOf(lines, c.startOf(column))
}

// describe sets span to the longest run of like cells that starts at one.
func (c *counters) describe(at cellCount, span *raster.Span) {
	t, line := &c.timing, &c.lastLine
	if at < line.start || at >= line.end {
		c.findLine(at)
	}
	column, end := int(at-line.start), t.Columns
	if column < t.DisplayedColumns {
		end = t.DisplayedColumns
	} else if column < t.HSyncColumn {
		end = t.HSyncColumn
	}
	*span = line.span
	span.Column, span.Count = column, end-column
	span.Address += column
	span.Display = span.Display && column < t.DisplayedColumns
	span.NewLine = column == t.HSyncColumn
}

func (c *counters) findLine(at cellCount) {
	t, line := &c.timing, &c.lastLine
	lines, column := c.split(at)
	y := c.lineOfFrame(lines)
	line.start = at - cellCount(column)
	line.end = line.start + cellCount(t.Columns)
	line.span = raster.Span{
		Row:     y / t.RowLines,
		Raster:  y % t.RowLines,
		Line:    y,
		Address: y / t.RowLines * t.DisplayedColumns,
		Cursor:  -1,
		Field:   (lines + int64(t.Lines-t.VSyncLine)) / int64(t.Lines),
		Display: y < t.DisplayedLines,
		VSync:   y >= t.VSyncLine && y < t.VSyncLine+c.down.sync,
	}
}

// Timing implements raster.Source.
func (c *counters) Timing() raster.Timing { return c.timing }

// Beam implements raster.Source.
func (c *counters) Beam(span *raster.Span) {
	at, _ := c.beam()
	c.describe(at, span)
	span.Count = 1
}

// Phase implements raster.Source.
func (c *counters) Phase(parts int) int {
	_, dots := c.beam()
	return dots * parts / c.across.cell
}

// After implements raster.Source.
func (c *counters) After(n int) sim.Time {
	at, _ := c.beam()
	return c.timeOfCell(at + cellCount(n))
}

// Preview implements raster.Source.
func (c *counters) Preview(frames int, visit func(*raster.Span)) {
	c.Beam(&c.preview)
	field := c.preview.Field
	for at := cellCount(0); at < cellCount(frames*c.timing.Lines*c.timing.Columns); {
		c.describe(at, &c.preview)
		c.preview.Field = field
		at += cellCount(c.preview.Count)
		visit(&c.preview)
	}
}

// Follow implements raster.Source. The settings never change.
func (c *counters) Follow(_, _ func()) raster.Trail { return &trail{counters: c} }

// trail is the raster.Trail of fixed counters.
type trail struct {
	counters *counters
	at       cellCount
	span     raster.Span
}

func (t *trail) Trace(visit func(*raster.Span)) {
	for now, _ := t.counters.beam(); t.at < now; {
		t.counters.describe(t.at, &t.span)
		count := min(cellCount(t.span.Count), now-t.at)
		t.span.Count = int(count)
		t.at += count
		visit(&t.span)
	}
}

func (t *trail) Skip() { t.at, _ = t.counters.beam() }

func (t *trail) Mark() json.RawMessage { return strconv.AppendInt(nil, int64(t.at), 10) }

func (t *trail) Return(mark json.RawMessage) bool {
	var at cellCount
	now, _ := t.counters.beam()
	frame := cellCount(t.counters.timing.Lines * t.counters.timing.Columns)
	if err := json.Unmarshal(mark, &at); err != nil || at < max(now-frame, 0) || at > now {
		return false
	}
	t.at = at
	return true
}

func (t *trail) Due() sim.Time {
	timing := &t.counters.timing
	lines, column := t.counters.split(t.at)
	if column >= timing.DisplayedColumns {
		lines++
	}
	// Below the displayed area, only the line that ends the frame needs an event.
	if y := int(lines % int64(timing.Lines)); y > timing.VSyncLine {
		lines += int64(timing.Lines - y)
	} else if y >= timing.DisplayedLines {
		lines += int64(timing.VSyncLine - y)
	}
	return t.counters.timeOfCell(cellCount(lines*int64(timing.Columns) + int64(timing.DisplayedColumns)))
}
