package sim

import "slices"

// While holds are skipped, the timer of their waveform is put off, and the parts are left behind.
// Each hold is passed when the processor first wants the bus after its request, since only then is
// it known when it was granted. Whatever else needs the machine first brings the parts up to date,
// and a hold that has not been passed is then run in the usual way.

// skipping is one unbroken run of skipped holds.
type skipping struct {
	active bool
	passed int64 // how many holds have been counted
	edge   Ticks // the tick of the wave's clock at which the first one's episode begins
	asked  Ticks // the next request
}

// skip begins to skip holds if it can. It is called before a turn that begins at a time, and passes
// the holds that are over by then. The result is whether it is still active.
func (c *holdCycle) skip(at Time) bool {
	if !c.known || !c.begin() {
		return false
	}
	h, m := c.hold, c.hold.core.m
	clock := h.core.clock
	c.passIdle(min(clock.lastTick(at), clock.nextTick(m.timers.next())-1), h.BusyUntil)
	return true
}

// begin starts skipping if the machine is between two episodes, and stands as the last one that was
// watched left it. If it stands otherwise, the cycle has to be learnt again.
func (c *holdCycle) begin() bool {
	h, e, m := c.hold, c.last, c.hold.core.m
	core, next := h.core, e.wave.edge.when
	inCycle := h.Locked || core.part.request.Stage != noRequest || core.step.Suspended
	if h.Asked || inCycle || m.stepper != nil {
		return false
	}
	edge := c.clock.lastTick(next)
	underWay := (edge-c.firstEdge)%c.period != 0 || !e.timersRest()
	if underWay && e.waveIsUnchanged() {
		return false
	}
	var times int64
	c.levels, times = e.standing(c.levels[:0], h)
	if !slices.Equal(c.levels, e.levels) || !e.isPrivate(h) {
		c.known = false
		return false
	}
	if times <= 0 || core.tick() >= h.FreeFrom+quietTicks {
		return false
	}
	c.skipping = skipping{active: true, edge: edge}
	c.asked = c.nextRequest()
	e.wave.edge.At(c.clock.timeOf(edge + Ticks(times)*c.period))
	return true
}

// nextEdge returns the tick of the wave's clock at which the next episode begins.
func (c *holdCycle) nextEdge() Ticks { return c.edge + Ticks(c.passed)*c.period }

func (c *holdCycle) nextRequest() Ticks {
	return c.hold.core.clock.nextTick(c.clock.timeOf(c.nextEdge()+c.toLastEdge)) + c.lead
}

// end brings the parts up to date with the holds that have been passed.
func (c *holdCycle) end() {
	if !c.active {
		return
	}
	c.active = false
	h, e := c.hold, c.last
	next := c.clock.timeOf(c.nextEdge())
	if c.passed > 0 {
		h.holder, c.skippedTo = c.shape.holder, h.core.clock.timeOf(h.CountedTo)
		if pauses := &h.core.pauses; pauses.Reasons == 0 {
			pauses.Held += c.passed * int64(c.shape.length)
		}
		e.countEdges(c.before, c.passed)
		if skip := e.timed.recurring.Skip; skip != nil {
			skip(c.passed, h.CountedTo)
		}
	}
	if e.waveIsUnchanged() {
		e.wave.until = next
	}
	e.wave.edge.At(next)
}

// canGoOnThrough reports whether a processor's cycle leaves the skipped parts alone: it comes between
// two episodes, and reaches a register of some other part. A change on any wire ends the skipping.
func (c *holdCycle) canGoOnThrough(p *Master, cycle *Cycle) bool {
	core := c.hold.core
	if cycle.Locked || cycle.Word || int64(cycle.Start) >= core.Deadline || !core.hasBus(cycle.Start) ||
		core.clock.timeOf(cycle.Start) >= c.clock.timeOf(c.nextEdge()) {
		return false
	}
	r := p.bus.firstToHear(cycle.Address&p.mask, cycle.Access)
	return r != nil && r.simple && r.region.part.recurring == nil && !r.region.part.usesMemory
}

// grant returns when the next hold begins if the processor's cycles last until a tick, and when the
// processor can use the bus again. ok is false if that would be too late for the next episode.
func (c *holdCycle) grant(busy Ticks) (granted, free Ticks, ok bool) {
	granted = max(c.asked+c.hold.Notice, busy)
	free = granted + c.shape.length + c.hold.Recovery
	return granted, free, free-c.asked <= c.shape.room
}

// pass counts the next n holds, of which the last is granted some ticks after its request. n is 1
// unless the requests keep a stride.
func (c *holdCycle) pass(n int64, delay Ticks) {
	h := c.hold
	h.AskedAt = c.asked + Ticks(n-1)*c.shape.stride
	h.CountedTo = h.AskedAt + delay + c.shape.length
	h.FreeFrom = h.CountedTo + h.Recovery
	c.passed += n
	c.asked = h.AskedAt + c.shape.stride
	if c.shape.stride == 0 {
		c.asked = c.nextRequest()
	}
}

// passIdle passes the holds that are over by a tick, for a processor whose cycles last until busy.
func (c *holdCycle) passIdle(until, busy Ticks) {
	for c.asked < until {
		granted, free, ok := c.grant(busy)
		if !ok || free > until {
			return
		}
		c.pass(1, granted-c.asked)
	}
}

// runAfterHold runs a processor's cycle that starts after the next request. ok is false if the
// machine has to be run for it.
func (c *holdCycle) runAfterHold(p *Master, cycle *Cycle, limit Ticks) (entry logEntry, ok bool) {
	h, core := c.hold, c.hold.core
	if int64(cycle.Start) >= core.Deadline {
		return entry, false
	}
	c.passIdle(cycle.Start, h.BusyUntil)
	plain := cycle.Access != 0 && p.page(cycle.Access, cycle.Address).memory != nil
	if cycle.Start <= c.asked || cycle.Locked || !plain {
		return entry, false
	}
	granted, free, ok := c.grant(h.BusyUntil)
	if !ok || int64(free) >= core.Deadline {
		return entry, false
	}
	if free > limit {
		return logEntry{Unfinished: true}, true
	}
	c.pass(1, granted-c.asked)
	p.waits.add(c.shape.holder, free-cycle.Start)
	entry.Result = p.carryCycle(cycle, free, 0)
	entry.Wait += free - cycle.Start
	core.enterWaits(cycle.Prefetch)
	core.UseBus(cycle.Start + cycle.Length + entry.Wait)
	return entry, true
}

// stopSkipping is called before a processor's turn touches the rest of the machine.
func (m *Machine) stopSkipping() {
	if m.holdCycle != nil {
		m.holdCycle.end()
	}
}

// catchUpWithHolds fires the events up to the end of the last hold that was skipped. Until then the
// parts are ahead of the present, and a state that was saved would have those holds again.
func (m *Machine) catchUpWithHolds() {
	m.advance(m.reached)
	if c := m.holdCycle; c != nil {
		m.advance(c.skippedTo)
	}
}

// SkippedHolds lets a processor that remembers its timings remember those with a hold in them too.
// It is valid only within the turn in which Core.SkippedHolds gave it, and only while Active.
type SkippedHolds struct{ cycle *holdCycle }

// SkippedHolds returns the holds that the kernel is working out for the processor.
func (c *Core) SkippedHolds() SkippedHolds { return SkippedHolds{c.m.holdCycle} }

// Active reports whether holds are being skipped. A processor that runs its cycles need not care.
// One that recalls them must not recall any that starts after Next, unless it calls Pass.
func (s SkippedHolds) Active() bool { return s.cycle != nil && s.cycle.active }

// Shape changes whenever holds come to have another effect, and what was learnt of them is stale.
func (s SkippedHolds) Shape() int { return s.cycle.shapes }

// Next passes the holds that are over by now, for a processor whose cycles last until busy, and
// returns the tick of the next request.
func (s SkippedHolds) Next(now, busy Ticks) Ticks {
	if s.cycle.asked < now {
		s.cycle.passIdle(now, busy)
	}
	return s.cycle.asked
}

// Last returns the ticks at which the last hold was asked for and granted.
func (s SkippedHolds) Last() (asked, granted Ticks) {
	h := s.cycle.hold
	return h.AskedAt, h.CountedTo - s.cycle.shape.length
}

// Room returns for how many ticks after a request a hold can keep the processor waiting. The next
// request comes later than that, however the clocks drift.
func (s SkippedHolds) Room() Ticks { return s.cycle.shape.room }

// Period returns the ticks from each request to the next, or zero if that varies.
func (s SkippedHolds) Period() Ticks { return s.cycle.shape.stride }

// Pass counts the next n holds, of which the last is granted some ticks after its request.
func (s SkippedHolds) Pass(n int64, delay Ticks) { s.cycle.pass(n, delay) }
