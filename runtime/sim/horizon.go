package sim

// Present lets a processor pass its Deadline without returning to the kernel, if nothing but
// drawing falls due earlier than the tick before. It then does the drawing that is due at the tick
// by or earlier, moves the Deadline on and returns true. It also takes the Lead again.
func (c *Core) Present(by, before Ticks) bool {
	m := c.m
	mayBeDrawing := c.covered != nil || m.timers.next() != Never && m.timers.earliest().presents
	if len(m.cores) > 1 || !mayBeDrawing || c.Horizon() < before {
		return false
	}
	c.Sync(int64(by))
	if c.covered != nil {
		m.follow()
	}
	if m.followers.running > 0 {
		c.lead()
	} else if c.Deadline != 0 {
		c.renewDeadline()
	}
	return true
}

func (c *Core) renewDeadline() {
	m := c.m
	m.deadline = min(m.timers.nextToStopFor(), m.turnEnds)
	c.Deadline = c.clock.NextCycle(m.deadline)
}

// quietUntil is for a presentation timer that has just fired. It returns the last moment before
// anything else can happen, up to which the timer's owner may work in one go.
func (m *Machine) quietUntil() Time {
	if len(m.pending) > 0 {
		return m.now
	}
	return min(m.firingUntil, m.timers.next()-1)
}

// Horizon is the Deadline for a processor that changes nothing outside itself. It may be later
// than the real one, since such a processor need not stop for the picture to be drawn.
func (c *Core) Horizon() Ticks {
	m := c.m
	if c.Deadline == 0 || c.exact {
		return Ticks(c.Deadline)
	}
	first := min(m.turnEnds, m.timers.nextForGuest())
	return max(c.clock.nextTick(first), Ticks(c.Deadline))
}
