package i8088

import "wirewrap/runtime/sim"

// The operations that three bits of an opcode or ModR/M byte select.
const (
	opAdd = iota
	opOr
	opAdc
	opSbb
	opAnd
	opSub
	opXor
	opCmp
)

// setFromSum sets the six flags from a sum or difference r of a and b.
func (f *flags) setFromSum(w size, a, b uint16, r uint32) uint16 {
	carries := uint32(a^b) ^ r
	f.carries, f.nibble = carries<<w.gap(), byte(carries)
	f.result, f.parity = uint32(uint16(r)<<w.gap()), byte(r)
	return uint16(r)
}

// add and sub may leave rubbish above a byte result.
func (f *flags) add(w size, a, b uint16) uint16 { return f.setFromSum(w, a, b, uint32(a)+uint32(b)) }
func (f *flags) sub(w size, a, b uint16) uint16 { return f.setFromSum(w, a, b, uint32(a)-uint32(b)) }

func (f *flags) logic(w size, r uint16) uint16 {
	f.carries, f.nibble = 0, 0
	f.setResult(w, r)
	return r
}

func (f *flags) operate(operation byte, w size, a, b uint16) uint16 {
	x, y := uint32(a), uint32(b)
	var r uint32
	switch operation & 7 {
	case opAdd:
		r = x + y
	case opAdc:
		r = x + y + f.carry()
	case opSub, opCmp:
		r = x - y
	case opSbb:
		r = x - y - f.carry()
	case opOr:
		return f.logic(w, a|b)
	case opAnd:
		return f.logic(w, a&b)
	case opXor:
		return f.logic(w, a^b)
	}
	return f.setFromSum(w, a, b, r)
}

// count adds 1 or -1, leaving CF alone.
func (f *flags) count(w size, v uint16, down bool) uint16 {
	carry := f.carries & (1 << 16)
	v = f.setFromSum(w, v, 1, uint32(v)+1-2*uint32(bit(down)))
	f.carries = carry | (f.carries>>1^f.carries^carry>>1)&(1<<15)
	return v
}

func (c *cpu) aluToRM(op byte) {
	w := sizeOf(op)
	c.decode()
	r := c.operate(op>>3, w, c.load(w), c.reg(w, c.regField()))
	c.idle(1)
	if op>>3 != opCmp {
		c.store(w, r, 2)
	}
}

func (c *cpu) aluToRegister(op byte) {
	w := sizeOf(op)
	c.decode()
	r := c.operate(op>>3, w, c.reg(w, c.regField()), c.load(w))
	c.idle(1)
	if op>>3 != opCmp {
		c.setReg(w, c.regField(), r)
	}
}

func (c *cpu) aluToAccumulator(op byte) {
	w := sizeOf(op)
	c.idle(1)
	r := c.operate(op>>3, w, c.reg(w, ax), c.immediate(w))
	if op>>3 != opCmp {
		c.setReg(w, ax, r)
	}
}

// aluImmediate is 80h to 83h.
func (c *cpu) aluImmediate(op byte) {
	w := sizeOf(op)
	c.decode()
	a := c.load(w)
	var b uint16
	if op == 0x83 {
		b = uint16(int8(c.immediate(byteSize)))
	} else {
		b = c.immediate(w)
	}
	if r := c.operate(c.regField(), w, a, b); c.regField() != opCmp {
		c.store(w, r, 2)
	} else {
		c.idleByOperand(0, 1)
	}
}

func (c *cpu) testRM(op byte) {
	w := sizeOf(op)
	c.decode()
	c.logic(w, c.load(w)&c.reg(w, c.regField()))
	c.idle(1)
}

func (c *cpu) testAccumulator(op byte) {
	w := sizeOf(op)
	c.idle(1)
	c.logic(w, c.Regs[ax]&c.immediate(w))
}

func (c *cpu) incDecRegister(op byte) {
	c.Regs[op&7] = c.count(word, c.Regs[op&7], op&8 != 0)
	c.idle(1)
}

// unaryGroup is F6h and F7h.
func (c *cpu) unaryGroup(op byte) {
	w := sizeOf(op)
	c.decode()
	v := c.load(w)
	c.idleByOperand(1, 0)
	switch n := c.regField(); n {
	case 0, 1:
		c.logic(w, v&c.immediate(w))
		c.idleByOperand(0, 1)
	case 2:
		c.store(w, ^v, 2)
	case 3:
		c.store(w, c.sub(w, 0, v), 2)
	case 4, 5:
		c.multiply(w, v, n == 5)
	case 6, 7:
		c.divide(w, v, n == 7)
	}
}

func (c *cpu) cbw(byte) {
	c.Regs[ax] = uint16(int8(c.Regs[ax]))
	c.idle(1)
}

func (c *cpu) cwd(byte) {
	c.Regs[dx] = uint16(int16(c.Regs[ax]) >> 15)
	c.idle(4 + sim.Ticks(c.Regs[dx]&1))
}

func (c *cpu) salc(byte) {
	c.setReg(byteSize, al, -bit(c.cf()))
	c.idle(2 + sim.Ticks(c.carry()))
}
