package sim

import "fmt"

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
