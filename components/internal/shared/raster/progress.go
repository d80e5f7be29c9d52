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
	X, Y, Left, Kept int
	VSync            bool
	Finished         int
}

func (s *Scanner) saveProgress() {
	if s.saved = nil; s.tracing {
		c := &s.canvas
		s.saved = &progress{s.ctx.Now(), s.timer.When(), s.trail.Mark(), c.frame.Still(), s.spare.Still(),
			c.x, c.y, c.left, c.kept, c.vsync, s.finished}
	}
}

// resume takes up the saved drawing, unless time has passed since, and reports whether it did.
func (s *Scanner) resume() bool {
	p, c := s.saved, &s.canvas
	if s.saved = nil; p == nil || p.At != s.ctx.Now() || !s.trail.Return(p.Trail) {
		return false
	}
	c.startLine(p.Y)
	c.frame.Show(p.Frame)
	s.spare.Show(p.Spare)
	c.x, c.left, c.kept, c.vsync, s.finished = p.X, p.Left, p.Kept, p.VSync, p.Finished
	s.timer.At(p.Due)
	return true
}
