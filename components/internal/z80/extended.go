package z80

// interruptModes is what IM sets, by bits 4 and 3 of its opcode.
var interruptModes = [4]byte{0, 0, 1, 2}

// extended executes the opcode after an EDh prefix. Those not listed do nothing.
func (c *cpu) extended(op byte) {
	if op&0xE4 == 0xA0 {
		c.block(op)
	}
	if op&0xC0 != 0x40 {
		return
	}
	r, n := &c.Main, op>>3&7
	switch op & 7 {
	case 0: // IN r,(C); code 6 sets only the flags
		c.WZ = r.pair(pairBC) + 1
		v, carry := c.in(r.pair(pairBC)), c.carry()
		r[n] = v
		c.setFlags(parities[v] | carry)
	case 1: // OUT (C),r; code 6 sends zero
		c.WZ = r.pair(pairBC) + 1
		c.out(r.pair(pairBC), flagIf(n != 6, r[n]))
	case 2:
		if op&8 == 0 { // SBC HL,rr
			c.carryHL((*state).subtract, c.operand16(op))
		} else { // ADC HL,rr
			c.carryHL((*state).add, c.operand16(op))
		}
		c.addWords()
	case 3:
		if op&8 == 0 { // LD (nn),rr
			c.storeDirect(c.operand16(op))
		} else { // LD rr,(nn)
			c.setOperand16(op, c.loadDirect())
		}
	case 4: // NEG
		r[regA] = c.subtract(0, r[regA], 0)
	case 5: // RETN; RETI
		if op == 0x4D {
			c.core.DoOnce(c.announceReturn)
		}
		c.IFF1, c.attention = c.IFF2, true
		c.jump(c.pop())
	case 6: // IM
		c.IM = interruptModes[n&3]
	case 7:
		c.special(op)
	}
}

func (c *cpu) special(op byte) {
	a := c.Main[regA]
	switch op {
	case 0x47: // LD I,A
		c.I = a
		c.idle(1)
	case 0x4F: // LD R,A
		c.setR(a)
		c.idle(1)
	case 0x57: // LD A,I
		c.loadSpecial(c.I)
	case 0x5F: // LD A,R
		c.loadSpecial(c.r())
	case 0x67: // RRD
		v := c.read(c.hl())
		c.rotateDigits(a<<4|v>>4, v&0x0F)
	case 0x6F: // RLD
		v := c.read(c.hl())
		c.rotateDigits(v<<4|a&0x0F, v>>4)
	}
}

func (c *cpu) loadSpecial(v byte) {
	c.Main[regA] = v
	c.Main[regF] = signs[v] | flagIf(c.IFF2, flagPV) | c.carry()
	c.Last = copiedIFF2
	c.idle(1)
}

func (c *cpu) rotateDigits(memory, digit byte) {
	c.internal(4)
	c.write(c.hl(), memory)
	c.WZ = c.hl() + 1
	c.Main[regA] = c.Main[regA]&0xF0 | digit
	c.setFlags(parities[c.Main[regA]] | c.carry())
}
