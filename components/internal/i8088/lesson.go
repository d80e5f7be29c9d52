package i8088

import "wirewrap/runtime/sim"

// lesson is a case that is being run the long way, to be learnt.
type lesson struct {
	code     *sim.Page // nil if there is none
	from     timetable
	when     circumstances
	start    sim.Ticks
	opcodeAt sim.Ticks // when the opcode had left the queue
	meter    sim.Meter

	amidHolds          bool
	toHold, grantDelay sim.Ticks
}

// beginLesson starts a lesson for the instruction at which recalling has stopped, if it can be learnt.
func (c *cpu) beginLesson(from timetable, toHold sim.Ticks) {
	in := c.current()
	now, code, data := c.now(), c.window.page, c.operandPage(in)
	if in.run == nil || code.Pattern(now) == 0 || data.Pattern(now) == 0 || !c.expectsInstruction() {
		return
	}
	if _, ok := c.core.Owed(code); ok {
		c.lesson = lesson{code: code, from: from, when: c.unknown, start: now,
			meter: c.core.Meter(code, data), amidHolds: c.core.SkippedHolds().Active(), toHold: toHold}
	}
}

// learn ends the lesson, if there is one, once the instruction and its prefetches have been run.
func (c *cpu) learn() { c.learnUpTo(c.now()) }

// learnUpTo ends the lesson at the present tick. An IN calls it just before its bus cycle, with the
// tick at which that starts, since the device decides how long the rest takes.
func (c *cpu) learnUpTo(cycle sim.Ticks) {
	l := &c.lesson
	code := l.code
	if code == nil {
		return
	}
	l.code = nil
	needs := l.opcodeAt
	if c.exact {
		needs = c.now()
	}
	if int64(needs) > c.core.Deadline || !l.meter.Repeatable() || !c.learnHold(l) {
		return
	}
	if l.from>>holdPlace != 0 {
		// The hold must be over before the next event, even if a fetch is still waiting for it.
		needs = max(needs, l.start+l.toHold+c.core.SkippedHolds().Room()) + 1
	}
	to, ok := c.packTimetable(code)
	if !ok {
		return
	}
	slot := slotOf(l.from, l.when)
	if c.timings[slot].from != 0 {
		c.evict ^= 1
		slot ^= c.evict | uint64(bit(c.timings[slot^1].from == 0))
	}
	t := &c.timings[slot]
	t.from, t.when, t.to, t.clocks = l.from, l.when, to, uint16(c.now()-l.start)
	t.needs, t.portLead = uint16(needs-l.start), uint16(cycle-c.now())
	t.grantDelay = uint16(l.grantDelay)
	l.meter.Finish(&t.cost)
}
