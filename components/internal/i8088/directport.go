package i8088

import "wirewrap/runtime/sim"

// Programs use ports in their tightest loops, so IN and OUT have a direct routine too. Only the timing
// up to the bus cycle is recalled. The cycle itself is run, since the device decides how long it takes.

func (d *predecoder) portByte() {
	if d.op&8 == 0 {
		d.immediate = uint16(d.nextByte())
	}
	d.run, d.examine = runPortByte, examinePort
}

func examinePort(c *cpu, in *instruction) (circumstances, []byte) {
	if !c.shortCuts || c.spin.testing && !c.beginPoll(in) {
		return refused, nil
	}
	return 0, nil
}

func isOut(in *instruction) bool { return in.op&2 != 0 }

func (c *cpu) portOf(in *instruction) uint32 {
	if in.op&8 != 0 {
		return uint32(c.Regs[dx])
	}
	return uint32(in.immediate)
}

func runPortByte(c *cpu, in *instruction, _ []byte) {
	port := c.portOf(in)
	// The access can change the memory, or the map, from under the bytes that are in the queue.
	page, at := *c.window.page, (c.window.base+c.IP)&sim.PageMask
	queue := wordOrder.Uint64(page.Memory()[at:])
	c.core.Owe(&page, c.timetable.field(owedField))

	start := c.now() + sim.Ticks(c.portLead)
	var end, goesOn sim.Ticks
	c.core.Instructions--
	if !isOut(in) {
		value, wait := c.io.Read(port, int64(start))
		c.setReg(byteSize, al, uint16(value))
		end = start + busCycle + sim.Ticks(wait)
		goesOn = end
	} else {
		end = c.outputByte(port, byte(c.Regs[ax]), start)
		// Only the V20 waits for the last clock of the cycle.
		goesOn = end - sim.Ticks(bit(!c.chip.nec))
	}
	c.core.Instructions++

	after, fits := c.timetable.afterCycle(goesOn-c.now(), end-goesOn)
	if fits && page == *c.window.page && queue == wordOrder.Uint64(page.Memory()[at:]) {
		c.timetable = after
	} else {
		c.stopRecalling(queue)
		c.release(end)
	}
	c.moveTo(goesOn)
}

// outputByte writes a byte by the short cut, and returns the tick at which the cycle ends.
func (c *cpu) outputByte(port uint32, value byte, start sim.Ticks) (end sim.Ticks) {
	end = start + busCycle + sim.Ticks(c.io.Write(port, value, int64(start)))
	if c.Pending&(intrHigh|nmiLatched) != 0 {
		c.deferRequests(max(start, c.tickNow()), end)
	}
	return end
}
