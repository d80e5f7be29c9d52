package z80

import "wirewrap/runtime/sim"

// run executes instructions until the deadline. Memory with fixed wait states has a short way to its
// opcodes here, and memory with none is for runPlain.
func (c *cpu) run() {
	for c.core.Cycle < c.core.Deadline || c.core.Continue() {
		var op byte
		page := c.reads[c.PC>>sim.PageBits]
		if page.Data != nil && !page.Free() && !c.attention {
			op = page.Data[c.PC&sim.PageMask]
			c.core.Cycle += int64(c.m1States) + page.Charge(c.core.Cycle)
			c.PC++
			c.Refresh++
		} else {
			c.runPlain()
			if c.core.Cycle >= c.core.Deadline {
				continue
			}
			var fetched bool
			op, fetched = c.nextOpcode()
			if !fetched {
				continue
			}
		}
		before := c.Last
		c.Last = 0
		c.core.Instructions++
		c.perform(op, before)
	}
}

// perform executes an opcode that has been fetched, cycle by cycle. before is what the last
// instruction left.
func (c *cpu) perform(op byte, before trace) {
	r := &c.Main
	switch op {
	case 0x00: // NOP

	// Eight-bit loads.
	case 0x40, 0x41, 0x42, 0x43, 0x44, 0x45, 0x47, 0x48, 0x49, 0x4A, 0x4B, 0x4C, 0x4D, 0x4F,
		0x50, 0x51, 0x52, 0x53, 0x54, 0x55, 0x57, 0x58, 0x59, 0x5A, 0x5B, 0x5C, 0x5D, 0x5F,
		0x60, 0x61, 0x62, 0x63, 0x64, 0x65, 0x67, 0x68, 0x69, 0x6A, 0x6B, 0x6C, 0x6D, 0x6F,
		0x78, 0x79, 0x7A, 0x7B, 0x7C, 0x7D, 0x7F: // LD r,r
		r[op>>3&7] = r[op&7]
	case 0x46, 0x4E, 0x56, 0x5E, 0x66, 0x6E, 0x7E: // LD r,(HL)
		r[op>>3&7] = c.read(c.hl())
	case 0x70, 0x71, 0x72, 0x73, 0x74, 0x75, 0x77: // LD (HL),r
		c.write(c.hl(), r[op&7])
	case 0x06, 0x0E, 0x16, 0x1E, 0x26, 0x2E, 0x3E: // LD r,n
		r[op>>3&7] = c.immediate()
	case 0x36: // LD (HL),n
		c.write(c.hl(), c.immediate())
	case 0x0A, 0x1A: // LD A,(BC); LD A,(DE)
		c.loadA(r.pair(op >> 3))
	case 0x3A: // LD A,(nn)
		c.loadA(c.immediate16())
	case 0x02, 0x12: // LD (BC),A; LD (DE),A
		c.storeA(r.pair(op >> 3))
	case 0x32: // LD (nn),A
		c.storeA(c.immediate16())

	// Sixteen-bit loads and exchanges.
	case 0x01, 0x11, 0x21, 0x31: // LD rr,nn
		c.setOperand16(op, c.immediate16())
	case 0x2A: // LD HL,(nn)
		r.setPair(pairHL, c.loadDirect())
	case 0x22: // LD (nn),HL
		c.storeDirect(c.hl())
	case 0xF9: // LD SP,HL
		c.SP = c.hl()
		c.idle(2)
	case 0xC5, 0xD5, 0xE5: // PUSH rr
		c.push(r.pair(op >> 3))
	case 0xF5: // PUSH AF
		c.push(r.af())
	case 0xC1, 0xD1, 0xE1: // POP rr
		r.setPair(op>>3, c.pop())
	case 0xF1: // POP AF
		r.setAF(c.pop())
	case 0xEB: // EX DE,HL
		r[regD], r[regE], r[regH], r[regL] = r[regH], r[regL], r[regD], r[regE]
	case 0x08: // EX AF,AF'
		c.exchangeAF()
	case 0xD9: // EXX
		c.exchangePairs()
	case 0xE3: // EX (SP),HL
		c.WZ = c.pop()
		c.push(c.hl())
		r.setPair(pairHL, c.WZ)
		c.idle(2)

	// Arithmetic and logic.
	case 0x80, 0x81, 0x82, 0x83, 0x84, 0x85, 0x87, 0x88, 0x89, 0x8A, 0x8B, 0x8C, 0x8D, 0x8F,
		0x90, 0x91, 0x92, 0x93, 0x94, 0x95, 0x97, 0x98, 0x99, 0x9A, 0x9B, 0x9C, 0x9D, 0x9F,
		0xA0, 0xA1, 0xA2, 0xA3, 0xA4, 0xA5, 0xA7, 0xA8, 0xA9, 0xAA, 0xAB, 0xAC, 0xAD, 0xAF,
		0xB0, 0xB1, 0xB2, 0xB3, 0xB4, 0xB5, 0xB7, 0xB8, 0xB9, 0xBA, 0xBB, 0xBC, 0xBD,
		0xBF: // ADD to CP, r
		c.accumulate(op, r[op&7])
	case 0x86, 0x8E, 0x96, 0x9E, 0xA6, 0xAE, 0xB6, 0xBE: // ADD to CP, (HL)
		c.accumulate(op, c.read(c.hl()))
	case 0xC6, 0xCE, 0xD6, 0xDE, 0xE6, 0xEE, 0xF6, 0xFE: // ADD to CP, n
		c.accumulate(op, c.immediate())
	case 0x04, 0x0C, 0x14, 0x1C, 0x24, 0x2C, 0x3C: // INC r
		r[op>>3&7] = c.increment(r[op>>3&7])
	case 0x05, 0x0D, 0x15, 0x1D, 0x25, 0x2D, 0x3D: // DEC r
		r[op>>3&7] = c.decrement(r[op>>3&7])
	case 0x34, 0x35: // INC (HL); DEC (HL)
		c.stepMemory(op, c.hl())
	case 0x03, 0x13, 0x23, 0x33: // INC rr
		c.setOperand16(op, c.operand16(op)+1)
		c.idle(2)
	case 0x0B, 0x1B, 0x2B, 0x3B: // DEC rr
		c.setOperand16(op, c.operand16(op)-1)
		c.idle(2)
	case 0x09, 0x19, 0x29, 0x39: // ADD HL,rr
		c.addHL(c.operand16(op))
		c.addWords()
	case 0x07, 0x0F, 0x17, 0x1F: // RLCA; RRCA; RLA; RRA
		c.rotateA(op)
	case 0x27: // DAA
		c.adjustDecimal()
	case 0x2F: // CPL
		r[regA] = ^r[regA]
		c.setFlags(r[regF]&^flagsXY | r[regA]&flagsXY | flagH | flagN)
	case 0x37: // SCF
		c.setCarry(flagC, before)
	case 0x3F: // CCF
		c.setCarry(c.carry()*flagH|c.carry()^flagC, before)

	// Jumps, calls and returns.
	case 0xC3: // JP nn
		c.jump(c.immediate16())
	case 0xC2, 0xCA, 0xD2, 0xDA, 0xE2, 0xEA, 0xF2, 0xFA: // JP cc,nn
		c.WZ = c.immediate16()
		if c.holds(op) {
			c.PC = c.WZ
		}
	case 0xE9: // JP (HL)
		c.PC = c.hl()
	case 0x18: // JR e
		c.branch(c.immediate())
	case 0x20, 0x28, 0x30, 0x38: // JR cc,e
		if e := c.immediate(); c.holds(op & 0x18) {
			c.branch(e)
		}
	case 0x10: // DJNZ e
		c.idle(1)
		r[regB]--
		if e := c.immediate(); r[regB] != 0 {
			c.branch(e)
		}
	case 0xCD: // CALL nn
		c.call(c.immediate16())
	case 0xC4, 0xCC, 0xD4, 0xDC, 0xE4, 0xEC, 0xF4, 0xFC: // CALL cc,nn
		c.WZ = c.immediate16()
		if c.holds(op) {
			c.call(c.WZ)
		}
	case 0xC7, 0xCF, 0xD7, 0xDF, 0xE7, 0xEF, 0xF7, 0xFF: // RST p
		c.call(uint16(op & 0x38))
	case 0xC9: // RET
		c.jump(c.pop())
	case 0xC0, 0xC8, 0xD0, 0xD8, 0xE0, 0xE8, 0xF0, 0xF8: // RET cc
		c.idle(1)
		if c.holds(op) {
			c.jump(c.pop())
		}

	// Ports and control.
	case 0xDB: // IN A,(n)
		port := word(r[regA], c.immediate())
		r[regA], c.WZ = c.in(port), port+1
	case 0xD3: // OUT (n),A
		n := c.immediate()
		c.WZ = word(r[regA], n+1)
		c.out(word(r[regA], n), r[regA])
	case 0xF3: // DI
		c.IFF1, c.IFF2 = false, false
	case 0xFB: // EI
		c.IFF1, c.IFF2, c.Last, c.attention = true, true, enabled, true
	case 0x76: // HALT
		c.halt()

	// Prefixes.
	case 0xCB:
		c.bitInstruction(c.fetch())
	case 0xED:
		c.extended(c.fetch())
	case 0xDD, 0xFD:
		c.indexed(op, c.fetch(), before)
	}
}

func (c *cpu) loadA(addr uint16) { c.Main[regA], c.WZ = c.read(addr), addr+1 }

func (c *cpu) storeA(addr uint16) {
	c.WZ = word(c.Main[regA], byte(addr+1))
	c.write(addr, c.Main[regA])
}

func (c *cpu) exchangeAF() {
	af := c.Main.af()
	c.Main.setAF(c.Alternate.af())
	c.Alternate.setAF(af)
}

func (c *cpu) exchangePairs() {
	c.Main, c.Alternate = c.Alternate, c.Main
	c.exchangeAF()
}

// stepMemory is INC for an even opcode and DEC for an odd one.
func (c *cpu) stepMemory(op byte, addr uint16) {
	v := c.read(addr)
	c.idle(1)
	if op&1 == 0 {
		c.write(addr, c.increment(v))
	} else {
		c.write(addr, c.decrement(v))
	}
}

func (c *cpu) jump(addr uint16) { c.PC, c.WZ = addr, addr }

func (c *cpu) branch(displacement byte) {
	c.jump(c.PC + uint16(int8(displacement)))
	c.internal(branchStates)
}

func (c *cpu) call(addr uint16) {
	c.push(c.PC)
	c.jump(addr)
}
