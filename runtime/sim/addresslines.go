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

// addressIsRead reports whether anything reads the handler's Address pin.
func (g *region) addressIsRead() bool {
	return g.handler.Address != nil && len(g.handler.Address.sinks) > 0
}

// noteAddress keeps an Address pin that nothing reads up to date, for the debugger.
func (g *region) noteAddress(addr uint32) {
	if pin := g.handler.Address; pin != nil {
		pin.value, pin.next = uint64(addr), uint64(addr)
	}
}

// handleAt gives an access to a handler whose Address pin is read. What depends on the address
// settles first, as it does on a board between the address and the strobe.
func (g *region) handleAt(t *transfer, addr, offset uint32) {
	m, pin := g.part.m, g.handler.Address
	if m.spreading {
		// A round cannot be interrupted, so only expressions see the address in time.
		pin.Set(uint64(addr))
		defer pin.pretend(addr)()
	} else {
		// The master's own outputs wait, so that it is not called back in mid-access.
		others := m.pending
		m.idle = false
		m.pending = m.aside[:0]
		pin.Set(uint64(addr))
		m.settle()
		m.aside, m.pending = m.pending, others
	}
	if t.access == Read {
		m.call(g.part, func() { t.data = g.handler.Read(offset) })
	} else {
		m.call(g.part, func() { g.handler.Write(offset, t.data) })
	}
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
		if g := r.region; g.handler.Snooped != nil && r.hears(addr, Read) {
			b.m.call(g.part, func() { g.handler.Snooped(r.locate(addr), data) })
		}
	}
}
