package z80ctc

import (
	"fmt"
	"slices"

	"wirewrap/components/internal/shared/daisy"
	"wirewrap/runtime/sim"
)

const channels = 4

// Kind is the Z80 CTC.
var Kind = &sim.Kind{
	Name:    "z80-ctc",
	Summary: "Zilog Z80 CTC: four counter/timers with vectored interrupts",
	Doc: "In the daisy chain channel 0 comes first. A timer starts one clock after the write " +
		"or the edge that starts it.",
	Omits: []string{
		"A counter follows its pin at once, without waiting for the system clock, and at any rate.",
		"The edge that is selected matters only for a level: both edges of a board clock count as its tick.",
	},
	Attributes: []sim.Attribute{
		{
			Name: "clock", Type: sim.ClockType, Required: true,
			Doc: "The system clock, which the timers divide.",
		},
	},
	Pins: slices.Concat(
		numbered(channels, "trg%d", sim.ClockIn,
			"CLK/TRG%d: what the channel counts, or what starts its timer."),
		numbered(channels-1, "zc%d", sim.Out, "ZC/TO%d: high for half a clock at each zero count."),
		[]sim.Pin{{Name: "reset", Type: sim.In, Doc: "Stops every channel and its interrupts."}},
		daisy.Pins),
	Regions: []sim.Region{
		{Name: "registers", Size: channels, Doc: "A port for each channel. Channel 0 also takes the vector."},
	},
	Build: build,
}

func numbered(count int, name string, pinType sim.PinType, doc string) (pins []sim.Pin) {
	for n := range count {
		pins = append(pins, sim.Pin{Name: fmt.Sprintf(name, n), Type: pinType, Doc: fmt.Sprintf(doc, n)})
	}
	return pins
}

// The bits of the control word.
const (
	controlWord = 1 << iota
	softwareReset
	constantFollows
	waitForTrigger
	risingEdge
	prescale256
	counterMode
	interruptEnable
)

type state struct {
	Channels [channels]channelState `json:"channels"`
}

type ctc struct {
	state
	channels [channels]channel
	link     *daisy.Link
}

func build(ctx *sim.Context) error {
	c := new(ctc)
	c.link = daisy.NewLink(ctx, func(n int) { c.channels[n].refresh() })
	for n := range c.channels {
		ch := &c.channels[n]
		*ch = channel{
			channelState: &c.Channels[n],
			ctx:          ctx,
			clock:        ctx.Values()["clock"].Clock,
			raise:        func() { c.link.Raise(n) },
		}
		ch.attach(n)
		ch.Interrupt.Vector = byte(n << 1)
		c.link.Add(&ch.Interrupt, ctx.InterruptLine(fmt.Sprint("channel", n)))
	}
	ctx.Watch("reset", c.reset)
	ctx.Serve("registers", sim.Handler{Read: c.read, Peek: c.read, Write: c.write})
	ctx.State(&c.state)
	return nil
}

func (c *ctc) reset() {
	for n := range c.channels {
		ch := &c.channels[n]
		ch.control(controlWord | softwareReset)
		ch.Interrupt.InService = false
	}
	c.link.Update()
}

func (c *ctc) read(n uint32) byte { return c.channels[n].count() }

func (c *ctc) write(n uint32, value byte) {
	ch := &c.channels[n]
	switch {
	case ch.Control&constantFollows != 0:
		ch.load(value)
	case value&controlWord != 0:
		ch.control(value)
		c.link.Update()
	case n == 0:
		for i := range c.Channels {
			c.Channels[i].Interrupt.Vector = value&0xF8 | byte(i<<1)
		}
	}
}
