package i8088

import "wirewrap/runtime/sim"

// The operations of D0h to D3h.
const (
	opRol = iota
	opRor
	opRcl
	opRcr
	opShl
	opShr
	opSetmo // undocumented: sets every bit
	opSar
)

func (c *cpu) shiftByOne(op byte) {
	w := sizeOf(op)
	c.decode()
	c.store(w, c.shift(c.regField(), w, c.load(w)), 2)
}

// shiftByCL uses all eight bits of the count, a step at a time like the microcode.
func (c *cpu) shiftByCL(op byte) {
	w := sizeOf(op)
	c.decode()
	v, steps := c.load(w), int(byte(c.Regs[cx]))
	for range steps {
		v = c.shift(c.regField(), w, v)
	}
	c.idle(6 + 4*sim.Ticks(steps))
	c.store(w, v, 1)
}

func (f *flags) shift(operation byte, w size, v uint16) uint16 {
	sign := w.sign()
	top, bottom := v&sign != 0, v&1 != 0
	var r uint16
	out := bottom
	switch operation & 7 {
	case opRol:
		r, out = v<<1|bit(top), top
	case opRor:
		r = v>>1 | bit(bottom)*sign
	case opRcl:
		r, out = v<<1|bit(f.cf()), top
	case opRcr:
		r = v>>1 | bit(f.cf())*sign
	case opShl:
		return f.add(w, v, v) & w.mask()
	case opShr:
		r = f.logic(w, v>>1)
	case opSetmo:
		return f.logic(w, w.mask())
	case opSar:
		r = f.logic(w, v>>1|v&sign)
	}
	f.setCO(out, (r^v)&sign != 0)
	return r & w.mask()
}
