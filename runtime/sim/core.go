package sim

// Pause is a reason for a processor not to run. Several may hold at once; the time
// is then counted against the last one listed.
type Pause uint8

// The reasons.
const (
	Held    Pause = 1 << iota // another master has the bus; see also Handover
	Halted                    // it waits for an interrupt
	Stopped                   // its clock is stopped, or it is held in reset
)

// Core is the kernel's side of a processor. The part keeps one by value, where its
// inner loop can reach it, and registers it with Context.Processor.
type Core struct {
	// Cycle is the tick of the processor's clock at which its next instruction starts.
	Cycle int64
	// Deadline is the tick at which to return to the kernel. It may drop during a
	// bus access, so compare Cycle with it after every instruction.
	Deadline int64
	// Instructions counts those executed.
	Instructions int64
	// IdleUntil is for a processor to set before an access that is the last thing its instruction
	// does: to the tick at which the next would start, with no wait states. See Output.SetEarly.
	IdleUntil int64

	m         *Machine
	part      *Context
	clock     Clock
	execute   func()
	pausedFor Ticks // ticks lost to a hold during the present instruction
	pauses    pauseState

	exact     bool
	resumed   bool // the turn takes a suspended step again, so Deadline says nothing of events
	alone     bool // in this turn, the kernel has only timers to attend to between instructions
	inCycle   bool // Master.Run is waiting
	step      stepState
	repeating bool // the step is doing again what it had done, or running on while suspended
	ledger    ledger
	replayed  int // how much of the step's log has been used

	covered       *cover // by the followers, while the processor leads; else nil
	nextFollowing Ticks  // when the first of them is due

	lane    *Lane    // nil unless it can race
	answers []Result // to the first cycles of the step, which a race has served

	timedCycle int64 // the last whose time was worked out
	cycleTime  Time

	costs    []*Cost
	repeated bool // some of the costs have repeats that are not yet in the counters
}

// pauseState is part of the exported State, so its counts stay int64 and are not Ticks.
type pauseState struct {
	Reasons Pause
	Since   int64 // the tick of the last change, while Held
	Held    int64 // ticks spent for each reason
	Halted  int64
	Stopped int64
}

// Clock returns the processor's clock.
func (c *Core) Clock() Clock { return c.clock }

func (c *Core) tick() Ticks { return Ticks(c.Cycle) }

// time returns when the processor runs next, or Never. The time of Cycle is kept, since the
// kernel asks around each event.
func (c *Core) time() Time {
	if c.step.Suspended {
		return c.step.Wake
	}
	if c.pauses.Reasons != 0 {
		return Never
	}
	if c.timedCycle != c.Cycle {
		c.timedCycle, c.cycleTime = c.Cycle, c.clock.Time(c.Cycle)
	}
	return c.cycleTime
}

// Paused reports whether any of the reasons holds.
func (c *Core) Paused(reasons Pause) bool {
	held := c.part != nil && c.part.hold != nil && c.part.hold.Granted
	return c.pauses.Reasons&reasons != 0 || held && reasons&Held != 0
}

// Pause starts or ends one reason for not running. A running processor finishes
// its instruction first; Cycle moves on by the time lost.
func (c *Core) Pause(reason Pause, on bool) {
	if (c.pauses.Reasons&reason != 0) == on {
		return
	}
	if h := c.part.hold; h != nil {
		h.count()
	}
	if c.step.Suspended || c.inCycle {
		// The time is passing in a bus cycle anyway.
		c.pauses.Reasons ^= reason
		c.m.yield()
		return
	}
	lost := c.pauses.account(c.tick()+c.pausedFor, c.clock.nextTick(c.m.now))
	if c == c.m.running {
		c.pausedFor += lost
	} else {
		c.Cycle += int64(lost)
	}
	c.pauses.Reasons ^= reason
	if c.pauses.Reasons&Held == 0 {
		// When a processor pauses itself, the kernel's present depends on the slicing.
		c.pauses.Since = 0
	}
	c.m.yield()
}

// account counts the pause up to tick now, and returns the ticks lost.
func (s *pauseState) account(cycle, now Ticks) (lost Ticks) {
	lost = max(now-cycle, 0)
	switch {
	case s.Reasons&Stopped != 0:
		s.Stopped += int64(lost)
	case s.Reasons&Halted != 0:
		s.Halted += int64(lost)
	case s.Reasons&Held != 0:
		// The instruction under way has already been run, but on the board it waited.
		// A processor that lagged behind the one holding it must not resume in the past.
		lost = max(lost, now-Ticks(s.Since))
		s.Held += int64(lost)
	default:
		lost = 0
	}
	s.Since = int64(now)
	return lost
}

// Sync brings the rest of the machine up to a tick within the present instruction
// and settles the wires. A bus access does this itself; a processor needs it around
// a handshake on its pins, such as an interrupt acknowledge: before it drives a pin,
// to give the change its time, and after, to have the answer.
func (c *Core) Sync(cycle int64) {
	if m := c.m; !m.busy && !c.step.Suspended {
		m.busy = true
		m.stopSkipping()
		m.settle()
		m.advance(c.clock.Time(cycle))
		m.busy = false
	}
}

// SyncIfAlone is Sync for a machine with one processor, and reports whether this is one. It is
// for a look ahead that a processor takes only when its Deadline is near: with others behind it,
// that would make the result depend on how the run is sliced.
func (c *Core) SyncIfAlone(tick Ticks) bool {
	alone := len(c.m.cores) == 1
	// Holds that are being skipped are the only events before the Deadline, and they interrupt nothing.
	if alone && (!c.SkippedHolds().Active() || int64(tick) >= c.Deadline) {
		c.Sync(int64(tick))
	}
	return alone
}
