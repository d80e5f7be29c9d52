package mc6845

import (
	"encoding/json"

	"wirewrap/components/internal/shared/raster"
	"wirewrap/runtime/sim"
)

// describe sets span to the next n characters. n must not be more than untilMatch returns.
func (c *counters) describe(s *settings, n int, span *raster.Span) {
	row, start, scanLine := c.place(s)
	span.Column = c.Column - s.skew
	span.Count = n
	span.Row, span.Raster = row, scanLine
	span.Line = c.Row*(s.lastRaster+1) + c.Raster
	span.Address = (start + span.Column) & addressMask
	span.Field = c.Fields
	span.Display = c.HDisplay && c.VDisplay && span.Column >= 0
	span.VSync, span.LateSync = c.inVSync(s), c.LateSync
	span.NewLine = c.HSyncBegan
	span.Cursor = (s.cursor + s.cursorSkew - s.skew - span.Address) & addressMask
	if span.Cursor < n && !s.showsCursor(scanLine, c.Fields) {
		span.Cursor = nowhere
	}
}

// Timing implements raster.Source.
func (c *chip) Timing() raster.Timing {
	s := &c.settings
	t := raster.Timing{
		Columns:     s.lastColumn + 1,
		RowLines:    s.lastScanLine + 1,
		Interlaced:  s.interlaced,
		Woven:       s.woven,
		Skew:        s.skew,
		Start:       s.start,
		HSyncColumn: s.hsyncAt,
		VSyncLine:   nowhere,
		Since:       c.Retimed,
	}
	countedLines := s.lastRaster + 1 // for each step of the row counter
	t.Lines = (s.lastRow+1)*countedLines + s.adjust
	t.DisplayedColumns = min(s.columns, t.Columns-s.skew)
	t.DisplayedLines = min(s.rows*countedLines, t.Lines) * t.Fields()
	if s.displayOn == nowhere {
		t.DisplayedColumns = 0
	}
	// A sync that lasts as long as its period is no sync.
	line := s.vsyncAt * countedLines
	if line < t.Lines && s.vsyncWidth < t.Lines {
		t.VSyncLine = line
	}
	if s.hsyncWidth >= t.Columns {
		t.HSyncColumn = nowhere
	}
	if rate := c.clk.Clock(); !rate.IsZero() {
		t.Line = rate.Time(int64(t.Columns))
	}
	return t
}

// Beam implements raster.Source.
func (c *chip) Beam(span *raster.Span) { c.catchUp().describe(&c.settings, 1, span) }

// Phase implements raster.Source.
func (c *chip) Phase(parts int) int {
	return c.clk.Clock().Phase(c.ctx.Now(), parts)
}

// After implements raster.Source.
func (c *chip) After(n int) sim.Time { return c.clk.Time(c.clk.Ticks() + int64(n)) }

// Preview implements raster.Source.
func (c *chip) Preview(frames int, visit func(*raster.Span)) {
	s, field := &c.settings, c.catchUp().Fields
	at := counters{OddField: true} // so that an even field comes first
	at.startFrame(s)
	at.compare(s)
	for frames > 0 {
		n := at.untilMatch(s)
		at.Fields = field
		at.describe(s, n, &c.preview)
		visit(&c.preview)
		at.step(s, n)
		if at.atTop() {
			frames--
		}
	}
}

// trail is a second set of counters that follows behind the beam, for drawing. Keeping it apart
// means that drawing and the guest's reads cannot disturb each other.
type trail struct {
	chip              *chip
	at                counters
	tick              int64
	span              raster.Span
	run               raster.Run
	changing, changed func()
}

// Follow implements raster.Source.
func (c *chip) Follow(changing, changed func()) raster.Trail {
	t := &trail{chip: c, changing: changing, changed: changed}
	c.trails = append(c.trails, t)
	return t
}

func (t *trail) Trace(visit func(*raster.Span)) {
	for now := t.chip.clk.Ticks(); t.tick < now; {
		t.visitNext(visit, now)
	}
}

// visitNext moves over one span, which ends by the tick now.
func (t *trail) visitNext(visit func(*raster.Span), now int64) {
	s := &t.chip.settings
	n := int(min(now-t.tick, int64(t.at.untilMatch(s))))
	t.at.describe(s, n, &t.span)
	visit(&t.span)
	t.at.step(s, n)
	t.tick += int64(n)
}

func (t *trail) Skip() {
	t.at = *t.chip.catchUp()
	t.tick = t.chip.tick
}

type trailMark struct {
	At   counters
	Tick int64
}

func (t *trail) Mark() json.RawMessage {
	mark, _ := json.Marshal(trailMark{t.at, t.tick}) // numbers always encode
	return mark
}

func (t *trail) Return(text json.RawMessage) bool {
	// A trail is never more than a frame behind, and none has this many characters.
	const longestLag = 1 << 21
	var mark trailMark
	if err := json.Unmarshal(text, &mark); err != nil {
		return false
	}
	now := t.chip.clk.Ticks()
	if mark.Tick > now || mark.Tick < now-longestLag {
		return false
	}
	mark.At.clamp()
	t.at, t.tick = mark.At, mark.Tick
	return true
}

func (t *trail) Due() sim.Time {
	s := &t.chip.settings
	var n int
	end := min(s.displayOff, s.lastColumn+1)
	switch {
	case !t.at.VDisplay:
		// One more, so that the span which starts a sync has been seen.
		n = t.at.untilVerticalMatch(s) + 1
	case t.at.Column < end:
		n = end - t.at.Column
	default:
		n = t.at.lineLeft(s) + end
	}
	return t.Time(n)
}
