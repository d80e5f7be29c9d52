package lightpen

import (
	"wirewrap/components/internal/shared/video"
	"wirewrap/runtime/link"
	"wirewrap/runtime/sim"
)

// Kind declares the pen.
var Kind = &sim.Kind{
	Name:    "light-pen",
	Summary: "A light pen",
	Doc: "The controls `pen.x` and `pen.y` run from 0 to 65535 across and down the picture, " +
		"border included; at 0, 0 the pen is put away. `pen.switch` presses its tip. It sees one " +
		"character of four scan lines, and any colour but black.",
	Omits: []string{"Differences in brightness between colours and between displays."},
	Attributes: []sim.Attribute{
		{
			Name: "control", Type: sim.StringType, Default: sim.Value{Text: "pen"},
			Doc: "The first word of the controls' names.",
		},
		{
			Name: "delay", Type: sim.DurationType, Default: sim.Value{Time: 1700 * sim.Nanosecond},
			Max: int64(10 * sim.Microsecond),
			Doc: "From the start of the character to the pulse. The default is what IBM's " +
				"firmware allows for.",
		},
	},
	Pins: []sim.Pin{
		{
			Name: "video", Type: sim.LinkIn, Protocol: link.VideoProtocol,
			Doc: "The picture that it is held against.",
		},
		{Name: "light", Type: sim.Out, Doc: "Pulses for each lit scan line that it sees."},
		{Name: "switch", Type: sim.Out, Doc: "The tip is pressed."},
	},
	Build: build,
}

const (
	maxPosition = 65535
	// linesSeen is how many scan lines the pen covers, enough to span the gaps in a character.
	linesSeen = 4
	// longestWait limits the time between checks, so that the pen notices a beam that has just
	// started or changed its rates.
	longestWait = 25 * sim.Millisecond
)

type state struct {
	X       int64 `json:"x"`
	Y       int64 `json:"y"`
	Pressed int64 `json:"pressed"`
	// Lines counts those still to be seen in this frame; with 0 the pen is only waiting for a beam.
	Lines int `json:"lines"`
}

type pen struct {
	state
	ctx         *sim.Context
	source      link.VideoSource
	beam        video.Beam
	delay       sim.Time
	look, pulse *sim.Timer
}

func build(ctx *sim.Context) error {
	p := &pen{ctx: ctx, delay: ctx.Values()["delay"].Time}
	tip := ctx.Output("switch")
	p.look = ctx.Timer("look", p.checkBeam)
	p.pulse = ctx.Timer("pulse", ctx.Output("light").Pulse)
	links := sim.Accept[link.VideoSource](ctx, "video")
	ctx.OnStart(func() {
		p.source, _ = links.First()
		p.beam, _ = p.source.(video.Beam)
	})
	name := ctx.Values()["control"].Text
	ctx.Expose(name+".x", control{&p.X, maxPosition, p.aim})
	ctx.Expose(name+".y", control{&p.Y, maxPosition, p.aim})
	ctx.Expose(name+".switch", control{&p.Pressed, 1, func() { tip.SetBool(p.Pressed != 0) }})
	ctx.State(&p.state)
	return nil
}

// aim waits for the beam to reach the pen.
func (p *pen) aim() {
	if p.beam == nil || p.X|p.Y == 0 {
		p.look.Stop()
		return
	}
	p.Lines = linesSeen
	when := p.beam.Passes(int(p.X&maxPosition), int(p.Y&maxPosition))
	if when-p.ctx.Now() > longestWait {
		p.Lines, when = 0, p.ctx.Now()+longestWait
	}
	p.look.At(when)
}

// checkBeam pulses the output if the screen is lit under the pen, then waits for the next line or
// frame.
func (p *pen) checkBeam() {
	if p.beam == nil {
		return
	}
	if p.Lines > 0 && p.beam.Glowing() {
		p.pulse.After(p.delay)
	}
	line := p.source.Signal().Line
	if p.Lines > 1 && line > 0 {
		p.Lines--
		p.look.After(line)
		return
	}
	p.aim()
}

type control struct {
	position *int64
	high     int64
	moved    func()
}

func (c control) Range() (low, high, rest int64) { return 0, c.high, 0 }
func (c control) Position() int64                { return *c.position }

func (c control) Move(position int64) {
	if position != *c.position {
		*c.position = position
		c.moved()
	}
}
