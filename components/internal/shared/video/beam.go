package video

import "wirewrap/runtime/sim"

// Beam is what a video source adds so that a light pen can watch it. The answers are the same
// whether or not frames are being drawn.
type Beam interface {
	// Passes returns when the beam next reaches a place in the frame, or sim.Never. The place
	// is measured from 0 to 65535, across and down.
	Passes(x, y int) sim.Time
	// Glowing reports whether the beam is lighting the screen now.
	Glowing() bool
}
