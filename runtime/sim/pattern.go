package sim

import (
	"math"
	"math/big"
	"slices"
)

// WaitPattern stands for a decode and for where a tick falls among the ticks of its sync clock.
// Accesses that follow two ticks of one pattern by the same distance meet the same wait states.
// A processor can therefore remember how long something took; see [Meter]. Zero is no pattern.
type WaitPattern uint16

// Pattern returns the pattern of a tick in a page that has Memory.
func (p *Page) Pattern(tick Ticks) WaitPattern {
	r := p.route
	if r.phases != nil {
		return r.phases.pattern(tick)
	}
	return r.firstPattern + WaitPattern(tick)&r.patternMask
}

// LongPattern is Pattern for work that takes longer than an instruction. Between clocks that drift it
// holds for longer, and there are more of them.
func (p *Page) LongPattern(tick Ticks) WaitPattern {
	if long := p.route.longPhases; long != nil {
		return long.pattern(tick)
	}
	return p.Pattern(tick)
}

// SameDecode reports whether two pages that have Memory have the same wait states and counters.
func (p *Page) SameDecode(other *Page) bool { return p.route == other.route }

// RepeatsAfter reports whether every tick has the same Pattern as the one so many ticks later.
func (p *Page) RepeatsAfter(ticks Ticks) bool {
	drifts := p.route.phases != nil && p.route.phases.reach != NoLimit
	return !drifts && p.Pattern(0) == p.Pattern(ticks)
}

// Drifts reports whether any of the bus's memory waits for a clock that drifts against its master's.
func (b *Bus) Drifts() bool {
	return slices.ContainsFunc(b.routes, func(r *route) bool { return r.longPhases != nil })
}

// phaseBits is how finely a period of a sync clock is divided.
const (
	phaseBits  = 15
	phaseSteps = 1 << phaseBits
)

// maxPatterns is the most that one decode may have.
const maxPatterns = 1024

// phaseTable gives the wait states of a decode whose sync clock is unrelated to the processor's.
// A tick's phase is its place in a period of the sync clock, as a fraction of 2^64. It takes one
// multiplication to find, where the wait states themselves take four divisions.
type phaseTable struct {
	perTick  uint64
	patterns [phaseSteps]WaitPattern // zero where rounding decides the wait states
	waits    []Ticks                 // of each pattern, from the decode's first
	// reach is for how many ticks a pattern holds. It ends because the clocks drift apart.
	reach Ticks
}

func (t *phaseTable) pattern(tick Ticks) WaitPattern {
	return t.patterns[uint64(tick)*t.perTick>>(64-phaseBits)]
}

// referenceWaits returns the wait states of an access at a tick of the bus's reference clock.
func (r *route) referenceWaits(tick Ticks) Ticks {
	if r.tabled {
		return Ticks(r.waitTable[tick&(waitPeriod-1)])
	}
	if r.phases != nil {
		if pattern := r.phases.pattern(tick); pattern != 0 {
			return r.phases.waits[pattern-r.firstPattern]
		}
	}
	return Ticks(r.bus.spec.Wait) + r.waits(r.bus.reference, tick)
}

// findPatterns numbers the patterns of a decode that may lead to memory.
func (r *route) findPatterns() {
	m := r.bus.m
	if r.region.memory == nil && !r.bridging() || m.patterns >= math.MaxUint16-2*maxPatterns {
		return
	}
	r.firstPattern = WaitPattern(m.patterns + 1)
	switch {
	case r.tabled:
		period := 1
		for string(r.waitTable[period:]) != string(r.waitTable[:waitPeriod-period]) {
			period *= 2
		}
		r.patternMask = WaitPattern(period - 1)
		m.patterns += period
	case !r.Sync.IsZero() && !r.bus.reference.IsZero():
		r.phases = r.dividePhases()
		m.patterns += len(r.phases.waits)
		if reach := r.phases.reach; reach != NoLimit && reach != 0 {
			r.longPhases = &phaseTable{perTick: r.phases.perTick}
			r.longPhases.fillDrifting(r, WaitPattern(m.patterns+1), maxPatterns)
			m.patterns += len(r.longPhases.waits)
		}
	}
	r.number = uint16(len(m.patterned))
	m.patterned = append(m.patterned, r)
}

func (r *route) dividePhases() *phaseTable {
	slotsPerTick := new(big.Rat).Quo(r.Sync.Rate(), r.bus.reference.Rate())
	scaled := new(big.Int).Lsh(slotsPerTick.Num(), 64)
	scaled.Quo(scaled, slotsPerTick.Denom())
	// It is rounded up, so that a tick which meets a slot has a phase just after it.
	t := &phaseTable{perTick: scaled.And(scaled, new(big.Int).SetUint64(math.MaxUint64)).Uint64() + 1}
	if period := slotsPerTick.Denom(); period.Cmp(big.NewInt(maxPatterns)) <= 0 {
		t.fillPeriodic(r, int(period.Int64()))
	} else {
		t.fillDrifting(r, r.firstPattern, reachInSlots)
	}
	return t
}

// fillPeriodic gives a pattern to each tick of clocks that meet again after a period.
func (t *phaseTable) fillPeriodic(r *route, period int) {
	for step := range t.patterns {
		t.patterns[step] = r.firstPattern + WaitPattern((step+1)*period/phaseSteps%period)
	}
	t.waits, t.reach = make([]Ticks, period), NoLimit
	for tick := range Ticks(period) {
		t.waits[t.pattern(tick)-r.firstPattern] = Ticks(r.bus.spec.Wait) + r.waits(r.bus.reference, tick)
	}
}

// reachInSlots is how many accesses a pattern of drifting clocks covers, if each takes one tick of
// the sync clock. More would cover longer instructions, but there would be more patterns to learn.
const reachInSlots = 12

// fillDrifting gives a pattern to each range of phases in which the next ticks all keep their
// wait states. These change where a tick crosses a slot, or the end of a slot's latency. The
// patterns are numbered from first, and reach so many slots, or as far as their number allows.
func (t *phaseTable) fillDrifting(r *route, first WaitPattern, slots float64) {
	clock := r.bus.reference
	slot, tick := float64(Second)/r.Sync.Hz(), float64(Second)/clock.Hz()
	latency, ticksPerSlot := float64(r.Latency), math.Ceil(slot/tick)
	const leastReach = 64
	mostReach := maxPatterns/2 - ticksPerSlot - 2
	if max(reachInSlots*ticksPerSlot, leastReach) > mostReach {
		return
	}
	reach := min(max(slots*ticksPerSlot, leastReach), mostReach)
	t.reach = Ticks(reach)
	// Times are rounded to picoseconds, and perTick's own error adds up over a long run.
	const rounding = 8
	doubt := rounding/slot + float64(clock.lastTick(MaxTime))/(1<<64)
	var doubtful [phaseSteps]bool
	mark := func(at float64) {
		phase := at/slot - math.Floor(at/slot) + 1
		for step := int((phase - doubt) * phaseSteps); step <= int((phase+doubt)*phaseSteps); step++ {
			doubtful[step%phaseSteps] = true
		}
	}
	for later := 0.0; later < reach+ticksPerSlot+2; later++ {
		mark(-later * tick)
		mark(math.Mod(latency, tick) - later*tick)
	}
	for step := range t.patterns {
		if doubtful[step] {
			continue
		}
		if doubtful[step-1] {
			toSlot := (1 - float64(step)/phaseSteps) * slot
			fixed := Ticks(r.bus.spec.Wait+r.Wait) + clock.nextTick(r.Delay)
			t.waits = append(t.waits, fixed+Ticks((toSlot+latency)/tick))
		}
		t.patterns[step] = first + WaitPattern(len(t.waits)-1)
	}
}
