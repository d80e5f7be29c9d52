package sim

import (
	"cmp"
	"math/big"
)

// Decode puts a region of a part on a bus.
type Decode struct {
	Bus, Region string
	// An address matches if, with the Ignore bits cleared, it is from Low to High.
	Low, High, Ignore uint32
	Access            Access
	// Priority settles overlaps: the highest answers, and among equals one with When.
	Priority int
	// Snoop hears accesses without claiming them: writes, if Access is zero.
	Snoop bool

	Wait  int   // wait states, in the master's clock
	Delay Time  // more wait states, as a time
	Sync  Clock // more still: up to the cycle in which this clock next ticks
	// Latency is how long after that tick of Sync the device is ready. The wait states then
	// last up to the cycle in which that moment falls.
	Latency Time
	// Ready stretches an access until it is true, once the wait states have passed; nil is always.
	Ready *Expr

	When   *Expr // the decode answers only while this is true; nil is always
	Offset *Expr // added to the distance from Low; nil is zero
	// Lines, unless all zero, replaces the distance from Low. It holds a mask for each of the
	// part's address lines, from the lowest, that picks the line of the bus which feeds it.
	Lines [MaxBusWidth]uint32

	Source string // the file and line that it came from
}

// Matches reports whether the address is one of the decode's.
func (d *Decode) Matches(addr uint32) bool {
	addr &^= d.Ignore
	return addr >= d.Low && addr <= d.High
}

// AccessTo returns the directions in which the decode answers for a region, or snoops on it.
func (d *Decode) AccessTo(region *Region) Access {
	access := d.Access.OrBoth() & region.Access.OrBoth()
	if d.Snoop && d.Access == 0 {
		return access & Write
	}
	return access
}

// ComparePrecedence is negative if a bus tries d before other, and zero if it tries them in the
// order of the board. Snoops come first, since they hear an access whoever answers it.
func (d *Decode) ComparePrecedence(other *Decode) int {
	return cmp.Or(
		cmp.Compare(truth(other.Snoop), truth(d.Snoop)),
		cmp.Compare(other.Priority, d.Priority),
		cmp.Compare(truth(other.When != nil), truth(d.When != nil)),
	)
}

// waits returns the wait states of an access that starts at a tick of a master's clock.
func (d *Decode) waits(master Clock, cycle Ticks) Ticks {
	n := Ticks(d.Wait)
	if !d.Sync.IsZero() {
		slot := d.Sync.timeOf(d.Sync.nextTick(master.timeOf(cycle)))
		if d.Latency > 0 {
			// Latency has been rounded down, and must not fall short of a tick that it should meet.
			slot += d.Latency + Picosecond
		}
		n += master.lastTick(slot) - cycle
	}
	return n + master.nextTick(d.Delay)
}

// waitPeriod is the length of a route's table of wait states.
const waitPeriod = 64

// route is a decode on a running bus.
type route struct {
	waitTable  [waitPeriod]uint8 // by tick of the bus's reference clock
	accesses   int64
	charged    Ticks // wait states counted by Page.Charge, and not yet in waitStates
	waitStates Ticks

	// phases stands in for a waitTable that would not repeat soon enough.
	phases                    *phaseTable
	longPhases                *phaseTable // for LongPattern, if the clocks drift
	firstPattern, patternMask WaitPattern // firstPattern is zero if it has none
	number                    uint16      // among the routes that have patterns

	waitCause, readyCause cause

	Decode
	part     string
	bus      *Bus
	region   *region
	enabled  bool
	permuted bool     // it has Lines
	shift    uint32   // the live offset, modulo the region's size
	tabled   bool     // waitTable is exact
	free     bool     // it has no wait states and crosses no bridge
	simple   bool     // it claims accesses for a handler, with no READY and its address lines in order
	pages    []uint32 // those that it touches

	simpleBridge bool // it is as simple, but leads to a bus that has no masters of its own

	when, offset, ready *Input
	waiters             int // the requests that wait for ready
}

// tabulate fills the wait table if the pattern repeats within it.
func (r *route) tabulate(reference Clock) {
	if !r.Sync.IsZero() {
		if reference.IsZero() {
			return
		}
		slots := new(big.Rat).Quo(r.Sync.Rate(), reference.Rate())
		if !slots.Mul(slots, big.NewRat(waitPeriod, 1)).IsInt() {
			return
		}
	}
	for cycle := range r.waitTable {
		n := Ticks(r.bus.spec.Wait) + r.waits(reference, Ticks(cycle))
		if n > 255 {
			return
		}
		r.waitTable[cycle] = uint8(n)
	}
	r.tabled = true
}

// hears reports whether the route takes an access to an address at present.
func (r *route) hears(addr uint32, access Access) bool {
	return r.enabled && r.Access&access != 0 && r.Matches(addr)
}

// timed reports whether the wait states depend on the master's clock.
func (r *route) timed() bool { return r.Delay != 0 || !r.Sync.IsZero() }

func (r *route) canWait() bool { return r.Wait+r.bus.spec.Wait != 0 || r.timed() }

// gated reports whether an access may have to wait for longer than can be known at its start.
func (r *route) gated() bool { return r.ready != nil || r.region.queue != nil }

// fixedWaits returns the wait states of an access that starts at a tick, the bus's included.
func (r *route) fixedWaits(master Clock, cycle Ticks) Ticks {
	switch {
	case !r.timed():
		return Ticks(r.bus.spec.Wait + r.Wait)
	case master == r.bus.reference:
		return r.referenceWaits(cycle)
	}
	return Ticks(r.bus.spec.Wait) + r.waits(master, cycle)
}

// locate returns the place in the region that an address reaches.
func (r *route) locate(addr uint32) uint32 {
	if r.permuted {
		return r.region.wrap(uint64(r.permute(addr) + r.shift))
	}
	return r.locateInOrder(addr)
}

// locateInOrder is locate for a decode without Lines. It is small enough to be inlined.
func (r *route) locateInOrder(addr uint32) uint32 {
	return r.region.wrap(uint64(addr&^r.Ignore - r.Low + r.shift))
}

// fills reports whether the route answers all of a page, in order and with wait states that
// are quick to find.
func (r *route) fills(page uint32) bool {
	base := page << PageBits
	quick := r.firstPattern != 0 && (r.tabled || r.phases != nil && len(r.phases.waits) > 0)
	return quick && !r.gated() && !r.Snoop && r.Ignore&PageMask == 0 && r.Matches(base) &&
		r.Matches(base|PageMask) && r.keepsPages()
}

// page returns the entry for some memory that the route answers with.
func (r *route) page(memory *[PageSize]byte) Page {
	if r.tabled {
		return Page{memory, memory, r}
	}
	return Page{nil, memory, r}
}

// direct returns the memory behind a page that the route fills, or nil where there is none.
func (r *route) direct(page uint32) (read, write *[PageSize]byte) {
	at, g := r.locate(page<<PageBits), r.region
	switch far := g.bridge; {
	case at+PageSize > g.size:
	case g.memory != nil:
		read = (*[PageSize]byte)(g.memory[at:])
		return read, read
	case far != nil && at&PageMask == 0 && far.hold == nil:
		// A processor that can be held must see who crosses to its bus.
		n := at & far.mask >> PageBits
		return far.reads[n].ifFree(), far.writes[n].ifFree()
	}
	return nil, nil
}

// ifFree returns Data if reaching it costs nothing, so that a bridge's page may point straight at it.
func (p *Page) ifFree() *[PageSize]byte {
	if p.Free() {
		return p.Data
	}
	return nil
}

// follow takes up the live expressions, and reports whether the map has changed.
func (r *route) follow() (changed bool) {
	enabled, shift := r.when == nil || r.when.High(), uint32(0)
	if r.offset != nil {
		shift = r.region.wrap(r.offset.Get())
	}
	changed = enabled != r.enabled || enabled && shift != r.shift
	r.enabled, r.shift = enabled, shift
	return changed
}

func (r *route) update() {
	switch wasEnabled := r.enabled; {
	case !r.follow():
	case wasEnabled && r.enabled:
		r.slide()
	default:
		r.bus.remap(r.pages)
	}
	if r.bus.m.gated {
		r.bus.m.retryWaiting()
	}
}

// slide remaps the route's pages when only its offset has changed. That is quicker than remap,
// because no page passes to another decode.
func (r *route) slide() {
	b := r.bus
	for _, n := range r.pages[r.slideWhole():] {
		b.mapPage(n)
	}
	b.remapBridges()
}

// slideWhole is slide for as many pages as are the route's own, and plain memory both ways. It
// returns their number. It is direct written out for that case, since bank switches are frequent.
func (r *route) slideWhole() int {
	g, far := r.region, r.region.bridge
	if r.permuted || !r.tabled || g.size&(g.size-1) != 0 || far != nil && far.hold != nil {
		return 0
	}
	reads, writes := r.bus.reads, r.bus.writes
	for i, n := range r.pages {
		read, write := &reads[n], &writes[n]
		at := (n<<PageBits&^r.Ignore - r.Low + r.shift) & (g.size - 1)
		var memory *[PageSize]byte
		switch {
		case read.route != r || write.route != r || at&PageMask != 0:
		case far == nil && g.memory != nil:
			memory = (*[PageSize]byte)(g.memory[at:])
		case far != nil:
			beyond := at & far.mask >> PageBits
			if page := &far.reads[beyond]; page.route == far.writes[beyond].route {
				memory = page.ifFree()
			}
		}
		if memory == nil {
			return i
		}
		read.Data, read.memory, write.Data, write.memory = memory, memory, memory, memory
	}
	return len(r.pages)
}

// Handler serves a region of registers. Offsets are already within its size.
type Handler struct {
	Read  func(offset uint32) byte
	Write func(offset uint32, value byte)
	// Peek returns what Read would, with no side effects. A readable region needs it.
	Peek func(offset uint32) byte
	// Steady, if not nil, lets a loop that polls a register be counted and not run. It is asked just
	// after a Read, and returns until when more reads would give the same, if the part is not called
	// meanwhile. It must return zero if that Read changed anything or stalled, or if the next might.
	Steady func(offset uint32) Time
	// Address, if not nil, is an output of MaxBusWidth bits that the kernel drives with the bus's
	// address before each Read or Write.
	Address *Output
	// Snooped, if not nil, is told the data of each read that the part snoops, after its Read.
	Snooped func(offset uint32, value byte)
}

// region is what answers a route: a handler, plain memory or another bus.
type region struct {
	part    *Context
	size    uint32
	handler Handler
	memory  []byte
	bridge  *Bus
	queue   *queue // nil unless it has a cycle time
}

func (g *region) wrap(offset uint64) uint32 {
	if g.size&(g.size-1) == 0 {
		return uint32(offset) & (g.size - 1)
	}
	return uint32(offset % uint64(g.size))
}
