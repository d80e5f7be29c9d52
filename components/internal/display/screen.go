package display

import (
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
	// refusal returns why a signal cannot be shown, as lines of text, or nil.
	refusal(link.VideoSignal) []string
	// blends reports whether a pixel depends on other dots than its own. render must then be
	// given whole lines.
	blends() bool
	// render turns dots of a line into RGBA.
	render(pixels, dots []byte, burst bool, signal link.VideoSignal)
	aspect(width, height int) float64
	// ink is the colour in which a refusal is written.
	ink() color.RGBA
}

// screen is the sim.Screen of any display.
type screen struct {
	model     model
	links     *sim.Links[link.VideoSource]
	versioned video.Versioned // the source again, or nil if it gives no versions
	drawing   bool
	picture   *image.RGBA
	// While current is set, picture shows the lines of these versions or, if the source gives none,
	// those in shown. Only dots that differ are rendered.
	versions []int64
	shown    video.Frame
	current  bool
	hue      int
	levels   [256][3]byte
}

func exposeScreen(ctx *sim.Context, m model) {
	s := &screen{model: m, links: sim.Accept[link.VideoSource](ctx, videoPin.Name)}
	ctx.OnStart(func() {
		source, _ := s.links.First()
		s.versioned, _ = source.(video.Versioned)
	})
	ctx.Expose(ctx.Name(), s)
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
	return s.model.aspect(s.picture.Rect.Dx(), s.picture.Rect.Dy())
}

func (s *screen) Text() []string {
	source, ok := s.links.First()
	if !ok {
		return nil
	}
	if refusal, dark := s.checkSignal(source.Signal()); dark {
		return refusal
	}
	return source.Text()
}

// checkSignal reports whether the screen must be dark. If that is because the signal is wrong,
// and not just missing, refusal says why. A signal that is still changing is shown unchecked.
func (s *screen) checkSignal(signal link.VideoSignal) (refusal []string, dark bool) {
	switch {
	case !signal.Steady:
		return nil, false
	case signal.Line == 0 || signal.Frame == 0:
		return nil, true
	}
	refusal = s.model.refusal(signal)
	return refusal, refusal != nil
}

func (s *screen) Picture() *image.RGBA {
	source, ok := s.links.First()
	if !ok {
		s.resize(idleWidth, idleHeight)
		return s.notice(nil)
	}
	frame, signal := source.Frame(), source.Signal()
	s.resize(frame.Width, frame.Height)
	if refusal, dark := s.checkSignal(signal); dark {
		return s.notice(refusal)
	}
	if signal.Hue != s.hue {
		s.hue = signal.Hue
		s.current = false
	}
	if signal.Levels != nil && *signal.Levels != s.levels {
		s.levels = *signal.Levels
		s.current = false
	}
	if s.versioned != nil {
		s.renderNewVersions(frame, &signal, s.versioned.LineVersions())
	} else {
		s.renderDifferences(frame, &signal)
	}
	s.current = true
	return s.picture
}

func (s *screen) renderNewVersions(frame *link.Frame, signal *link.VideoSignal, versions []video.Version) {
	seen := s.versions[:len(versions)]
	if !s.current {
		for y := range versions {
			seen[y] = versions[y].Number
			s.render(frame, y, video.Extent{To: frame.Width}, signal)
		}
	}
	for y := range versions {
		if version := &versions[y]; version.Number != seen[y] {
			s.render(frame, y, version.Since(seen[y], frame.Width), signal)
			seen[y] = version.Number
		}
	}
}

func (s *screen) renderDifferences(frame *link.Frame, signal *link.VideoSignal) {
	s.shown.Resize(frame.Width, frame.Height)
	for y := range frame.Height {
		dots, burst := frame.Line(y), hasBurst(frame, y)
		changed := video.Extent{To: frame.Width}
		if s.current && burst == s.shown.Burst[y] {
			changed = video.Difference(dots, s.shown.Line(y))
		}
		if !changed.IsEmpty() {
			copy(s.shown.Line(y), dots)
			s.shown.Burst[y] = burst
			s.render(frame, y, changed, signal)
		}
	}
}

// render brings the pixels of some dots up to date.
func (s *screen) render(frame *link.Frame, y int, dots video.Extent, signal *link.VideoSignal) {
	if s.model.blends() {
		dots = video.Extent{To: frame.Width}
	}
	pixels := s.picture.Pix[y*s.picture.Stride:][4*dots.From : 4*dots.To]
	s.model.render(pixels, frame.Line(y)[dots.From:dots.To], hasBurst(frame, y), *signal)
}

func hasBurst(frame *link.Frame, y int) bool { return y < len(frame.Burst) && frame.Burst[y] }

func (s *screen) resize(width, height int) {
	bounds := image.Rect(0, 0, width, height)
	if s.picture == nil || s.picture.Rect != bounds {
		s.picture, s.current = image.NewRGBA(bounds), false
		s.versions = make([]int64, height)
	}
}
