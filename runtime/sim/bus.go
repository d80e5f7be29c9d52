package sim

import (
	"slices"
)

// The size of the unit in which memory is mapped directly.
const (
	PageBits = 11
	PageSize = 1 << PageBits
	PageMask = PageSize - 1
)

// MaxBusWidth is the most address lines that a bus may have.
const MaxBusWidth = 24

// Page is an entry of a bus's page table.
type Page struct {
	// Data is the page's memory, or nil if accesses must go through the Master.
	Data   *[PageSize]byte
	memory *[PageSize]byte
	route  *route
}

// Memory is Data, but is also there when the wait states follow a clock unrelated to the
// processor's, which Charge cannot count.
func (p *Page) Memory() *[PageSize]byte { return p.memory }

// Charge counts an access to Data that starts at a tick, and returns its wait states.
func (p *Page) Charge(cycle int64) int64 {
	r := p.route
	r.accesses++
	if r.free {
		return 0
	}
	wait := Ticks(r.waitTable[cycle&(waitPeriod-1)])
	r.charged += wait
	return int64(wait)
}

// Free reports whether the page has Data, and no wait states. Count can then stand for Charge.
func (p *Page) Free() bool { return p.Data != nil && p.route.free }

// Count counts some accesses to a page that is Free.
func (p *Page) Count(accesses int64) { p.route.accesses += accesses }

// charge is Charge for any page that has Memory.
func (p *Page) charge(start Ticks) Ticks {
	r := p.route
	wait := r.referenceWaits(start)
	r.accesses++
	r.charged += wait
	return wait
}

// crowded is the number of routes from which a page remembers who matches each address.
const crowded = 4

// pageRoutes lists who might answer in a page, in order of precedence.
type pageRoutes struct {
	routes []*route
	filled []bool // whether each could be mapped directly here
	// first remembers, plus one, the first route that matches each address, which
	// makes a crowded page such as the I/O ports a flat table.
	first *[PageSize]uint8
	// queued is the route that takes every access to the page, if it leads to a memory with a cycle
	// time and nothing else can delay it.
	queued *route
}

// Bus is an address space, eight bits wide.
type Bus struct {
	m             *Machine
	spec          BusSpec
	mask          uint32
	reads, writes []Page
	pages         []pageRoutes
	routes        []*route
	bridges       []*route // those that lead here from other buses
	masters       []*Master
	hasMemory     bool  // or a bridge, which may lead to some
	reference     Clock // its first processor's, or else its first master's
	processor     *Core // the first that masters it, if any
	hold          *hold // that processor's, if it can be held
	waitCause     cause // of the wait states of an access that nothing claims
	observer      func(BusCycle)
	unclaimed     unclaimedCounts
	followed      bool // a Follower has read it
}

// unclaimedCounts is part of the exported State, so its counts stay int64 and are not Ticks.
type unclaimedCounts struct {
	Reads, Writes int64
	WaitStates    int64
}

// BusCycle describes one access, for Bus.Observe.
type BusCycle struct {
	Master  string
	Part    string // "" if nothing answered
	Access  Access
	Address uint32
	Data    byte
	Wait    int64
	// Time is when the master ran it. Cycles that reach only memory may be reported ahead
	// of earlier events, or behind them.
	Time Time
}

func newBus(m *Machine, spec BusSpec) *Bus {
	n := max(1<<spec.Width>>PageBits, 1)
	return &Bus{m: m, spec: spec, mask: 1<<spec.Width - 1,
		reads: make([]Page, n), writes: make([]Page, n), pages: make([]pageRoutes, n)}
}

// Name returns the bus's name on the board.
func (b *Bus) Name() string { return b.spec.Name }

// Width returns the number of address lines. Higher address bits are dropped.
func (b *Bus) Width() int { return b.spec.Width }

// index sorts the routes into pages, once all are known.
func (b *Bus) index() {
	var first *Master
	if len(b.masters) > 0 {
		i := slices.IndexFunc(b.masters, func(p *Master) bool { return p.owner.core != nil })
		first = b.masters[max(i, 0)]
		b.reference, b.processor = first.clock, first.owner.core
		b.hold = first.owner.hold
	}
	order := slices.Clone(b.routes)
	slices.SortStableFunc(order, func(x, y *route) int { return x.ComparePrecedence(&y.Decode) })
	for _, r := range order {
		r.tabulate(b.reference)
		r.findPatterns()
		r.free = r.Wait+b.spec.Wait == 0 && !r.timed() && !r.bridging()
		claims := !r.Snoop && !r.permuted && !r.gated()
		r.simple = claims && r.region.memory == nil && !r.bridging()
		r.simpleBridge = claims && r.bridging() && len(r.region.bridge.masters) == 0
		b.hasMemory = b.hasMemory || r.region.memory != nil || r.bridging()
		for n := r.Low >> PageBits; n <= (r.High+r.Ignore)>>PageBits && int(n) < len(b.pages); n++ {
			if base := n << PageBits &^ r.Ignore; base <= r.High && base|PageMask >= r.Low {
				r.pages = append(r.pages, n)
				page := &b.pages[n]
				if len(page.routes) == 0 && r.onlyQueues(n) {
					page.queued = r
				}
				page.filled = append(page.filled, r.fills(n))
				page.routes = append(page.routes, r)
				if len(page.routes) == crowded {
					page.first = new([PageSize]uint8)
				}
			}
		}
	}
	// The tables hold the first master's wait states, and Charge counts them as its own. A
	// processor that can be held must see who uses its bus.
	personal := slices.ContainsFunc(b.routes, (*route).canWait) || b.processor != nil &&
		b.processor.part.hold != nil
	var unmapped []Page
	for _, p := range b.masters {
		if p.owner.core != nil {
			p.waits = &p.owner.request.waits
			p.ownsBus = p.owner.core == b.processor
		}
		if personal && (p.owner != first.owner || p.clock != b.reference) {
			if unmapped == nil {
				unmapped = make([]Page, len(b.pages))
			}
			p.reads, p.writes = unmapped, unmapped
		}
	}
}

// remap brings pages up to date.
func (b *Bus) remap(pages []uint32) {
	for _, n := range pages {
		b.mapPage(n)
	}
	b.remapBridges()
}

// remapBridges brings up to date the pages of the buses that bridge to this one. It need go
// no further, as a page is mapped directly across one bridge at most.
func (b *Bus) remapBridges() {
	b.remapped()
	for _, r := range b.bridges {
		if r.enabled {
			r.bus.remapped()
			for _, n := range r.pages {
				r.bus.mapPage(n)
			}
		}
	}
}

func (b *Bus) remapped() {
	if b.followed {
		b.m.followers.remapped()
	}
}

// mapPage gives a page its direct entries, where one piece of memory fills it.
func (b *Bus) mapPage(n uint32) {
	var read, write Page
	page, open := &b.pages[n], Read|Write
	for i := 0; i < len(page.routes) && open != 0 && b.observer == nil; i++ {
		r := page.routes[i]
		taken := r.Access & open
		if !r.enabled || taken == 0 {
			continue
		}
		open &^= taken
		if !page.filled[i] {
			continue
		}
		readable, writable := r.direct(n)
		if taken&Read != 0 && readable != nil {
			read = r.page(readable)
		}
		if taken&Write != 0 && writable != nil {
			write = r.page(writable)
		}
	}
	b.reads[n], b.writes[n] = read, write
}

// candidates returns the routes that may match an address, in order of precedence.
func (b *Bus) candidates(addr uint32) []*route {
	page := &b.pages[addr>>PageBits]
	if page.first == nil {
		return page.routes
	}
	first := &page.first[addr&PageMask]
	if *first == 0 {
		i := 0
		for i < min(len(page.routes), 254) && !page.routes[i].Matches(addr) {
			i++
		}
		*first = uint8(i + 1)
	}
	return page.routes[*first-1:]
}

func (b *Bus) claimant(addr uint32, access Access) *route {
	for _, r := range b.candidates(addr) {
		if !r.Snoop && r.hears(addr, access) {
			return r
		}
	}
	return nil
}

// Answer says who answers an address now, and at which offset of its region. The
// decode is nil if nothing does.
func (b *Bus) Answer(addr uint32, access Access) (part string, decode *Decode, offset uint32) {
	addr &= b.mask
	if r := b.claimant(addr, access); r != nil {
		return r.part, &r.Decode, r.locate(addr)
	}
	return "", nil, 0
}

// Beyond returns the bus that an access goes on to, or nil if no bridge answers it.
func (b *Bus) Beyond(addr uint32, access Access) *Bus {
	if r := b.claimant(addr&b.mask, access); r != nil {
		return r.region.bridge
	}
	return nil
}

// Direct returns the page of memory that holds an address, or nil if it is not
// plain memory. It is for parts that read in bulk and take no wait states, and
// holds only until the callback returns.
func (b *Bus) Direct(addr uint32) *[PageSize]byte { return b.reads[addr&b.mask>>PageBits].memory }

// Peek reads with no side effects.
func (b *Bus) Peek(addr uint32) byte {
	addr &= b.mask
	r := b.claimant(addr, Read)
	switch {
	case r == nil:
		return b.spec.Floating
	case r.region.memory != nil:
		return r.region.memory[r.locate(addr)]
	case r.region.bridge != nil:
		return r.region.bridge.Peek(r.locate(addr))
	}
	if pin := r.region.handler.Address; pin != nil {
		defer pin.pretend(addr)()
	}
	value := b.spec.Floating
	// A panic becomes the machine's fault, which the next call to run it returns.
	_ = b.m.peek(r.region, r.locate(addr), &value)
	return value
}

func (m *Machine) peek(g *region, offset uint32, value *byte) (err error) {
	if !m.busy {
		defer m.recoverPanic(&err)
	}
	m.call(g.part, func() { *value = g.handler.Peek(offset) })
	return nil
}

// Poke stores a byte in no time and uncounted, and reports whether anything took
// it. A register acts on it as on any write, so call it within Machine.Do.
func (b *Bus) Poke(addr uint32, value byte) bool {
	addr &= b.mask
	if page := b.writes[addr>>PageBits].memory; page != nil {
		page[addr&PageMask] = value
		return true
	}
	r := b.claimant(addr, Write)
	switch {
	case r == nil:
		return false
	case r.region.bridge != nil:
		return r.region.bridge.Poke(r.locate(addr), value)
	case r.region.memory != nil:
		r.region.memory[r.locate(addr)] = value
	case r.region.addressIsRead():
		r.region.handleAt(&transfer{access: Write, data: value}, addr, r.locate(addr))
	default:
		r.region.noteAddress(addr)
		b.m.call(r.region.part, func() { r.region.handler.Write(r.locate(addr), value) })
	}
	return true
}

// Observe reports every access to f, or to nobody if f is nil. An observed bus is
// slower, as none of it is mapped directly.
func (b *Bus) Observe(f func(BusCycle)) {
	b.observer = f
	b.m.forgetRegisters()
	all := make([]uint32, len(b.pages))
	for n := range all {
		all[n] = uint32(n)
	}
	b.remap(all)
}
