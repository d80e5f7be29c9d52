package i8088

import (
	"math/bits"

	"wirewrap/runtime/sim"
)

// adjust adds a correction to AL, or takes it away after a subtraction.
func (c *cpu) adjust(op byte, correction uint16) uint16 {
	if op&8 != 0 {
		return c.sub(byteSize, c.reg(byteSize, al), correction)
	}
	return c.add(byteSize, c.reg(byteSize, al), correction)
}

func (c *cpu) daaDas(op byte) {
	v, limit := c.reg(byteSize, al), uint16(0x99)
	if c.af() {
		limit = 0x9F // later processors use 99h here too
	}
	low, high := c.af() || v&0x0F > 9, c.cf() || v > limit
	c.setReg(byteSize, al, c.adjust(op, bit(low)*0x06|bit(high)*0x60))
	c.setAF(low)
	c.setCF(high)
	c.idle(3)
}

func (c *cpu) aaaAas(op byte) {
	carry := c.af() || c.Regs[ax]&0x0F > 9
	high := c.reg(byteSize, ah) + bit(carry)
	if op&8 != 0 {
		high -= 2 * bit(carry)
	}
	c.setWide(byteSize, high, c.adjust(op, bit(carry)*6)&0x0F)
	c.setAF(carry)
	c.setCF(carry)
	c.idle(8 - sim.Ticks(bit(carry)))
}

func (c *cpu) aam(byte) {
	c.idle(1)
	tens, units, ok := c.longDivide(byteSize, 0, c.reg(byteSize, al), uint16(c.next()))
	if !ok {
		c.divideError()
		return
	}
	c.setWide(byteSize, tens, c.logic(byteSize, units))
}

func (c *cpu) aad(byte) {
	c.idle(1)
	base := c.next()
	c.setWide(byteSize, 0, c.add(byteSize, c.reg(byteSize, al), c.reg(byteSize, ah)*uint16(base)&0xFF))
	c.idle(56 + sim.Ticks(bits.OnesCount8(base)))
}
