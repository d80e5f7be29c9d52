package i8088

import (
	"math/bits"

	"wirewrap/runtime/sim"
)

// The microcode multiplies and divides magnitudes a bit at a time, so the clocks depend
// on the operands. It keeps the result's sign in the latch that a repeat prefix sets,
// so such a prefix negates a signed result.

// wide returns AX or DX:AX.
func (c *cpu) wide(w size) (high, low uint16) {
	if w == word {
		return c.Regs[dx], c.Regs[ax]
	}
	return c.Regs[ax] >> 8, c.Regs[ax] & 0xFF
}

func (c *cpu) setWide(w size, high, low uint16) {
	if w == word {
		c.Regs[dx], c.Regs[ax] = high, low
	} else {
		c.Regs[ax] = high<<8 | low&0xFF
	}
}

func (w size) join(high, low uint16) uint32 { return uint32(high)<<w.bits() | uint32(low) }

func (w size) split(v uint32) (high, low uint16) {
	return uint16(v>>w.bits()) & w.mask(), uint16(v) & w.mask()
}

func (c *cpu) multiply(w size, b uint16, signed bool) {
	a, negate := c.reg(w, ax), c.Repeat != 0
	clocks := 18 + 6*sim.Ticks(w.bits())
	if signed {
		clocks += 10
		if a&w.sign() != 0 {
			a, negate = -a&w.mask(), !negate
			clocks += 2
		}
		if b&w.sign() != 0 {
			b, negate = -b&w.mask(), !negate
			clocks--
		}
	}
	product := uint32(a) * uint32(b)
	if negate {
		product = -product
		clocks += 12
	}
	high, low := w.split(product)
	c.setWide(w, high, low)
	// The high half is significant unless adding the low half's sign clears it.
	c.add(w, high, bit(signed && low&w.sign() != 0))
	c.setCO(!c.zf(), !c.zf())
	c.idle(clocks + sim.Ticks(bits.OnesCount16(a)) + sim.Ticks(bit(c.zf())))
}

func (c *cpu) divide(w size, divisor uint16, signed bool) {
	high, low := c.wide(w)
	negative, negate := false, c.Repeat != 0
	if signed {
		c.idle(10)
		negative = high&w.sign() != 0
		if negative {
			high, low = w.split(-w.join(high, low))
			negate = !negate
			c.idle(4)
		}
		if divisor&w.sign() != 0 {
			divisor, negate = -divisor&w.mask(), !negate
			c.idle(-1)
		}
	}
	c.idle(3)
	quotient, remainder, ok := c.longDivide(w, high, low, divisor)
	if !ok {
		c.divideError()
		return
	}
	if signed {
		// The most negative quotient is refused too.
		if quotient&w.sign() != 0 {
			c.idle(1)
			c.divideError()
			return
		}
		if negate {
			quotient = -quotient
		}
		if negative {
			remainder = -remainder
		}
		c.setCO(false, false)
		c.idle(11)
	}
	c.setWide(w, remainder, quotient)
}

// longDivide divides by shifting and subtracting, and leaves the flags as that does.
// ok is false if the quotient would not fit.
func (c *cpu) longDivide(w size, high, low, divisor uint16) (quotient, remainder uint16, ok bool) {
	c.sub(w, high, divisor)
	if high >= divisor {
		c.idle(4)
		return 0, 0, false
	}
	clocks := 10 + 8*sim.Ticks(w.bits())
	for range w.bits() {
		overflowed := high&w.sign() != 0
		high, low = w.split(w.join(high, low) << 1)
		if !overflowed {
			c.sub(w, high, divisor)
			if high < divisor {
				continue
			}
			clocks++
		}
		high, low = (high-divisor)&w.mask(), low|1
	}
	c.setCF(low&w.sign() == 0)
	c.idle(clocks + 2*sim.Ticks(low&1))
	return low, high, true
}
