package sim

// A processor that runs from plain memory changes nothing but what it writes. So it can run on past the
// followers until it writes to something that they cover. Whatever else might change memory or its
// mapping ends that lead: a timer, a wire, or an access to a part that has memory or a bus.

// Lead lets a processor run on past the followers, by moving its Deadline. Until it calls EndLead, which
// it must before it returns to the kernel, it has to call BeforeWrite for each write to plain memory.
func (c *Core) Lead() {
	if c.m.followers.running > 0 {
		c.lead()
	}
}

func (c *Core) lead() {
	m := c.m
	if len(m.cores) > 1 || c.exact || c.Deadline == 0 {
		return
	}
	next := Never
	for _, f := range m.followers.all {
		f.timer.Stop()
		next = min(next, f.when)
	}
	m.followers.leader = c
	c.covered, c.nextFollowing = &m.followers.covered, c.clock.nextTick(next)
	c.renewDeadline()
}

// BeforeWrite is told of the bytes, eight at most, that the next instruction will write. If a follower
// covers them, the Deadline drops to what it would be with no lead, so call it before looking at that.
func (c *Core) BeforeWrite(memory []byte) {
	if c.covered != nil && c.covered.has(memory) {
		c.Deadline = min(c.Deadline, int64(c.nextFollowing))
	}
}

// EndLead is called between instructions. It brings the followers up to the processor.
func (c *Core) EndLead() {
	if c.covered != nil {
		c.endLead()
	}
}

func (c *Core) endLead() {
	if c.Cycle < c.Deadline {
		// Nothing else would bring the processor back to the kernel.
		c.Sync(c.Cycle)
	}
	c.m.endLead()
}

func (m *Machine) endLead() {
	if m.followers.leader != nil {
		m.rejoin()
	}
}

// rejoin ends a lead. The followers do what is due by now, and have their timers again.
func (m *Machine) rejoin() {
	g := &m.followers
	m.follow()
	g.leader.covered, g.leader = nil, nil
	for _, f := range g.all {
		f.timer.At(f.when)
	}
}

// follow has the followers do what is due by now, while a processor leads.
func (m *Machine) follow() {
	for _, f := range m.followers.all {
		if f.when <= m.now {
			m.call(f.part, f.catchUp)
		}
	}
}
