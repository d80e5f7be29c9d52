package sim

// Most registers are decoded from the address alone, so an access that has reached one will always
// reach it. A processor's master remembers those, and does not search for them again.

type knownRegister struct {
	route   *route // nil in an empty slot
	address uint32
	offset  uint32 // in the region
}

// knownRegisters has a slot for each low byte of an address.
type knownRegisters [256]knownRegister

func (k *knownRegisters) find(addr uint32) *knownRegister {
	if known := &k[byte(addr)]; known.address == addr && known.route != nil {
		return known
	}
	return nil
}

// learn remembers the decode that has claimed an access, unless a wire could change that.
func (p *Master) learn(claimant *route, addr uint32, access Access) {
	if claimant.when != nil || claimant.offset != nil {
		return
	}
	for _, r := range p.bus.candidates(addr) {
		if r == claimant {
			break
		}
		if r.Access&access != 0 && r.Matches(addr) {
			return
		}
	}
	known := &p.knownReads
	if access == Write {
		known = &p.knownWrites
	}
	known[byte(addr)] = knownRegister{claimant, addr, claimant.locateInOrder(addr)}
}

// forgetRegisters is for when an observer may want to see more of the accesses.
func (m *Machine) forgetRegisters() {
	for _, c := range m.cores {
		for _, p := range c.part.masters {
			p.knownReads, p.knownWrites = knownRegisters{}, knownRegisters{}
		}
	}
}

// inOwnTurn reports whether an access is the processor's own, and not made from within a callback.
func (p *Master) inOwnTurn() bool { return !p.bus.m.busy && p.bus.m.active == p.owner }

// useKnown is reachRegister, the access and leaveRegister in one.
func (p *Master) useKnown(known *knownRegister, access Access, value byte, tick Ticks) (byte, int64) {
	m, r, now := p.bus.m, known.route, p.clock.timeOf(tick)
	m.busy = true
	if len(m.pending) > 0 || m.timers.next() <= now {
		m.settle()
		m.advance(now)
	}
	g := r.region
	g.noteAddress(known.address)
	m.now, m.active, m.stall = max(m.now, now), g.part, 0
	if access == Read {
		value = g.handler.Read(known.offset)
	} else {
		g.handler.Write(known.offset, value)
	}
	if !r.free || m.stall > 0 {
		p.crossed = nil
		return value, int64(p.leaveRegister(r, tick))
	}
	r.accesses++
	m.active = p.owner
	if len(m.pending) > 0 {
		m.idle = true
		m.spreadAll()
	}
	m.busy, m.idle = false, false
	return value, 0
}
