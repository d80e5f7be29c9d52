package sim

// longestPatience is the most holds that the kernel lets by before it watches again.
const longestPatience = 1 << 10

// holdCycle learns a processor's recurring hold, and then skips it.
type holdCycle struct {
	hold         *hold
	last, before *episode
	watched      int  // how many episodes in a row could recur; -1 until a whole one has begun
	known        bool // last can be repeated
	// A failure to learn is followed by a pause, which doubles each time.
	pause, patience int

	shape  holdShape
	shapes int // how often that has changed

	// The wave's clock counts these.
	clock             Clock
	period, firstEdge Ticks // of the last episode
	toLastEdge        Ticks
	ratio             Ticks // the processor's ticks to each of the wave's, or zero if that varies
	lead              Ticks // from the first tick to see the last edge until the request

	skipping
	skippedTo Time     // the end of the last hold that the parts were brought past
	levels    []uint64 // begin's, kept so that it allocates nothing
}

// holdShape is all that a hold's effect on the processor depends on, apart from when it is asked for.
type holdShape struct {
	length Ticks // from the grant to the end
	room   Ticks // from the request, in which the processor must have its bus back
	stride Ticks // the period, or zero if that varies
	holder cause
}

// findHoldCycle gives the machine a holdCycle if it has one processor, whose cycles wait only for holds.
func (m *Machine) findHoldCycle() {
	if len(m.cores) != 1 || m.gated {
		return
	}
	cpu := m.cores[0].part
	if cpu.hold == nil || cpu.hold.Notice == 0 || !cpu.addFeeds(cpu.spec.Wires[cpu.hold.Request]) {
		return
	}
	for _, part := range m.parts {
		if part.recurring != nil {
			part.findFeeds()
		}
	}
	m.holdCycle = &holdCycle{hold: cpu.hold, last: newEpisode(), before: newEpisode(),
		levels: make([]uint64, 0, maxLevels)}
}

// holdEnded starts to watch, unless the cycle is known or has failed of late.
func (c *holdCycle) holdEnded() {
	m := c.hold.core.m
	switch {
	case m.episode != nil:
		m.episodeEnded = true
	case c.known:
	case c.pause > 0:
		c.pause--
	default:
		// The first episode is only the end of this hold, so it fails and costs no patience.
		c.last.reset()
		c.watched = -1
		m.episode, m.episodeEnded = c.last, true
	}
}

// afterEvent is called while an episode is watched, once the wires have settled.
func (c *holdCycle) afterEvent() {
	m := c.hold.core.m
	switch {
	case m.episodeEnded:
		m.episodeEnded = false
		c.endEpisode()
	case c.last.spoilt:
		c.giveUp()
	}
}

// endEpisode goes on to the next episode, or judges the two that have been watched.
func (c *holdCycle) endEpisode() {
	m := c.hold.core.m
	if c.watched >= 0 && (c.hold.Asked || !c.last.end(c.hold)) {
		c.giveUp()
		return
	}
	c.watched++
	switch {
	case c.watched < 2:
		c.last, c.before = c.before, c.last
		c.last.reset()
		m.episode = c.last
	case c.last.follows(c.before) && c.measure():
		m.episode, c.known, c.patience = nil, true, 0
	default:
		c.giveUp()
	}
}

// giveUp stops watching, and lets some holds go by before the next try.
func (c *holdCycle) giveUp() {
	c.hold.core.m.episode = nil
	c.pause, c.patience = c.patience, min(2*c.patience+1, longestPatience)
}

// measure takes the timing of the last episode, and reports whether the wave will bring it round again.
func (c *holdCycle) measure() bool {
	e, h, clock := c.last, c.hold, c.hold.core.clock
	waveClock, period := e.wave.period()
	c.firstEdge = waveClock.lastTick(e.firstEdge)
	if period == 0 || waveClock.timeOf(c.firstEdge+period) != e.next {
		return false
	}
	if waveClock != c.clock {
		c.clock, c.ratio = waveClock, wholeRatio(clock, waveClock)
	}
	c.period = period
	c.toLastEdge = waveClock.lastTick(e.lastEdge) - c.firstEdge
	c.lead = h.AskedAt - clock.nextTick(e.lastEdge)
	// Between unrelated clocks, each end of the room can be a tick out.
	const rounding = 2
	room := clock.lastTick(waveClock.timeOf(period-c.toLastEdge)) - c.lead - rounding
	shape := holdShape{h.CountedTo - h.grantedAt, room, period * c.ratio, h.holder}
	if shape != c.shape {
		h.core.postCosts()
		c.shape = shape
		c.shapes++
	}
	return shape.length > 0
}

// wholeRatio returns how many ticks of one clock there are to each of another, or zero if that is
// not a whole number.
func wholeRatio(fast, slow Clock) Ticks {
	// The periods are in lowest terms, so the slow one's can be divided step by step.
	if slow.num%fast.num != 0 || fast.den%slow.den != 0 {
		return 0
	}
	return Ticks(slow.num / fast.num * (fast.den / slow.den))
}
