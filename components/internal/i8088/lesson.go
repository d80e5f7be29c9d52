package i8088

import (
	"math"

	"wirewrap/runtime/sim"
)

// lesson is a case that is being run the long way, to be learnt.
type lesson struct {
	code     *sim.Page // nil if there is none
	from     timetable
	when     circumstances
	start    sim.Ticks
	opcodeAt sim.Ticks // when the opcode had left the queue
	meter    sim.Meter

	// until is the count of instructions at which a whole turn of a loop is over, or else zero.
	until int64

	amidHolds bool      // the kernel was skipping holds when it began
	toHold    sim.Ticks // from its start to the next request
	holds     passedHolds
}

// goesOn reports whether the lesson is of a turn that has more instructions to come.
func (l *lesson) goesOn(instructions int64) bool { return l.code != nil && instructions < l.until }

// beginLesson starts a lesson for the instruction or the turn at which recalling has stopped, if it can
// be learnt.
func (c *cpu) beginLesson(from timetable, toHold sim.Ticks) {
	l := lesson{code: c.window.page, from: from, when: c.unknown, start: c.now(),
		amidHolds: c.core.SkippedHolds().Active(), toHold: toHold}
	data := c.turn.data
	if c.turn.unknown {
		c.turn.unknown = false
		l.when, l.until = c.turn.when, c.core.Instructions+c.turn.instructions
	} else {
		in := c.current()
		data = c.operandPage(in)
		if in.run == nil || l.code.Pattern(l.start) == 0 || data.Pattern(l.start) == 0 {
			return
		}
	}
	if _, ok := c.core.Owed(l.code); ok && c.expectsInstruction() {
		l.meter = c.core.Meter(l.code, data)
		c.lesson = l
	}
}

// learn ends the lesson, if there is one, once its instructions and their prefetches have been run.
func (c *cpu) learn() {
	if !c.lesson.goesOn(c.core.Instructions) {
		c.learnUpTo(c.now())
	}
}

// learnUpTo ends the lesson at the present tick. An IN or OUT calls it just before its bus cycle, with the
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
	if int64(needs) > c.core.Deadline || !l.meter.Repeatable(l.until != 0) || !c.learnHold(l) {
		return
	}
	if l.from>>holdPlace != 0 {
		// A fetch may still be waiting for a hold, which must be over before the next event.
		needs += c.core.SkippedHolds().Room()
	}
	to, ok := c.packTimetable(code)
	if !ok || needs-l.start > math.MaxUint16 {
		return
	}
	t := c.roomFor(l.from, l.when)
	t.from, t.when, t.to, t.clocks = l.from, l.when, to, uint16(c.now()-l.start)
	t.needs, t.portLead = uint16(needs-l.start), uint16(cycle-c.now())
	t.holds = l.holds
	l.meter.Finish(&t.cost)
}
