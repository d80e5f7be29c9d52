package raster

import (
	"wirewrap/components/internal/shared/video"
	"wirewrap/runtime/link"
	"wirewrap/runtime/sim"
)

// Pins are the two links that a Scanner needs, for a part's Kind.
var Pins = []sim.Pin{
	{Name: "raster", Type: sim.LinkIn, Protocol: Protocol, Doc: "The CRT controller."},
	{Name: "video", Type: sim.LinkOut, Protocol: link.VideoProtocol, Doc: "To a display."},
}

const (
	// Lines quicker than shortestLine are not drawn. A controller that has not been set up
	// makes a line of every character, which no display could follow.
	shortestLine = 10 * sim.Microsecond
	// settling is how long rates must hold to count as steady. Setting a mode passes
	// through nonsense, and some programs change the totals in every frame.
	settling = 100 * sim.Millisecond
)

// Scanner draws a part's picture as the beam passes. Call Sync before changing Look
// or anything else that the Painter uses, memory aside.
type Scanner struct {
	Look Look

	ctx      *sim.Context
	signal   link.VideoSignal
	painter  Painter
	source   Source
	trail    Trail
	runs     RunTrail // the trail again, or nil if it finds no runs
	timer    *sim.Timer
	follower *sim.Follower
	viewers  int
	tracing  bool
	saved    *progress

	canvas        canvas
	stride        stride
	pass          func(*Span)
	take          func(*Run, int) int
	width, height int
	spare         *video.Frame // the last one finished, or a preview
	spareView     view
	spareStale    bool           // it differs from the canvas in rows that have not been redrawn
	versions      video.Versions // of the spare
	finished      int            // fields since tracing began; the first lacks its top
	displayed     video.Frame
	timing        Timing // of displayed
	page          video.Page
	codes         [256]byte
	paint         func(*Span)
	beam, painted Span
	dots          [MaxCharWidth]byte
}

// NewScanner offers the part's picture on its Pins, in frames of the given size. The scanner
// fills in the rates and the hue of signal.
func NewScanner(ctx *sim.Context, width, height int, signal link.VideoSignal, painter Painter) *Scanner {
	s := &Scanner{
		Look:       Look{CharWidth: 8},
		ctx:        ctx,
		signal:     signal,
		painter:    painter,
		source:     noController{},
		width:      width,
		height:     height,
		spare:      new(video.Frame),
		spareStale: true,
	}
	s.canvas = canvas{look: &s.Look, painter: painter, frame: new(video.Frame), finish: s.finishField}
	s.canvas.fetcher, _ = painter.(Fetcher)
	s.pass, s.take, s.paint = s.canvas.pass, s.takeRun, s.paintDisplayed
	s.timer = ctx.PresentationTimer(s.traceLine)
	s.follower = ctx.Follower(s.follow)
	links := new(sim.Links[Source])
	if ctx.Shape().Pin("raster") != nil {
		links = sim.Accept[Source](ctx, "raster")
	}
	sim.Offer[link.VideoSource](ctx, "video", s)
	ctx.OnStart(func() {
		if source, ok := links.First(); ok {
			s.source = source
		}
		s.trail = s.source.Follow(s.Sync, s.updateTracing)
		s.runs, _ = s.trail.(RunTrail)
	})
	ctx.Presentation("raster", &s.saved)
	ctx.OnSave(s.saveProgress)
	ctx.OnRestore(func() {
		// The controller may be restored after this part, so look at it a moment later.
		s.stopTracing()
		if s.viewers > 0 {
			s.timer.After(0)
		}
	})
	return s
}

// SetSource gives the scanner its controller during Build, for a part with no raster pin.
func (s *Scanner) SetSource(source Source) { s.source = source }

// HasSource reports whether there is a controller, from OnStart on.
func (s *Scanner) HasSource() bool { return s.source != noController{} }

// Source returns the controller, from OnStart on. With none wired it never displays.
func (s *Scanner) Source() Source { return s.source }

// Drawing reports whether the picture is being drawn as the beam passes.
func (s *Scanner) Drawing() bool { return s.tracing }

// Sync draws up to the dot under the beam. It costs nothing while drawing is off.
func (s *Scanner) Sync() {
	if s.tracing {
		s.traceAndLeave()
		s.canvas.begin(s.Beam(), s.source.Phase(s.Look.CharWidth))
	}
}

// SyncFetches is Sync for a change in what is fetched. A character that the beam has entered has
// its bytes already, so all of it is drawn.
func (s *Scanner) SyncFetches() {
	if !s.tracing {
		return
	}
	beam := s.Beam()
	if !beam.Display {
		// The timer has drawn the last displayed characters already.
		return
	}
	s.traceAndLeave()
	if s.source.Phase(s.Look.CharWidth) > 0 {
		s.canvas.begin(beam, s.Look.CharWidth)
	}
}

func (s *Scanner) traceLine() {
	if !s.tracing {
		s.updateTracing()
		return
	}
	if !s.stride.entered || !s.finishBand() {
		s.trace()
	}
	if s.stride.entered {
		s.startBand()
	} else {
		s.timer.At(s.trail.Due())
	}
}

// updateTracing starts or stops tracing, as the viewers and the controller's rates demand.
func (s *Scanner) updateTracing() {
	if s.viewers <= 0 || s.source.Timing().Line < shortestLine {
		s.stopTracing()
		return
	}
	if s.tracing {
		s.leaveRun()
	} else {
		s.tracing = true
		s.trail.Skip()
		s.reshape(s.presentView())
		s.canvas.x, s.canvas.kept, s.canvas.vsync = 0, 0, s.Beam().VSync
		s.canvas.startLine(0)
		if s.resume() {
			return
		}
	}
	s.timer.At(s.trail.Due())
}

func (s *Scanner) stopTracing() {
	s.tracing, s.finished = false, 0
	s.timer.Stop()
	s.forgetRun()
}

// Draw implements link.VideoSource.
func (s *Scanner) Draw(on bool) {
	if on {
		s.viewers++
	} else {
		s.viewers--
	}
	s.updateTracing()
}

// Frames implements link.VideoSource.
func (s *Scanner) Frames() int64 { return s.Beam().Field }

// Signal implements link.VideoSource.
func (s *Scanner) Signal() link.VideoSignal {
	signal, t := s.signal, s.source.Timing()
	signal.Steady, signal.Hue = s.steady(&t), s.Look.Hue
	if t.HSyncColumn >= 0 {
		signal.Line = t.Line
	}
	if t.VSyncLine >= 0 && t.Line < sim.Second {
		signal.Frame = t.Line * sim.Time(t.Lines)
		if t.Interlaced {
			signal.Frame += t.Line / 2
		}
	}
	return signal
}

// Text implements link.VideoSource.
func (s *Scanner) Text() []string {
	if s.Look.Blank {
		return nil
	}
	return s.painter.Text()
}
