package sim

// Follower serves a part that reads plain memory at a series of times, only to draw it. A
// presentation timer would stop the processor at each of them. A follower may be called late, and once
// for many times, but always before the memory that it covers changes.
type Follower struct {
	part    *Context
	catchUp func()
	when    Time
	timer   *Timer // set for when, except while a processor leads
	covered cover
}

// following is what a machine knows of all its followers.
type following struct {
	// leader is the processor that is running on past them, if any.
	leader  *Core
	running int // how many are set
	covered cover
	all     []*Follower
	guarded bool // see guardHandlers
}

// Follower returns one that is stopped. catchUp does all the reading that is due by Now, and then
// calls At. It must drive no pin and set no timer. A part that has a follower must not write to
// memory. The follower is not saved.
func (c *Context) Follower(catchUp func()) *Follower {
	m := c.m
	f := &Follower{part: c, catchUp: catchUp, when: Never}
	f.timer = c.PresentationTimer(func() {
		m.now = max(m.now, m.quietUntil())
		catchUp()
	})
	c.follows = true
	m.followers.all = append(m.followers.all, f)
	return f
}

// Cover adds count bytes of a bus to the memory that will be read. It reports false if they are not
// all plain memory, which a follower cannot be used for.
func (f *Follower) Cover(b *Bus, addr uint32, count int) bool {
	b.followed = true
	for count > 0 {
		page := b.Direct(addr)
		if page == nil {
			return false
		}
		bytes := page[addr&PageMask:]
		bytes = bytes[:min(count, len(bytes))]
		f.covered.add(bytes)
		addr, count = addr+uint32(len(bytes)), count-len(bytes)
	}
	b.m.followers.covered.join(&f.covered)
	return true
}

// At sets the time of the next reading, which must be later than now. Never stops the follower, and
// leaves nothing covered.
func (f *Follower) At(when Time) {
	m := f.part.m
	switch {
	case when == Never:
		m.followers.stop(f)
	case f.when == Never:
		m.followers.running++
		m.guardHandlers()
	}
	f.when = when
	if m.followers.leader == nil {
		f.timer.At(when)
	}
}

func (g *following) stop(f *Follower) {
	if f.when != Never {
		g.running--
	}
	f.covered, g.covered = cover{}, cover{}
	for _, other := range g.all {
		g.covered.join(&other.covered)
	}
}

// remapped is called when the map of a followed bus changes. The followers that are running may then
// read any memory.
func (g *following) remapped() {
	for _, f := range g.all {
		if f.when != Never {
			f.covered, g.covered = everything, everything
		}
	}
}

// guardHandlers makes an access end a lead, if it is to a part that could change memory by itself. It
// waits for the first follower to start, so that a machine which draws nothing pays nothing.
func (m *Machine) guardHandlers() {
	if m.followers.guarded {
		return
	}
	m.followers.guarded = true
	for _, part := range m.parts {
		for _, g := range part.regions {
			if part.usesMemory && !part.follows {
				g.handler = m.guard(g.handler)
			}
		}
	}
}

func (m *Machine) guard(h Handler) Handler {
	if read := h.Read; read != nil {
		h.Read = func(offset uint32) byte {
			m.endLead()
			return read(offset)
		}
	}
	if write := h.Write; write != nil {
		h.Write = func(offset uint32, value byte) {
			m.endLead()
			write(offset, value)
		}
	}
	return h
}
