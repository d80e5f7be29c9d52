package z80

import (
	"wirewrap/runtime/link"
	"wirewrap/runtime/sim"
)

// Kind declares the Z80.
var Kind = &sim.Kind{
	Name:    "z80",
	Summary: "Zilog Z80 processor (NMOS)",
	Doc: "Every instruction takes its true number of T-states. The undocumented instructions, " +
		"bits 3 and 5 of the flags and the hidden WZ register behave as on Zilog's NMOS part. " +
		"A port's address is sixteen bits wide, and a narrower bus drops the high bits. Each " +
		"fetch of an opcode or a prefix is an M1 cycle, and so is each acknowledgement of an " +
		"interrupt.",
	Omits: []string{
		"Refresh cycles count in R but do not reach the bus, and a halted processor makes no fetches.",
		"In interrupt mode 0, CALL and JP take their address from two more acknowledges; other " +
			"instructions take their operands from memory.",
	},
	Attributes: []sim.Attribute{
		{Name: "clock", Type: sim.ClockType, Required: true, Doc: "One tick is a T-state."},
		{Name: "memory", Type: sim.BusType, Default: sim.Value{Text: "mem"},
			Doc: "The bus for memory cycles."},
		{Name: "io", Type: sim.BusType, Default: sim.Value{Text: "io"},
			Doc: "The bus for IN and OUT. With none, ports read FFh."},
		{Name: "m1_wait", Type: sim.IntType, Max: 255,
			Doc: "Wait states that the board adds to every M1 cycle. They are counted as the " +
				"instruction's own clocks."},
		sim.PriorityAttribute,
	},
	Pins: []sim.Pin{
		{Name: "int", Type: sim.In, Interrupt: true, Doc: "Requests an interrupt while high."},
		{Name: "nmi", Type: sim.In, Interrupt: true, Doc: "A rising edge calls 0066h."},
		{Name: "vector", Type: sim.In, Width: 8, Rest: 0xFF, Doc: "The data bus, sampled after `inta`."},
		{Name: "reset", Type: sim.In, Doc: "Holds the processor, which then starts at 0000h."},
		{Name: "busrq", Type: sim.In, Grant: true,
			Doc: "Asks for the buses, which it gets at the end of the machine cycle."},
		{Name: "inta", Type: sim.Out, Doc: "Pulses to acknowledge `int`: M1 with IORQ."},
		{Name: "reti", Type: sim.Out, Doc: "Rises and falls when RETI is fetched, for a daisy chain."},
		{Name: "busak", Type: sim.Out, Grant: true, Doc: "High while the buses are given up."},
		{Name: "halted", Type: sim.Out, Doc: "High from HALT until an interrupt."},
	},
	Build: build,
}

type cpu struct {
	state
	core sim.Core
	// attention is set when the next step may be other than a plain instruction.
	attention bool
	exact     bool
	before    checkpoint
	stretch   stretch
	// m1States is the length of an M1 cycle on this board.
	m1States sim.Ticks

	// The first two tables serve single cycles, and are empty while the steps are exact.
	reads, writes           pageTable
	plainReads, plainWrites pageTable
	noPage                  sim.Page
	memory, io              *sim.Master

	intr, vector       *sim.Input
	inta, reti, halted *sim.Output
	intLine, nmiLine   *sim.InterruptLine
	onInterrupt        func(link.Interrupt)
}

func build(ctx *sim.Context) error {
	clock := ctx.Values()["clock"].Clock
	c := &cpu{
		state:  powerOn(),
		memory: ctx.Master("memory", clock), io: ctx.Master("io", clock),
		vector: ctx.Input("vector"),
		inta:   ctx.Output("inta"), reti: ctx.Output("reti"), halted: ctx.Output("halted"),
		intLine: ctx.InterruptLine("int"), nmiLine: ctx.InterruptLine("nmi"),
	}
	if c.memory == nil {
		return sim.Blame("memory", "a processor needs a memory bus")
	}
	c.m1States = fetchStates + sim.Ticks(ctx.Values()["m1_wait"].Int)
	c.watchPins(ctx)
	ctx.State(&c.state)
	ctx.Processor(&c.core, clock, c.execute)
	ctx.Handover(sim.Handover{Request: "busrq", Grant: "busak", Notice: 1, Recovery: 1})
	ctx.OnStart(c.findPages)
	ctx.OnRestore(func() { c.attention = true })
	ctx.Expose(ctx.Name(), inspector{c})
	return nil
}
