package display

import (
	"bytes"
	"image"
	"image/color"

	"wirewrap/components/internal/shared/video"
	"wirewrap/runtime/link"
	"wirewrap/runtime/sim"
)

var videoPin = sim.Pin{Name: "video", Type: sim.LinkIn, Protocol: link.VideoProtocol, Doc: "The picture."}

// The size of the picture when nothing is connected.
const idleWidth, idleHeight = 640, 200

// model is what differs between kinds of display.
type model interface {
	// objection returns why a signal cannot be shown, as lines of text, or nil.
	objection(link.VideoSignal) []string
	// render turns a line of dots into RGBA.
	render(pixels, dots []byte, burst bool, signal link.VideoSignal)
	aspect(width, height int) float64
	// ink is the colour of an objection.
	ink() color.RGBA
}

// screen is the sim.Screen of any display.
type screen struct {
	model   model
	links   *sim.Links[link.VideoSource]
	drawing bool
	picture *image.RGBA
	// shown is the frame that picture holds, if current; its unchanged lines are not rendered again.
	shown   video.Frame
	current bool
	hue     int
}

func expose(ctx *sim.Context, m model) {
	ctx.Expose(ctx.Name(), &screen{model: m, links: sim.Accept[link.VideoSource](ctx, videoPin.Name)})
}

func (s *screen) Draw(on bool) {
	if source, ok := s.links.First(); ok && on != s.drawing {
		s.drawing = on
		source.Draw(on)
	}
}

func (s *screen) Frames() int64 {
	if source, ok := s.links.First(); ok {
		return source.Frames()
	}
	return 0
}

func (s *screen) Aspect() float64 {
	if s.picture == nil {
		s.Picture()
	}
	return s.model.aspect(s.shown.Width, s.shown.Height)
}

func (s *screen) Text() []string {
	source, ok := s.links.First()
	if !ok {
		return nil
	}
	if objection, dark := s.judge(source.Signal()); dark {
		return objection
	}
	return source.Text()
}

// judge reports whether a signal leaves the screen dark and, if it is the wrong
// signal rather than none, why. One that is still changing is shown as it comes.
func (s *screen) judge(signal link.VideoSignal) (objection []string, dark bool) {
	switch {
	case !signal.Steady:
		return nil, false
	case signal.Line == 0 || signal.Frame == 0:
		return nil, true
	}
	objection = s.model.objection(signal)
	return objection, objection != nil
}

func (s *screen) Picture() *image.RGBA {
	source, ok := s.links.First()
	if !ok {
		s.resize(idleWidth, idleHeight)
		return s.notice(nil)
	}
	frame, signal := source.Frame(), source.Signal()
	s.resize(frame.Width, frame.Height)
	if objection, dark := s.judge(signal); dark {
		return s.notice(objection)
	}
	s.current, s.hue = s.current && signal.Hue == s.hue, signal.Hue
	for y := range frame.Height {
		dots := frame.Line(y)
		burst := y < len(frame.Burst) && frame.Burst[y]
		if s.current && burst == s.shown.Burst[y] && bytes.Equal(dots, s.shown.Line(y)) {
			continue
		}
		copy(s.shown.Line(y), dots)
		s.shown.Burst[y] = burst
		s.model.render(s.picture.Pix[y*s.picture.Stride:][:4*len(dots)], dots, burst, signal)
	}
	s.current = true
	return s.picture
}

func (s *screen) resize(width, height int) {
	if bounds := image.Rect(0, 0, width, height); s.picture == nil || s.picture.Rect != bounds {
		s.picture, s.current = image.NewRGBA(bounds), false
		s.shown.Resize(width, height)
	}
}
