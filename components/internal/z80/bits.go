package z80

// bitInstruction executes the opcode after a CBh prefix.
func (c *cpu) bitInstruction(op byte) {
	if op&7 == 6 {
		c.bitMemory(op, c.hl())
		return
	}
	c.bitRegister(op)
}

func (c *cpu) bitRegister(op byte) {
	v := &c.Main[op&7]
	*v, _ = c.operateOnBits(op, *v, *v)
}

func (c *cpu) bitMemory(op byte, addr uint16) (result byte, changed bool) {
	result, changed = c.operateOnBits(op, c.read(addr), byte(c.WZ>>8))
	c.idle(1)
	if changed {
		c.write(addr, result)
	}
	return result, changed
}

// operateOnBits does a shift, BIT, RES or SET. BIT takes X and Y from leak.
func (c *cpu) operateOnBits(op, v, leak byte) (result byte, changed bool) {
	bit := byte(1) << (op >> 3 & 7)
	switch op >> 6 {
	case 0:
		r, carry := c.shift(op, v)
		c.setFlags(parities[r] | carry)
		return r, true
	case 1:
		c.setFlags(parities[v&bit]&^flagsXY | leak&flagsXY | flagH | c.carry())
		return v, false
	case 2:
		return v &^ bit, true
	}
	return v | bit, true
}
