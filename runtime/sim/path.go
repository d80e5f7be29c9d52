package sim

import "fmt"

// path is what lies in the way of an access, across all the bridges that it will take.
type path struct {
	waits   Ticks   // the fixed wait states
	gated   bool    // something on it has a READY wire or a cycle time
	unready *route  // the first decode whose READY is low
	memory  *region // the memory at its end, if that has a cycle time
}

// trace follows an access that begins at a tick, without running it.
func (p *Master) trace(access Access, addr uint32, begun Ticks) (way path) {
	if r := p.queuedRoute(access, addr); r != nil {
		return path{gated: true, memory: r.region}
	}
	for bus := p.bus; bus != nil; {
		addr &= bus.mask
		claimant := way.listen(bus, addr, access)
		if claimant == nil {
			way.waits += Ticks(bus.spec.Wait)
			break
		}
		way.waits += claimant.fixedWaits(p.clock, begun)
		if claimant.region.queue != nil {
			way.memory, way.gated = claimant.region, true
		}
		bus, addr = claimant.region.bridge, claimant.locate(addr)
	}
	return way
}

// listen notes the READY of each decode that hears an address, and returns the one that claims it.
func (way *path) listen(bus *Bus, addr uint32, access Access) *route {
	for _, r := range bus.candidates(addr) {
		if !r.hears(addr, access) {
			continue
		}
		if r.ready != nil {
			way.gated = true
			if way.unready == nil && !r.ready.High() {
				way.unready = r
			}
		}
		if !r.Snoop {
			return r
		}
	}
	return nil
}

// stretchAtOnce is for Master.Read and Write, which must have their answer at once. A busy
// memory takes them next, ahead of its queue. They cannot wait for READY, and to ignore it
// would give a wrong answer, so that stops the machine.
func (p *Master) stretchAtOnce(t *transfer, addr uint32) {
	way := p.trace(t.access, addr, t.cycle)
	if r := way.unready; r != nil {
		p.owner.Fail(fmt.Errorf("its access to address %Xh cannot wait, but the READY of %s is low: "+
			"%s is false", addr, r.part, r.Ready))
	}
	if way.memory != nil {
		due := t.cycle + way.waits
		t.stretch = p.clock.nextTick(way.memory.occupy(p.clock.timeOf(due))) - due
		t.note(way.memory.queue.cause, t.stretch)
	}
}
