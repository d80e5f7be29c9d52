package raster

import "wirewrap/components/internal/shared/video"

// MaxCharWidth is the most dots that a character may have.
const MaxCharWidth = video.Margin

// Painter is the part's side of a Scanner. It changes nothing that the guest could notice.
type Painter interface {
	// Paint draws a displayed span into dots, which holds CharWidth for each character.
	// It may change the span.
	Paint(span *Span, dots []byte)
	// Text returns the rows of text on the screen. See Scanner.Codes and Scanner.Displayed.
	Text() []string
}

// Look is what a part's registers say about the picture as a whole.
type Look struct {
	CharWidth int // in dots
	// Left and Top place the frame: the dots from the start of horizontal sync to its
	// left edge, and the lines from the start of vertical sync to its top.
	Left, Top int
	// Overscan lets the frame grow to show a displayed area that does not fit.
	Overscan Overscan
	// Fit, if not nil, makes the frame the displayed area with this much of a border round it,
	// wherever the syncs are. Left, Top and the scanner's own size must then be zero.
	Fit    *Overscan
	Border byte
	Blank  bool // the border covers the whole screen
	Burst  bool
	Hue    int // see link.VideoSignal
}

func (l *Look) fillBorder(dots []byte) {
	if l.Border < 16 {
		video.Fill(dots, l.Border)
		return
	}
	for i := range dots {
		dots[i] = l.Border
	}
}

// The usual frame for 640 by 200 dots, with its border.
const (
	BorderWidth  = 32
	BorderHeight = 10
	Width        = 640 + 2*BorderWidth
	Height       = 200 + 2*BorderHeight
)

// canvas places spans in a frame by their syncs, as a monitor does.
type canvas struct {
	look    *Look
	painter Painter
	frame   *video.Frame
	view    view
	finish  func() // called with the frame complete

	x, y  int // dots and lines since the syncs
	left  int // the dots from the sync to the left edge, as the line began
	kept  int // dots of the next character that are already drawn
	vsync bool
	late  bool   // the field began with a late sync
	line  []byte // padded; nil outside the frame

	// The rest is for drawing runs, which a preview does not do.
	fetcher  Fetcher // nil if the painter is not one
	outlines keys[outline]
	settings keys[Settings]
	recipes  []recipe       // of each row
	redrawn  []video.Extent // the dots of each row that may differ from the last finished frame
	run      lines
	span     Span
}

// displays reports whether the painter draws a span, and not the border.
func (c *canvas) displays(s *Span) bool { return s.Display && !c.look.Blank }

// longestLine returns the dots after which the beam flies back by itself, given those from the sync
// to the left edge. longestField returns the lines.
func (c *canvas) longestLine(left int) int { return 2 * (left + c.frame.Width) }
func (c *canvas) longestField() int        { return 2 * (c.look.Top + c.frame.Height) }

// pass draws the next span, after acting on any sync that starts with it.
func (c *canvas) pass(s *Span) {
	c.sync(s)
	c.move(s)
}

func (c *canvas) move(s *Span) {
	dots := s.Count * c.look.CharWidth
	if c.line != nil {
		c.draw(s)
	}
	c.x, c.kept = c.x+dots, 0
}

// begin draws the first few dots of the character under the beam, and stays on that character. A
// register can then change in the middle of it.
func (c *canvas) begin(s *Span, dots int) {
	if dots > c.kept {
		c.sync(s)
		if c.line != nil {
			c.draw(s)
		}
		c.kept = dots
	}
}

// sync starts a new line or frame if a sync begins with the span. If a sync is missing, the beam
// flies back by itself after twice the usual distance, as a monitor's does. A fitted
// frame has no usual distance.
func (c *canvas) sync(s *Span) {
	if c.kept > 0 {
		return
	}
	fliesBack := c.look.Fit == nil
	if s.NewLine || fliesBack && c.x > c.longestLine(c.left) {
		c.endLine()
		c.x = 0
		c.startLine(c.y + 1)
	}
	if s.VSync && !c.vsync || fliesBack && c.y > c.longestField() {
		c.endLine()
		c.clearFrom(c.row(c.y) + c.view.fields())
		c.finish()
		c.late = s.LateSync
		c.startLine(0)
	}
	c.vsync = s.VSync
}

// clearFrom blanks the rows that a short field has not reached.
func (c *canvas) clearFrom(first int) {
	c.frame.Clear(first)
	for row := max(first, 0); row < c.frame.Height; row++ {
		c.forget(row)
	}
}

// row returns the row of the frame that holds a line of the field.
func (c *canvas) row(y int) int {
	row := (y - c.look.Top + c.view.Top) * c.view.fields()
	if c.view.Interlaced && c.late {
		row--
	}
	return row
}

func (c *canvas) startLine(y int) {
	c.y, c.line, c.left = y, nil, c.look.Left-c.view.Left
	row := c.row(y)
	if row >= 0 && row < c.frame.Height {
		c.line = c.frame.Padded(row)
		c.frame.Burst[row] = c.look.Burst
		c.forget(row)
	}
}

// endLine blanks what a short line has not reached.
func (c *canvas) endLine() {
	x := max(c.x-c.left, 0) + video.Margin
	if x < len(c.line)-video.Margin {
		clear(c.line[x:])
	}
}

// draw paints the part of a span that lies within the frame. It may change the span.
func (c *canvas) draw(s *Span) {
	width, x := c.look.CharWidth, c.x-c.left+video.Margin
	end := len(c.line) - video.Margin
	if !c.displays(s) {
		from := max(x+c.kept, video.Margin)
		to := min(x+s.Count*width, end)
		if from < to {
			c.look.fillBorder(c.line[from:to])
		}
		return
	}
	kept := c.kept
	if x < 0 {
		hidden := (video.Margin - x) / width
		s.Advance(hidden)
		x, kept = x+hidden*width, 0
	}
	if x+s.Count*width > end {
		s.Count = min(s.Count, (end-x+width-1)/width)
	}
	if s.Count <= 0 {
		return
	}
	dots := c.line[x : x+s.Count*width]
	if kept == 0 {
		c.painter.Paint(s, dots)
		return
	}
	var earlier [MaxCharWidth]byte
	kept = copy(earlier[:min(kept, width)], dots)
	c.painter.Paint(s, dots)
	copy(dots, earlier[:kept])
}
