package sim

import "slices"

// On some boards a waveform asks for the processor's bus thousands of times a second, as for
// refresh, and each hold is a dozen events. The kernel watches two such holds. If they have left
// the parts that took part as they found them, it works out the later ones and does not run them.
// This file has what the parts promise, and skipping.go the working out.

// Recurring is a part's promise that it does the same whenever its pins do, for as long as its
// outputs and its Standing are the same. All of it is optional.
type Recurring struct {
	// Clock is for a part with timers. They must fire only on its ticks, at distances from the first
	// tick after a change of its pins that do not depend on when that is.
	Clock Clock
	// Standing is asked between holds. key stands for the state that the part's next actions depend
	// on. times is how often it can repeat what it did in the last hold, with no effect on other
	// parts but through its pins.
	Standing func() (key uint64, times int64)
	// Actions is for a part whose Skip repeats one action for each hold, such as a transfer. It is
	// the part's count of them. A hold in which that does not rise by one is not skipped.
	Actions *int64
	// Skip brings a part with timers past n holds like its last, of which the last ended at a tick.
	Skip func(n int64, end Ticks)
}

// Recurs lets the kernel skip holds that the part has a share in.
func (c *Context) Recurs(how Recurring) { c.recurring = &how }

// Repeats tells the kernel when a waveform is periodic. period returns for how many ticks of which
// clock, from the next change until Invalidate; or else zero. Each change must fall on a tick.
func (w *Waveform) Repeats(period func() (Clock, Ticks)) { w.period = period }

// Inert reports whether an access would change nothing but counters, and returns its wait states.
// The answer is the same for any address that differs only in the bits of reach.
func (p *Master) Inert(access Access, addr uint32) (wait Ticks, reach uint32, ok bool) {
	b := p.bus
	addr &= b.mask
	if page := &b.reads[addr>>PageBits]; access == Read && page.memory != nil {
		return Ticks(b.spec.Wait + page.route.Wait), PageMask, !page.route.timed()
	}
	return Ticks(b.spec.Wait), 0, b.observer == nil && b.firstToHear(addr, access) == nil
}

// CountInert counts n accesses that are Inert.
func (p *Master) CountInert(access Access, addr uint32, n int64) {
	b := p.bus
	wait, reach, _ := p.Inert(access, addr)
	switch {
	case reach != 0:
		r := b.reads[addr&b.mask>>PageBits].route
		r.accesses += n
		r.waitStates += Ticks(n) * wait
		return
	case access == Read:
		b.unclaimed.Reads += n
	default:
		b.unclaimed.Writes += n
	}
	b.unclaimed.WaitStates += n * int64(wait)
}

// findFeeds lists the outputs that a part's behaviour can depend on: those that its wires read, and
// its own. A part that reads a clock cannot be skipped, as it depends on the time.
func (c *Context) findFeeds() {
	for _, pin := range c.spec.Shape.Pins {
		if own := c.outputs[pin.Name]; own != nil {
			c.feeds = append(c.feeds, own)
		}
		if !c.addFeeds(c.spec.Wires[pin.Name]) {
			c.recurring = nil
		}
	}
}

// addFeeds lists the outputs that a wire reads, and reports whether it reads no clock.
func (c *Context) addFeeds(wire *Expr) (timeless bool) {
	timeless = true
	wire.Walk(func(e *Expr) {
		timeless = timeless && e.Op != OpClock
		if e.Op != OpPin {
			return
		}
		if out := c.m.byName[e.Part].outputs[e.Name]; out != nil && !slices.Contains(c.feeds, out) {
			c.feeds = append(c.feeds, out)
			if out.wave != nil {
				out.wave.isFeed = true
			}
		}
	})
	return timeless
}
