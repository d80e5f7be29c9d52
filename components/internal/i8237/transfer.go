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
	lending               // a channel in cascade mode has passed the bus on
)

const (
	transferClocks = 4 // S1 to S4
	grantClocks    = 2 // from hlda to S2, when dack rises

	countedOut = 0xFFFF // a word count after its last transfer
)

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

// startService acknowledges the active channel, now that the chip has the bus.
func (c *controller) startService() {
	if c.cascaded(c.Active) {
		c.Phase = lending
		c.setDACK(c.Active, true)
		c.arbitrate()
		return
	}
	c.setDACK(c.Active, !c.copying())
	c.begin(false)
}

func (c *controller) advance() {
	switch c.Phase {
	case granted:
		c.startService()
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
		if c.hlda.High() {
			c.arbitrate()
		}
	}
}

func (c *controller) address(n uint8) uint32 {
	c.lastPage = uint32(c.page[n].Get()) << 16
	return c.lastPage | uint32(c.Channels[n].Address)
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
	c.noteTransfer()
	ch.step(copying && c.commanded(addressHold))
	if copying {
		c.stepCopy()
	}
	service := ch.Mode & serviceField
	switch {
	case c.Ending:
		c.Reached |= 1 << c.counted()
		c.Requests &^= 1 << n
		c.terminate(c.counted())
	case copying || service == blockMode || service == demandMode && c.pending()>>n&1 != 0:
		c.begin(before>>8 != ch.Address>>8 || c.reduced || copying)
		return
	}
	c.release()
	if !c.Answered {
		c.arbitrate()
	}
}

// stepCopy counts the write of a memory-to-memory transfer. Only channel 1's count ends the
// service, so channel 0 starts again at its own terminal count, or at an external EOP.
func (c *controller) stepCopy() {
	source, destination := &c.Channels[0], &c.Channels[1]
	destination.step(false)
	interrupted := c.Ending && destination.Count != countedOut
	if source.Mode&autoinitialize != 0 && (source.Count == countedOut || interrupted) {
		source.reload()
	}
}

func (ch *channel) reload() { ch.Address, ch.Count = ch.BaseAddress, ch.BaseCount }

func (c *controller) terminate(n uint8) {
	c.changes++
	c.Requests &^= 1 << n
	if ch := &c.Channels[n]; ch.Mode&autoinitialize != 0 && !c.reduced {
		ch.reload()
	} else {
		c.Masks |= 1 << n
	}
}
