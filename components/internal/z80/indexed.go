package z80

// indexed executes the opcode after a DDh or FDh prefix. If it has no (IX+d) operand, the index
// register takes the place of HL.
func (c *cpu) indexed(prefix, op byte, before trace) {
	index := &c.IX
	if prefix == 0xFD {
		index = &c.IY
	}
	switch {
	case op == 0xDD || op == 0xFD:
		// Only the last of a run of prefixes counts, and the run may be endless.
		c.Prefix, c.attention = op, true
		c.core.Instructions--
	case op == 0xED || op == 0xEB || op == 0xD9 || op == 0x76:
		c.perform(op, before) // these ignore the prefix
	case op == 0xCB:
		addr, operation := c.displace(*index), c.immediate()
		c.idle(2)
		if v, changed := c.bitMemory(operation, addr); changed && operation&7 != 6 {
			c.Main[operation&7] = v
		}
	case op == 0x36: // LD (IX+d),n
		addr, n := c.displace(*index), c.immediate()
		c.idle(2)
		c.write(addr, n)
	case op == 0x34 || op == 0x35: // INC (IX+d); DEC (IX+d)
		c.stepMemory(op, c.locate(*index))
	case op&0xC7 == 0x46: // LD r,(IX+d)
		c.Main[op>>3&7] = c.read(c.locate(*index))
	case op&0xF8 == 0x70: // LD (IX+d),r
		c.write(c.locate(*index), c.Main[op&7])
	case op&0xC7 == 0x86: // ADD to CP, (IX+d)
		c.accumulate(op, c.read(c.locate(*index)))
	default:
		c.exchangeHL(index)
		c.perform(op, before)
		c.exchangeHL(index)
	}
}

func (c *cpu) exchangeHL(index *uint16) {
	hl := c.hl()
	c.Main.setPair(pairHL, *index)
	*index = hl
}

// displace adds the displacement that follows the opcode.
func (c *cpu) displace(base uint16) uint16 {
	c.WZ = base + uint16(int8(c.immediate()))
	return c.WZ
}

// locate is displace where no further byte is read during the addition.
func (c *cpu) locate(base uint16) uint16 {
	addr := c.displace(base)
	c.internal(5)
	return addr
}
