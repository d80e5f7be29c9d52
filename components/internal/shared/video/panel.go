package video

import (
	"wirewrap/runtime/link"
	"wirewrap/runtime/sim"
)

// Picture is what a part implements in order to be shown by a Panel.
type Picture interface {
	// Paint draws every dot of a frame from the present state. It changes nothing
	// that the guest could notice.
	Paint(frame *Frame)
	Text() []string
}

// Panel is a link.VideoSource that draws its whole picture at once, at a fixed rate. That suits a
// liquid-crystal display, which responds too slowly to show where a scan has got to.
type Panel struct {
	ctx     *sim.Context
	picture Picture
	refresh sim.Clock
	frame   Frame
	timer   *sim.Timer
	viewers int
	drawn   bool
	saved   *lastRefresh
}

// lastRefresh is what a panel was showing when the machine was saved.
type lastRefresh struct {
	Number int64
	Frame  Still
}

// NewPanel returns a source of LCD frames, for sim.Offer[link.VideoSource].
func NewPanel(ctx *sim.Context, width, height int, refresh sim.Clock, picture Picture) *Panel {
	p := &Panel{ctx: ctx, picture: picture, refresh: refresh}
	p.frame.Resize(width, height)
	p.timer = ctx.PresentationTimer(func() {
		picture.Paint(&p.frame)
		p.schedule()
		p.drawn = true
	})
	ctx.Presentation("panel", &p.saved)
	ctx.OnSave(func() {
		p.saved = nil
		if p.drawn {
			p.saved = &lastRefresh{p.Frames(), p.frame.Still()}
		}
	})
	ctx.OnRestore(p.schedule)
	return p
}

// schedule sets the timer for the next refresh, if anyone is watching. After a restore it also
// puts back the frame that was showing.
func (p *Panel) schedule() {
	p.drawn = false
	if p.viewers <= 0 {
		p.timer.Stop()
		return
	}
	p.timer.At(p.refresh.Time(p.Frames() + 1))
	if p.saved != nil && p.saved.Number == p.Frames() {
		p.frame.Show(p.saved.Frame)
		p.drawn = true
	}
	p.saved = nil
}

// Draw implements link.VideoSource.
func (p *Panel) Draw(on bool) {
	if on {
		p.viewers++
	} else {
		p.viewers--
	}
	p.schedule()
}

// Frames implements link.VideoSource.
func (p *Panel) Frames() int64 { return p.refresh.Cycles(p.ctx.Now()) }

// Frame implements link.VideoSource.
func (p *Panel) Frame() *link.Frame {
	if !p.drawn {
		p.picture.Paint(&p.frame)
	}
	return &p.frame.Frame
}

// Signal implements link.VideoSource.
func (p *Panel) Signal() link.VideoSignal {
	period := p.refresh.Time(1)
	return link.VideoSignal{
		Encoding: link.LCD,
		Line:     period / sim.Time(p.frame.Height),
		Frame:    period,
		Steady:   true,
	}
}

// Text implements link.VideoSource.
func (p *Panel) Text() []string { return p.picture.Text() }
