package workload

import (
	"image"

	"wirewrap/runtime/internal/session"
	"wirewrap/runtime/sim"
)

// glance is how often an audience looks for a new frame: often enough to miss none.
const glance = 8 * sim.Millisecond

// Present has every frame drawn and turned into RGBA, and all sound synthesised, as for a
// window. see and hear are handed each in turn.
func Present(s *session.Session, see func(*image.RGBA), hear func([]int16)) {
	s.Draw(true)
	s.Listen(hear)
	shown := s.Frames()
	s.Attach(session.Extra{Every: glance, Tick: func() error {
		if frames := s.Frames(); frames != shown {
			shown = frames
			see(s.Picture())
		}
		return nil
	}})
}

// PresentToNobody is Present with the results thrown away.
func PresentToNobody(s *session.Session) { Present(s, func(*image.RGBA) {}, func([]int16) {}) }

// Instructions counts those that a machine's processors have executed.
func Instructions(stats sim.Stats) (n int64) {
	for _, p := range stats.Processors {
		n += p.Instructions
	}
	return n
}
