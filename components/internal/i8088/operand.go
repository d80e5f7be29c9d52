package i8088

import "wirewrap/runtime/sim"

// size is an operand's width, as the W bit of an opcode gives it.
type size uint8

const (
	byteSize size = iota
	word
)

func sizeOf(op byte) size { return size(op & 1) }

// gap is the number of bits by which the size falls short of a word.
func (w size) gap() uint8   { return uint8(^w&1) << 3 }
func (w size) bits() uint8  { return 16 - w.gap() }
func (w size) mask() uint16 { return 0xFFFF >> w.gap() }
func (w size) sign() uint16 { return 0x8000 >> w.gap() }

func (c *cpu) reg(w size, n byte) uint16 {
	if w == word {
		return c.Regs[n&7]
	}
	return c.Regs[n&3] >> (n & 4 << 1) & 0xFF
}

func (c *cpu) setReg(w size, n byte, v uint16) {
	if w == word {
		c.Regs[n&7] = v
		return
	}
	shift := n & 4 << 1
	c.Regs[n&3] = c.Regs[n&3]&(0xFF00>>shift) | v&0xFF<<shift
}

// regField is the middle field of the ModR/M byte: a register or more of the opcode.
func (c *cpu) regField() byte { return c.modRM >> 3 & 7 }

func (c *cpu) inMemory() bool { return c.modRM < 0xC0 }

// overridden returns the segment that a prefix names, or else the usual one.
func (c *cpu) overridden(usual byte) byte {
	if c.Override != 0 {
		return c.Override >> 3 & 3
	}
	return usual
}

// decode takes the ModR/M byte and works out the address that it describes.
func (c *cpu) decode() {
	c.modRM = c.next()
	if c.modRM < 0xC0 {
		c.address()
	}
}

const wholeRegister = 0xFFFF

// addressForms has the sum that each r/m field names.
var addressForms = [8]operand{
	{base: bx, baseMask: wholeRegister, index: si, indexMask: wholeRegister, segment: ds},
	{base: bx, baseMask: wholeRegister, index: di, indexMask: wholeRegister, segment: ds},
	{base: bp, baseMask: wholeRegister, index: si, indexMask: wholeRegister, segment: ss},
	{base: bp, baseMask: wholeRegister, index: di, indexMask: wholeRegister, segment: ss},
	{base: si, baseMask: wholeRegister, segment: ds},
	{base: di, baseMask: wholeRegister, segment: ds},
	{base: bp, baseMask: wholeRegister, segment: ss},
	{base: bx, baseMask: wholeRegister, segment: ds},
}

// addressClocks is how long the 8088 takes over each of those sums.
var addressClocks = [8]sim.Ticks{5, 6, 6, 5, 3, 3, 3, 3}

// isDirect reports whether a ModR/M byte is followed by the whole address, and names no register.
func isDirect(modRM byte) bool { return modRM&0xC7 == 6 }

// baseAddress returns the sum of the registers that the ModR/M byte names, and their segment.
func (c *cpu) baseAddress() (offset uint16, segment byte) {
	if isDirect(c.modRM) {
		return 0, ds
	}
	form := &addressForms[c.modRM&7]
	return form.offset(&c.Regs), form.segment
}

func (c *cpu) address() {
	ea, segment := c.baseAddress()
	if isDirect(c.modRM) {
		c.idle(1)
		ea = c.nextWord()
		c.idle(1)
	} else {
		c.idle(addressClocks[c.modRM&7])
	}
	switch c.modRM >> 6 {
	case 1:
		ea += uint16(int8(c.next()))
		c.idle(3)
	case 2:
		ea += c.nextWord()
		c.idle(2)
	}
	c.EA, c.segment = ea, c.overridden(segment)
}

// needAddress is for instructions that make sense only with a memory operand. Given a
// register, the chip uses the last address that it worked out.
func (c *cpu) needAddress() {
	if !c.inMemory() {
		c.segment = c.overridden(ds)
	}
}

// load returns the r/m operand.
func (c *cpu) load(w size) uint16 {
	if !c.inMemory() {
		return c.reg(w, c.modRM)
	}
	v := c.read(w, c.segment, c.EA)
	c.idle(2)
	return v
}

// store sets the r/m operand. If that is in memory, clocks pass first.
func (c *cpu) store(w size, v uint16, clocks sim.Ticks) {
	if !c.inMemory() {
		c.setReg(w, c.modRM, v)
		return
	}
	c.idle(clocks)
	c.write(w, c.segment, c.EA, v)
}

// idleByOperand spends the clocks for the kind of r/m operand.
func (c *cpu) idleByOperand(register, memory sim.Ticks) {
	if c.inMemory() {
		register = memory
	}
	c.idle(register)
}

// immediate takes an operand from the queue; a byte takes as long as a word.
func (c *cpu) immediate(w size) uint16 {
	if w == word {
		return c.nextWord()
	}
	v := uint16(c.next())
	c.idle(1)
	return v
}
