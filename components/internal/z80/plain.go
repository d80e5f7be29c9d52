package z80

import "wirewrap/runtime/sim"

// Most instructions are plain: they are among the commonest, and all their cycles reach memory that
// has no wait states. Nothing can happen in the middle of one, so each is run as a whole, and
// its T-states and accesses are added up. It needs no exact step either. plainopcodes.go has these
// instructions, and passes the others on to execute.go.

const (
	// lastPlainOffset is the last offset in a page that has room for any plain instruction.
	lastPlainOffset = sim.PageSize - 3
	// lastPlainCycle is how long after its M1 a plain instruction may start a cycle, as CALL does.
	lastPlainCycle = 3*memoryStates + 1
	// branchStates is the machine cycle in which a relative jump adds its displacement.
	branchStates = 5
)

// offset is an address less that of a page. It wraps round if the address is below the page.
type offset uint64

// stretch is a run of instructions in one page, whose fetches are yet to be counted.
type stretch struct {
	page         *sim.Page
	base         offset // the page's address
	origin       offset // where it would have begun if it had made no jumps
	instructions int64  // the processor's count when it began
}

// jumpFrom returns the offset that WZ points at, given that of the next instruction.
func (c *cpu) jumpFrom(next offset) offset {
	target := offset(c.WZ) - c.stretch.base
	c.stretch.origin += target - next
	return target
}

// branchFrom is jumpFrom for a relative jump.
func (c *cpu) branchFrom(next offset, displacement byte) offset {
	distance := offset(int8(displacement))
	c.stretch.origin += distance
	c.WZ = uint16(c.stretch.base + next + distance)
	return next + distance
}

// catchUp ends the stretch at an offset: it counts the fetches, and brings PC and R up to date.
func (c *cpu) catchUp(at offset) {
	s := &c.stretch
	s.page.Count(int64(at - s.origin))
	c.Refresh += byte(c.core.Instructions - s.instructions)
	c.PC = uint16(s.base + at)
}

// runPlain runs instructions while they come from memory with no wait states. In exact steps, it
// stops at the first that is not plain.
func (c *cpu) runPlain() {
	if !c.core.Undisturbed() {
		return
	}
	// In an exact step, a cycle at or after the deadline must let the events go first.
	var margin sim.Ticks
	if c.exact {
		margin = c.m1States + max(c.m1States, lastPlainCycle)
	}
	for !c.attention && c.core.Cycle+int64(margin) < c.core.Deadline {
		page, at := c.plainReads[c.PC>>sim.PageBits], offset(c.PC&sim.PageMask)
		if !page.Free() || at > lastPlainOffset {
			return
		}
		c.stretch = stretch{page, offset(c.PC &^ sim.PageMask), at, c.core.Instructions}
		if !c.runStretch(page.Data, at, int64(margin)) {
			return
		}
	}
}

// reachStrobe spends the T-states from the M1 cycle of IN A,(n) or OUT (n),A to its access, and
// returns the tick of that.
func (c *cpu) reachStrobe() int64 {
	c.idle(memoryStates + portStrobe)
	c.core.IdleUntil = c.core.Cycle + portStates - portStrobe
	return c.core.Cycle
}

// passPrefix is catchUp for a prefix and the M1 cycle that follows it.
func (c *cpu) passPrefix(at offset) {
	c.idle(c.m1States)
	c.Refresh++
	c.catchUp(at + 2)
}

// pageTable has the bus's entry for each page that the processor can address.
type pageTable [1 << 16 >> sim.PageBits]*sim.Page

// byteAt counts an access and returns where it goes, or returns nil if the memory is not plain.
func (t *pageTable) byteAt(addr uint16) *byte {
	page := t[addr>>sim.PageBits]
	if !page.Free() {
		return nil
	}
	page.Count(1)
	return &page.Data[addr&sim.PageMask]
}

// wordAt is byteAt for two bytes.
func (t *pageTable) wordAt(addr uint16) *[2]byte {
	page, at := t[addr>>sim.PageBits], offset(addr&sim.PageMask)
	if !page.Free() || at >= sim.PageMask {
		return nil
	}
	page.Count(2)
	return (*[2]byte)(page.Data[at:])
}
