package i8088

import (
	"math"

	"wirewrap/runtime/sim"
)

// A hold that recurs, such as refresh, is one more circumstance. An instruction that is over by the
// next request has its usual timing. Any other has one for each distance to that request.

// recallAmidHolds is recall's loop while the kernel is skipping holds. It returns the distance to
// the request from the instruction at which it stops.
func (c *cpu) recallAmidHolds(holds sim.SkippedHolds) (distance sim.Ticks) {
	if holds.Shape() != c.holdShape {
		c.holdShape = holds.Shape()
		c.forgetTimings()
	}
	deadline := c.core.Deadline
	// A waiting loop would be counted through the holds.
	c.spin.wait = math.MaxInt
	for {
		asked := holds.Next(c.now(), c.now()+c.timetable.field(busFreeField))
		if asked > c.now() {
			c.core.Deadline = min(deadline, int64(asked))
			for c.recallOne() != nil {
			}
			c.core.Deadline = deadline
		}
		distance = asked - c.now()
		if !c.recallWithHold(holds, distance) {
			break
		}
	}
	c.spin.wait = spinPatience
	return distance
}

// recallWithHold runs the next instruction if its timing is known at a distance from a request.
func (c *cpu) recallWithHold(holds sim.SkippedHolds, distance sim.Ticks) bool {
	before, start := c.timetable, c.now()
	nearHold, ok := before.nearHold(distance)
	if !ok {
		return false
	}
	c.timetable = nearHold
	known := c.recallOne()
	if known == nil {
		c.timetable = before
		return false
	}
	if known.grantDelay != 0 {
		holds.Pass(start + distance + sim.Ticks(known.grantDelay))
	}
	return true
}

// forgetTimings empties the table. The kernel still counts the repeats of its Costs.
func (c *cpu) forgetTimings() {
	for i := range c.timings {
		c.timings[i].from = 0
	}
}

// learnHold makes a lesson one for its distance from a request, if the instruction has lasted
// beyond that. It reports whether the timing holds for every request at that distance.
func (c *cpu) learnHold(l *lesson) bool {
	holds, asked := c.core.SkippedHolds(), l.start+l.toHold
	if l.amidHolds && !holds.Active() {
		// The holds' own accesses have been counted meanwhile, and the meter has taken them in.
		return false
	}
	if !l.amidHolds || c.now() <= asked {
		return true
	}
	near, ok := l.from.nearHold(l.toHold)
	if !ok {
		return false
	}
	l.from = near
	last, granted := holds.Last()
	if last < asked {
		return true
	}
	l.grantDelay = granted - asked
	lastCycle := c.BusFree
	if c.FetchAt < c.now() {
		lastCycle = c.FetchAt
	}
	return last == asked && lastCycle <= asked+holds.Room()
}
