package i8088

import (
	"wirewrap/runtime/link"
	"wirewrap/runtime/sim"
)

// The general registers, as instructions number them.
const (
	ax = iota
	cx
	dx
	bx
	sp
	bp
	si
	di
)

// The byte registers that instructions imply.
const (
	al = 0
	ah = 4
)

// The segment registers.
const (
	es = iota
	cs
	ss
	ds
)

// phase says what an instruction that has returned to the kernel is in the middle of.
type phase uint8

const (
	between   phase = iota // nothing
	prefixing              // a long run of prefixes
	repeating              // a repeated string instruction
	waiting                // WAIT
	halting                // HLT
)

// state is what is saved. What changes with every byte of code is 32 bits wide or more:
// hosts pass narrower values from a store to the next load several times more slowly.
type state struct {
	Regs     [8]uint16 `json:"registers"`
	Segments [4]uint16 `json:"segments"`
	IP       uint32    `json:"ip"`
	Flags    uint16    `json:"flags"` // only while saving and restoring; see flags
	EA       uint16    `json:"effective_address"`

	Pending  pending   `json:"pending"`
	IntrFrom sim.Ticks `json:"intr_from"` // the first tick at which each request can be recognised
	NMIFrom  sim.Ticks `json:"nmi_from"`

	Phase    phase  `json:"phase"`
	Override byte   `json:"segment_prefix"` // the prefixes in force, or zero
	Repeat   byte   `json:"repeat_prefix"`
	Opcode   byte   `json:"opcode"`   // of the instruction being repeated
	StartIP  uint16 `json:"start_ip"` // of the first prefix

	Locked bool `json:"lock_prefix,omitempty"`
	// FetchesDue is set between an exact step and the prefetches that began during it.
	FetchesDue bool `json:"fetches_due,omitempty"`

	mode
	busUnit
}

type cpu struct {
	core sim.Core
	state
	flags

	modRM   byte
	segment byte // of the memory operand

	width      uint32 // of the data bus, in bytes
	full       uint32 // the queue length that leaves no room for a fetch
	memory, io *sim.Master
	chip       *chip

	pins
	ctx         *sim.Context
	onInterrupt func(link.Interrupt)

	exact bool // see sim.Core.Exact
	// shortCuts lets byte cycles in plain memory bypass the kernel. An 8086 and exact steps take none.
	shortCuts             bool
	readPages, writePages pageTable
	racer                 *racer
	memo
}

func (c *cpu) execute() {
	c.skipPause()
	c.lesson.code = nil
	c.exact = c.core.Exact()
	c.shortCuts = !c.exact && c.width == 1
	if c.exact {
		c.takeExactSteps()
	} else {
		c.runInstructions()
	}
	c.returnToKernel()
}

func (c *cpu) returnToKernel() {
	c.Left = c.now()
	if c.Fetched <= c.Left {
		// The short cuts do not note it, and the state must not depend on which were taken.
		c.FetchBegan = 0
	}
}

func (c *cpu) runInstructions() {
	for !c.outOfTime() {
		c.recall()
		if c.outOfTime() {
			break
		}
		c.runLongWay()
		// Fetches that are due must see memory as it is before the kernel's next event.
		c.prefetch()
		c.learn()
	}
	c.core.UseBus(c.BusFree)
}

// runLongWay takes a step cycle by cycle.
func (c *cpu) runLongWay() {
	pending, since := c.Pending, c.now()
	if pending != 0 && c.take(c.choose()) {
		return
	}
	op := c.next()
	c.lesson.opcodeAt = c.now()
	// A request can have come meanwhile only if an event is due, or has already been heard of.
	mayBeInterrupted := (c.core.Cycle > c.core.Deadline || pending != 0) && pending&holdsOff == 0
	if mayBeInterrupted && c.interruptedWhileStarved(op, since) {
		c.take(c.choose())
		return
	}
	c.opcodes[op](c, op)
	c.core.Instructions++
}

const ipMask = 0xFFFF

func (c *cpu) ip() uint16 { return uint16(c.IP) }

// idle spends clocks in the execution unit.
func (c *cpu) idle(clocks sim.Ticks) { c.core.Cycle += int64(clocks) }

// now returns the tick that the execution unit has reached.
func (c *cpu) now() sim.Ticks { return sim.Ticks(c.core.Cycle) }

func (c *cpu) moveTo(tick sim.Ticks) { c.core.Cycle = int64(tick) }

// outOfTime reports whether it is the kernel's turn.
func (c *cpu) outOfTime() bool { return c.core.Cycle >= c.core.Deadline }

// mustPause reports whether a long instruction should stop between two of its steps.
func (c *cpu) mustPause() bool { return c.exact || c.outOfTime() }

// enter leaves the present instruction unfinished, for resume to take up.
func (c *cpu) enter(p phase) {
	c.Phase = p
	c.Pending |= unfinished
}

// resume goes on with an unfinished instruction, or breaks it off for an interrupt.
func (c *cpu) resume(breakOff bool) {
	was := c.Phase
	c.Phase = between
	c.Pending &^= unfinished
	switch was {
	case prefixing:
		c.prefixed()
	case repeating:
		c.resumeRepeat(breakOff)
	case waiting:
		c.pollTest(breakOff)
	case halting:
		c.idle(wakeClocks)
		c.sleep()
	}
	c.dropPrefixes()
}

// abandon forgets the instruction under way and continues at CS:IP.
func (c *cpu) abandon() {
	c.wake()
	c.core.Abandon()
	c.Phase, c.FetchesDue = between, false
	c.Pending &^= unfinished | shadow | intrShadow | trapDue | resetDue
	c.dropPrefixes()
	c.skipPause()
	c.flush(c.ip())
}

func (c *cpu) reset() {
	c.Segments, c.IP = [4]uint16{cs: 0xFFFF}, 0
	c.setFlags(0)
	c.abandon()
}
