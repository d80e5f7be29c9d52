package sim

// Nearly every access that is not to memory is a processor's to a register on its own bus, or one
// bridge away from it. The functions here do for that case what Master.access does for all.

// reachRegister brings the machine up to the tick of an access, and returns the decode that claims
// it and the place in its region. It returns nil if the access needs the general way.
func (p *Master) reachRegister(addr uint32, access Access, tick Ticks) (r *route, at uint32) {
	b, m := p.bus, p.bus.m
	if m.busy || !p.ownsBus || m.active != p.owner {
		return nil, 0
	}
	now := p.clock.timeOf(tick)
	if len(m.pending) > 0 || m.timers.next() <= now {
		if b.hasMemory && b.plain(addr, access) {
			return nil, 0
		}
		m.busy = true
		m.settle()
		m.advance(now)
		m.busy = false
	}
	addr &= b.mask
	asked := addr
	r, p.crossed = b.firstToHear(addr, access), nil
	if r != nil && r.simpleBridge {
		far := r.region.bridge
		addr, p.crossed = r.locateInOrder(addr)&far.mask, r
		r = far.firstToHear(addr, access)
	}
	if r == nil || !r.simple || r.region.addressIsRead() {
		return nil, 0
	}
	at = r.locateInOrder(addr)
	p.learn(knownRegister{route: r, bridge: p.crossed, address: asked, seen: addr, offset: at}, access)
	r.region.noteAddress(addr)
	m.busy, m.now = true, max(m.now, now)
	m.active, m.stall = r.region.part, 0
	return r, at
}

// firstToHear returns the first decode that takes an access. It is nil too if the bus is observed.
func (b *Bus) firstToHear(addr uint32, access Access) *route {
	if b.observer != nil {
		return nil
	}
	for _, r := range b.candidates(addr) {
		if r.hears(addr, access) {
			return r
		}
	}
	return nil
}

// leaveRegister counts an access that a handler has answered, and returns its wait states.
func (p *Master) leaveRegister(r *route, tick Ticks) (wait Ticks) {
	m := p.bus.m
	m.active = p.owner
	if !r.free {
		wait = r.fixedWaits(p.clock, tick)
	}
	if m.stall > 0 {
		wait += p.clock.nextTick(m.stall)
		m.stall = 0
	}
	r.accesses++
	if p.crossed != nil {
		wait = p.crossBack(r, wait, tick)
	} else {
		r.charged += wait
	}
	m.settle()
	m.busy = false
	return wait
}

// crossBack counts the wait states beyond a bridge and the bridge's own, and returns their sum.
func (p *Master) crossBack(far *route, beyond, tick Ticks) Ticks {
	bridge := p.crossed
	own := bridge.fixedWaits(p.clock, tick)
	bridge.accesses++
	bridge.charged += own
	if beyond != 0 {
		far.waitStates += beyond
		bridge.waitStates += beyond
		p.owner.core.ledger.lost[far.waitCause] += beyond
	}
	return own + beyond
}
