package sim

import (
	"fmt"
	"slices"
	"strings"
)

// maxRounds is how far one change may spread before it counts as oscillation.
const maxRounds = 1000

// settle spreads pending changes until the wires are still.
func (m *Machine) settle() {
	if len(m.pending) > 0 {
		m.spreadAll()
	}
}

// spreadAll is a function of its own so that the compiler can inline settle, which usually
// has nothing to do.
//
//go:noinline
func (m *Machine) spreadAll() {
	m.endLead()
	m.stopSkipping()
	m.spreading = true
	for round := 0; len(m.pending) > 0; round++ {
		if round >= maxRounds && m.oscillating(round) {
			break
		}
		if m.episode != nil {
			m.episode.noteRound(m.pending, m.holdCycle.hold)
		}
		if len(m.pending) > 1 {
			m.spread()
			continue
		}
		// Nearly every round has one output, and changes one input at most.
		o := m.pending[0]
		m.pending, m.dirty = m.pending[:0], m.dirty[:0]
		changed := o.value ^ o.next
		if o.wave == nil && !o.pulsed {
			o.value, o.queued = o.next, false
		} else {
			changed = o.publish()
		}
		var first *Input
		for _, s := range o.sinks {
			in := s.in
			if changed&s.bits == 0 || !in.watching {
				continue
			}
			old := in.value
			if len(in.taps) == 0 {
				in.value = in.eval()
			} else {
				in.refreshWithTaps()
			}
			switch {
			case in.value == old:
			case first == nil:
				first = in
			default:
				m.dirty = append(m.dirty, in)
			}
		}
		if first == nil {
			continue
		}
		m.call(first.part, first.changed)
		for _, in := range m.dirty {
			m.call(in.part, in.changed)
		}
	}
	m.spreading = false
}

// spread runs one round. It evaluates all the inputs before any part hears of its own.
func (m *Machine) spread() {
	round := len(m.pending)
	m.dirty = m.dirty[:0]
	for _, o := range m.pending {
		changed := o.publish()
		for _, s := range o.sinks {
			if in := s.in; changed&s.bits != 0 && in.watching && !in.dirty {
				in.dirty = true
				m.dirty = append(m.dirty, in)
			}
		}
	}
	// The ends of pulses have joined the queue, for the next round.
	if len(m.pending) > round {
		copy(m.pending, m.pending[round:])
	}
	m.pending = m.pending[:len(m.pending)-round]
	for _, in := range m.dirty {
		old := in.value
		in.refresh()
		in.dirty = in.value != old
	}
	for _, in := range m.dirty {
		if in.dirty {
			in.dirty = false
			m.call(in.part, in.changed)
		}
	}
}

// publish lets inputs see an output's next value, and returns the bits that may have changed.
func (o *Output) publish() (changed uint64) {
	o.queued = false
	if o.wave != nil {
		o.wave.schedule()
		return allBits
	}
	changed, o.value = o.value^o.next, o.next
	if o.pulsed {
		o.pulsed = false
		o.Set(0)
	}
	return changed
}

// oscillating is called in each round after maxRounds. For a while it collects the nets that
// are still changing. Then it stops the machine, naming them, and returns true.
func (m *Machine) oscillating(round int) bool {
	if round == maxRounds {
		m.unsettled = m.unsettled[:0]
	}
	for _, o := range m.pending {
		m.unsettled = append(m.unsettled, o.name)
	}
	if round < maxRounds+64 {
		return false
	}
	slices.Sort(m.unsettled)
	const shown = 16
	names := slices.Compact(m.unsettled)
	if more := len(names) - shown; more > 0 {
		names = append(names[:shown], fmt.Sprintf("and %d more", more))
	}
	m.fail(fmt.Errorf("the wiring oscillates: %s never settle", strings.Join(names, ", ")))
	m.pending = m.pending[:0]
	return true
}
