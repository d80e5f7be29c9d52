package i8253

import (
	"slices"
	"strconv"
	"strings"

	"wirewrap/runtime/sim"
)

// Kind is the 8253.
var Kind = &sim.Kind{
	Name:    "i8253",
	Summary: "Intel 8253 programmable interval timer",
	Doc: "Three 16-bit counters, each with six modes, in binary or BCD. At power-on, where the " +
		"real chip is undefined, each is in mode 0 with no count and its output low.\n\n" +
		"With `suspend_view`, two control words change what the ports read, until the next " +
		"control word. After 50h, the counters give the low bytes of their initial counts, " +
		"and the control port gives counter 0's control word. After D0h, they give the high " +
		"bytes and counter 2's control word.",
	Omits: []string{
		"The 8254's read-back command, which the 8253 ignores.",
		"A count is loaded by a rising and then a falling edge of the clock. A `clock` has no " +
			"duty cycle, so with one the next falling edge does it, up to half a period early. " +
			"A gate always takes effect at the next falling edge.",
		"Reads and writes of one counter may be interleaved, which the data sheet forbids.",
	},
	Attributes: []sim.Attribute{
		{
			Name: "channel1", Type: sim.BoolType, Default: sim.Value{Bool: true},
			Doc: "Whether counter 1 exists. Some gate-array copies lack it: its pins are gone and " +
				"its port reads FFh.",
		},
		{
			Name: "suspend_view", Type: sim.BoolType,
			Doc: "Lets firmware read the counters' set-up back, on a copy without counter 1. " +
				"The part's description says how.",
		},
	},
	Pins: append(slices.Concat(pins("0"), pins("1"), pins("2")), sim.Pin{
		Name: "reset", Type: sim.In,
		Doc: "A rising edge puts every counter as at power-on. Intel's chip has no such pin: " +
			"it stands for a loss of power, or for a gate-array copy's reset.",
	}),
	Regions: []sim.Region{{Name: "registers", Size: 4, Doc: "Counters 0 to 2, then the control word."}},
	Reshape: func(v sim.Values, shape *sim.Shape) error {
		if v["channel1"].Bool && v["suspend_view"].Bool {
			return sim.Blame("suspend_view",
				"its commands are counter 1's control words, so it needs channel1 = false")
		}
		if !v["channel1"].Bool {
			shape.Pins = slices.DeleteFunc(shape.Pins, func(p sim.Pin) bool {
				return strings.HasSuffix(p.Name, "1")
			})
		}
		return nil
	},
	Build: build,
}

func pins(n string) []sim.Pin {
	return []sim.Pin{
		{Name: "clk" + n, Type: sim.ClockIn, Doc: "Counter " + n + " counts its falling edges."},
		{Name: "gate" + n, Type: sim.In, Rest: 1, Doc: "Enables or triggers counter " + n + "."},
		{Name: "out" + n, Type: sim.Out, Doc: "The output of counter " + n + "."},
	}
}

const (
	controlPort = 3
	selectShift = 6 // SC1 and SC0 of the control word
	floating    = 0xFF
)

type state struct {
	Counters [3]counter `json:"counters"`
	View     byte       `json:"view,omitempty"` // the command that chose the suspend view
}

// channel is a counter and its pins.
type channel struct {
	*counter
	clk *sim.ClockInput
	out *sim.Waveform
}

// timer holds the channels, indexed by port or by the control word's select bits. An entry is nil
// where there is no counter.
type timer [4]*channel

func build(ctx *sim.Context) error {
	s, t := new(state), new(timer)
	for i := range s.Counters {
		n := strconv.Itoa(i)
		if ctx.Shape().Pin("out"+n) != nil {
			t[i] = newChannel(ctx, n, &s.Counters[i])
		}
	}
	var reset *sim.Input
	reset = ctx.Watch("reset", func() {
		if reset.High() {
			s.View = 0
			t.reset()
		}
	})
	ctx.State(s)
	handler := sim.Handler{Read: t.read, Write: t.write, Peek: t.peek}
	if ctx.Values()["suspend_view"].Bool {
		handler = s.withSuspendView(handler)
	}
	ctx.Serve("registers", handler)
	return nil
}

func newChannel(ctx *sim.Context, n string, state *counter) *channel {
	*state = counter{Format: bothBytes, Gate: true}
	c := &channel{counter: state}
	c.out = ctx.Waveform("out"+n, c.level)
	c.out.Repeats(c.repeats)
	c.clk = ctx.ClockInput("clk"+n, sim.Falling, c.out.Invalidate)
	var gate *sim.Input
	gate = ctx.Watch("gate"+n, func() {
		c.catchUp()
		c.setGate(gate.High())
		c.out.Invalidate()
	})
	ctx.OnSave(c.catchUp)
	return c
}

func (c *channel) catchUp() {
	now := c.clk.Ticks()
	c.advance(now - c.Ticks)
	c.Ticks = max(now, c.Ticks)
}

// writeCount takes a byte of a count. Loading needs a whole pulse of the clock, so the falling
// edge of one that has already begun is passed over.
func (c *channel) writeCount(value byte) {
	c.write(value)
	if c.Loading && !c.WriteHigh && c.clk.High() {
		c.Ticks = c.clk.Ticks() + 1
	}
}

func (c *channel) level() (level uint64, next sim.Time) {
	c.catchUp()
	if c.Out {
		level = 1
	}
	if ticks := c.untilEvent(); ticks != never {
		return level, c.clk.Time(c.Ticks + ticks)
	}
	return level, sim.Never
}

// repeats returns the output's period, in the modes that have one.
func (c *channel) repeats() (sim.Clock, sim.Ticks) {
	periodic := c.Mode == rateGenerator || c.Mode == squareWave
	if !periodic || !c.Counting || !c.Gate || c.Loading || c.clk.Clock().IsZero() {
		return sim.Clock{}, 0
	}
	return c.clk.Clock(), sim.Ticks(c.period())
}

func (t *timer) reset() {
	for _, c := range t {
		if c != nil {
			c.catchUp()
			*c.counter = counter{Format: bothBytes, Gate: c.Gate, Ticks: c.Ticks}
			c.out.Invalidate()
		}
	}
}

func (t *timer) read(port uint32) byte {
	c := t[port]
	if c == nil {
		return floating
	}
	c.catchUp()
	return c.read()
}

func (t *timer) peek(port uint32) byte {
	c := t[port]
	if c == nil {
		return floating
	}
	c.catchUp()
	scratch := *c.counter
	return scratch.read()
}

func (t *timer) write(port uint32, value byte) {
	c := t[port]
	if port == controlPort {
		c = t[value>>selectShift]
	}
	if c == nil {
		return
	}
	c.catchUp()
	if port == controlPort {
		c.control(value)
	} else {
		c.writeCount(value)
	}
	c.out.Invalidate()
}
