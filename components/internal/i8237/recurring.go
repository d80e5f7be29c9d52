package i8237

import "wirewrap/runtime/sim"

// A single transfer that only reads memory, as refresh does, changes nothing but the channel's
// address and count. The kernel can then skip its holds.

// standing is for sim.Recurring.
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

// skip is for sim.Recurring.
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
