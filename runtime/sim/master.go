package sim

// maxAccessDepth bounds accesses made from within accesses, which a guest can
// arrange by pointing a bus master at itself.
const maxAccessDepth = 16

// Master is a part's means of running cycles on a bus. Each access names the tick
// of the master's clock at which it happens and returns its wait states.
//
// Read and Write have their answer at once, so they cannot wait for READY or for a hold. Start
// and Run can.
type Master struct {
	reads, writes []Page
	mask          uint32
	bus           *Bus
	owner         *Context
	index         int // among the owner's
	clock         Clock
}

// Bus returns the bus that the master drives.
func (p *Master) Bus() *Bus { return p.bus }

// ReadPage returns the table entry for reading an address, so that a processor can
// inline the direct case: if Data is not nil, index it and call Charge. The pointer
// stays good; the entry changes when the decode does.
func (p *Master) ReadPage(addr uint32) *Page { return &p.reads[addr&p.mask>>PageBits] }

// WritePage is ReadPage for writes.
func (p *Master) WritePage(addr uint32) *Page { return &p.writes[addr&p.mask>>PageBits] }

// Read runs a read cycle.
func (p *Master) Read(addr uint32, cycle int64) (value byte, wait int64) {
	if page := p.ReadPage(addr); page.Data != nil {
		return page.Data[addr&PageMask], page.Charge(cycle)
	}
	value, waited := p.access(Read, addr, 0, Ticks(cycle), true)
	return value, int64(waited)
}

// Write runs a write cycle.
func (p *Master) Write(addr uint32, value byte, cycle int64) (wait int64) {
	if page := p.WritePage(addr); page.Data != nil {
		page.Data[addr&PageMask] = value
		return page.Charge(cycle)
	}
	_, waited := p.access(Write, addr, value, Ticks(cycle), true)
	return int64(waited)
}

// ReadWord runs one cycle of a 16-bit master at an even address, low byte first.
func (p *Master) ReadWord(addr uint32, cycle int64) (value uint16, wait int64) {
	low, wait := p.Read(addr, cycle)
	var high byte
	if page := p.ReadPage(addr); page.Data != nil {
		high = page.Data[addr&PageMask|1]
	} else {
		high, _ = p.access(Read, addr|1, 0, Ticks(cycle), false)
	}
	return uint16(high)<<8 | uint16(low), wait
}

// WriteWord is ReadWord for writes.
func (p *Master) WriteWord(addr uint32, value uint16, cycle int64) (wait int64) {
	wait = p.Write(addr, byte(value), cycle)
	if page := p.WritePage(addr); page.Data != nil {
		page.Data[addr&PageMask|1] = byte(value >> 8)
	} else {
		p.access(Write, addr|1, byte(value>>8), Ticks(cycle), false)
	}
	return wait
}

// transfer is one access on its way through buses and bridges.
type transfer struct {
	master  *Master
	access  Access
	data    byte
	counted bool // false for the second byte of a word
	cycle   Ticks
	stretch Ticks // how long it has waited for READY or a busy memory
}

func (p *Master) access(access Access, addr uint32, value byte, cycle Ticks, counted bool) (byte, Ticks) {
	m := p.bus.m
	t := transfer{master: p, access: access, data: value, counted: counted, cycle: cycle}
	nested := m.busy
	m.busy = true
	// Memory must act the same whether or not it happens to be mapped directly.
	if !nested && (!p.bus.hasMemory || !p.bus.plain(addr, access)) {
		m.settle()
		m.advance(p.clock.timeOf(cycle))
	}
	if m.gated && counted {
		t.stretch = p.stretchAtOnce(access, addr, cycle)
	}
	if nested {
		wait := p.carryNested(&t, addr)
		return t.data, wait
	}
	wait := p.bus.carry(&t, addr)
	m.settle()
	m.busy = false
	return t.data, wait
}

// carryNested carries an access that is made from within a part's callback or an event.
func (p *Master) carryNested(t *transfer, addr uint32) (wait Ticks) {
	m := p.bus.m
	if m.depth >= maxAccessDepth {
		t.data = p.bus.spec.Floating
		return 0
	}
	m.depth++
	wait = p.bus.carry(t, addr)
	m.depth--
	return wait
}

// plain reports whether an access reaches nothing but memory.
func (b *Bus) plain(addr uint32, access Access) bool {
	addr &= b.mask
	for _, r := range b.candidates(addr) {
		if r.enabled && r.Access&access != 0 && r.Matches(addr) {
			far := r.region.bridge
			plain := r.region.memory != nil || far != nil && far.plain(r.locate(addr), access)
			plain = plain && r.ready == nil
			if !plain || !r.Snoop {
				return plain
			}
		}
	}
	return false
}

// carry gives an access to each snooper, and then to the first decode that claims it.
func (b *Bus) carry(t *transfer, addr uint32) (wait Ticks) {
	addr &= b.mask
	var claimant *route
	for _, r := range b.candidates(addr) {
		if r.enabled && r.Access&t.access != 0 && r.Matches(addr) {
			wait = r.serve(t, r.locate(addr))
			if !r.Snoop {
				claimant = r
				break
			}
		}
	}
	if claimant == nil {
		wait = b.unanswered(t)
	}
	if b.observer != nil {
		cycle := BusCycle{Master: t.master.owner.spec.Name, Access: t.access, Address: addr,
			Data: t.data, Wait: int64(wait), Time: t.master.clock.timeOf(t.cycle)}
		if claimant != nil {
			cycle.Part = claimant.part
		}
		b.observer(cycle)
	}
	return wait
}

// unanswered ends an access that nothing claims.
func (b *Bus) unanswered(t *transfer) (wait Ticks) {
	count := &b.unclaimed.Writes
	if t.access == Read {
		t.data, count = b.spec.Floating, &b.unclaimed.Reads
	}
	wait = Ticks(b.spec.Wait) + t.stretch
	if t.counted {
		*count++
		b.unclaimed.WaitStates += int64(wait)
	}
	return wait
}

func (r *route) serve(t *transfer, at uint32) (wait Ticks) {
	m, g := r.bus.m, r.region
	wait = r.fixedWaits(t.master.clock, t.cycle)
	if g.bridge == nil {
		wait += t.stretch
	}
	m.stall = 0
	switch {
	case g.bridge != nil:
		// The access is the bridge's, as it is when the page is mapped directly.
		counted := t.counted
		t.counted = counted && !g.bridge.plain(at, t.access)
		wait += g.bridge.carry(t, at)
		t.counted = counted
	case g.memory != nil && t.access == Read:
		t.data = g.memory[at]
	case g.memory != nil:
		g.memory[at] = t.data
	case t.access == Read:
		m.call(g.part, func() { t.data = g.handler.Read(at) })
	default:
		m.call(g.part, func() { g.handler.Write(at, t.data) })
	}
	if m.stall > 0 {
		wait += t.master.clock.nextTick(m.stall)
		m.stall = 0
	}
	if t.counted {
		r.accesses++
		if !r.Snoop {
			r.waitStates += wait
		}
	}
	return wait
}
