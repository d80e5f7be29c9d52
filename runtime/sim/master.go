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
	ownsBus       bool   // the owner is the bus's first processor
	crossed       *route // the bridge that the access to a register has crossed, if any
	waits         *waits // the delays of the cycle under way, if the owner is a processor

	knownReads, knownWrites knownRegisters
}

// Bus returns the bus that the master drives.
func (p *Master) Bus() *Bus { return p.bus }

// ReadPage returns the table entry for reading an address, so that a processor can
// inline the direct case: if Data is not nil, index it and call Charge. The pointer
// stays good; the entry changes when the decode does.
func (p *Master) ReadPage(addr uint32) *Page { return &p.reads[addr&p.mask>>PageBits] }

// WritePage is ReadPage for writes.
func (p *Master) WritePage(addr uint32) *Page { return &p.writes[addr&p.mask>>PageBits] }

func (p *Master) page(access Access, addr uint32) *Page {
	if access == Write {
		return p.WritePage(addr)
	}
	return p.ReadPage(addr)
}

// Read runs a read cycle.
func (p *Master) Read(addr uint32, cycle int64) (value byte, wait int64) {
	if known := p.knownReads.find(addr & p.mask); known != nil && p.inOwnTurn() {
		m, now := p.bus.m, p.clock.Time(cycle)
		m.catchUpTo(now)
		value = known.enter(m, now).Read(known.offset)
		if !known.count(p, m) {
			return value, int64(p.leaveRegister(known.route, Ticks(cycle)))
		}
		m.settleLast()
		return value, 0
	}
	if page := p.ReadPage(addr); page.memory != nil {
		return page.memory[addr&PageMask], int64(page.charge(Ticks(cycle)))
	}
	if r, at := p.reachRegister(addr, Read, Ticks(cycle)); r != nil {
		value = r.region.handler.Read(at)
		return value, int64(p.leaveRegister(r, Ticks(cycle)))
	}
	t := transfer{master: p, access: Read, counted: true, cycle: Ticks(cycle), waits: p.waits}
	wait = int64(p.accessAndEnter(&t, addr, false))
	return t.data, wait
}

// Write runs a write cycle.
func (p *Master) Write(addr uint32, value byte, cycle int64) (wait int64) {
	if known := p.knownWrites.find(addr & p.mask); known != nil && p.inOwnTurn() {
		m, now := p.bus.m, p.clock.Time(cycle)
		m.catchUpTo(now)
		known.enter(m, now).Write(known.offset, value)
		if !known.count(p, m) {
			return int64(p.leaveRegister(known.route, Ticks(cycle)))
		}
		m.settleLast()
		return 0
	}
	if page := p.WritePage(addr); page.memory != nil {
		page.memory[addr&PageMask] = value
		return int64(page.charge(Ticks(cycle)))
	}
	if r, at := p.reachRegister(addr, Write, Ticks(cycle)); r != nil {
		r.region.handler.Write(at, value)
		return int64(p.leaveRegister(r, Ticks(cycle)))
	}
	t := transfer{master: p, access: Write, data: value, counted: true, cycle: Ticks(cycle), waits: p.waits}
	return int64(p.accessAndEnter(&t, addr, false))
}

// ReadWord runs one cycle of a 16-bit master at an even address, low byte first.
func (p *Master) ReadWord(addr uint32, cycle int64) (value uint16, wait int64) {
	result := p.runAtOnce(&Cycle{Access: Read, Address: addr, Word: true, Start: Ticks(cycle)})
	return result.Data, int64(result.Wait)
}

// WriteWord is ReadWord for writes.
func (p *Master) WriteWord(addr uint32, value uint16, cycle int64) (wait int64) {
	return int64(p.runAtOnce(&Cycle{Access: Write, Address: addr, Data: value, Word: true,
		Start: Ticks(cycle)}).Wait)
}

// transfer is one access on its way through buses and bridges.
type transfer struct {
	master  *Master
	access  Access
	data    byte
	counted bool // false for the second byte of a word
	refresh bool
	cycle   Ticks
	stretch Ticks  // how long it has waited for READY or a busy memory
	waits   *waits // where to note whose wait states it meets, or nil
}

// dataRead is zero for a write, as it is in memory that is mapped directly. Results are saved,
// so they must not depend on the way that an access took.
func (t *transfer) dataRead() uint16 {
	if t.access == Write {
		return 0
	}
	return uint16(t.data)
}

func (t *transfer) note(why cause, ticks Ticks) {
	if ticks != 0 && t.waits != nil {
		t.waits.add(why, ticks)
	}
}

// runAtOnce runs a cycle that does not wait for the rest of the machine.
func (p *Master) runAtOnce(c *Cycle) (result Result) {
	core := p.owner.core
	if page := p.page(c.Access, c.Address); page.memory != nil {
		if !c.Prefetch || core == nil {
			return Result{c.move(page), page.charge(c.Start)}
		}
		if !core.FetchesFrom(page) {
			core.ledger.fetchFrom(page.route)
		}
		if core.FetchesFrom(page) {
			return Result{c.move(page), core.ChargeFetch(page, c.Start)}
		}
	}
	if !c.Word && !c.Prefetch {
		return p.runByte(c)
	}
	low := p.transferFor(c, c.Start)
	result.Wait = p.accessAndEnter(&low, c.Address, c.Prefetch)
	result.Data = low.dataRead()
	if c.Word {
		high := transfer{master: p, access: c.Access, data: byte(c.Data >> 8), cycle: c.Start}
		p.access(&high, c.Address|1)
		result.Data |= high.dataRead() << 8
	}
	return result
}

func (p *Master) runByte(c *Cycle) Result {
	if c.Access == Write {
		return Result{Wait: Ticks(p.Write(c.Address, byte(c.Data), int64(c.Start)))}
	}
	value, wait := p.Read(c.Address, int64(c.Start))
	return Result{uint16(value), Ticks(wait)}
}

// accessAndEnter is access, and enters any waits in the processor's ledger.
func (p *Master) accessAndEnter(t *transfer, addr uint32, prefetch bool) Ticks {
	wait := p.access(t, addr)
	if wait != 0 && p.waits != nil {
		p.owner.core.enterWaits(prefetch)
	}
	return wait
}

// access carries one byte. Unless it is made from within a callback, a device sees every
// earlier event first.
func (p *Master) access(t *transfer, addr uint32) (wait Ticks) {
	m := p.bus.m
	nested := m.busy
	m.busy = true
	m.endLead()
	// Memory must act the same whether or not it happens to be mapped directly.
	if !nested && (!p.bus.hasMemory || !p.bus.plain(addr, t.access)) {
		m.settle()
		m.advance(p.clock.timeOf(t.cycle))
	}
	if m.gated && t.counted {
		p.stretchAtOnce(t, addr)
	}
	if nested {
		return p.carryNested(t, addr)
	}
	wait = p.bus.carry(t, addr)
	m.settle()
	m.busy = false
	return wait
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
		if r.hears(addr, access) {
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
	if b.hold != nil {
		b.hold.usedBy(t)
	}
	var claimant *route
	snooped := false
	for _, r := range b.candidates(addr) {
		if r.hears(addr, t.access) {
			wait = r.serve(t, addr)
			if !r.Snoop {
				claimant = r
				break
			}
			snooped = true
		}
	}
	if claimant == nil {
		wait = b.unanswered(t)
	}
	if snooped && t.access == Read {
		b.tellSnoopers(addr, t.data)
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
	t.note(b.waitCause, Ticks(b.spec.Wait))
	wait = Ticks(b.spec.Wait) + t.stretch
	if t.counted {
		*count++
		b.unclaimed.WaitStates += int64(wait)
	}
	return wait
}

func (r *route) serve(t *transfer, addr uint32) (wait Ticks) {
	m, g, at := r.bus.m, r.region, r.locateInOrder(addr)
	if r.permuted {
		at = r.locate(addr)
	}
	wait = r.fixedWaits(t.master.clock, t.cycle)
	notes := t.waits
	if r.Snoop {
		// A snooper's wait states delay nobody.
		t.waits = nil
	}
	t.note(r.waitCause, wait)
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
	case g.addressIsRead():
		g.handleAt(t, addr, at)
	case t.access == Read:
		g.noteAddress(addr)
		m.call(g.part, func() { t.data = g.handler.Read(at) })
	default:
		g.noteAddress(addr)
		m.call(g.part, func() { g.handler.Write(at, t.data) })
	}
	if m.stall > 0 {
		stall := t.master.clock.nextTick(m.stall)
		t.note(r.waitCause, stall)
		wait += stall
		m.stall = 0
	}
	t.waits = notes
	if t.counted {
		r.accesses++
		if !r.Snoop {
			r.waitStates += wait
		}
	}
	return wait
}
