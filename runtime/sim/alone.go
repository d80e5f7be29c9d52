package sim

// Between two instructions of a machine's only processor, nothing happens but timers. The short cuts
// here spare them the way through Machine.RunUntil.

// Continue is for a processor that has reached its Deadline between two instructions. If the kernel
// would only fire some timers and give it another turn, Continue does so and returns true, which is
// quicker. Otherwise the processor must return as usual.
func (c *Core) Continue() bool {
	m := c.m
	if !c.alone || c.Deadline == 0 || (m.turns+1)%pollEvery == 0 {
		return false
	}
	at := c.clock.Time(c.Cycle)
	if at >= m.turnEnds {
		return false
	}
	m.turns++
	m.busy, m.deadline = true, 0
	m.idle, c.IdleUntil = true, c.Cycle
	m.settle()
	for next := m.timers.next(); next <= at && m.fault == nil; next = m.timers.next() {
		m.reached = max(m.reached, next)
		m.fireAt(next, at)
	}
	m.busy, m.idle = false, false
	if c.Deadline == 0 {
		return false
	}
	m.reached = at
	c.renewDeadline()
	return true
}

// SetEarly is for a level that is due after a short delay. If nothing could tell the difference, it
// drives the pin at once and returns true. Otherwise the part must set a timer. It must be the last
// thing that the callback of an input does.
func (o *Output) SetEarly(v uint64, delay Time) bool {
	m := o.m
	if !m.idle || len(m.pending)+len(m.dirty) > 0 || delay >= m.timers.next()-m.now {
		return false
	}
	c := m.running
	if !c.alone || c.exact || c.Deadline == 0 || delay > c.clock.Time(c.IdleUntil)-m.now {
		return false
	}
	for _, s := range o.sinks {
		if s.in.watching {
			return false
		}
	}
	o.value, o.next = v&o.mask, v&o.mask
	return true
}
