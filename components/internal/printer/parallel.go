package printer

import (
	"wirewrap/internal/paper"
	"wirewrap/runtime/sim"
)

const (
	ackTime    = 5 * sim.Microsecond
	buzzerTime = sim.Second
)

// Parallel declares the printers that have a Centronics interface.
var Parallel = &sim.Kind{
	Name:    "parallel-printer",
	Summary: "IBM Graphics Printer or Color Printer",
	Limit:   8,
	Doc: "The attributes from `character_set` on are DIP switches, the ribbon and the handshake's " +
		"times. A character strobed in before the last has been acknowledged is lost.",
	Omits: append([]string{
		"The Color Printer's self-test setting of switches 9 and 10.",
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
		},
		sim.Attribute{Name: "feed_when_full", Type: sim.BoolType, Default: sim.Value{Bool: true},
			Doc: "Feed a line after printing a full one. Otherwise the next is printed over it."},
		sim.Attribute{Name: "cancel_code", Type: sim.BoolType, Default: sim.Value{Bool: true},
			Doc: "Obey CAN."},
		sim.Attribute{Name: "shift_band", Type: sim.BoolType,
			Doc: "Move to the ribbon's next band at each new page, until told otherwise."},
		sim.Attribute{
			Name: "quality", Type: sim.IntType, Default: sim.Value{Int: int64(dataQuality)},
			Min: int64(dataQuality), Max: int64(letterQuality),
			Doc: "The Color Printer's print quality until told otherwise, numbered as in ESC I.",
		},
		sim.Attribute{Name: "busy_delay", Type: sim.DurationType, Max: int64(sim.Second),
			Doc: "From the strobe until `busy` rises."},
		sim.Attribute{
			Name: "busy_time", Type: sim.DurationType, Default: sim.Value{Time: 105 * sim.Microsecond},
			Min: int64(ackTime), Max: int64(sim.Second),
			Doc: "The least time for which `busy` is then high.",
		}),
	Pins: pins(
		sim.Pin{Name: "data", Type: sim.In, Width: 8, Doc: "The character."},
		sim.Pin{Name: "strobe_n", Type: sim.In, Rest: 1, Doc: "The character is taken as this falls."},
		sim.Pin{Name: "init_n", Type: sim.In, Rest: 1,
			Doc: "Low to clear the buffer and restore the defaults."},
		sim.Pin{Name: "auto_feed_n", Type: sim.In, Rest: 1,
			Doc: "Low to feed a line at each carriage return."},
		sim.Pin{Name: "select_in_n", Type: sim.In, Doc: "Strobes are ignored while it is high."},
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
	data, strobe, init, autoFeedPin, selectIn    *sim.Input
	ack, busy, paperEnd, selected, fault, buzzer *sim.Output
	busyDelay, busyTime                          sim.Time
	handshake, silence, noticing                 *sim.Timer
	lost                                         *int64
}

func buildParallel(ctx *sim.Context) error {
	p := &parallel{
		data:        ctx.Input("data"),
		autoFeedPin: ctx.Input("auto_feed_n"),
		selectIn:    ctx.Input("select_in_n"),
		busyDelay:   ctx.Values()["busy_delay"].Time,
		busyTime:    ctx.Values()["busy_time"].Time,
		ack:         ctx.Output("ack_n"),
		busy:        ctx.Output("busy"),
		paperEnd:    ctx.Output("paper_end"),
		selected:    ctx.Output("select"),
		fault:       ctx.Output("error_n"),
		buzzer:      ctx.Output("buzzer"),
		lost:        ctx.Counter("bytes_lost"),
	}
	p.mechanism = newMechanism(ctx, &p.state.mechanismState, parallelSwitches(ctx.Values()), p.update)
	p.strobe = ctx.Watch("strobe_n", p.strobed)
	p.init = ctx.Watch("init_n", p.initialize)
	p.handshake = ctx.Timer("handshake", p.acknowledge)
	p.noticing = ctx.Timer("busy", p.update)
	p.silence = ctx.Timer("buzzer", func() { p.buzzer.Set(0) })
	ctx.State(&p.state)
	return nil
}

func parallelSwitches(v sim.Values) switches {
	s := commonSwitches(v)
	s.set2 = v["character_set"].Int == 2
	s.spacing = inch / paper.Length(v["lines_per_inch"].Int)
	s.skipPerforation = v["skip_perforation"].Bool
	s.wide = v["wide"].Bool
	s.blackRibbon = v["ribbon"].Text == "black"
	s.overprintWhenFull = !v["feed_when_full"].Bool
	s.ignoreCancel = !v["cancel_code"].Bool
	s.shiftBand = v["shift_band"].Bool
	s.quality = quality(v["quality"].Int)
	return s
}

func (p *parallel) strobed() {
	if p.strobe.High() || !p.init.High() || p.selectIn.High() {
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
	if p.busyDelay > 0 {
		p.noticing.After(p.busyDelay)
	}
	p.handshake.At(max(p.readyAt(), p.ctx.Now()+p.busyDelay+p.busyTime-ackTime))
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
	noticed := p.state.Entering && p.noticing.When() == sim.Never
	p.busy.SetBool(noticed || p.stopped() || !p.init.High())
	p.paperEnd.SetBool(p.paperOut.High() && !p.IgnorePaperEnd)
	p.selected.SetBool(p.online.High() && !p.Deselected)
	p.fault.SetBool(!p.stopped())
}
