package z80

// block executes one step of LDI, CPI, INI or OUTI, or of their decrementing
// (bit 3) and repeating (bit 4) forms.
func (c *cpu) block(op byte) {
	step := uint16(1)
	if op&8 != 0 {
		step = 0xFFFF
	}
	hl := c.hl()
	c.Main.setPair(pairHL, hl+step)
	var more bool
	switch op & 3 {
	case 0:
		more = c.blockLoad(hl, step)
	case 1:
		more = c.blockCompare(hl, step)
	case 2:
		more = c.blockIn(hl, step)
	case 3:
		more = c.blockOut(hl, step)
	}
	if !more || op&0x10 == 0 {
		return
	}
	// Going back to the prefix passes PC through the ALU, which an interrupt can see.
	c.internal(5)
	c.PC -= 2
	c.WZ = c.PC + 1
	c.setFlags(c.Main[regF]&^flagsXY | byte(c.PC>>8)&flagsXY)
	if op&2 != 0 {
		c.repeatPortFlags()
	}
}

// countDown decrements BC and reports whether any of the count is left.
func (c *cpu) countDown() bool {
	bc := c.Main.pair(pairBC) - 1
	c.Main.setPair(pairBC, bc)
	return bc != 0
}

// blockXY takes X from bit 3 and Y from bit 1.
func blockXY(n byte) byte { return n&flagX | n<<4&flagY }

func (c *cpu) blockLoad(hl, step uint16) bool {
	v, de := c.read(hl), c.Main.pair(pairDE)
	c.write(de, v)
	c.idle(2)
	c.Main.setPair(pairDE, de+step)
	more := c.countDown()
	c.setFlags(c.Main[regF]&(flagS|flagZ|flagC) | blockXY(v+c.Main[regA]) | flagIf(more, flagPV))
	return more
}

func (c *cpu) blockCompare(hl, step uint16) bool {
	a, v := c.Main[regA], c.read(hl)
	c.internal(5)
	c.WZ += step
	r, more := a-v, c.countDown()
	half := (a ^ v ^ r) & flagH
	c.setFlags(signs[r]&^flagsXY | half | blockXY(r-half>>4) | flagIf(more, flagPV) | flagN | c.carry())
	return more && r != 0
}

func (c *cpu) blockIn(hl, step uint16) bool {
	c.idle(1)
	c.WZ = c.Main.pair(pairBC) + step
	v := c.in(c.Main.pair(pairBC))
	c.Main[regB]--
	c.write(hl, v)
	return c.portFlags(v, byte(c.WZ))
}

func (c *cpu) blockOut(hl, step uint16) bool {
	c.idle(1)
	v := c.read(hl)
	c.Main[regB]--
	c.WZ = c.Main.pair(pairBC) + step
	c.out(c.Main.pair(pairBC), v)
	return c.portFlags(v, c.Main[regL])
}

func (c *cpu) portFlags(v, addend byte) (more bool) {
	b, sum := c.Main[regB], v+addend
	c.setFlags(signs[b] | flagIf(v&0x80 != 0, flagN) | flagIf(sum < v, flagH|flagC) |
		parities[sum&7^b]&flagPV)
	return b != 0
}

// repeatPortFlags changes H and P/V as a repeating INIR or OTIR does, by stepping B once more.
func (c *cpu) repeatPortFlags() {
	b, f := c.Main[regB], c.Main[regF]
	stepped := b
	switch f & (flagC | flagN) {
	case flagC:
		stepped++
	case flagC | flagN:
		stepped--
	}
	c.setFlags((f&^flagH | (b^stepped)&flagH) ^ (^parities[stepped&7] & flagPV))
}
