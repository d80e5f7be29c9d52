package printer

import "wirewrap/runtime/sim"

const (
	entryTime  = 100 * sim.Microsecond
	ackTime    = 5 * sim.Microsecond
	buzzerTime = sim.Second
)

// Parallel declares the printers that have a Centronics interface.
var Parallel = &sim.Kind{
	Name:    "parallel-printer",
	Summary: "IBM Graphics Printer or Color Printer",
	Limit:   8,
	Doc: "The last five attributes are DIP switches and the ribbon. A character strobed in " +
		"while `busy` is high is lost.",
	Omits: append([]string{
		"SLCT IN is fixed low, as from the factory, and the switches for CAN, a full buffer and " +
			"print quality are at their defaults.",
		"The Color Printer buffers one line, and cannot feed back to a sheet that it has finished.",
	}, omits...),
	Attributes: append(attributes("graphics", "color"),
		sim.Attribute{
			Name:    "character_set",
			Type:    sim.IntType,
			Default: sim.Value{Int: 1},
			Min:     1,
			Max:     2,
			Doc:     "Set 1 repeats the control codes from 128; set 2 has letters there.",
		},
		sim.Attribute{
			Name:    "lines_per_inch",
			Type:    sim.IntType,
			Default: sim.Value{Int: 6},
			Min:     6,
			Max:     8,
			Doc:     "6 or 8.",
		},
		sim.Attribute{Name: "skip_perforation", Type: sim.BoolType,
			Doc: "Leave the last inch of each sheet blank."},
		sim.Attribute{Name: "wide", Type: sim.BoolType,
			Doc: "The Color Printer's 13.2-inch line, in place of 8 inches."},
		sim.Attribute{
			Name:    "ribbon",
			Type:    sim.StringType,
			Default: sim.Value{Text: "process"},
			Choices: []string{"process", "black"},
			Doc:     "The Color Printer's ribbon: yellow, magenta, cyan and black, or black in every band.",
		}),
	Pins: pins(
		sim.Pin{Name: "data", Type: sim.In, Width: 8, Doc: "The character."},
		sim.Pin{Name: "strobe_n", Type: sim.In, Rest: 1, Doc: "The character is taken as this falls."},
		sim.Pin{Name: "init_n", Type: sim.In, Rest: 1,
			Doc: "Low to clear the buffer and restore the defaults."},
		sim.Pin{Name: "auto_feed_n", Type: sim.In, Rest: 1,
			Doc: "Low to feed a line at each carriage return."},
		sim.Pin{Name: "ack_n", Type: sim.Out, Rest: 1, Doc: "Low for 5 µs before `busy` falls."},
		sim.Pin{Name: "busy", Type: sim.Out, Doc: "Taking a character, printing or stopped."},
		sim.Pin{Name: "paper_end", Type: sim.Out, Doc: "Out of paper."},
		sim.Pin{Name: "select", Type: sim.Out, Rest: 1, Doc: "On line and selected."},
		sim.Pin{Name: "error_n", Type: sim.Out, Rest: 1, Doc: "Low when off line or out of paper."},
		sim.Pin{Name: "buzzer", Type: sim.Out, Doc: "High for a second after BEL."}),
	Reshape: check,
	Build:   buildParallel,
}

type parallelState struct {
	mechanismState
	Entering      bool // from the strobe until the acknowledgement ends
	Acknowledging bool
}

type parallel struct {
	mechanism
	state                                        parallelState
	data, strobe, init, autoFeedPin              *sim.Input
	ack, busy, paperEnd, selected, fault, buzzer *sim.Output
	handshake, silence                           *sim.Timer
	lost                                         *int64
}

func buildParallel(ctx *sim.Context) error {
	p := &parallel{
		data:        ctx.Input("data"),
		autoFeedPin: ctx.Input("auto_feed_n"),
		ack:         ctx.Output("ack_n"),
		busy:        ctx.Output("busy"),
		paperEnd:    ctx.Output("paper_end"),
		selected:    ctx.Output("select"),
		fault:       ctx.Output("error_n"),
		buzzer:      ctx.Output("buzzer"),
		lost:        ctx.Counter("bytes_lost"),
	}
	p.mechanism = newMechanism(ctx, &p.state.mechanismState, p.update)
	p.strobe = ctx.Watch("strobe_n", p.strobed)
	p.init = ctx.Watch("init_n", p.initialize)
	p.handshake = ctx.Timer("handshake", p.acknowledge)
	p.silence = ctx.Timer("buzzer", func() { p.buzzer.Set(0) })
	ctx.State(&p.state)
	return nil
}

func (p *parallel) strobed() {
	if p.strobe.High() || !p.init.High() {
		return
	}
	if p.state.Entering || p.stopped() {
		*p.lost++
		return
	}
	p.autoFeed = !p.autoFeedPin.High()
	p.accept(byte(p.data.Get()))
	if p.rang {
		p.rang = false
		p.buzzer.Set(1)
		p.silence.After(buzzerTime)
	}
	p.state.Entering = true
	p.handshake.At(max(p.readyAt(), p.ctx.Now()+entryTime))
	p.update()
}

func (p *parallel) acknowledge() {
	p.state.Acknowledging = !p.state.Acknowledging
	if p.state.Acknowledging {
		p.handshake.After(ackTime)
	} else {
		p.state.Entering = false
	}
	p.update()
}

func (p *parallel) initialize() {
	if !p.init.High() {
		p.reset()
		p.handshake.Stop()
		p.state.Entering, p.state.Acknowledging, p.state.Done = false, false, p.ctx.Now()
	}
	p.update()
}

func (p *parallel) update() {
	p.ack.SetBool(!p.state.Acknowledging)
	p.busy.SetBool(p.state.Entering || p.stopped() || !p.init.High())
	p.paperEnd.SetBool(p.paperOut.High() && !p.IgnorePaperEnd)
	p.selected.SetBool(p.online.High() && !p.Deselected)
	p.fault.SetBool(!p.stopped())
}
