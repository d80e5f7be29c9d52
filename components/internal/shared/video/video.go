package video

import "wirewrap/runtime/sim"

// Protocol names the link in pin declarations.
const Protocol = "video"

// Encoding says what the value of a dot means.
type Encoding uint8

// The encodings. No dot is above 15.
const (
	RGBI Encoding = iota // Intensity, Red, Green and Blue
	RGB                  // Red, Green and Blue, each off or fully on
	Mono                 // 0, Lit, or Lit with Intensity
	LCD                  // 0 for a clear dot, Lit for a dark one
)

func (e Encoding) String() string { return [...]string{"RGBI", "RGB", "monochrome", "LCD"}[e] }

// The bits of a dot.
const (
	Blue      = 1
	Green     = 2
	Red       = 4
	Intensity = 8
	Lit       = Red | Green | Blue
)

// Signal describes what a source is sending.
type Signal struct {
	Encoding Encoding
	// Line and Frame are the periods of the two syncs, or zero where there is none.
	Line, Frame sim.Time
	// Steady reports that the periods have held for long enough to be judged.
	Steady bool
	// NegativeVSync is the polarity of vertical sync on the direct-drive connector.
	NegativeVSync bool
	// Composite reports an NTSC output too, with four dots to a cycle of the subcarrier.
	Composite bool
	// Hue is the angle from the U axis, in degrees, of the colour that appears on
	// that output when the first of every four dots is lit.
	Hue int
}

// Source is what a link of the protocol carries.
type Source interface {
	// Draw adds or removes one display that wants every frame.
	Draw(on bool)
	// Frames counts the frames completed, drawn or not.
	Frames() int64
	// Frame returns the last frame drawn whole or, failing that, one made from the
	// present contents of memory. It holds until the machine runs again.
	Frame() *Frame
	Signal() Signal
	// Text returns the rows of text on the screen, which the caller must not change.
	Text() []string
}

// Beam is a Source that a light pen can watch. Its answers do not depend on drawing.
type Beam interface {
	// Passes returns when the beam next reaches a place in the frame, measured from
	// 0 to 65535 across and down, or sim.Never.
	Passes(x, y int) sim.Time
	// Glowing reports whether the beam is lighting the screen now.
	Glowing() bool
}
