package i8088

import "wirewrap/runtime/sim"

// yield comes before each request for the bus, and covers the ways in which the V20 settles it
// differently from the 8088.
func (c nec) yield() {
	c.finishFetches()
	switch now := c.now(); {
	case c.FetchAt == now:
		// A fetch that starts on the clock of the request is not cancelled.
		c.idle(1)
		c.finishFetches()
	case c.FetchAt == now+1 && c.BusFree <= now:
		// One that is a clock later makes way at no cost.
		c.FetchAt++
	}
	// The next cycle is chosen just before a fetch ends, after any wait states.
	c.FetchBegan = c.Fetched - busCycle
}

// chain comes between two bus cycles that run with no gap, because the V20 has asked for the
// second while the first was under way.
func (c nec) chain() { c.idle(-startDelay) }

// secondCycle returns the clocks of a word's second bus cycle, if it has one. Some work goes on
// meanwhile.
func (c nec) secondCycle(offset uint16) sim.Ticks {
	if c.oneCycle(word, uint32(offset)) {
		return 0
	}
	return busCycle
}

func (c nec) read(w size, segment byte, offset uint16) uint16 {
	c.yield()
	return c.cpu.read(w, segment, offset)
}

// write waits for the last T4, which the 8088 does not.
func (c nec) write(w size, segment byte, offset, value uint16) {
	c.yield()
	c.cpu.write(w, segment, offset, value)
	c.idle(1)
}

func (c nec) readPort(w size, port uint16) uint16 {
	c.yield()
	return c.input(c.io, c.claim(), w, uint32(port), uint32(port+1))
}

func (c nec) writePort(w size, port, value uint16) {
	c.yield()
	c.output(c.io, c.claim(), w, uint32(port), uint32(port+1), value)
	c.idle(1)
}

func (c nec) push(w size, value uint16) {
	c.Regs[sp] -= 2
	c.write(w, ss, c.Regs[sp], value)
}

func (c nec) pop() uint16 {
	c.Regs[sp] += 2
	return c.read(word, ss, c.Regs[sp]-2)
}

// decode takes the ModR/M byte and works out the address that it describes.
func (c nec) decode() {
	c.modRM = c.next()
	if c.inMemory() {
		c.address()
	}
}

// address has an adder of its own, so it takes one clock whatever the registers are.
func (c nec) address() {
	ea, segment := c.baseAddress()
	switch mod := c.modRM >> 6; {
	case mod == 2 || isDirect(c.modRM):
		ea += c.nextWord()
	case mod == 1:
		ea += uint16(int8(c.next()))
	}
	c.idle(1)
	c.EA, c.segment = ea, c.overridden(segment)
}

// load returns the r/m operand.
func (c nec) load(w size) uint16 {
	if !c.inMemory() {
		return c.reg(w, c.modRM)
	}
	v := c.read(w, c.segment, c.EA)
	c.idle(1)
	return v
}

// store spends clocks, and then sets the r/m operand.
func (c nec) store(w size, v uint16, clocks sim.Ticks) {
	c.idle(clocks)
	if c.inMemory() {
		c.write(w, c.segment, c.EA, v)
	} else {
		c.setReg(w, c.modRM, v)
	}
}

// signedImmediate is for opcodes whose bit 1 says that a byte stands for the word.
func (c nec) signedImmediate(op byte, w size) uint16 {
	if w == word && op&2 != 0 {
		return uint16(int8(c.immediate(byteSize)))
	}
	return c.immediate(w)
}
