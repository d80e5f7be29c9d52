package raster

import (
	"encoding/json"

	"wirewrap/components/internal/shared/video"
	"wirewrap/runtime/sim"
)

// progress is how far the drawing had got when the machine was saved, so that the frame
// under way can be finished as if there had been no break.
type progress struct {
	At, Due          sim.Time
	Trail            json.RawMessage
	Frame, Spare     video.Still
	View, SpareView  view
	X, Y, Left, Kept int
	VSync, Late      bool
	Finished         int
}

func (s *Scanner) saveProgress() {
	s.saved = nil
	if !s.tracing {
		return
	}
	s.leaveRun()
	c := &s.canvas
	s.saved = &progress{
		At:        s.ctx.Now(),
		Due:       s.timer.When(),
		Trail:     s.trail.Mark(),
		Frame:     c.frame.Still(),
		Spare:     s.spare.Still(),
		View:      c.view,
		SpareView: s.spareView,
		Late:      c.late,
		X:         c.x,
		Y:         c.y,
		Left:      c.left,
		Kept:      c.kept,
		VSync:     c.vsync,
		Finished:  s.finished,
	}
}

// resume takes up the saved drawing, unless time has passed since, and reports whether it did.
func (s *Scanner) resume() bool {
	p, c := s.saved, &s.canvas
	s.saved = nil
	if p == nil || p.At != s.ctx.Now() || !s.trail.Return(p.Trail) {
		return false
	}
	s.resizeSpare(s.bounded(p.SpareView))
	s.reshape(s.bounded(p.View))
	c.late = p.Late
	c.startLine(p.Y)
	c.frame.Show(p.Frame)
	s.spare.Show(p.Spare)
	c.x = p.X
	c.left = p.Left
	c.kept = p.Kept
	c.vsync = p.VSync
	s.finished = p.Finished
	s.timer.At(p.Due)
	return true
}
