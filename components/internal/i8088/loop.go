package i8088

import "wirewrap/runtime/sim"

// Most of the work of recalling is finding each instruction's case. So a short loop that is run often
// has one case for a whole turn. The turn's work is done first, which shows the path that it takes.
// If that case is unknown, or an event comes first, the work is undone.

const (
	longestLoop = 64 // bytes
	loopSlots   = 16
)

// The circumstances of a turn have the loop's serial number and its path in place of an opcode.
const (
	serialPlace = 2*maxChoices + 1
	wholeTurn   = 1 << 31
	maxSerial   = wholeTurn>>serialPlace - 1
	// maxChoices is how many of a loop's instructions may have circumstances. Each takes two bits.
	maxChoices = 10
	// inOtherMemory is the higher of those bits.
	inOtherMemory = 2
)

// A loop earns credit as it goes round, and pays for the turns that are undone. One whose cases seldom
// repeat is then mostly run an instruction at a time.
const (
	turnEarns   = 8
	lessonCosts = 64
	undoCosts   = 16
	maxCredit   = 32 * lessonCosts
)

type loop struct {
	address, size uint32
	credit        int
	needs         int64         // as its last turn did, to guess whether the next will be in time
	serial        circumstances // zero until it has been decoded
	code          [longestLoop]byte
	instructions  [longestLoop]instruction
	stretches     [longestLoop]stretch // by the offsets at which they start
}

// stretch is some instructions of a loop that always run together. Only the last can jump or have
// circumstances.
type stretch struct {
	plain  []instruction
	last   *instruction // nil where no instruction starts
	toLast uint32       // in bytes

	// These describe the page that the last instruction's operand was in when it last ran.
	page      uint64 // its number plus turn.visit, so that it matches only within one visit
	memory    *[sim.PageSize]byte
	elsewhere circumstances // inOtherMemory, or zero if it has the code's decode
	nearCode  bool          // it holds some of the loop, so each write must be checked
}

type loops struct {
	// jumpedBack is the jump that has just closed a loop, until the loop has been looked at.
	jumpedBack *instruction
	lastSerial circumstances
	turn       turn
	hotLoops   [loopSlots]loop
}

func runLoopBack(c *cpu, in *instruction, _ []byte) {
	runLoop(c, in, nil)
	if c.jumps {
		c.noteLoop(in)
	}
}

// noteLoop is called after a short jump back. The jump has lost its mark if the loop cannot be decoded.
func (c *cpu) noteLoop(jump *instruction) {
	if jump.form&closesLoop != 0 {
		c.jumpedBack = jump
	}
}

// recallLoop is called at the top of a loop, and runs whole turns for as long as it can. It reports
// false if it has stopped at a turn that is to be learnt.
func (c *cpu) recallLoop() bool {
	jump := c.jumpedBack
	c.jumpedBack = nil
	address, size := c.window.base+c.IP, uint32(-jump.immediate)
	l := &c.hotLoops[(address^address>>4)%loopSlots]
	if l.address != address || l.size != size {
		l.address, l.size, l.credit, l.needs, l.serial = address, size, 0, 0, 0
	}
	l.credit++
	at := int64(c.IP - c.window.first)
	if l.credit < lessonCosts || at+int64(size)+8 > int64(len(c.window.bytes)) || !c.expectsInstruction() {
		return true
	}
	code := c.window.bytes[at : at+int64(size)+8]
	if l.serial == 0 || string(l.code[:size]) != string(code[:size]) {
		l.credit -= undoCosts
		if !c.decodeLoop(l, code) {
			jump.form &^= closesLoop
			return true
		}
	}
	if c.turn.loop == l && c.turn.writes > 0 {
		// It will probably write near there again, which can bring the deadline forward.
		c.core.BeforeWrite(c.turn.written[0].memory)
	}
	c.turn.loop, c.turn.top, c.turn.code = l, c.IP, &code[0]
	c.turn.data = c.window.page
	c.turn.visit += uint64(len(c.readPages))
	return c.recallTurns()
}

// decodeLoop reports false if the loop has an instruction that cannot be part of a turn.
func (c *cpu) decodeLoop(l *loop, code []byte) bool {
	l.serial = 0
	clear(l.stretches[:l.size])
	first, start := 0, uint32(0) // of the instructions whose stretch has not ended
	choices := 0
	for n, at := 0, uint32(0); at < l.size; n++ {
		in := &l.instructions[n]
		c.predecoder.predecode(in, wordOrder.Uint64(code[at:]), c.chip, inLoop)
		end := at + uint32(in.length)
		choices += int(bit(in.examine != nil))
		// With no loop inside this one, a turn meets each instruction once at most.
		target := uint16(end) + in.immediate
		inner := isJump(in) && 0 < target && target <= uint16(end)
		if !fitsInTurn(in) || end > l.size || inner || choices > maxChoices {
			return false
		}
		if in.examine != nil || in.unprefixed != nil || isJump(in) || end == l.size {
			for ; first <= n; first++ {
				l.stretches[start] = stretch{plain: l.instructions[first:n], last: in, toLast: at - start}
				start += uint32(l.instructions[first].length)
			}
		}
		at = end
	}
	if c.lastSerial == maxSerial {
		c.forgetLoops()
	}
	c.lastSerial++
	l.serial = wholeTurn | c.lastSerial<<serialPlace
	copy(l.code[:], code[:l.size])
	return true
}

// isJump is true of the conditional jumps, the LOOPs and JCXZ, and the relative JMPs.
func isJump(in *instruction) bool {
	return in.op&0xE0 == 0x60 || in.op&0xFC == 0xE0 || in.op&0xFD == 0xE9
}

// fitsInTurn reports whether an instruction changes only the general registers, the arithmetic flags
// and its operand, and goes on to a place that its bytes give.
func fitsInTurn(in *instruction) bool {
	switch op := in.op; {
	case op&0xE7 == 0x07, op == 0x8E, op&0xFE == 0xC4: // loads of segments
		return false
	case op == 0x9D, op&0xFE == 0xFA, op&0xF4 == 0xE4: // POPF, CLI, STI, IN and OUT
		return false
	case op&0xF4 == 0xC0, op&0xFD == 0xCD, op == 0xE8, op == 0xFF && in.operation >= 2: // calls, returns
		return false
	case op&0xFE == 0xD2: // shifts by CL, whose count does not fit in a path
		return false
	}
	return in.run != nil
}

// forgetLoops lets the serial numbers be used again.
func (c *cpu) forgetLoops() {
	for i := range c.timings {
		if c.timings[i].when&wholeTurn != 0 {
			c.timings[i].from = 0
		}
	}
	for i := range c.hotLoops {
		c.hotLoops[i].serial = 0
	}
	c.lastSerial = 0
}

// recallTurns is the rest of recallLoop, once the loop has been found and decoded.
func (c *cpu) recallTurns() bool {
	t, l := &c.turn, c.turn.loop
	for c.IP == t.top && c.core.Cycle+l.needs <= c.core.Deadline && c.window.page.LongPattern(c.now()) != 0 {
		if !c.takeTurn() {
			c.undoTurn()
			l.credit -= undoCosts
			return true
		}
		known, inTime := c.findTurn()
		switch {
		case known == nil:
			c.undoTurn()
			l.credit -= lessonCosts
			t.unknown = true
			return false
		case !inTime:
			c.undoTurn()
			l.credit -= undoCosts
			return true
		}
		l.needs = int64(known.needs)
		known.cost.Repeat(1)
		c.timetable = known.to
		c.idle(sim.Ticks(known.clocks))
		c.core.Instructions += t.instructions
		l.credit = min(l.credit+turnEarns, maxCredit)
		if c.Regs == t.regs {
			// It may be waiting, and then it need not be run at all.
			break
		}
	}
	return true
}

// findTurn returns the timing of the turn that has been taken, and whether it ends before any event.
func (c *cpu) findTurn() (known *timing, inTime bool) {
	if holds := c.core.SkippedHolds(); holds.Active() {
		return c.findTurnAmidHolds(holds)
	}
	known = c.find(c.timetable, c.turn.when)
	return known, known != nil && c.core.Cycle+int64(known.needs) <= c.core.Deadline
}
