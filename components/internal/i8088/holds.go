package i8088

import (
	"math"

	"wirewrap/runtime/sim"
)

// A hold that recurs, such as refresh, is one more circumstance. An instruction that is over by the
// next request has its usual timing. Any other has one for each distance to that request.

// passedHolds is the holds that were over within a case.
type passedHolds struct {
	count     uint8
	lastDelay uint8 // from its request to its grant
}

func (p passedHolds) pass(holds sim.SkippedHolds) {
	if p.count != 0 {
		holds.Pass(int64(p.count), sim.Ticks(p.lastDelay))
	}
}

// toNextHold returns the ticks until the next request. It is negative if that has come, and its hold
// is not over.
func (c *cpu) toNextHold(holds sim.SkippedHolds) sim.Ticks {
	return holds.Next(c.now(), c.now()+c.timetable.field(busFreeField)) - c.now()
}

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
		if c.jumpedBack != nil && !c.recallLoop() {
			distance = c.toNextHold(holds)
			break
		}
		distance = c.toNextHold(holds)
		if distance > 0 {
			asked := c.now() + distance
			c.core.Deadline = min(deadline, int64(asked))
			for c.recallOne() != nil && c.jumpedBack == nil {
			}
			c.core.Deadline, distance = deadline, asked-c.now()
		}
		if c.jumpedBack == nil && !c.recallWithHold(holds, distance) {
			break
		}
	}
	c.spin.wait = spinPatience
	return distance
}

// recallWithHold runs the next instruction if its timing is known at a distance from a request.
func (c *cpu) recallWithHold(holds sim.SkippedHolds, distance sim.Ticks) bool {
	before := c.timetable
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
	known.holds.pass(holds)
	return true
}

// findTurnAmidHolds is findTurn while the kernel is skipping holds. It passes those in the turn.
func (c *cpu) findTurnAmidHolds(holds sim.SkippedHolds) (known *timing, inTime bool) {
	distance, toEvent := c.toNextHold(holds), sim.Ticks(c.core.Deadline)-c.now()
	if nearHold, ok := c.timetable.nearHold(distance); ok {
		known = c.find(nearHold, c.turn.when)
	}
	if known == nil {
		known = c.find(c.timetable, c.turn.when)
		if known == nil || sim.Ticks(known.needs) > distance {
			return nil, false
		}
	}
	if sim.Ticks(known.needs) > toEvent {
		return known, false
	}
	known.holds.pass(holds)
	return known, true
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
	count, delay := sim.Ticks(1), granted-last
	if period := holds.Period(); period != 0 {
		count += (last - asked) / period
	} else if lastCycle := c.lastCycle(); last != asked || lastCycle > asked+holds.Room() {
		// Where the next request falls would matter, and that drifts.
		return false
	}
	l.holds = passedHolds{uint8(count), uint8(delay)}
	return count <= math.MaxUint8 && delay <= math.MaxUint8
}

// lastCycle returns a tick by which every cycle that has been asked for has started.
func (c *cpu) lastCycle() sim.Ticks {
	if c.FetchAt < c.now() {
		return c.FetchAt
	}
	return c.BusFree
}
