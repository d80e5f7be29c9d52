package i8237

import "wirewrap/runtime/sim"

// A single transfer that only reads memory, as refresh does, changes nothing but the channel's
// address and count. The kernel can then skip its holds.

// transfer is what the transfers of skipped holds must have in common with the one that was watched.
type transfer struct {
	page uint32
	wait sim.Ticks
}

// noteTransfer has the kernel watch again if the transfer that is ending differs from the one before.
func (c *controller) noteTransfer() {
	if this := (transfer{c.lastPage, c.Wait}); this != c.lastTransfer {
		c.lastTransfer = this
		c.changes++
	}
}

// standing is sim.Recurring's Standing. The transfers can repeat until the count runs out, or the
// address leaves the memory that it is in.
func (c *controller) standing() (key uint64, times int64) {
	key = c.changes
	for _, field := range [...]byte{c.Masks, c.Requests, c.Active, c.First} {
		key = key<<channels | uint64(field)
	}
	ch := &c.Channels[c.Active]
	if c.Phase != idle || c.copying() || ch.Mode&serviceField != singleMode {
		return key, 0
	}
	wait, reach, ok := c.inertTransfer()
	if !ok || wait != c.Wait {
		return key, 0
	}
	ahead := uint32(ch.Address) & reach
	if ch.Mode&decrement == 0 {
		ahead = reach - ahead
	}
	return key, min(int64(ch.Count), int64(ahead)+1)
}

// inertTransfer is sim.Master.Inert for both accesses of the active channel's next transfer.
func (c *controller) inertTransfer() (wait sim.Ticks, reach uint32, ok bool) {
	switch c.Channels[c.Active].Mode & directionField {
	case writeTransfer:
		return 0, 0, false
	case readTransfer:
		wait, reach, ok = c.memory.Inert(sim.Read, c.nextAddress())
	default:
		return 0, countedOut, true
	}
	if c.devices == nil {
		return wait, reach, ok
	}
	more, _, inert := c.devices.Inert(sim.Write, uint32(c.Active))
	return wait + more, reach, ok && inert
}

// nextAddress takes the page from the last transfer, as the pins may differ between transfers.
func (c *controller) nextAddress() uint32 { return c.lastPage | uint32(c.Channels[c.Active].Address) }

// skip is sim.Recurring's Skip. It counts n transfers and moves the channel on.
func (c *controller) skip(n int64, end sim.Ticks) {
	ch := &c.Channels[c.Active]
	if ch.Mode&directionField == readTransfer {
		c.memory.CountInert(sim.Read, c.nextAddress(), n)
		if c.devices != nil {
			c.devices.CountInert(sim.Write, uint32(c.Active), n)
		}
	}
	ch.Count -= uint16(n)
	if ch.Mode&decrement != 0 {
		ch.Address -= uint16(n)
	} else {
		ch.Address += uint16(n)
	}
	*c.transfers += n
	c.Cycle = end
}
