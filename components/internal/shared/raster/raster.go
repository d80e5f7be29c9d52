package raster

import (
	"encoding/json"

	"wirewrap/runtime/sim"
)

// Protocol names the link in pin declarations.
const Protocol = "raster"

// Span is a run of characters in one scan line, either all displayed or all border. Column and
// Address say what is being fetched. They assume that the board delays the dots by as much as the
// controller skews its display enable.
type Span struct {
	Column, Count int
	Row, Raster   int
	Line          int // counted from the top of the field
	Address       int // of the first character; mask each address that you use
	// Cursor is the place of the cursor within the span, if it is from 0 to Count-1.
	Cursor int
	// Field counts vertical syncs, for blinking.
	Field   int64
	Display bool
	VSync   bool
	// LateSync is set if the last vertical sync began half a line late. The field that follows
	// such a sync lies between the lines of the other.
	LateSync bool
	// NewLine is set if horizontal sync starts with the span.
	NewLine bool
}

// Advance drops the first n characters.
func (s *Span) Advance(n int) {
	s.Column += n
	s.Count -= n
	s.Address += n
	s.Cursor -= n
}

// ShowsCursor reports whether the cursor is within the span.
func (s *Span) ShowsCursor() bool { return s.Cursor >= 0 && s.Cursor < s.Count }

// Timing is the frame that the controller's present settings give.
type Timing struct {
	Columns, Lines                   int // in all
	DisplayedColumns, DisplayedLines int
	Start                            int // the address of the first character
	RowLines                         int
	Skew                             int      // characters by which display follows the fetch
	HSyncColumn, VSyncLine           int      // -1 if there is no such sync
	Line                             sim.Time // zero if the rate is unknown
	// Interlaced is set if each field lasts half a line more than Lines. Woven is set if the two
	// fields also show different lines; RowLines and DisplayedLines then count those of both.
	Interlaced, Woven bool
	// Since is when the rates last changed.
	Since sim.Time
}

// Fields returns how many fields it takes to show every line of the picture.
func (t *Timing) Fields() int {
	if t.Woven {
		return 2
	}
	return 1
}

func (t *Timing) hasPicture() bool {
	return t.HSyncColumn >= 0 && t.VSyncLine >= 0 && t.DisplayedColumns > 0 && t.DisplayedLines > 0
}

// origin returns the dots and the lines from the start of each sync to the displayed area.
func (t *Timing) origin(charWidth int) (left, top int) {
	return (t.Columns - t.HSyncColumn + t.Skew) * charWidth, t.Lines - t.VSyncLine
}

// Source is a CRT controller, as the part that makes dots sees it.
type Source interface {
	Timing() Timing
	// Beam sets span to the character under the beam.
	Beam(span *Span)
	// Phase returns how much of that character has passed, from 0 to parts-1.
	Phase(parts int) int
	// After returns when the beam will start the nth character from that one, or sim.Never.
	After(n int) sim.Time
	// Preview visits, from the top, frames such as the present settings give.
	Preview(frames int, visit func(*Span))
	// Follow returns a new trail. changing is called just before each change of settings,
	// when the trail must be brought up to the beam, and changed just after.
	Follow(changing, changed func()) Trail
}

// Trail is a position that follows behind the beam, and marks how far drawing has got. Moving it
// changes nothing in the controller.
type Trail interface {
	// Trace moves up to the beam, visiting the spans on the way. visit may change them.
	Trace(visit func(*Span))
	// Skip moves up to the beam at once.
	Skip()
	// Mark describes where the trail is. Return goes back there in a restored machine,
	// and reports whether it could.
	Mark() json.RawMessage
	Return(mark json.RawMessage) bool
	// Due returns when the next line will have been displayed or, between frames,
	// when the vertical state next changes; or sim.Never.
	Due() sim.Time
}

// LinesProtocol names the link that carries a LineSource.
const LinesProtocol = "scan-lines"

// LineSource makes whole scan lines for a part that has the timing.
type LineSource interface {
	// ScanLine puts the colours of a displayed line in dots, from the left, and returns how many
	// it put. It changes nothing that the guest could notice.
	ScanLine(line int, dots []byte) int
}
