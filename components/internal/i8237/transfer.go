package i8237

import "wirewrap/runtime/sim"

type phase uint8

// The phases. Their numbers are in saved states.
const (
	idle     phase = iota // SI, or S0 while hrq is high
	moving                // up to the end of S4, when the byte moves
	waiting               // the wait states that the move turned out to have
	sampling              // the clock in which a request is noticed
	granted               // the clock in which hlda is noticed, and S1
	reading               // the read waits for READY or for a busy memory
	writing               // the write does
)

const (
	transferClocks = 4 // S1 to S4
	grantClocks    = 2 // from hlda to S2, when dack rises
)

func (c *controller) hardwareRequests() byte {
	if c.commanded(dreqActiveLow) {
		return ^c.levels & allChannels
	}
	return c.levels
}

// pending returns the channels that want service. A software request cannot be masked.
func (c *controller) pending() byte {
	if c.Command&disable != 0 {
		return 0
	}
	return c.hardwareRequests()&^c.Masks | c.Requests
}

func (c *controller) winner() (n uint8, ok bool) {
	pending := c.pending()
	if c.commanded(rotatingPriority) {
		n = c.First
	}
	for i := 0; i < channels && pending != 0; i, n = i+1, n+1 {
		n %= channels
		if pending>>n&1 != 0 && c.Channels[n].Mode&serviceField != cascadeMode {
			return n, true
		}
	}
	return 0, false
}

// arbitrate asks for the bus when a channel needs it, and begins once it is granted.
func (c *controller) arbitrate() {
	if c.Phase != idle {
		return
	}
	n, wanted := c.winner()
	if !wanted {
		c.hrq.Set(0)
		return
	}
	c.Cycle = sim.Ticks(c.clock.NextCycle(c.ctx.Now()))
	switch {
	case c.hrq.Get() == 0:
		c.enter(sampling, 1)
	case c.hlda.High():
		c.Active, c.First = n, (n+1)%channels
		c.enter(granted, grantClocks)
	}
}

func (c *controller) copying() bool { return c.Active == 0 && c.commanded(memoryToMemory) }

// counted returns the channel whose count ends the service.
func (c *controller) counted() uint8 {
	if c.copying() {
		return 1
	}
	return c.Active
}

func (c *controller) enter(p phase, clocks sim.Ticks) {
	c.Phase = p
	c.Cycle += clocks
	c.timer.At(c.clock.Time(int64(c.Cycle)))
}

// begin runs a transfer from S1 or S2. S1 is needed only to latch a new high address byte.
func (c *controller) begin(withS1 bool) {
	clocks := sim.Ticks(transferClocks - 1)
	if withS1 {
		clocks++
	}
	if c.copying() {
		clocks += transferClocks
	} else if c.commanded(compressed) {
		clocks--
	}
	last := c.Channels[c.counted()].Count == 0
	c.Ending = last || c.eop.High()
	c.tc.SetBool(last)
	c.enter(moving, clocks)
}

func (c *controller) advance() {
	switch c.Phase {
	case granted:
		if dack := c.dack[c.Active]; dack != nil {
			dack.SetBool(!c.copying())
		}
		c.begin(false)
	case moving:
		*c.transfers++
		c.Wait = 0
		c.access(reading, floating)
	case waiting:
		c.finish()
	default:
		_, wanted := c.winner()
		c.Phase = idle
		c.hrq.SetBool(wanted)
		c.arbitrate()
	}
}

func (c *controller) address(n uint8) uint32 {
	return uint32(c.page[n].Get())<<16 | uint32(c.Channels[n].Address)
}

// side returns the bus and the address for the read or the write of a transfer. There is no bus
// for a verify transfer, or for a device that the board lacks.
func (c *controller) side(p phase) (bus *sim.Master, address uint32) {
	n := c.Active
	switch direction := c.Channels[n].Mode & directionField; {
	case c.copying() && p == reading:
		return c.memory, c.address(0)
	case c.copying():
		return c.memory, c.address(1)
	case direction != readTransfer && direction != writeTransfer:
		return nil, 0
	case (direction == readTransfer) == (p == reading):
		return c.memory, c.address(n)
	}
	return c.devices, uint32(n)
}

// access starts the read or the write of a transfer.
func (c *controller) access(p phase, data byte) {
	// The phase changes first, as the access may reach this very chip.
	c.Phase = p
	cycle := sim.Cycle{Access: sim.Read, Start: c.Cycle, Refresh: c.refreshes && c.Active == 0}
	if p == writing {
		cycle.Access, cycle.Data = sim.Write, uint16(data)
	}
	bus, address := c.side(p)
	if bus == nil {
		c.accessed(sim.Result{Data: floating})
		return
	}
	cycle.Address = address
	if result, finished := bus.Start(cycle); finished {
		c.accessed(result)
	}
}

// accessedLate goes on after an access that had to wait. Its wait has passed by now.
func (c *controller) accessedLate(result sim.Result) {
	c.Cycle += result.Wait
	result.Wait = 0
	c.accessed(result)
}

func (c *controller) accessed(result sim.Result) {
	c.Wait += result.Wait
	switch {
	case c.Phase == reading:
		if c.copying() {
			c.Temporary = byte(result.Data)
		}
		c.access(writing, byte(result.Data))
	case c.Phase != writing:
		// The access has cleared the chip.
	case c.clock.Time(int64(c.Cycle+c.Wait)) > c.ctx.Now():
		c.enter(waiting, c.Wait)
	default:
		c.finish()
	}
}

func (ch *channel) step(hold bool) {
	ch.Count--
	switch {
	case hold:
	case ch.Mode&decrement != 0:
		ch.Address--
	default:
		ch.Address++
	}
}

// finish counts the transfer, then goes on with the service or ends it.
func (c *controller) finish() {
	n, copying := c.Active, c.copying()
	ch := &c.Channels[n]
	before := ch.Address
	ch.step(copying && c.commanded(addressHold))
	if copying {
		c.Channels[1].step(false)
	}
	service := ch.Mode & serviceField
	switch {
	case c.Ending:
		c.Reached |= 1 << c.counted()
		c.terminate(n)
		if copying {
			c.terminate(1)
		}
	case copying || service == blockMode || service == demandMode && c.pending()>>n&1 != 0:
		c.begin(before>>8 != ch.Address>>8 || c.reduced || copying)
		return
	}
	c.release()
	c.arbitrate()
}

func (c *controller) terminate(n uint8) {
	c.Requests &^= 1 << n
	if ch := &c.Channels[n]; ch.Mode&autoinitialize != 0 && !c.reduced {
		ch.Address, ch.Count = ch.BaseAddress, ch.BaseCount
	} else {
		c.Masks |= 1 << n
	}
}

func (c *controller) release() {
	if dack := c.dack[c.Active]; dack != nil {
		dack.Set(0)
	}
	c.tc.Set(0)
	c.hrq.Set(0)
	c.Phase, c.Ending = idle, false
}
