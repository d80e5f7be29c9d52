package sim

// Cycle is a bus cycle that may have to wait: for the bus, for READY, or for a busy memory.
type Cycle struct {
	// Access is Read or Write. A cycle with neither, such as an interrupt acknowledge, only
	// occupies the bus.
	Access  Access
	Address uint32
	Data    uint16 // to write
	Word    bool   // two bytes at an even address, in one cycle
	// Locked keeps the bus, and a memory that has a cycle time, until Core.Unlock.
	Locked bool
	// Prefetch marks a processor's cycle whose waits are lost only as far as it is Starved.
	Prefetch bool
	// Refresh marks a cycle that refreshes memory. It names the cause of a held processor's wait.
	Refresh bool
	Start   Ticks // of the master's clock
	Length  Ticks // without wait states
}

// Result is the outcome of a Cycle.
type Result struct {
	Data uint16 // read
	Wait Ticks  // by how much it ends later than Start plus Length
}

// PriorityAttribute is for the Kind of a bus master to declare. The kernel reads it when
// several masters wait for one memory.
var PriorityAttribute = Attribute{
	Name: "priority", Type: IntType, Min: -1000, Max: 1000,
	Doc: "Of the masters that wait for a memory with a `cycle`, the highest goes first. Equals take turns.",
}

// OnCycle has done called when a cycle that Master.Start left unfinished has reached its device.
func (c *Context) OnCycle(done func(Result)) {
	if c.request == nil {
		refuse("it calls OnCycle before it has a Master")
	}
	c.request.done = done
}

// Start runs a cycle for a master that is not a processor. If it has to wait, finished is
// false and the result goes to the function given to Context.OnCycle. A part has one cycle
// under way at most: another replaces it.
func (p *Master) Start(cycle Cycle) (result Result, finished bool) {
	r := p.owner.request
	r.cancel()
	if !p.bus.m.gated || !p.trace(cycle.Access, cycle.Address, cycle.Start).gated {
		return p.carryCycle(&cycle, cycle.Start, 0), true
	}
	r.post(p, cycle)
	r.sleep()
	return Result{}, false
}

// Cancel forgets the cycle that the part has under way, on any of its buses.
func (p *Master) Cancel() { p.owner.request.cancel() }

// carryCycle runs the accesses of a cycle that began at a tick and was stretched since.
func (p *Master) carryCycle(c *Cycle, begun, stretch Ticks) (result Result) {
	if c.Access == 0 {
		return result
	}
	if page := p.page(c.Access, c.Address); page.memory != nil && stretch == 0 {
		result.Wait = page.route.referenceWaits(begun)
		page.route.accesses++
		page.route.waitStates += result.Wait
		if p.waits != nil {
			p.waits.add(page.route.waitCause, result.Wait)
		}
		result.Data = c.move(page)
		return result
	}
	r := p.queuedRoute(c.Access, c.Address)
	if r != nil && r.region.memory != nil && !c.Word && p.bus.unwatched() {
		return r.carryQueued(c, stretch)
	}
	low := p.transferFor(c, begun)
	low.stretch = stretch
	result.Wait = p.carryNested(&low, c.Address)
	result.Data = low.dataRead()
	if c.Word {
		high := transfer{master: p, access: c.Access, data: byte(c.Data >> 8), cycle: begun}
		p.carryNested(&high, c.Address|1)
		result.Data |= high.dataRead() << 8
	}
	return result
}

// unwatched reports whether nothing needs to see who uses the bus.
func (b *Bus) unwatched() bool { return b.observer == nil && b.hold == nil }

// carryQueued is carryCycle for a byte in plain memory, by a route that only queues.
func (r *route) carryQueued(c *Cycle, stretch Ticks) Result {
	r.accesses++
	r.waitStates += stretch
	place := &r.region.memory[r.locateInOrder(c.Address&r.bus.mask)]
	if c.Access == Write {
		*place = byte(c.Data)
		return Result{Wait: stretch}
	}
	return Result{uint16(*place), stretch}
}

// move reads or writes a cycle's data in plain memory.
func (c *Cycle) move(page *Page) (data uint16) {
	at := c.Address & PageMask
	if c.Access == Write {
		page.memory[at] = byte(c.Data)
		if c.Word {
			page.memory[at|1] = byte(c.Data >> 8)
		}
		return 0
	}
	if c.Word {
		data = uint16(page.memory[at|1]) << 8
	}
	return data | uint16(page.memory[at])
}

// transferFor returns the access to a cycle's first byte.
func (p *Master) transferFor(c *Cycle, begun Ticks) transfer {
	return transfer{master: p, access: c.Access, data: byte(c.Data), counted: true,
		refresh: c.Refresh, cycle: begun, waits: p.waits}
}
