package sim

// A processor runs a whole instruction at a time, but a bus cycle in the middle of one may have
// to wait for another processor, or for ever. Such a step is suspended: the processor goes back
// to how it was before the step, and the kernel keeps a log of the cycles that had finished. When
// the wait is over the step is taken again, and the log answers those cycles without running them.
// All of that is plain data, so a machine can be stopped and saved in the middle of a wait.

// NoLimit is the tick to give Master.Run for a cycle that the processor cannot go on without.
const NoLimit Ticks = 1 << 62

// patience is how many ticks a step waits in place before it is suspended. Most waits are
// shorter, so a machine with one processor nearly always stops between instructions.
const patience = 256

// maxLog bounds the log of a saved state. No step comes near it.
const maxLog = 1 << 10

type stepState struct {
	Suspended bool
	Wake      Time  // when to take the step again, or Never
	At        Ticks // how far the processor had got
	Log       []logEntry
}

type logEntry struct {
	Result
	Unfinished bool `json:",omitempty"`
}

// Exact reports whether the processor must take exact steps until it next returns to the
// kernel. That is so on a board where its cycles can wait for READY, a busy memory or a hold.
//
// For an exact step, the processor keeps a copy of its state. It runs every bus cycle through
// Master.Run, and puts whatever else touches its pins inside Once. If the step was Suspended it
// restores the copy, Cycle included, and returns; otherwise it calls EndStep.
func (c *Core) Exact() bool { return c.exact }

// Suspended reports whether the present step has met a cycle that must wait. The rest of the
// step has no effect on the machine, and its cycles read zeros.
func (c *Core) Suspended() bool { return c.step.Suspended }

// EndStep says that a step is complete.
func (c *Core) EndStep() {
	c.step.Log, c.replayed = c.step.Log[:0], 0
	c.repeating = false
}

// Once calls f and returns its result. When a suspended step is taken again, it returns the
// same result without calling f.
func (c *Core) Once(f func() uint16) uint16 {
	if !c.exact {
		return f()
	}
	entry, known := c.recall()
	if !known {
		entry.Data = f()
		c.remember(entry)
	}
	return entry.Data
}

// DoOnce is Once for a function that has no result.
func (c *Core) DoOnce(f func()) {
	c.Once(func() uint16 {
		f()
		return 0
	})
}

func (c *Core) recall() (entry logEntry, known bool) {
	if c.replayed < len(c.step.Log) {
		c.replayed++
		return c.step.Log[c.replayed-1], true
	}
	return entry, c.step.Suspended
}

func (c *Core) remember(entry logEntry) {
	c.step.Log = append(c.step.Log, entry)
	c.replayed++
}

// Run runs a processor's cycle. In an exact step, if the cycle has not reached its device by the
// tick limit, finished is false and it stays under way: ask for the same cycle again later. That
// lets a processor go on from its queue while a prefetch waits.
func (p *Master) Run(cycle Cycle, limit Ticks) (result Result, finished bool) {
	c := p.owner.core
	if !c.exact {
		if cycle.Access != 0 {
			result = p.runAtOnce(&cycle)
		}
		return result, true
	}
	entry, known := c.recall()
	if known {
		return entry.Result, !entry.Unfinished
	}
	c.repeating = false
	if c.m.race != nil && (len(c.answers) > 0 || c.lane.rehearsing) {
		return c.lane.answer(&cycle), true
	}
	if holds := c.m.holdCycle; holds != nil && holds.active && cycle.Start > holds.asked {
		if entry, ok := holds.runAfterHold(p, &cycle, limit); ok {
			c.remember(entry)
			return entry.Result, !entry.Unfinished
		}
		if cycle.Start > holds.asked {
			holds.end()
		}
	}
	if page := p.page(cycle.Access, cycle.Address); page.memory != nil && c.meetsNothing(&cycle) {
		if cycle.Prefetch {
			result = p.runAtOnce(&cycle)
		} else {
			result = Result{cycle.move(page), page.charge(cycle.Start)}
		}
		c.UseBus(cycle.Start + cycle.Length + result.Wait)
		c.remember(logEntry{Result: result})
		return result, true
	}
	c.m.busy, c.inCycle = true, true
	entry = c.await(p, &cycle, limit)
	c.m.busy, c.inCycle = false, false
	if !c.step.Suspended {
		c.remember(entry)
	}
	return entry.Result, !entry.Unfinished
}

// meetsNothing reports whether a cycle in an exact step finds the bus free and no event
// before it. Most do, and in plain memory they need no request.
func (c *Core) meetsNothing(cycle *Cycle) bool {
	m := c.m
	if !c.hasBus(cycle.Start) || len(m.pending) > 0 || cycle.Locked || cycle.Access == 0 {
		return false
	}
	return int64(cycle.Start) < c.Deadline && !c.resumed ||
		len(m.cores) == 1 && c.clock.timeOf(cycle.Start) < m.timers.next()
}

// hasBus reports whether a cycle could begin at a tick, if no event came first.
func (c *Core) hasBus(tick Ticks) bool {
	h := c.part.hold
	return c.part.request.Stage == noRequest && (h == nil || !h.Asked && h.FreeFrom <= tick)
}

// await runs the rest of the machine until a cycle has finished, or suspends the step.
func (c *Core) await(p *Master, cycle *Cycle, limit Ticks) logEntry {
	m, r := c.m, c.part.request
	if holds := m.holdCycle; holds != nil && holds.active && !holds.canGoOnThrough(p, cycle) {
		holds.end()
	}
	m.settle()
	if r.Stage != noRequest && (r.Access != cycle.Access || r.Address != cycle.Address) {
		// The debugger has changed a register under a suspended step.
		r.cancel()
	}
	if r.Stage == noRequest {
		caughtUp := c.runEvents(c.clock.timeOf(cycle.Start), false)
		r.post(p, *cycle)
		if caughtUp {
			r.proceed()
			m.settle()
		} else {
			r.joinAhead()
		}
	}
	horizon := min(limit, cycle.Start+patience)
	caughtUp := r.Stage == finished || c.runEvents(c.clock.timeOf(horizon), true)
	switch {
	case r.Stage == finished:
		r.Stage = noRequest
		c.enterWaits(r.Prefetch)
		return logEntry{Result: r.Result}
	case r.Stage == noRequest || m.fault != nil:
		// A reset has ended the cycle, or the machine has stopped.
		c.enterWaits(r.Prefetch)
		return logEntry{Result: Result{Wait: max(c.clock.nextTick(m.now)-cycle.Start, 0)}}
	case caughtUp && limit != NoLimit && c.clock.timeOf(limit) <= m.now:
		return logEntry{Unfinished: true}
	}
	c.step.Suspended, c.step.Wake, c.step.At = true, Never, c.tick()
	c.repeating = true
	if limit != NoLimit {
		c.step.Wake = c.clock.timeOf(limit)
	}
	c.Deadline = 0
	return logEntry{}
}

// runEvents fires the timers up to a time, and reports whether it got there. It stops short
// when another processor has to run first and, if waiting, when the cycle is over.
func (c *Core) runEvents(until Time, waiting bool) bool {
	m, r := c.m, c.part.request
	if m.race != nil && m.race.leaving {
		return false
	}
	for m.fault == nil && (!waiting || r.underWay()) {
		next := m.timers.next()
		if len(m.cores) > 1 && m.earliestOther(c) < min(next, until) {
			return false
		}
		if next > until {
			m.now = max(m.now, until)
			return true
		}
		m.fireAt(next, next)
	}
	return false
}

// earliestOther returns how far the furthest behind of the other processors has run.
func (m *Machine) earliestOther(c *Core) Time {
	earliest := Never
	for _, other := range m.cores {
		if other != c {
			earliest = min(earliest, other.time())
		}
	}
	return earliest
}

// resume has a suspended step taken again, since its cycle has finished.
func (c *Core) resume() {
	if c.step.Suspended {
		c.step.Wake = c.m.now
		c.m.yield()
	}
}

// Abandon ends the cycle under way without an access, and forgets a suspended step. It is for
// a reset, which must free a processor that waits for ever.
func (c *Core) Abandon() {
	r := c.part.request
	if r == nil {
		return
	}
	now := c.clock.nextTick(c.m.now)
	r.countWait(now)
	r.cancel()
	if c.step.Suspended && c != c.m.running {
		now = max(now, c.step.At)
		r.waits.keepNewest(now - c.step.At)
		c.enterWaits(false)
		c.step, c.repeating = stepState{}, false
		c.Cycle = int64(now)
		c.m.yield()
	}
	// An access that has caused the reset itself still takes its wait states.
	inAccess := c.inCycle || c == c.m.running && !c.exact
	if !inAccess {
		r.waits = r.waits[:0]
	}
	c.Unlock()
}

// Unlock ends the lock that a Locked cycle began.
func (c *Core) Unlock() {
	if c.step.Suspended {
		return
	}
	for _, g := range c.m.queues {
		g.unlock(c.part)
	}
	if h := c.part.hold; h != nil {
		h.Locked = false
		h.schedule()
	}
}

// prepareTurn chooses how the processor runs until its deadline.
func (c *Core) prepareTurn(deadline Time) {
	c.Deadline = c.clock.NextCycle(deadline)
	c.exact = c.m.gated || c.m.sharedHolds
	if h := c.part.hold; h != nil && !c.exact {
		quiet := h.FreeFrom + quietTicks
		c.exact = h.Asked || c.part.request.Stage != noRequest || c.tick() < quiet
		if c.tick() < quiet {
			// The change back must come at the same instruction however the run is sliced.
			c.Deadline = min(c.Deadline, int64(quiet))
		}
	}
	c.resumed = c.step.Suspended
	if c.resumed {
		c.exact, c.repeating, c.Deadline = true, true, c.Cycle+1
		c.step = stepState{Log: c.step.Log}
	}
	c.alone = len(c.m.cores) == 1 && c.part.hold == nil && c.m.stepper == nil && !c.resumed
	c.replayed = 0
}
