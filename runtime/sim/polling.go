package sim

// SteadyUntil returns when the pin's level may next change by itself, with no event.
func (in *Input) SteadyUntil() Time {
	if in.watching || len(in.taps) == 0 {
		// Each edge that a watched pin depends on is an event.
		return Never
	}
	for _, tap := range in.taps {
		tap.read = false
	}
	in.eval()
	until := Never
	for _, tap := range in.taps {
		if tap.read {
			until = min(until, tap.out.wave.until)
		}
	}
	return until
}

// Heard reports whether anything takes notice of the pin's changes.
func (o *Output) Heard() bool { return len(o.sinks) > 0 }

// Poll is a register that a processor reads over and over. The zero Poll is none.
type Poll struct {
	known  *knownRegister
	master *Master
}

// Poll returns the register at an address, if it can say how long it stays steady, lies beyond no bridge,
// and has wait states that do not depend on the time.
func (p *Master) Poll(addr uint32) (poll Poll, ok bool) {
	known := p.knownReads.find(addr & p.mask)
	if known == nil || known.bridge != nil || known.route.timed() ||
		known.route.region.handler.Steady == nil {
		return Poll{}, false
	}
	return Poll{known, p}, true
}

// SteadyUntil returns the first tick at which a read might differ from the one that has just been run.
func (p Poll) SteadyUntil() Ticks {
	g, until := p.known.route.region, Never
	g.part.m.call(g.part, func() { until = g.handler.Steady(p.known.offset) })
	return p.master.clock.nextTick(min(until, MaxTime))
}

// Repeat counts n more reads.
func (p Poll) Repeat(n int64) {
	if p.known != nil {
		r := p.known.route
		r.accesses += n
		r.charged += Ticks(n) * Ticks(r.bus.spec.Wait+r.Wait)
	}
}
