package i8088

import (
	"wirewrap/runtime/link"
	"wirewrap/runtime/sim"
)

// pending is everything that needs a look between two instructions.
type pending uint8

const (
	intrHigh   pending = 1 << iota
	nmiLatched         // an edge has come
	trapFlag           // TF
	trapDue            // TF was set when the last instruction began
	shadow             // the last instruction loaded a segment register
	intrShadow         // the last instruction was STI
	resetDue
	unfinished // see phase
)

// The interrupt types that the processor itself assigns.
const (
	typeDivide = iota
	typeStep
	typeNMI
	typeBreakpoint
	typeOverflow
)

const resetClocks = 7

func (c *cpu) nmiDue() bool { return c.Pending&nmiLatched != 0 && c.NMIFrom <= c.now() }

func (c *cpu) intrDue() bool {
	return c.Pending&intrHigh != 0 && c.interruptsOn && c.IntrFrom <= c.now()
}

// interrupted reports whether an instruction that can be broken off should be.
func (c *cpu) interrupted() bool {
	return c.nmiDue() || c.intrDue() || c.Pending&(trapDue|resetDue) != 0
}

// deferRequests dates a request that came during a write cycle from the cycle's end,
// when a device takes the data. The execution unit is a clock ahead of that, so an
// instruction that ends with the write has already looked for interrupts.
func (c *cpu) deferRequests(start, end sim.Ticks) {
	if c.IntrFrom >= start {
		c.IntrFrom = end
	}
	if c.NMIFrom >= start {
		c.NMIFrom = end
	}
}

// handlePending reports whether it did something in place of the next instruction.
func (c *cpu) handlePending() bool {
	p := c.Pending
	c.Pending &^= shadow | intrShadow
	switch {
	case p&resetDue != 0:
		c.idle(resetClocks - startDelay)
		c.Left = c.now()
		c.reset()
	case p&unfinished != 0:
		c.resume()
	case p&shadow == 0 && c.nmiDue():
		c.Pending &^= nmiLatched
		c.prefetch()
		c.core.Sync(c.core.Cycle)
		c.nmiLine.Take()
		c.idle(7)
		c.interrupt(typeNMI, link.NonMaskable)
	case p&(shadow|intrShadow) == 0 && c.intrDue():
		c.interrupt(c.acknowledge(), link.Maskable)
	case p&shadow == 0 && p&trapDue != 0:
		c.Pending &^= trapDue
		c.idle(7)
		c.interrupt(typeStep, link.Exception)
	default:
		if p&trapFlag != 0 {
			c.Pending |= trapDue
		}
		return false
	}
	return true
}

// acknowledge runs the two INTA cycles and returns the interrupt type.
func (c *cpu) acknowledge() byte {
	c.idle(2)
	start := c.claim()
	c.core.Sync(int64(start))
	c.intrLine.Take()
	c.inta.Pulse()
	c.core.Sync(int64(start))
	c.moveTo(start + 2*busCycle)
	c.release(c.now())
	c.suspend()
	c.idle(6)
	return byte(c.vector.Get())
}

func (c *cpu) interrupt(vector byte, cause link.Cause) {
	entry, back := uint32(vector)*4, c.linear(cs, c.ip())
	ip := c.input(c.memory, c.claim(), word, entry, entry+1)
	c.idle(1)
	segment := c.input(c.memory, c.claim(), word, entry+2, entry+3)
	c.suspend()
	c.idle(2)
	c.push(word, c.flagsWord())
	c.interruptsOn = false
	c.Pending &^= trapFlag
	c.idle(2)
	c.farCall(word, segment, ip)
	if c.onInterrupt != nil {
		c.onInterrupt(link.Interrupt{Cause: cause, Vector: vector, Return: back, Handler: c.linear(cs, ip)})
	}
}

// divideError returns to the instruction after the division, unlike later processors.
func (c *cpu) divideError() {
	c.idle(7)
	c.interrupt(typeDivide, link.Exception)
}

func (c *cpu) int3(byte) {
	c.idle(8)
	c.interrupt(typeBreakpoint, link.Software)
}

func (c *cpu) intN(byte) {
	c.idle(1)
	vector := c.next()
	c.idle(2)
	c.suspend()
	c.idle(3)
	c.interrupt(vector, link.Software)
}

func (c *cpu) into(byte) {
	c.idle(3)
	if c.of() {
		c.idle(6)
		c.interrupt(typeOverflow, link.Software)
	}
}

func (c *cpu) hlt(byte) {
	c.idle(1)
	c.sleep()
}

func (c *cpu) sleep() {
	c.prefetch()
	c.core.Sync(c.core.Cycle)
	if !c.interrupted() {
		c.enter(halting)
		c.halted.Set(1)
		c.core.Pause(sim.Halted, true)
	}
}

// wake lets a halted processor look at its requests.
func (c *cpu) wake() {
	c.halted.Set(0)
	c.core.Pause(sim.Halted, false)
}

func (c *cpu) wait(byte) {
	c.idle(2)
	c.prefetch()
	c.core.Sync(c.core.Cycle)
	if c.test.High() {
		c.enter(waiting)
	}
}

// pollTest is one turn of WAIT's loop. An interrupt returns to the WAIT.
func (c *cpu) pollTest() {
	if c.interrupted() {
		c.jump(c.ip() - 1)
		return
	}
	c.idle(3)
	c.wait(0)
}
