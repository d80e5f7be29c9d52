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

// finishField hands the canvas to the viewers. The canvas keeps its dots, so with interlace the other
// field's lines stay.
func (s *Scanner) finishField() {
	s.publish()
	s.finished++
	next := s.presentView()
	if next == s.canvas.view {
		return
	}
	s.reshape(next)
	if next.Interlaced {
		s.finished = 1
	}
}

// publish copies the rows that have changed from the canvas to the spare frame.
func (s *Scanner) publish() {
	c := &s.canvas
	if s.spareStale || s.spareView != c.view {
		s.resizeSpare(c.view)
		s.spare.Show(c.frame.Still())
		s.spareStale = false
		clear(c.redrawn)
	}
	for row, redrawn := range c.redrawn {
		if redrawn.IsEmpty() {
			continue
		}
		c.redrawn[row] = video.Extent{}
		if changed := s.spare.CopyLine(c.frame, row, redrawn); !changed.IsEmpty() {
			s.versions.Renew(row, changed)
		}
	}
}

// reshape gives the canvas a view, with nothing drawn in it.
func (s *Scanner) reshape(v view) {
	s.canvas.view = v
	s.resize(s.canvas.frame, v)
	s.canvas.frame.Clear(0)
	s.canvas.forgetAll()
}

// resizeSpare makes the spare frame ready for new contents.
func (s *Scanner) resizeSpare(v view) {
	s.resize(s.spare, v)
	s.spareView, s.spareStale = v, true
	s.versions.RenewAll(s.spare)
}

// LineVersions implements video.Versioned.
func (s *Scanner) LineVersions() []video.Version { return s.versions.Lines }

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

// Frame implements link.VideoSource.
func (s *Scanner) Frame() *link.Frame {
	if s.finished > s.spareView.fields() {
		return &s.spare.Frame
	}
	// The fields wanted follow the first vertical sync.
	s.resizeSpare(s.presentView())
	syncs, fields := 0, s.spareView.fields()
	c := canvas{look: &s.Look, painter: s.painter, frame: s.spare, finish: func() { syncs++ }, vsync: true}
	c.view = s.spareView
	s.spare.Clear(0)
	s.source.Preview(fields+2, func(span *Span) {
		if syncs == 0 {
			c.y = -2 - max(c.view.Top, 0) // above any frame
		}
		if syncs <= fields {
			c.sync(span)
		}
		if syncs <= fields {
			c.move(span)
		}
	})
	return &s.spare.Frame
}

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
