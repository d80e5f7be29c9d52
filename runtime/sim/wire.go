package sim

import (
	"fmt"
	"slices"
	"strings"
)

// maxRounds is how far one change may spread before it counts as oscillation.
const maxRounds = 1000

const allBits = ^uint64(0)

// Output drives a pin.
type Output struct {
	m      *Machine
	name   string
	mask   uint64
	value  uint64 // what inputs see
	next   uint64 // what they will see after this round
	queued bool
	pulsed bool
	sinks  []sink
	wave   *Waveform
	part   *Context // nil for a clock's
}

// sink is an input that hears of changes in some of an output's bits.
type sink struct {
	in   *Input
	bits uint64
}

// Set drives the pin from the end of the present callback.
func (o *Output) Set(v uint64) {
	o.next = v & o.mask
	if o.next != o.value {
		o.queue()
	}
}

// SetBool drives the pin with 1 or 0.
func (o *Output) SetBool(high bool) { o.Set(truth(high)) }

// Get returns the level last set.
func (o *Output) Get() uint64 { return o.next }

// Pulse drives the pin high for one round, which takes no time.
func (o *Output) Pulse() {
	if len(o.sinks) > 0 {
		o.next, o.pulsed = 1, true
		o.queue()
	}
}

func (o *Output) queue() {
	if !o.queued {
		o.queued = true
		o.m.pending = append(o.m.pending, o)
	}
}

// sample returns a waveform's level, asking the part only when the last answer has run out.
func (o *Output) sample() uint64 {
	if o.m.now >= o.wave.until {
		o.askPart()
	}
	return o.value
}

// askPart stays out of sample, even with a profile, so that sample can be inlined.
//
//go:noinline
func (o *Output) askPart() {
	m, w := o.m, o.wave
	caller := m.active
	m.active = w.part
	o.value, w.until = w.level()
	m.active = caller
	o.value &= o.mask
	if w.until <= m.now {
		m.fail(fmt.Errorf("%s: the next change must be in the future", o.name))
		w.until = Never
	}
}

// Waveform drives a pin that changes with time.
type Waveform struct {
	part      *Context
	out       *Output
	level     func() (uint64, Time)
	until     Time
	watchers  int
	listeners int // inputs that keep track of its edges by themselves
	edge      *Timer
	period    func() (Clock, Ticks) // nil unless it may be periodic
	isFeed    bool                  // skipping holds depends on it, even if no input watches
	version   uint64                // counts the calls of Invalidate
}

// Invalidate tells the kernel that the last answer no longer holds, because the
// part has been reprogrammed or an input has changed.
func (w *Waveform) Invalidate() {
	w.until = -1
	w.version++
	if w.watchers+w.listeners > 0 || w.isFeed {
		w.out.queue()
	}
}

// schedule arranges to hear of the next edge, if anything waits on it.
func (w *Waveform) schedule() {
	if w.watchers == 0 {
		w.edge.Stop()
		return
	}
	w.out.sample()
	w.edge.At(w.until)
}

func (m *Machine) newWaveform(part *Context, out *Output, level func() (uint64, Time)) *Waveform {
	out.wave = &Waveform{part: part, out: out, level: level, until: -1, edge: m.newTimer(nil, out.queue)}
	m.waves = append(m.waves, out.wave)
	return out.wave
}

func (m *Machine) clockWave(c Clock) *Output {
	if m.clockWaves[c] == nil {
		out := &Output{m: m, name: "the " + c.String() + " clock", mask: 1}
		m.newWaveform(nil, out, func() (uint64, Time) { return c.square(m.now) })
		m.clockWaves[c] = out
	}
	return m.clockWaves[c]
}

// waveTap is one place where an expression reads a waveform. Only those that the
// last evaluation reached can change its result.
type waveTap struct {
	out          *Output
	read, active bool
}

func (t *waveTap) sample() uint64 {
	t.read = true
	return t.out.sample()
}

// Input reads a pin.
type Input struct {
	part     *Context  // nil for a decode's or an observer's
	eval     evaluator // its results fit the mask
	mask     uint64
	value    uint64 // current while watching
	changed  func()
	watching bool
	dirty    bool
	wired    bool
	taps     []*waveTap
	edge     *Timer // nil unless it is from PresentationWatch
}

// Get returns the pin's level now.
func (in *Input) Get() uint64 {
	if in.watching {
		return in.value
	}
	return in.eval()
}

// High reports whether the level is anything but zero.
func (in *Input) High() bool { return in.Get() != 0 }

// Wired reports whether the board drives the pin. It may be asked during Build.
func (in *Input) Wired() bool { return in.wired }

// Watch turns the callback of an input from Context.Watch off or on again, so that
// edges which do not matter at present cost nothing. The choice is not saved: make
// it again in OnRestore.
func (in *Input) Watch(on bool) {
	if on == in.watching || in.changed == nil {
		return
	}
	in.watching = on
	if in.eval != nil {
		in.refresh()
	}
}

// refresh brings the value up to date, along with the waveforms that it waits on.
func (in *Input) refresh() {
	if len(in.taps) > 0 {
		in.refreshWithTaps()
	} else if in.watching {
		in.value = in.eval()
	}
}

func (in *Input) refreshWithTaps() {
	if in.edge != nil {
		in.edge.At(in.listen())
		return
	}
	in.evaluateWithTaps()
	for _, tap := range in.taps {
		if tap.read == tap.active {
			continue
		}
		tap.active = tap.read
		w := tap.out.wave
		if tap.active {
			w.watchers++
		} else {
			w.watchers--
		}
		if w.watchers == int(truth(tap.active)) {
			w.schedule()
		}
	}
}

// evaluateWithTaps leaves read set in the taps that the value depends on.
func (in *Input) evaluateWithTaps() {
	for _, tap := range in.taps {
		tap.read = false
	}
	if in.watching {
		in.value = in.eval()
	}
}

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
