package i8088

import "wirewrap/runtime/sim"

// jump goes to an offset that depends on IP, which takes the microcode four clocks to
// correct for the bytes in the queue.
func (c *cpu) jump(ip uint16) {
	c.suspend()
	c.idle(4)
	c.flush(ip)
}

func (c *cpu) displacement() uint16 {
	d := c.next()
	c.idle(1)
	return uint16(int8(d))
}

func (c *cpu) jumpIf(taken bool) {
	if d := c.displacement(); taken {
		c.idle(1)
		c.jump(c.ip() + d)
	}
}

func (c *cpu) jumpConditional(op byte) {
	c.idle(1)
	c.jumpIf(c.condition(op))
}

func (c *cpu) jcxz(byte) {
	c.idle(3)
	c.jumpIf(c.Regs[cx] == 0)
}

// loopWhile is LOOPNE and LOOPE.
func (c *cpu) loopWhile(op byte) {
	c.idle(3)
	c.Regs[cx]--
	c.jumpIf(c.Regs[cx] != 0 && c.zf() == (op&1 != 0))
}

func (c *cpu) loop(byte) {
	c.idle(3)
	c.Regs[cx]--
	if d := uint16(int8(c.next())); c.Regs[cx] != 0 {
		c.idle(1)
		c.jump(c.ip() + d)
	}
}

func (c *cpu) jumpShort(byte) {
	c.idle(1)
	d := c.displacement()
	c.jump(c.ip() + d)
}

func (c *cpu) jumpNear(byte) {
	c.idle(1)
	d := c.nextWord()
	c.jump(c.ip() + d)
}

func (c *cpu) jumpFar(byte) {
	c.idle(1)
	ip, segment := c.nextWord(), c.nextWord()
	c.suspend()
	c.idle(2)
	c.Segments[cs] = segment
	c.flush(ip)
}

// call starts fetching at the target before it pushes the return address.
func (c *cpu) call(w size, ip uint16) {
	back := c.ip()
	c.jump(ip)
	c.idle(3)
	c.push(w, back)
}

func (c *cpu) farCall(w size, segment, ip uint16) {
	c.suspend()
	c.idle(3)
	c.push(w, c.Segments[cs])
	c.Segments[cs] = segment
	c.call(w, ip)
}

func (c *cpu) callNear(byte) {
	c.idle(1)
	d := c.nextWord()
	c.call(word, c.ip()+d)
}

func (c *cpu) callFar(byte) {
	c.idle(1)
	ip, segment := c.nextWord(), c.nextWord()
	c.idle(1)
	c.farCall(word, segment, ip)
}

func (c *cpu) returnNear(op byte) {
	c.idle(1)
	var drop uint16
	clocks := sim.Ticks(1)
	if op&1 == 0 {
		drop, clocks = c.nextWord(), 2
		c.idle(1)
	}
	ip := c.pop()
	c.suspend()
	c.idle(clocks)
	c.flush(ip)
	c.Regs[sp] += drop
}

func (c *cpu) returnFar(op byte) {
	var drop uint16
	if op&1 == 0 {
		c.idle(1)
		drop = c.nextWord()
		c.idle(1)
	} else {
		c.idle(3)
	}
	ip := c.pop()
	c.suspend()
	c.idle(3)
	c.Segments[cs] = c.pop()
	c.flush(ip)
	c.Regs[sp] += drop
}

func (c *cpu) iret(op byte) {
	c.returnFar(op)
	c.idle(1)
	c.setFlags(c.pop())
	c.idle(1)
}

// indirectGroup is FEh and FFh. Only INC and DEC are meant to take a byte; the others
// then run with byte-wide bus cycles.
func (c *cpu) indirectGroup(op byte) {
	w := sizeOf(op)
	c.decode()
	v, n := c.load(w), c.regField()
	c.idleByOperand(1, 0)
	if n < 2 {
		c.store(w, c.count(w, v, n == 1), 2)
		return
	}
	unread := ^w.mask() // reads as ones
	v |= unread
	if w == byteSize && !c.inMemory() {
		v = v&0xFF | c.reg(byteSize, c.modRM^ah)<<8
	}
	switch n {
	case 2:
		c.call(w, v)
	case 3:
		c.needAddress()
		c.idle(1)
		segment := c.read(w, c.segment, c.EA+2) | unread
		c.idle(1)
		c.farCall(w, segment, v)
	case 4:
		c.suspend()
		c.idle(1)
		c.flush(v)
	case 5:
		c.needAddress()
		c.idle(1)
		c.suspend()
		c.idle(1)
		c.Segments[cs] = c.read(w, c.segment, c.EA+2) | unread
		c.flush(v)
	default:
		if w == word && c.modRM&0xC7 == 0xC0|sp {
			v -= 2
		}
		c.idle(3)
		c.push(w, v)
	}
}
