package i8088

import "wirewrap/runtime/sim"

// Working out every bus cycle is most of the host's work, yet a program meets the same cases again
// and again. An instruction's time follows from the bus unit's timetable and from its
// circumstances. So the first time that a case comes up, the instruction runs the long way and its
// timing is learnt. From then on a direct routine does its work, and the timing is recalled.
// The results are the same either way, to the last counter.

// circumstances is all that an instruction's time depends on, apart from the timetable.
type circumstances uint64

// The places of its fields. The opcode is the lowest.
const (
	modRMPlace   = 8
	prefixPlace  = 16
	oddCodePlace = 17 // this and the next matter only to a 16-bit bus
	oddDataPlace = 18
	refusedPlace = 19
	variantPlace = 20 // what else the time depends on: a condition, a sign or a count
	codePlace    = 32 // the wait patterns of the code and of the operand
	operandPlace = 48
)

const (
	// refused marks a case that must take the long way.
	refused = 1 << refusedPlace
	// closesLoop marks a jump back whose loop may be recalled by whole turns.
	closesLoop = 1 << 30
)

// timing is what an instruction did to the clock, the bus unit and the counters in one case.
type timing struct {
	from   timetable
	when   circumstances
	to     timetable
	clocks uint16
	// needs is for how many clocks no event may fall due. That is until the opcode has come, since an
	// interrupt could be taken before it. In exact steps it is until the end, since a hold could begin.
	needs    uint16
	portLead uint16 // for IN and OUT, from the end of these clocks to its bus cycle
	holds    passedHolds
	cost     sim.Cost
}

// The sizes of the two tables. Each entry takes 64 bytes.
const (
	instructionSlots = 1 << 12
	timingBits       = 13
	// Wait states that follow a clock which drifts make many more cases.
	driftingTimingBits = 15
)

type memo struct {
	oddMask   uint32 // 1 if an odd address takes longer
	window    codeWindow
	timetable timetable // while instructions are being recalled; else zero
	portLead  uint16
	holdShape int // of the holds that the timings were learnt with

	unknown circumstances // of the instruction at which recalling has stopped

	// These are set by examine, before it is known whether the instruction will be recalled.
	jumps    bool
	formerEA uint16

	predecoder predecoder
	lesson     lesson
	spin       spin
	loops
	evict        int                           // which of a full pair of slots is reused next
	instructions [instructionSlots]instruction // by the low bits of their addresses
	timings      []timing                      // a case is in its slot, or the other of the pair
}

func (c *cpu) makeTimings() {
	size := 1 << timingBits
	if c.memory.Bus().Drifts() {
		size = 1 << driftingTimingBits
	}
	c.timings = make([]timing, size)
	c.core.ExpectCosts(size)
}

func (c *cpu) slotOf(from timetable, when circumstances) int {
	const golden = 0x9E3779B97F4A7C15
	return int((uint64(from)+uint64(when))*golden>>(64-driftingTimingBits)) & (len(c.timings) - 1)
}

// find returns the timing of a case, or nil.
func (c *cpu) find(from timetable, when circumstances) *timing {
	slot := c.slotOf(from, when)
	if known := &c.timings[slot]; known.from == from && known.when == when {
		return known
	}
	if known := &c.timings[slot^1]; known.from == from && known.when == when {
		return known
	}
	return nil
}

// roomFor returns the entry for a new case: an empty one of its pair of slots, or else each in turn.
func (c *cpu) roomFor(from timetable, when circumstances) *timing {
	slot := c.slotOf(from, when)
	if c.timings[slot].from != 0 {
		c.evict ^= 1
		slot ^= c.evict | int(bit(c.timings[slot^1].from == 0))
	}
	return &c.timings[slot]
}

const shadows = shadow | intrShadow

// expectsInstruction reports whether the next step is sure to be a plain instruction.
func (c *cpu) expectsInstruction() bool {
	requests := c.Pending &^ shadows
	return requests == 0 || requests == intrHigh && !c.interruptsOn
}

// recall runs instructions for as long as their cases are known. If it stops at one that can be
// learnt, it starts the lesson.
func (c *cpu) recall() {
	if c.lesson.goesOn(c.core.Instructions) {
		return
	}
	c.lesson.code = nil
	// The direct routines know neither 8080 code nor the instructions that return to it.
	if c.mode != (mode{}) || !c.expectsInstruction() || !c.core.Undisturbed() || !c.moveWindow() {
		return
	}
	stale := (wordOrder.Uint64(c.codeAtIP()) ^ c.Queue) & c.queueMask()
	from, ok := c.packTimetable(c.window.page)
	if stale != 0 || !ok {
		return
	}
	before := c.core.Instructions
	c.timetable = from
	var toHold sim.Ticks
	if holds := c.core.SkippedHolds(); holds.Active() {
		toHold = c.recallAmidHolds(holds)
	} else {
		c.core.Lead()
		for c.recallOne() != nil && (c.jumpedBack == nil || c.recallLoop()) {
		}
		c.core.EndLead()
	}
	from = c.timetable
	if c.core.Instructions != before && from != 0 {
		c.unpackTimetable()
	}
	c.jumpedBack = nil
	if c.turn.unknown || c.unknown&refused == 0 {
		c.beginLesson(from, toHold)
	}
}

// current returns the entry for the instruction at IP.
func (c *cpu) current() *instruction { return &c.instructions[(c.window.base+c.IP)%instructionSlots] }

// recallOne runs the next instruction if its timing is known, and returns the timing. Otherwise it
// returns nil and leaves the instruction's circumstances in c.unknown.
// This is the innermost loop. It keeps little in variables, which each call would have to save.
func (c *cpu) recallOne() *timing {
	// An IP before the window wraps round, and so lies beyond its end.
	at := int64(c.IP - c.window.first)
	if at+8 > int64(len(c.window.bytes)) {
		return c.recallElsewhere()
	}
	in := c.current()
	if bytes := wordOrder.Uint64(c.window.bytes[at : at+8]); (bytes^in.bytes)&^in.spare != 0 {
		return c.recallAnew(bytes)
	}
	var when circumstances
	var memory []byte
	if in.examine != nil {
		when, memory = in.examine(c, in)
	}
	when |= circumstances(in.form) | circumstances(c.window.page.Pattern(c.now()))<<codePlace

	known := c.find(c.timetable, when)
	if known == nil {
		return c.stopAt(in, when)
	}
	if c.core.Cycle+int64(known.needs) > c.core.Deadline || c.Pending != 0 {
		if !c.nothingComesFirst(known) {
			return c.stopAt(in, refused)
		}
		c.Pending &^= shadows
	}

	known.cost.Repeat(1)
	c.timetable, c.portLead = known.to, known.portLead
	c.idle(sim.Ticks(known.clocks))
	c.core.Instructions++
	c.IP += uint32(in.length)
	in.run(c, in, memory)
	return known
}

// nothingComesFirst reports whether an instruction can be run although a request is pending or
// the deadline is near. If only drawing is due, it is done here, up to the tick at which the long
// way would last look for an interrupt while it waits for the opcode.
func (c *cpu) nothingComesFirst(next *timing) bool {
	if !c.expectsInstruction() {
		return false
	}
	opcodeAt, by := c.now()+sim.Ticks(next.needs), c.now()
	if int64(opcodeAt) <= c.core.Deadline {
		return true
	}
	if c.Pending&holdsOff == 0 {
		by = max(by, opcodeAt-lastLookClocks)
	}
	return !c.spin.testing && c.core.Present(by, opcodeAt)
}

// recallElsewhere is called when IP has left the window.
func (c *cpu) recallElsewhere() *timing {
	if c.timetable == 0 || !c.moveWindow() {
		c.unknown = refused
		return nil
	}
	return c.recallOne()
}

// recallAnew is called when the entry for IP was decoded from other bytes.
func (c *cpu) recallAnew(bytes uint64) *timing {
	c.decodeAtIP(c.current(), bytes)
	return c.recallOne()
}

func (c *cpu) decodeAtIP(in *instruction, bytes uint64) {
	c.predecoder.predecode(in, bytes, c.chip, alone)
	// An entry serves only addresses that are all odd or all even.
	in.form |= (c.IP & c.oddMask) << oddCodePlace
}

// stopAt undoes examine for an instruction that is not run after all.
func (c *cpu) stopAt(in *instruction, unknown circumstances) *timing {
	if in.operand.length != 0 {
		c.EA = c.formerEA
	}
	c.unknown = unknown
	return nil
}

// operandPage returns the page of an instruction's operand, or else of its code.
func (c *cpu) operandPage(in *instruction) *sim.Page {
	if o := &in.operand; o.length != 0 {
		return c.readPages[c.linear(o.segment, o.offset(&c.Regs))>>sim.PageBits]
	}
	return c.window.page
}
