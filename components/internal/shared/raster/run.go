package raster

import "wirewrap/runtime/sim"

// Run is a series of lines that are alike in all but their addresses. Each starts with horizontal
// sync, and has a border, one Span, and a border again. Vertical sync keeps one level throughout.
//
// Most of a frame is a few runs, and a Scanner follows one without the controller's help.
type Run struct {
	// Span is the middle of the first line. If it is not displayed, only its Count and its
	// VSync matter.
	Span
	Lines   int
	Columns int // in a whole line
	Lead    int // characters from the start of horizontal sync to the span
	// A row of characters has RowLines lines, and its addresses are RowStep after the last row's.
	RowLines, RowStep int
	AddressMask       int
	// CursorLines has a bit for each value of Raster at which the cursor shows at CursorAddress.
	CursorLines   uint64
	CursorAddress int
}

// spanEnd returns the characters from the start of a line to the end of its span.
func (r *Run) spanEnd() int { return r.Lead + r.Count }

// cursorAt returns where the cursor is in one of the run's spans, or -1.
func (r *Run) cursorAt(address, raster int) int {
	if r.CursorLines>>(raster&63)&1 != 0 {
		if column := (r.CursorAddress - address) & r.AddressMask; column < r.Count {
			return column
		}
	}
	return -1
}

// drop takes away the first n lines.
func (r *Run) drop(n int) {
	r.Lines -= n
	r.Line += n
	r.Raster += n
	if r.Raster >= r.RowLines {
		rows := r.Raster / r.RowLines
		r.Raster -= rows * r.RowLines
		r.Row += rows
		r.Address = (r.Address + rows*r.RowStep) & r.AddressMask
	}
	r.Cursor = r.cursorAt(r.Address, r.Raster)
}

// RunTrail is a Trail that can tell where lines are alike.
type RunTrail interface {
	Trail
	// TraceRuns is Trace, but first offers each run to take, if the beam has passed its first
	// span. take is told how many characters the beam is ahead, and returns for how many it has
	// accounted. Those are not visited.
	TraceRuns(visit func(*Span), take func(run *Run, ahead int) int)
	// Pass moves on by n characters, which the beam has passed.
	Pass(n int)
	// Ahead returns how many characters the beam is ahead of the trail.
	Ahead() int
	// Time returns when the beam is n characters ahead of the trail.
	Time(n int) sim.Time
}
