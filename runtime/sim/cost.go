package sim

import "math"

// Cost is what a piece of a processor's work has added to the counters and to the causes of its
// clocks. A processor that does the same work again, without running its bus cycles, calls Repeat.
// A Cost must not be copied or moved.
type Cost struct {
	repeats    int64 // those that are not yet in the counters
	code, data routeCost
	starved    int16
	held       int16 // lost to holds that are skipped
	listed     bool  // in Core.costs
}

type routeCost struct {
	route                 uint16 // its number
	accesses, waits, lost int16
}

// Repeat counts the Cost n times more. The processor must call Core.Owe before it returns to the kernel.
func (cost *Cost) Repeat(n int64) { cost.repeats += n }

// postCosts brings the counters up to date with every repeat.
func (c *Core) postCosts() {
	if !c.repeated {
		return
	}
	for _, cost := range c.costs {
		c.post(cost)
	}
	c.repeated = false
}

func (c *Core) post(cost *Cost) {
	n := Ticks(cost.repeats)
	if n == 0 {
		return
	}
	for _, share := range [...]routeCost{cost.code, cost.data} {
		r := c.m.patterned[share.route]
		r.accesses += int64(n) * int64(share.accesses)
		r.waitStates += n * Ticks(share.waits)
		c.ledger.lost[r.waitCause] += n * Ticks(share.lost)
	}
	c.ledger.starved += n * Ticks(cost.starved)
	if cost.held != 0 {
		c.ledger.lost[c.m.holdCycle.shape.holder] += n * Ticks(cost.held)
	}
	cost.repeats = 0
}

// ExpectCosts makes room for the most Costs that a processor will keep, so that running allocates nothing.
func (c *Core) ExpectCosts(n int) { c.costs = make([]*Cost, 0, n) }

// Meter measures the Cost of work that prefetches from one page and has its operands in another,
// or in pages of the same two decodes.
type Meter struct {
	core       *Core
	code, data *route
	start      Ticks
	before     reading
}

type reading struct {
	code, data    routeReading
	starved, held Ticks
}

type routeReading struct{ accesses, waits, lost Ticks }

// Meter starts measuring. Both pages must have a Pattern; they may be the same.
func (c *Core) Meter(code, data *Page) Meter {
	m := Meter{core: c, code: code.route, data: data.route, start: c.tick()}
	m.before = m.read()
	return m
}

func (m *Meter) read() reading {
	m.code.collectCharges()
	m.data.collectCharges()
	l := &m.core.ledger
	now := reading{starved: l.starved}
	now.code = routeReading{Ticks(m.code.accesses), m.code.waitStates, l.lost[m.code.waitCause]}
	if m.data != m.code {
		now.data.accesses, now.data.waits = Ticks(m.data.accesses), m.data.waitStates
	}
	if m.data.waitCause != m.code.waitCause {
		now.data.lost = l.lost[m.data.waitCause]
	}
	if holds := m.core.m.holdCycle; holds != nil && holds.shapes > 0 {
		now.held = l.lost[holds.shape.holder]
	}
	return now
}

// Repeatable reports whether the work so far was short enough for its patterns to hold all through.
// long says that they are from LongPattern.
func (m *Meter) Repeatable(long bool) bool {
	// The last cycle may have begun just now, so its wait states need room in a Cost too.
	const longest = math.MaxInt16 / 4
	taken := m.core.tick() - m.start
	return taken <= longest && m.code.patternHolds(taken, long) && m.data.patternHolds(taken, long)
}

func (r *route) patternHolds(ticks Ticks, long bool) bool {
	if long && r.longPhases != nil {
		return ticks <= r.longPhases.reach
	}
	return r.phases == nil || ticks <= r.phases.reach
}

// Finish puts what has been measured in a Cost, whose earlier repeats still count.
func (m *Meter) Finish(cost *Cost) {
	now := m.read()
	m.core.post(cost)
	if !cost.listed {
		cost.listed, m.core.costs = true, append(m.core.costs, cost)
	}
	cost.code = now.code.since(m.before.code, m.code)
	cost.data = now.data.since(m.before.data, m.data)
	cost.starved, cost.held = int16(now.starved-m.before.starved), int16(now.held-m.before.held)
}

func (now routeReading) since(before routeReading, r *route) routeCost {
	return routeCost{r.number, int16(now.accesses - before.accesses), int16(now.waits - before.waits),
		int16(now.lost - before.lost)}
}

// Owed returns the wait states of prefetches that may yet delay the processor, which are part of
// the state that its timing depends on. It reports whether they were all met in a page's decode, or
// were all waits for holds that are being skipped. Those are given as a negative number.
func (c *Core) Owed(code *Page) (owed Ticks, ok bool) {
	if !c.FetchesFrom(code) {
		c.ledger.fetchFrom(code.route)
	}
	if debts := c.ledger.debts; len(debts) == 1 && !c.FetchesFrom(code) && c.SkippedHolds().Active() {
		return -c.ledger.owed, debts[0].cause == c.m.holdCycle.shape.holder
	}
	return c.ledger.owed, c.FetchesFrom(code)
}

// Owe sets what Owed returns. A processor calls it after Cost.Repeat, with the wait states that the
// repeated work leaves owing.
func (c *Core) Owe(code *Page, owed Ticks) {
	// Debts are listed only if Spent was asked meanwhile, and that list is now out of date.
	c.ledger.owed, c.ledger.debts, c.repeated = owed, c.ledger.debts[:0], true
	if owed > 0 {
		c.ledger.codeRoute = code.route
	} else if owed < 0 {
		c.ledger.owed, c.ledger.codeRoute = -owed, noRoute
		c.ledger.debts.add(c.m.holdCycle.shape.holder, -owed)
	}
}

// Undisturbed reports whether, until its Deadline, a processor's cycles in a page that has Memory
// wait for nothing but their fixed wait states. It is false too while each step is being
// watched, as the counters are then wanted too often for a Cost to save time.
func (c *Core) Undisturbed() bool {
	return c.m.stepper == nil && (!c.exact || !c.repeating && !c.step.Suspended && c.hasBus(c.tick()))
}
