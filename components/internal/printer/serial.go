package printer

import (
	"wirewrap/components/internal/shared/serial"
	"wirewrap/runtime/link"
	"wirewrap/runtime/sim"
)

var serialLine = link.SerialFormat{DataBits: 8, StopHalves: 4}.At(1200)

// Serial declares the printers that take their data over a wire.
var Serial = &sim.Kind{
	Name:    "serial-printer",
	Summary: "IBM Compact Printer or PC Convertible Portable Printer",
	Limit:   8,
	Doc: "It listens at 1200 baud for 8 data bits with no parity. A character with a " +
		"framing error is lost.",
	Omits: append([]string{
		"The buffer never overflows: characters sent while `busy` is high are printed all the same.",
	}, omits...),
	Attributes: attributes("compact", "portable"),
	Pins: pins(
		sim.Pin{Name: "rxd", Type: sim.In, Rest: 1, Doc: "Serial data; 1 is mark."},
		sim.Pin{Name: "reset", Type: sim.In, Doc: "Clears the buffer and restores the defaults."},
		sim.Pin{Name: "busy", Type: sim.Out,
			Doc: "The buffer is full, or the printer is stopped or held in reset."},
		sim.Pin{Name: "error", Type: sim.Out, Doc: "Off line or out of paper."}),
	Reshape: check,
	Build:   buildSerial,
}

type serialState struct {
	mechanismState
	Channel serial.State
}

type serialPrinter struct {
	mechanism
	state         serialState
	channel       serial.Channel
	rxd, resetPin *sim.Input
	busy, fault   *sim.Output
	room          *sim.Timer
	lost          *int64
}

func buildSerial(ctx *sim.Context) error {
	p := &serialPrinter{
		busy:  ctx.Output("busy"),
		fault: ctx.Output("error"),
		lost:  ctx.Counter("bytes_lost"),
	}
	p.mechanism = newMechanism(ctx, &p.state.mechanismState, commonSwitches(ctx.Values()), p.update)
	p.channel = serial.Channel{Line: func() link.SerialLine { return serialLine }, Received: p.receive}
	p.channel.Attach(ctx, &p.state.Channel)
	p.rxd = ctx.Watch("rxd", func() { p.channel.Hear(p.rxd.High()) })
	p.resetPin = ctx.Watch("reset", p.initialize)
	p.room = ctx.Timer("room", p.update)
	ctx.State(&p.state)
	return nil
}

func (p *serialPrinter) receive(c serial.Character) {
	if c.FramingError || p.resetPin.High() {
		*p.lost++
		return
	}
	p.accept(c.Value)
	p.update()
}

func (p *serialPrinter) initialize() {
	if p.resetPin.High() {
		p.reset()
		p.state.Done = p.ctx.Now()
	}
	p.update()
}

func (p *serialPrinter) update() {
	full := p.readyAt() > p.ctx.Now()
	if full {
		p.room.At(p.readyAt())
	}
	p.busy.SetBool(full || p.stopped() || p.resetPin.High())
	p.fault.SetBool(p.stopped())
}
