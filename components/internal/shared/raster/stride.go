package raster

import "wirewrap/runtime/sim"

// bandLines is how many lines are drawn for one event, at most. A write to the memory of any of them
// makes an event of the line that the beam is in, so a longer band is not always quicker.
const bandLines = 40

// stride is a Scanner's place in a displayed run. While it is in one its trail stands still, at the
// end of a span, and leaveRun brings that up to the last line drawn.
//
// It goes through the run in bands. The timer is set for the last line of a band, and the follower
// for the next line, if that is an earlier one.
type stride struct {
	entered bool
	drawn   int // lines since the trail's
	bandEnd int // what drawn will be when the timer has fired
}

// trace draws the characters that the beam has passed. It may end in a run.
func (s *Scanner) trace() {
	if s.runs == nil {
		s.trail.Trace(s.pass)
		return
	}
	s.leaveRun()
	s.runs.TraceRuns(s.pass, s.take)
}

// traceAndLeave is trace for a caller that goes on to use the canvas, or to change what runs depend on.
func (s *Scanner) traceAndLeave() {
	s.trace()
	s.leaveRun()
}

// takeRun draws the lines of a run whose spans the beam has passed. If the beam has only just left
// the last of them, the scanner stays in the run.
func (s *Scanner) takeRun(run *Run, ahead int) (taken int) {
	c := &s.canvas
	if !c.enter(run) {
		return 0
	}
	passed := min(c.run.Lines, (ahead-run.spanEnd())/run.Columns+1)
	c.drawLines(passed)
	taken = (passed-1)*run.Columns + run.spanEnd()
	if taken == ahead && run.Display && c.run.Lines > 0 {
		s.stride = stride{entered: true}
	} else {
		c.leave()
	}
	return taken
}

// endOfLine returns when the beam leaves the span of the nth line after the trail's.
func (s *Scanner) endOfLine(n int) sim.Time { return s.runs.Time(n * s.canvas.run.Columns) }

// startBand sets the timer and the follower for the next lines of the run.
func (s *Scanner) startBand() {
	r, st := &s.canvas.run, &s.stride
	count := min(r.Lines, bandLines)
	switch {
	case !r.displayed:
		count = r.Lines // the border depends on no memory
	case count > 1 && r.layout != nil && s.coverLines(count):
		s.follower.At(s.endOfLine(st.drawn + 1))
	default:
		count = 1
	}
	st.bandEnd = st.drawn + count
	s.timer.At(s.endOfLine(st.bandEnd))
}

// coverLines has the follower cover the memory of the run's next lines, and reports whether it could.
func (s *Scanner) coverLines(count int) bool {
	r := &s.canvas.run
	characters := (r.Raster+count-1)/r.RowLines*r.RowStep + r.Count
	for raster := range r.RowLines {
		asFirst := raster > 0 && r.layout.Address(0, raster) == r.layout.Address(0, 0)
		if !asFirst && !r.layout.cover(s.follower, r.Address, characters, raster) {
			s.follower.At(sim.Never)
			return false
		}
	}
	return true
}

// drawUpTo draws the run's lines, until so many have been drawn since the trail's.
func (s *Scanner) drawUpTo(drawn int) {
	s.canvas.drawLines(drawn - s.stride.drawn)
	s.stride.drawn = drawn
}

// drawPassed draws the lines of the band whose spans the beam has passed.
func (s *Scanner) drawPassed() {
	s.drawUpTo(min(s.runs.Ahead()/s.canvas.run.Columns, s.stride.bandEnd))
}

// follow is the follower's work.
func (s *Scanner) follow() {
	s.drawPassed()
	next := sim.Never
	if s.stride.drawn+1 < s.stride.bandEnd {
		next = s.endOfLine(s.stride.drawn + 1)
	}
	s.follower.At(next)
}

// finishBand is the timer's work in a run. It reports whether the run goes on.
func (s *Scanner) finishBand() bool {
	s.drawUpTo(s.stride.bandEnd)
	if s.canvas.run.layout != nil {
		s.follower.At(sim.Never)
	}
	return s.canvas.run.Lines > 0
}

// leaveRun brings the canvas and the trail up to the last span that the beam has passed.
func (s *Scanner) leaveRun() {
	st := &s.stride
	if !st.entered {
		return
	}
	s.drawPassed()
	s.canvas.leave()
	s.runs.Pass(st.drawn * s.canvas.run.Columns)
	if st.drawn < st.bandEnd {
		s.timer.At(s.trail.Due())
	}
	s.forgetRun()
}

func (s *Scanner) forgetRun() {
	s.stride = stride{}
	s.follower.At(sim.Never)
}
