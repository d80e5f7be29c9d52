package link

import (
	"fmt"

	"wirewrap/runtime/sim"
)

// VideoProtocol is the Protocol of a link pin that carries a [VideoSource].
const VideoProtocol = "video"

// VideoSource is a part that makes a picture. A display calls it whenever the host wants to see
// the screen, so none of its methods may change anything that the guest could notice.
type VideoSource interface {
	// Draw(true) says that one more display wants every frame, and Draw(false) that one no
	// longer does. A source that draws line by line can skip that work while nobody watches.
	// A source that draws the whole picture in Frame can ignore it.
	Draw(on bool)
	// Frames returns the number of frames completed since power-on, whether drawn or not.
	Frames() int64
	// Frame returns the last complete frame. If that was not drawn, it returns one made from
	// the part's present state. The source may reuse the frame once the machine runs again.
	Frame() *Frame
	// Signal describes what the source is sending now.
	Signal() VideoSignal
	// Text returns the rows of text on the screen, or nil if it has none. Neither the source
	// nor the caller may change the slice afterwards.
	Text() []string
}

// Frame is one picture, with its border. Each dot is a byte, whose meaning is given by the
// signal's [Encoding]. It is from 0 to 15 unless the encoding is [SixBit] or [Analog].
type Frame struct {
	Width, Height int
	// Dots holds Height lines, from the top down.
	Dots []byte
	// Stride is the distance from the start of one line to the next. Zero means Width.
	Stride int
	// Burst says, for each line, whether a composite output carries a colour burst.
	// A source that sends none can leave it nil.
	Burst []bool
}

// Line returns the dots of line y, from left to right.
func (f *Frame) Line(y int) []byte {
	start := y * max(f.Stride, f.Width)
	return f.Dots[start : start+f.Width]
}

// Encoding says what the value of a dot means.
type Encoding uint8

// The encodings.
const (
	RGBI   Encoding = iota // any of Intensity, Red, Green and Blue
	RGB                    // any of Red, Green and Blue, each fully on
	Mono                   // 0, Lit, or Lit with Intensity
	LCD                    // 0 for a clear dot, Lit for a dark one
	SixBit                 // as RGB, with each gun's weaker signal three bits higher
	Analog                 // a place in the signal's Levels
)

// String returns the name that a display uses when it refuses the signal.
func (e Encoding) String() string {
	names := [...]string{"RGBI", "RGB", "monochrome", "LCD", "six-bit", "analog"}
	if int(e) >= len(names) {
		return fmt.Sprintf("encoding %d", e)
	}
	return names[e]
}

// The bits of a dot.
const (
	Blue      = 1
	Green     = 2
	Red       = 4
	Intensity = 8
	Lit       = Red | Green | Blue
)

// VideoSignal describes what a source is sending. A display that cannot show the signal puts a
// notice in place of the picture.
type VideoSignal struct {
	Encoding Encoding
	// Line and Frame are the periods of horizontal and vertical sync. Zero means that the sync
	// is missing, which leaves the screen dark.
	Line, Frame sim.Time
	// Steady says that the periods have settled. Until they have, a display shows the picture
	// without checking the signal. A source with fixed timing always sets it.
	Steady bool
	// NegativeVSync says that vertical sync is active low. Some monitors choose a mode by it.
	NegativeVSync bool
	// Composite says that there is an NTSC output too, with four dots to each cycle of the
	// colour subcarrier.
	Composite bool
	// Hue is the colour seen on that output when the first of every four dots is lit, as an
	// angle in degrees from the U axis.
	Hue int
	// Levels holds the red, green and blue of each dot of an Analog signal, from 0 to 255.
	Levels *[256][3]byte
}
