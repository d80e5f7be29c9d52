package z80

import "wirewrap/runtime/sim"

// checkpoint is the processor as it was before the present exact step; see sim.Core.Exact.
type checkpoint struct {
	state
	cycle, instructions int64
	taken               bool
}

func (c *cpu) execute() {
	if c.exact != c.core.Exact() {
		c.exact = !c.exact
		c.findPages()
	}
	c.before.taken = false
	c.run()
	if c.core.Suspended() {
		c.undoStep()
	}
	c.core.UseBus(c.now())
}

// findPages fills the tables for the short cuts to memory.
func (c *cpu) findPages() {
	for n := range c.reads {
		addr := uint32(n) << sim.PageBits
		c.plainReads[n], c.plainWrites[n] = c.memory.ReadPage(addr), c.memory.WritePage(addr)
		c.reads[n], c.writes[n] = c.plainReads[n], c.plainWrites[n]
		if c.exact {
			c.reads[n], c.writes[n] = &c.noPage, &c.noPage
		}
	}
}

// beginStep ends the step before, if there was one since the kernel's turn.
func (c *cpu) beginStep() {
	if c.before.taken {
		c.core.EndStep()
	}
	c.before = checkpoint{c.state, c.core.Cycle, c.core.Instructions, true}
}

// undoStep keeps what the pins have asked for meanwhile.
func (c *cpu) undoStep() {
	c.before.NMI, c.before.Reset = c.NMI, c.Reset
	c.state = c.before.state
	c.core.Cycle, c.core.Instructions = c.before.cycle, c.before.instructions
	c.attention = true
}

// runExactly runs a machine cycle that starts now. The one before it has lasted until now,
// since the Z80 is never between cycles.
func (c *cpu) runExactly(bus *sim.Master, cycle sim.Cycle) byte {
	cycle.Start = c.now()
	if !c.core.Suspended() {
		c.core.UseBus(cycle.Start)
	}
	result, _ := bus.Run(cycle, sim.NoLimit)
	c.idle(cycle.Length + result.Wait)
	return byte(result.Data)
}
