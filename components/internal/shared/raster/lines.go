package raster

import (
	"bytes"

	"wirewrap/components/internal/shared/video"
	"wirewrap/runtime/sim"
)

// lines is a run that a canvas has entered. The lines that have been drawn are dropped from it.
type lines struct {
	Run
	outline, settings key
	displayed         bool    // by the painter
	layout            *Layout // nil unless they are displayed, and can have recipes
	fetched           lineBytes
}

// enter ends the line before a run, and takes up as much of the run as it can before a sync, or the
// lack of one, needs attention. It reports false if that is nothing.
func (c *canvas) enter(run *Run) bool {
	look, count := c.look, run.Lines
	if look.Fit == nil {
		count = min(count, c.longestField()-c.y)
		if run.Columns*look.CharWidth > c.longestLine(look.Left-c.view.Left) {
			return false
		}
	}
	if count <= 0 || c.kept > 0 || run.VSync && !c.vsync || c.view.Interlaced {
		return false
	}
	c.endLine()
	c.vsync = run.VSync
	c.run.Run, c.run.displayed = *run, c.displays(&run.Span)
	c.run.Lines = count
	c.findKeys()
	return true
}

func (c *canvas) findKeys() {
	r, look := &c.run, c.look
	r.outline = c.outlines.of(outline{
		charWidth: look.CharWidth, left: look.Left,
		columns: r.Columns, lead: r.Lead, count: r.Count,
		border: look.Border, burst: look.Burst, displayed: r.displayed,
	})
	r.layout = nil
	if r.displayed && c.fetcher != nil && 2*r.Count <= len(r.fetched) {
		layout, settings := c.fetcher.Fetching(r.Field)
		r.layout, r.settings = layout, c.settings.of(settings)
	}
}

// leave puts the canvas at the end of the span of the run's line that it drew last.
func (c *canvas) leave() {
	c.startLine(c.y)
	c.x = c.run.spanEnd() * c.look.CharWidth
}

// drawLines draws the next n lines of the run, where the frame does not have them already.
func (c *canvas) drawLines(n int) {
	if !c.run.displayed {
		c.drawBorders(n)
		return
	}
	for n -= c.passSameLines(n); n > 0; n -= c.passSameLines(n) {
		c.y++
		if row := c.row(c.y); row >= 0 && row < len(c.recipes) {
			c.drawLine(row)
		}
		c.run.drop(1)
		n--
	}
}

func (c *canvas) drawBorders(n int) {
	firstY, first := c.y+1, c.row(c.y+1)
	for row := max(first, 0); row < min(first+n, len(c.recipes)); row++ {
		if known := &c.recipes[row]; known.outline != c.run.outline {
			c.y = firstY + row - first
			c.paintLine()
			known.outline = c.run.outline
		}
	}
	c.y = firstY + n - 1
	c.run.Lines -= n
}

// passSameLines drops up to n lines from the run, for as long as they are plainly the same as their
// recipes, and returns how many. Most lines need no more than this loop.
func (c *canvas) passSameLines(n int) (passed int) {
	r, row := &c.run, c.row(c.y+1)
	if r.layout == nil || row < 0 || row >= len(c.recipes) {
		return 0
	}
	if r.layout.AddressMask&sim.PageMask != sim.PageMask {
		return 0 // a line may wrap round within its page
	}
	// The loop works on local copies, and moves the run on only at its end.
	layout, count := *r.layout, uint32(2*r.Count)
	address, raster := r.Address, r.Raster
	recipes := c.recipes[row:min(row+n, len(c.recipes))]
	for ; passed < len(recipes); passed++ {
		known, at := &recipes[passed], layout.Address(address, raster)
		page, first := layout.Bus.Direct(at), at&sim.PageMask
		if known.outline != r.outline || known.settings != r.settings+key(raster) {
			break
		}
		if page == nil || first+count > sim.PageSize || r.cursorAt(address, raster) >= 0 {
			break
		}
		if !bytes.Equal(page[first:first+count], known.bytes[:count]) {
			break
		}
		raster++
		if raster == r.RowLines {
			address, raster = address+r.RowStep, 0
		}
	}
	c.y += passed
	r.drop(passed)
	return passed
}

// drawLine draws the first line of the run in a row, or as much of it as differs from the row's recipe.
func (c *canvas) drawLine(row int) {
	r, known := &c.run, &c.recipes[row]
	settings := r.fetch()
	switch {
	case known.outline != r.outline:
		c.paintLine()
	case settings == unknown || known.settings != settings:
		c.paintCharacters(row, 0, r.Count)
	default:
		changed := video.Difference(r.fetched[:2*r.Count], known.bytes[:2*r.Count])
		if changed.IsEmpty() {
			return
		}
		c.paintCharacters(row, changed.From/2, changed.To/2)
	}
	known.outline, known.settings = r.outline, settings
	if settings != unknown {
		copy(known.bytes[:], r.fetched[:2*r.Count])
	}
}

// fetch takes the bytes of the first line, and returns the key of its settings. That is unknown if the
// line cannot have a recipe.
func (r *lines) fetch() key {
	if r.layout == nil || r.ShowsCursor() {
		return unknown
	}
	plain := r.layout.gather(r.fetched[:2*r.Count], r.Address, r.Raster)
	if !plain {
		return unknown
	}
	return r.settings + key(r.Raster)
}

// paintLine draws the whole of the run's first line. The beam has not reached its right border, which
// is drawn again if anything changes before the beam is past it.
func (c *canvas) paintLine() {
	r := &c.run
	c.startLine(c.y)
	c.x = 0
	c.moveOverBorder(r.Lead)
	c.span = r.Span
	c.move(&c.span)
	c.moveOverBorder(r.Columns - r.spanEnd())
	c.endLine()
}

func (c *canvas) moveOverBorder(characters int) {
	c.span.Count, c.span.Display = characters, false
	c.move(&c.span)
}

// paintCharacters draws a part of the span of the run's first line. A row has its line only once in a
// field, so nothing else in it has been redrawn.
func (c *canvas) paintCharacters(row, from, to int) {
	c.startLine(c.y)
	c.x = (c.run.Lead + from) * c.look.CharWidth
	first := c.x - c.left
	c.redrawn[row] = video.Extent{
		From: max(first, 0),
		To:   min(first+(to-from)*c.look.CharWidth, c.frame.Width),
	}
	c.span = c.run.Span
	c.span.Count = to
	c.span.Advance(from)
	c.draw(&c.span)
}
