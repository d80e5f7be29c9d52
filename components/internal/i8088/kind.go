package i8088

import "wirewrap/runtime/sim"

// I8088 has an 8-bit data bus and a four-byte queue.
var I8088 = kind("i8088", "Intel 8088 or 80C88 processor: 8-bit data bus, four-byte prefetch queue",
	&chip{width: 1, capacity: capacity8088, opcodes: &intelOpcodes, doc: intelDoc})

// I8086 has a 16-bit data bus and a six-byte queue.
var I8086 = kind("i8086", "Intel 8086 processor: 16-bit data bus, six-byte prefetch queue",
	&chip{width: 2, capacity: capacity8086, opcodes: &intelOpcodes, doc: intelDoc},
	"A word at an even address is one bus cycle with the wait states of its low byte, even on an "+
		"8-bit device.")

// chip is what tells one member of the family from another.
type chip struct {
	width, capacity uint32 // of the data bus and the queue, in bytes
	opcodes         *opcodeTable
	nec             bool // the execution unit is the V20's
	doc             string
}

const intelDoc = `Every bus cycle, prefetches included, takes four clocks plus the wait states of the decode
that answers it. Code that changes bytes already in the queue runs the old ones.

Interrupts are recognised between instructions and between the steps of a repeated string
instruction, which resumes with only its last prefix. Loading a segment register holds off
every interrupt for one instruction, and STI holds off ` + "`intr`" + `. The processor moves on before
a write cycle has ended, so a request that an OUT raises is taken after the following
instruction.

The undocumented opcodes act as on the chip: 0Fh is POP CS, 60h-6Fh are the conditional
jumps, C0h, C1h, C8h and C9h are returns, D6h is SALC, F1h is LOCK, shift 6 sets all bits,
and FEh /2 to /7 are byte-wide calls, jumps and pushes.`

func kind(name, summary string, m *chip, omits ...string) *sim.Kind {
	k := &sim.Kind{
		Name:    name,
		Summary: summary,
		Doc:     m.doc,
		Omits: append([]string{
			"There is no coprocessor interface: ESC only reads its operand.",
			"The status, queue status and BHE pins are absent, and the two acknowledge cycles are " +
				"one pulse of inta.",
			"FEh /2 to /7, and the register forms of instructions that need an address, are not " +
				"checked against a chip.",
		}, omits...),
		Attributes: []sim.Attribute{
			{Name: "clock", Type: sim.ClockType, Required: true, Doc: "The processor's clock."},
			{Name: "memory", Type: sim.BusType, Default: sim.Value{Text: "mem"},
				Doc: "The bus for code and data."},
			{Name: "io", Type: sim.BusType, Default: sim.Value{Text: "io"}, Doc: "The bus for IN and OUT."},
			{Name: "hold_recovery", Type: sim.IntType, Max: 16, Default: sim.Value{Int: 1},
				Doc: "The clocks from the end of a hold to the next bus cycle. It is 0 on a board that " +
					"holds the processor off with READY, where the cycle has already begun."},
			sim.PriorityAttribute,
		},
		Pins: []sim.Pin{
			{Name: "intr", Type: sim.In, Interrupt: true,
				Doc: "Requests an interrupt for as long as it is high."},
			{Name: "nmi", Type: sim.In, Interrupt: true, Doc: "A rising edge requests interrupt 2."},
			{Name: "vector", Type: sim.In, Width: 8, Rest: 0xFF,
				Doc: "The interrupt type, read after inta has pulsed."},
			{Name: "reset", Type: sim.In,
				Doc: "Stops the processor while high; it then starts at FFFF:0000."},
			{Name: "hold", Type: sim.In, Grant: true,
				Doc: "Another master asks for the bus. The execution unit goes on from its queue."},
			{Name: "test_n", Type: sim.In, Doc: "WAIT waits while this is high."},
			{Name: "clock_enable", Type: sim.In, Rest: 1,
				Doc: "Low stops the clock, as the static CMOS part allows."},
			{Name: "inta", Type: sim.Out, Doc: "Pulses to acknowledge intr."},
			{Name: "hlda", Type: sim.Out, Grant: true, Doc: "High while the bus is given up."},
			{Name: "halted", Type: sim.Out, Doc: "High from HLT until an interrupt or a reset."},
		},
		Reshape: func(values sim.Values, _ *sim.Shape) error {
			for _, bus := range []string{"memory", "io"} {
				if values[bus].Text == "" {
					return sim.Blame(bus, "the processor needs a bus here")
				}
			}
			return nil
		},
		Build: func(ctx *sim.Context) error { return build(ctx, m) },
	}
	if m.width == 1 {
		k.Attributes = append(k.Attributes, queueLength)
	}
	return k
}

var queueLength = sim.Attribute{Name: "queue_length", Type: sim.IntType, Min: 1, Max: 8,
	Default: sim.Value{Int: capacity8088},
	Doc:     "The bytes in the prefetch queue. The real chip has 4; other lengths are for experiments."}

func build(ctx *sim.Context, m *chip) error {
	width, capacity := m.width, m.capacity
	clock := ctx.Values()["clock"].Clock
	if width == 1 {
		capacity = uint32(ctx.Values()[queueLength.Name].Int)
	}
	c := &cpu{ctx: ctx, chip: m, width: width, full: capacity - width + 1,
		memory: ctx.Master("memory", clock), io: ctx.Master("io", clock)}
	c.opcodes, c.oddMask = m.opcodes, width-1
	if c.memory == nil {
		return sim.Blame("memory", "there is no bus %q", ctx.Values()["memory"].Text)
	}
	if c.io == nil {
		return sim.Blame("io", "there is no bus %q", ctx.Values()["io"].Text)
	}
	ctx.Processor(&c.core, clock, c.execute)
	c.racer = &racer{cpu: c}
	c.racer.lane = ctx.Races(c.racer, c.memory, busCycle, "reset")
	c.connect()
	c.reset()
	ctx.OnStart(c.findPages)
	ctx.OnStart(c.makeTimings)
	ctx.State(&c.state)
	ctx.OnSave(func() { c.Flags = c.flagsWord() })
	ctx.OnRestore(func() {
		c.IP, c.Queued = c.IP&ipMask, min(c.Queued, capacity)
		c.setFlags(c.Flags)
		c.setMode(c.Emulating)
		c.bound(c.now())
	})
	ctx.Expose(ctx.Name(), c)
	return nil
}
