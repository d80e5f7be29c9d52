package i8259

import (
	"fmt"

	"wirewrap/runtime/sim"
)

// Kind is the 8259A.
var Kind = &sim.Kind{
	Name:    "i8259",
	Summary: "Intel 8259A programmable interrupt controller",
	Doc: "In 8086 mode one pulse of `inta` stands for both acknowledge cycles. In 8080 mode three " +
		"pulses give the bytes of a CALL. A request must stay high until it is acknowledged; one " +
		"that has gone gives the vector of IR7. The chip asks for nothing until it has been " +
		"initialised.",
	Omits: []string{
		"Cascading: ICW3 and the buffered and special fully nested modes are accepted and have no effect.",
	},
	Attributes: []sim.Attribute{
		{
			Name: "write_delay", Type: sim.DurationType, Max: int64(sim.Millisecond),
			Doc: "How long `int` takes to rise after a write lets a request through. Some " +
				"firmware counts on one more instruction running first.",
		},
		{
			Name: "rotation", Type: sim.BoolType, Default: sim.Value{Bool: true},
			Doc: "Whether priorities can rotate. Some gate-array copies ignore that bit of OCW2.",
		},
		{
			Name: "cascading", Type: sim.BoolType, Default: sim.Value{Bool: true},
			Doc: "Whether it takes an ICW3 when ICW1 asks for one. Some gate-array copies never " +
				"do, and always take an ICW4.",
		},
	},
	Pins: append(requestPins(),
		sim.Pin{Name: "inta", Type: sim.In, Doc: "A pulse acknowledges the interrupt."},
		sim.Pin{
			Name: "reset", Type: sim.In,
			Doc: "A rising edge leaves it uninitialised. Intel's chip has no such pin: it stands " +
				"for a loss of power, or for a gate-array copy's reset.",
		},
		sim.Pin{Name: "int", Type: sim.Out, Doc: "Asks the processor for an interrupt."},
		sim.Pin{
			Name: "vector", Type: sim.Out, Width: 8, Rest: 0xFF,
			Doc: "The answer to the last pulse of `inta`.",
		},
		sim.Pin{
			Name: "in_service", Type: sim.Out, Width: 8,
			Doc: "The in-service register, a bit for each level.",
		},
	),
	Regions: []sim.Region{
		{Name: "registers", Size: 2, Doc: "Commands and status, then the mask."},
		{
			Name: "diagnostic", Size: 2,
			Doc: "Only on some gate-array copies, whose firmware reads the set-up back; writes do " +
				"nothing. First ICW2, with the last OCW2's level in bits 2-0. Then, from bit 7 " +
				"down: that OCW2's SL and EOI, 0, special mask, LTIM, AEOI, poll and read ISR.",
		},
	},
	Build: build,
}

const (
	levels        = 8
	none          = levels // in place of a level
	spuriousLevel = 7
	callOpcode    = 0xCD
)

func requestPins() (pins []sim.Pin) {
	for level := range levels {
		pins = append(pins, sim.Pin{
			Name: fmt.Sprint("ir", level), Type: sim.In, Interrupt: true,
			Doc: fmt.Sprintf("Requests an interrupt at level %d.", level),
		})
	}
	return pins
}

type state struct {
	ICW1   byte `json:"icw1"`
	ICW2   byte `json:"icw2"`
	ICW4   byte `json:"icw4"`
	OCW2   byte `json:"ocw2,omitempty"`
	Expect word `json:"expect"`

	Lines byte `json:"lines"`
	IRR   byte `json:"irr"`
	ISR   byte `json:"isr"`
	IMR   byte `json:"imr"`
	First byte `json:"first"` // the level of highest priority

	AutoRotate  bool `json:"auto_rotate"`
	SpecialMask bool `json:"special_mask"`
	ReadISR     bool `json:"read_isr"`
	Poll        bool `json:"poll"`
	// AfterPoll holds the requests that have risen since the poll command, which its read ignores.
	AfterPoll byte `json:"after_poll,omitempty"`

	CallByte  byte `json:"call_byte"` // which byte of an 8080's CALL comes next
	CallLevel byte `json:"call_level"`
}

type controller struct {
	state
	intr, vector, inService *sim.Output
	latency                 [levels]*sim.InterruptLine
	writeDelay              sim.Time
	rotation, cascading     bool
	settling                *sim.Timer
}

func build(ctx *sim.Context) error {
	c := &controller{
		intr:       ctx.Output("int"),
		vector:     ctx.Output("vector"),
		inService:  ctx.Output("in_service"),
		writeDelay: ctx.Values()["write_delay"].Time,
		rotation:   ctx.Values()["rotation"].Bool,
		cascading:  ctx.Values()["cascading"].Bool,
	}
	for level := range byte(levels) {
		var ir *sim.Input
		pin := fmt.Sprint("ir", level)
		ir = ctx.Watch(pin, func() { c.request(level, ir.High()) })
		c.latency[level] = ctx.InterruptLine(pin)
	}
	var inta *sim.Input
	inta = ctx.Watch("inta", func() {
		if inta.High() {
			c.vector.Set(uint64(c.acknowledge()))
			c.drive()
		}
	})
	var reset *sim.Input
	reset = ctx.Watch("reset", func() {
		if reset.High() {
			c.state = state{Lines: c.Lines}
			c.drive()
		}
	})
	ctx.Serve("diagnostic", sim.Handler{
		Read: c.diagnostic, Peek: c.diagnostic, Write: func(uint32, byte) {},
	})
	c.settling = ctx.Timer("settling", c.drive)
	ctx.Serve("registers", sim.Handler{Read: c.read, Write: c.write, Peek: c.peek})
	ctx.State(&c.state)
	return nil
}

func (c *controller) request(level byte, high bool) {
	bit := byte(1) << level
	if high {
		c.Lines |= bit
		c.IRR |= bit
		if c.Poll {
			c.AfterPoll |= bit
		}
		c.latency[level].Request()
	} else {
		c.Lines &^= bit
		c.IRR &^= bit
	}
	c.drive()
}

func (c *controller) drive() {
	c.intr.SetBool(c.pending() != none && c.settling.When() == sim.Never)
	c.inService.Set(uint64(c.ISR))
}

// take puts a level in service, unless it is none, and returns it.
func (c *controller) take(level byte) byte {
	if level != none {
		c.ISR |= 1 << level
		c.latency[level].Take()
		if c.ICW1&icw1LTIM == 0 {
			c.IRR &^= 1 << level
		} else {
			c.latency[level].Request()
		}
	}
	return level
}

// acknowledge returns the byte that the chip puts on the bus for one pulse of inta.
func (c *controller) acknowledge() byte {
	if c.ICW4&icw4Mode8086 != 0 {
		level := c.take(c.pending())
		c.autoEOI(level)
		return c.ICW2&^levelMask | min(level, spuriousLevel)
	}
	step := c.CallByte
	c.CallByte = (step + 1) % 3
	level := min(c.CallLevel, spuriousLevel)
	switch {
	case step == 0:
		c.CallLevel = c.take(c.pending())
		return callOpcode
	case step == 1 && c.ICW1&icw1ADI != 0:
		return c.ICW1&0xE0 | level*4
	case step == 1:
		return c.ICW1&0xC0 | level*8
	}
	c.autoEOI(c.CallLevel)
	return c.ICW2
}

func (c *controller) autoEOI(level byte) {
	if c.ICW4&icw4AEOI != 0 {
		c.end(level, c.AutoRotate)
	}
}
