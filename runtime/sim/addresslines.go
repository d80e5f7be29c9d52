package sim

// permute returns the address that a decode's Lines make of one on the bus.
func (d *Decode) permute(addr uint32) (seen uint32) {
	for i, line := range &d.Lines {
		if addr&line != 0 {
			seen |= 1 << i
		}
	}
	return seen
}

// keepsPages reports whether the addresses of a page stay together and in order.
func (r *route) keepsPages() bool {
	if !r.permuted {
		return true
	}
	for line := uint32(1); line < PageSize; line <<= 1 {
		if r.permute(line) != line {
			return false
		}
	}
	return r.permute(^uint32(PageMask))&PageMask == 0
}

// handleAt runs an access to a handler whose Address pin is about to change. What depends on the
// address settles first, as it does on a board between the address and the strobe.
func (g *region) handleAt(addr uint32, access func()) {
	m, pin := g.part.m, g.handler.Address
	switch {
	case len(pin.sinks) == 0:
		pin.value, pin.next = uint64(addr), uint64(addr)
	case m.spreading:
		// A round cannot be interrupted, so only expressions see the address in time.
		pin.Set(uint64(addr))
		defer pin.pretend(addr)()
	default:
		// The master's own outputs wait, so that it is not called back in mid-access.
		others := m.pending
		m.pending = m.aside[:0]
		pin.Set(uint64(addr))
		m.settle()
		m.aside, m.pending = m.pending, others
	}
	m.call(g.part, access)
}

// handle runs an access to the region's handler.
func (g *region) handle(addr uint32, access func()) {
	if pin := g.handler.Address; pin != nil && (pin.value != uint64(addr) || pin.queued) {
		g.handleAt(addr, access)
		return
	}
	g.part.m.call(g.part, access)
}

// pretend shows a level to the inputs that are sampled before undo is called, and to no others.
func (o *Output) pretend(level uint32) (undo func()) {
	actual := o.value
	o.value = uint64(level)
	return func() { o.value = actual }
}

// tellSnoopers gives the data of a finished read to the parts that snooped it.
func (b *Bus) tellSnoopers(addr uint32, data byte) {
	for _, r := range b.candidates(addr) {
		if !r.Snoop {
			return
		}
		if g := r.region; g.handler.Snooped != nil && r.enabled && r.Access&Read != 0 && r.Matches(addr) {
			b.m.call(g.part, func() { g.handler.Snooped(r.locate(addr), data) })
		}
	}
}
