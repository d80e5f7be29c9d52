package sim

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
