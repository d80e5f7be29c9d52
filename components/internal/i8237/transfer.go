package i8237

type phase uint8

const (
	idle    phase = iota // SI, or S0 while hrq is high
	moving               // S1 to S4: the byte moves at the end
	waiting              // the wait states that the move turned out to have
	resting              // the processor's turn, before a request that is still there
)

const (
	transferClocks = 4
	restClocks     = 4 // one bus cycle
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
	n, ok := c.winner()
	granted := c.hrq.Get() != 0 && c.hlda.High()
	c.hrq.SetBool(ok)
	if !ok {
		return
	}
	if !granted {
		if c.hlda.High() {
			// No edge will come to say so: look again once hrq has been seen.
			c.Cycle = c.clock.NextCycle(c.ctx.Now())
			c.enter(resting, 1)
		}
		return
	}
	c.Active, c.First, c.Cycle = n, (n+1)%channels, c.clock.NextCycle(c.ctx.Now())
	c.dack[n].SetBool(!c.copying())
	c.begin(true)
}

func (c *controller) copying() bool { return c.Active == 0 && c.commanded(memoryToMemory) }

// counted returns the channel whose count ends the service.
func (c *controller) counted() uint8 {
	if c.copying() {
		return 1
	}
	return c.Active
}

func (c *controller) enter(p phase, clocks int64) {
	c.Phase = p
	c.Cycle += clocks
	c.timer.At(c.clock.Time(c.Cycle))
}

// begin starts a transfer. State S1 is needed only to latch a new high address byte.
func (c *controller) begin(latch bool) {
	clocks := int64(transferClocks)
	if !latch && !c.reduced {
		clocks--
	}
	if c.copying() {
		clocks = 2 * transferClocks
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
	case moving:
		// The phase changes first, as the move may write to this very chip.
		c.Phase = waiting
		wait := c.move()
		if c.Phase != waiting {
			return
		}
		if wait > 0 {
			c.enter(waiting, wait)
			return
		}
		c.finish()
	case waiting:
		c.finish()
	default:
		c.Phase = idle
		c.arbitrate()
	}
}

func (c *controller) address(n uint8) uint32 {
	return uint32(c.page[n].Get())<<16 | uint32(c.Channels[n].Address)
}

// move carries one byte and returns the wait states.
func (c *controller) move() (wait int64) {
	*c.transfers++
	n, data := c.Active, byte(floating)
	switch direction := c.Channels[n].Mode & directionField; {
	case c.copying():
		c.Temporary, wait = c.memory.Read(c.address(0), c.Cycle)
		return wait + c.memory.Write(c.address(1), c.Temporary, c.Cycle)
	case direction == writeTransfer:
		if c.devices != nil {
			data, wait = c.devices.Read(uint32(n), c.Cycle)
		}
		return wait + c.memory.Write(c.address(n), data, c.Cycle)
	case direction == readTransfer:
		data, wait = c.memory.Read(c.address(n), c.Cycle)
		if c.devices != nil {
			wait += c.devices.Write(uint32(n), data, c.Cycle)
		}
	}
	return wait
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
		c.begin(before>>8 != ch.Address>>8)
		return
	}
	c.release()
	if c.pending() != 0 {
		c.enter(resting, restClocks)
	}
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
