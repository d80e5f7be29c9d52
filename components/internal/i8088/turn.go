package i8088

import "wirewrap/runtime/sim"

// turn is the work of one turn of a loop, and what it takes to undo it.
type turn struct {
	loop *loop
	top  uint32 // its IP
	code *byte  // its first, in memory

	when circumstances
	data *sim.Page // of the operands that are not in the code's memory, or else the code's
	// visit rises by the number of pages for each run of turns. The map of memory cannot change in one.
	visit        uint64
	instructions int64
	unknown      bool // recalling has stopped for it to be learnt

	// These are as they were before the turn.
	regs      [8]uint16
	flags     flags
	ea, start uint16
	writes    int
	written   [maxChoices]overwritten
}

// overwritten is an operand of one or two bytes, and what they were.
type overwritten struct {
	memory      []byte
	first, last byte
}

// takeTurn runs instructions until IP is back at the loop's top or has left it. It reports false if
// the turn cannot be one case. It keeps little in variables, which each call would have to save.
//
// The path gets two bits for each instruction that has circumstances. The low one tells whether it
// has a variant or an odd address, and the other whether its operand is in other memory than the code.
func (c *cpu) takeTurn() bool {
	t := &c.turn
	c.prepareUndo()
	t.when, t.instructions = 1, 0
	for s := &t.loop.stretches[0]; s.last != nil; s = &c.turn.loop.stretches[(c.IP-c.turn.top)%longestLoop] {
		c.turn.instructions += int64(len(s.plain)) + 1
		c.IP += s.toLast
		for i := range s.plain {
			in := &s.plain[i]
			in.run(c, in, nil)
		}
		var memory []byte
		if s.last.operand.length != 0 {
			memory = c.reachOperand(s)
			if memory == nil {
				return false
			}
		} else if s.last.examine != nil {
			when, _ := s.last.examine(c, s.last)
			c.turn.when = c.turn.when<<2 | when>>variantPlace
		}
		c.IP += uint32(s.last.length)
		s.last.run(c, s.last, memory)
		// An offset of zero wraps round, so this one test finds both the top and any way out.
		if c.IP-c.turn.top-1 >= c.turn.loop.size-1 {
			return c.endTurn()
		}
	}
	// A jump has led into the middle of an instruction.
	return false
}

// reachOperand is examineOperand for a turn. It keeps the bytes that are about to be written, and
// returns nil for an operand that the turn cannot have.
func (c *cpu) reachOperand(s *stretch) []byte {
	t, o := &c.turn, &s.last.operand
	offset, length := o.offset(&c.Regs), uint32(o.length)
	if o.fromModRM {
		c.EA = offset
	}
	addr := c.linear(o.segment, offset)
	at := addr & sim.PageMask
	if s.page != t.visit+uint64(addr>>sim.PageBits) && !c.enterPage(s, addr) ||
		!contiguous(addr, uint32(offset), length) {
		return nil
	}
	memory := s.memory[at : at+length : at+length]
	t.when = t.when<<2 | s.elsewhere | circumstances(at&c.oddMask)
	if o.written {
		if s.nearCode && overlap(memory, t.code, int(t.loop.size)+codeSpan) {
			return nil
		}
		c.core.BeforeWrite(memory)
		t.written[t.writes] = overwritten{memory, memory[0], memory[length-1]}
		t.writes++
	}
	return memory
}

// enterPage has a stretch remember its operand's page. It refuses one that is not plain memory, or
// that is in a third memory beside the code's and the data's.
func (c *cpu) enterPage(s *stretch, addr uint32) bool {
	t, n := &c.turn, addr>>sim.PageBits
	page := c.readPages[n]
	if page.Memory() == nil || s.last.operand.written && *c.writePages[n] != *page {
		return false
	}
	s.elsewhere = 0
	if !page.SameDecode(c.window.page) {
		if t.data == c.window.page {
			t.data = page
		}
		if !page.SameDecode(t.data) {
			s.page = 0
			return false
		}
		s.elsewhere = inOtherMemory
	}
	s.page, s.memory = t.visit+uint64(n), page.Memory()
	s.nearCode = overlap(s.memory[:], t.code, int(t.loop.size)+codeSpan)
	return true
}

// endTurn completes the turn's circumstances.
func (c *cpu) endTurn() bool {
	t := &c.turn
	code, data := c.window.page.LongPattern(c.now()), t.data.LongPattern(c.now())
	t.when |= t.loop.serial | circumstances(code)<<codePlace | circumstances(data)<<operandPlace
	return data != 0
}

// prepareUndo keeps what undoTurn puts back, except the turn's top.
func (c *cpu) prepareUndo() {
	t := &c.turn
	t.regs, t.flags, t.ea, t.start, t.writes = c.Regs, c.flags, c.EA, c.StartIP, 0
}

func (c *cpu) undoTurn() {
	t := &c.turn
	c.IP, c.Regs, c.flags, c.EA, c.StartIP = t.top, t.regs, t.flags, t.ea, t.start
	for i := t.writes - 1; i >= 0; i-- {
		w := &t.written[i]
		w.memory[0], w.memory[len(w.memory)-1] = w.first, w.last
	}
}
