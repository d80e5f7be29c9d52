package i8088

import "wirewrap/runtime/sim"

// A program that waits for an interrupt goes round a loop that only reads memory, or a port that
// stays steady. Once a turn of it has left the processor as it found it, every later turn will too,
// until the next event. They are then counted and not run. So are those of a LOOP to itself, which
// only counts CX down.

const (
	// spinSteps bounds the search for a repeat. The wait states may need several turns to come round.
	spinSteps = 96
	// spinPatience is how many turns pass before a loop that did not repeat is tried again.
	spinPatience = 32
)

type spin struct {
	regs    [8]uint16 // at the last jump back
	wait    int
	testing bool
	steps   [spinSteps]spinStep

	// While a loop is being tested, the processor's own Deadline may be further off.
	deadline    int64
	poll        sim.Poll  // by the present step
	polls       bool      // by any
	steadyUntil sim.Ticks // all the ports that they have read
}

type spinStep struct {
	timing     *timing
	code, data *sim.Page
	poll       sim.Poll
}

// standing is all that the instructions of a spin depend on, apart from the tick and memory.
type standing struct {
	regs      [8]uint16
	segments  [4]uint16
	ip        uint32
	ea, start uint16
	pending   pending
	flags     flags
	timetable timetable
}

func (c *cpu) standing() standing {
	return standing{c.Regs, c.Segments, c.IP, c.EA, c.StartIP, c.Pending, c.flags, c.timetable}
}

func runJumpBackIf(c *cpu, in *instruction, _ []byte) {
	if c.jumps {
		runJumpBack(c, in, nil)
	}
}

func runJumpBack(c *cpu, in *instruction, _ []byte) {
	runJump(c, in, nil)
	if c.Regs != c.spin.regs {
		c.spin.regs = c.Regs
		c.noteLoop(in)
		return
	}
	c.trySpin(false)
}

func runDelayLoop(c *cpu, in *instruction, _ []byte) {
	runLoop(c, in, nil)
	if c.jumps && c.Regs[cx] > spinSteps {
		c.trySpin(true)
	}
}

// trySpin is called at the top of a loop that may be waiting. counting is set for a LOOP to itself.
func (c *cpu) trySpin(counting bool) {
	s := &c.spin
	if s.testing {
		return
	}
	if s.wait > 0 {
		s.wait--
		return
	}
	// With a clock that drifts, the wait states never come round.
	if !c.window.page.RepeatsAfter(0) {
		return
	}
	s.deadline, s.polls, s.steadyUntil = c.core.Deadline, false, never
	s.testing, c.core.Deadline = true, int64(c.core.Horizon())
	if steps, period := c.findRepeat(counting); period != 0 {
		c.skipTurns(steps, period, counting)
	} else {
		s.wait = spinPatience
	}
	s.testing = false
	if !s.polls {
		c.core.Deadline = s.deadline
	}
	// The search may have gone on past a jump that closed an inner loop.
	c.jumpedBack = nil
}

// findRepeat runs instructions until the processor and the wait states are as they were at the
// start. The period is zero if that does not happen.
func (c *cpu) findRepeat(counting bool) (steps []spinStep, period sim.Ticks) {
	start, began := c.standing(), c.now()
	for n := range c.spin.steps {
		if !c.moveWindow() {
			break
		}
		// If recallOne has to decode the instruction anew, the page found here is not its own.
		in := c.current()
		bytes := in.bytes
		step := spinStep{code: c.window.page, data: c.operandPage(in)}
		c.spin.poll = sim.Poll{}
		step.timing = c.recallOne()
		step.poll = c.spin.poll
		if step.timing == nil || in.bytes != bytes || step.poll != (sim.Poll{}) && !c.endPoll() {
			break
		}
		c.spin.steps[n] = step
		if counting {
			start.regs[cx]--
		}
		steps, period = c.spin.steps[:n+1], c.now()-began
		if c.IP == start.ip && c.standing() == start && waitsRepeat(steps, period) {
			return steps, period
		}
	}
	return nil, 0
}

// beginPoll reports whether an IN or an OUT can be part of a waiting loop. A real access follows, for
// which the machine needs the true deadline.
func (c *cpu) beginPoll(in *instruction) bool {
	s := &c.spin
	poll, ok := c.io.Poll(c.portOf(in))
	if !ok || isOut(in) {
		return false
	}
	if !s.polls {
		s.polls, c.core.Deadline = true, s.deadline
	}
	s.poll = poll
	return true
}

// endPoll reports whether the search is worth going on with.
func (c *cpu) endPoll() bool {
	s := &c.spin
	s.steadyUntil = min(s.steadyUntil, s.poll.SteadyUntil())
	return c.timetable != 0 && s.steadyUntil > c.now()
}

func waitsRepeat(steps []spinStep, period sim.Ticks) bool {
	for _, step := range steps {
		if !step.code.RepeatsAfter(period) || !step.data.RepeatsAfter(period) {
			return false
		}
	}
	return true
}

// skipTurns counts as many repeats as end by the deadline.
func (c *cpu) skipTurns(steps []spinStep, period sim.Ticks, counting bool) {
	until := min(sim.Ticks(c.core.Deadline), c.spin.steadyUntil)
	turns, length := int64(max(until-c.now(), 0)/period), int64(len(steps))
	if counting {
		turns = min(turns, int64(c.Regs[cx]-1)/length)
		c.Regs[cx] -= uint16(turns * length)
	}
	for _, step := range steps {
		step.timing.cost.Repeat(turns)
		step.poll.Repeat(turns)
	}
	c.idle(sim.Ticks(turns) * period)
	c.core.Instructions += turns * length
}
