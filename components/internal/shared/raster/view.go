package raster

import "wirewrap/components/internal/shared/video"

// Overscan is how far a frame may grow beyond each of its edges.
type Overscan struct{ Dots, Lines int }

// FullOverscan takes the usual frame to the ends of a 15.7 kHz display's retraces.
var FullOverscan = Overscan{Dots: 48, Lines: 14}

const (
	// A usual frame has this many lines more than its picture.
	hiddenLines = 262 - Height
	// mostAddedLines bounds how far a picture grows with a longer frame.
	mostAddedLines = 256
)

// longer returns the overscan of a frame that has so many lines more than the usual one.
func (o Overscan) longer(lines int) Overscan {
	if o.Lines > 0 {
		o.Lines += min(max(lines, 0), mostAddedLines)
	}
	return o
}

// view is how a frame differs from the usual one, which is the zero view.
type view struct {
	// These are the dots or lines that are added at each edge.
	Left, Right, Top, Bottom int
	// An interlaced frame holds the lines of two fields.
	Interlaced bool
}

func (v view) fields() int {
	if v.Interlaced {
		return 2
	}
	return 1
}

// within returns the view with no edge beyond the overscan.
func (v view) within(o Overscan) view {
	limit := func(n, most int) int { return min(max(n, 0), most) }
	v.Left, v.Right = limit(v.Left, o.Dots), limit(v.Right, o.Dots)
	v.Top, v.Bottom = limit(v.Top, o.Lines), limit(v.Bottom, o.Lines)
	return v
}

// size returns a view's dots across, and its lines down one field.
func (s *Scanner) size(v view) (width, lines int) {
	return v.Left + s.width + v.Right, v.Top + s.height + v.Bottom
}

// resize gives a frame the size of a view. Its contents are then undefined.
func (s *Scanner) resize(frame *video.Frame, v view) {
	width, lines := s.size(v)
	frame.Resize(width, lines*v.fields())
}

// presentView returns the view that shows all of the displayed area, as someone would get by
// turning the display's size controls. While the rates are changing the registers say little
// about the picture, and the frame keeps its usual edges.
func (s *Scanner) presentView() view {
	t, look := s.source.Timing(), &s.Look
	if look.Fit != nil {
		return s.fittedView(&t)
	}
	v := view{Interlaced: t.Interlaced}
	if !t.hasPicture() || !s.steady(&t) {
		return v
	}
	left, top := t.origin(look.CharWidth)
	left, top = left-look.Left, top-look.Top
	v.Left, v.Right = -left, left+t.DisplayedColumns*look.CharWidth-s.width
	v.Top, v.Bottom = -top, top+t.DisplayedLines/t.Fields()-s.height
	return v.within(look.Overscan.longer(t.Lines - s.height - hiddenLines))
}

// The largest fitted frame. A controller can be set to display far more, and the rest is cut off.
const (
	MaxWidth  = 2048
	MaxHeight = 1024
)

// fittedView returns the view of a Look that has a Fit.
func (s *Scanner) fittedView(t *Timing) view {
	if !t.hasPicture() {
		return view{Right: Width, Bottom: Height}
	}
	border := s.Look.Fit
	left, top := t.origin(s.Look.CharWidth)
	right := left + t.DisplayedColumns*s.Look.CharWidth + border.Dots
	bottom := top + t.DisplayedLines/t.Fields() + border.Lines
	return s.bounded(view{
		Left: border.Dots - left, Right: right,
		Top: border.Lines - top, Bottom: bottom,
		Interlaced: t.Interlaced,
	})
}

// bounded returns the nearest view to v that the scanner could have.
func (s *Scanner) bounded(v view) view {
	if s.Look.Fit == nil {
		return v.within(s.Look.Overscan.longer(mostAddedLines))
	}
	const farthest = 1 << 16 // No controller puts its picture this far from a sync.
	v.Left = min(max(v.Left, -farthest), 0)
	v.Top = min(max(v.Top, -farthest), 0)
	v.Right = min(max(v.Right, 1-v.Left), MaxWidth-v.Left)
	v.Bottom = min(max(v.Bottom, 1-v.Top), MaxHeight-v.Top)
	return v
}

func (s *Scanner) steady(t *Timing) bool { return s.ctx.Now()-t.Since >= settling }
