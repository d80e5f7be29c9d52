package i8088

func (c *cpu) movToRM(op byte) {
	w := sizeOf(op)
	c.decode()
	c.store(w, c.reg(w, c.regField()), 4)
}

func (c *cpu) movToRegister(op byte) {
	w := sizeOf(op)
	c.decode()
	c.setReg(w, c.regField(), c.load(w))
}

func (c *cpu) movImmediateToRM(op byte) {
	w := sizeOf(op)
	c.decode()
	c.idleByOperand(0, 2)
	c.store(w, c.immediate(w), 1)
}

func (c *cpu) movImmediateToRegister(op byte) {
	w := sizeOf(op >> 3)
	c.idle(1)
	c.setReg(w, op, c.immediate(w))
}

func (c *cpu) movToAccumulator(op byte) {
	w := sizeOf(op)
	c.idle(1)
	c.setReg(w, ax, c.read(w, c.overridden(ds), c.nextWord()))
}

func (c *cpu) movFromAccumulator(op byte) {
	c.idle(1)
	offset := c.nextWord()
	c.idle(1)
	c.write(sizeOf(op), c.overridden(ds), offset, c.Regs[ax])
}

func (c *cpu) movFromSegment(byte) {
	c.decode()
	c.store(word, c.Segments[c.regField()&3], 3)
}

func (c *cpu) movToSegment(byte) {
	c.decode()
	c.loadSegment(c.regField(), c.load(word))
}

// loadSegment holds off interrupts, so that SS and SP can change together. Loading CS
// leaves the queue as it is.
func (c *cpu) loadSegment(n byte, v uint16) {
	c.prefetch()
	c.Segments[n&3] = v
	c.Pending |= shadow
}

func (c *cpu) lea(byte) {
	c.decode()
	c.Regs[c.regField()] = c.EA
	c.idle(2)
}

func (c *cpu) lesLds(op byte) {
	c.decode()
	c.needAddress()
	c.Regs[c.regField()] = c.read(word, c.segment, c.EA)
	c.idle(4)
	c.Segments[op&1*ds] = c.read(word, c.segment, c.EA+2)
}

func (c *cpu) xchgRM(op byte) {
	w := sizeOf(op)
	c.decode()
	a, b := c.load(w), c.reg(w, c.regField())
	c.setReg(w, c.regField(), a)
	c.idle(2)
	c.store(w, b, 2)
}

func (c *cpu) xchgAccumulator(op byte) {
	c.Regs[ax], c.Regs[op&7] = c.Regs[op&7], c.Regs[ax]
	c.idle(2)
}

func (c *cpu) xlat(byte) {
	c.idle(4)
	c.setReg(byteSize, al, c.read(byteSize, c.overridden(ds), c.Regs[bx]+c.reg(byteSize, al)))
}

// pushRegister reads the register after SP has moved, which PUSH SP shows.
func (c *cpu) pushRegister(op byte) {
	c.idle(4)
	c.Regs[sp] -= 2
	c.write(word, ss, c.Regs[sp], c.Regs[op&7])
}

func (c *cpu) popRegister(op byte) {
	c.idle(1)
	c.Regs[op&7] = c.pop()
}

func (c *cpu) pushSegment(op byte) {
	c.idle(4)
	c.push(word, c.Segments[op>>3&3])
}

func (c *cpu) popSegment(op byte) {
	c.idle(1)
	c.loadSegment(op>>3, c.pop())
}

func (c *cpu) popRM(byte) {
	c.decode()
	c.idleByOperand(1, 3)
	v := c.pop()
	c.idle(1)
	c.store(word, v, 2)
}

// port returns the port of an IN or OUT: DX, or the byte that follows.
func (c *cpu) port(op byte) uint16 {
	c.idle(1)
	if op&8 != 0 {
		return c.Regs[dx]
	}
	return c.immediate(byteSize)
}

func (c *cpu) in(op byte) {
	w, port := sizeOf(op), c.port(op)
	c.setReg(w, ax, c.input(c.io, c.claim(), w, uint32(port), uint32(port+1)))
}

func (c *cpu) out(op byte) {
	port := c.port(op)
	c.idle(1)
	c.output(c.io, c.claim(), sizeOf(op), uint32(port), uint32(port+1), c.Regs[ax])
}

// escape reads the operand for a coprocessor to see.
func (c *cpu) escape(byte) {
	c.decode()
	c.load(word)
}
