package sim

// Most registers are decoded from the address alone, so an access that has reached one will always
// reach it. A processor's master remembers those, and does not search for them again.

type knownRegister struct {
	route   *route // nil in an empty slot
	bridge  *route // that it lies beyond, if any
	address uint32
	seen    uint32 // the address on the register's own bus
	offset  uint32 // in the region
	free    bool   // it has no fixed wait states
}

// knownRegisters has a slot for each low byte of an address.
type knownRegisters [256]knownRegister

func (k *knownRegisters) find(addr uint32) *knownRegister {
	if known := &k[byte(addr)]; known.address == addr && known.route != nil {
		return known
	}
	return nil
}

// learn remembers the decodes that have claimed an access, unless a wire could change that.
func (p *Master) learn(k knownRegister, access Access) {
	if !k.route.alwaysClaims(k.seen, access) || k.bridge != nil && !k.bridge.alwaysClaims(k.address, access) {
		return
	}
	k.free = k.route.free && (k.bridge == nil || !k.bridge.canWait())
	known := &p.knownReads
	if access == Write {
		known = &p.knownWrites
	}
	known[byte(k.address)] = k
}

// alwaysClaims reports whether an access that the route has claimed will always reach the same place.
func (r *route) alwaysClaims(addr uint32, access Access) bool {
	if r.when != nil || r.offset != nil {
		return false
	}
	for _, other := range r.bus.candidates(addr) {
		if other == r {
			break
		}
		if other.Access&access != 0 && other.Matches(addr) {
			return false
		}
	}
	return true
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

// The rest is reachRegister and leaveRegister for a known register, in pieces that are small enough
// to be inlined.

// catchUpTo brings the machine up to the time of an access.
func (m *Machine) catchUpTo(now Time) {
	if len(m.pending) > 0 || m.timers.due <= now {
		m.settleAndAdvance(now)
	}
}

func (m *Machine) settleAndAdvance(now Time) {
	m.busy = true
	m.settle()
	m.advance(now)
}

// enter returns the handler that is to answer an access now.
func (k *knownRegister) enter(m *Machine, now Time) *Handler {
	g := k.route.region
	g.noteAddress(k.seen)
	m.now, m.busy, m.active, m.stall = max(m.now, now), true, g.part, 0
	return &g.handler
}

// count counts an access that has had no wait states, or else returns false.
func (k *knownRegister) count(p *Master, m *Machine) bool {
	if !k.free || m.stall > 0 {
		p.crossed = k.bridge
		return false
	}
	k.route.accesses++
	if k.bridge != nil {
		k.bridge.accesses++
	}
	m.active = p.owner
	return true
}

// settleLast spreads what an access has changed, as the last thing before the processor goes on.
func (m *Machine) settleLast() {
	m.idle = true
	m.settle()
	m.busy, m.idle = false, false
}
