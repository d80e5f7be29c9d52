package z80

import (
	"encoding/binary"

	"wirewrap/runtime/sim"
)

// runStretch reports false if it has stopped at an instruction that needs an exact step.
func (c *cpu) runStretch(code *[sim.PageSize]byte, at offset, margin int64) bool {
	r := &c.Main
	_ = code[0] // This spares the loop a check for nil.
	for c.core.Cycle+margin < c.core.Deadline && at <= lastPlainOffset {
		op, before := code[at], c.Last
		c.Last = 0
		// Each case moves at on, and spends the T-states that follow the M1 cycle.
		switch op {
		case 0x00: // NOP
			at++

		// Eight-bit loads.
		case 0x40, 0x41, 0x42, 0x43, 0x44, 0x45, 0x47, 0x48, 0x49, 0x4A, 0x4B, 0x4C, 0x4D, 0x4F,
			0x50, 0x51, 0x52, 0x53, 0x54, 0x55, 0x57, 0x58, 0x59, 0x5A, 0x5B, 0x5C, 0x5D, 0x5F,
			0x60, 0x61, 0x62, 0x63, 0x64, 0x65, 0x67, 0x68, 0x69, 0x6A, 0x6B, 0x6C, 0x6D, 0x6F,
			0x78, 0x79, 0x7A, 0x7B, 0x7C, 0x7D, 0x7F: // LD r,r
			r[op>>3&7] = r[op&7]
			at++
		case 0x06, 0x0E, 0x16, 0x1E, 0x26, 0x2E, 0x3E: // LD r,n
			r[op>>3&7] = code[at+1]
			c.idle(3)
			at += 2
		case 0x46, 0x4E, 0x56, 0x5E, 0x66, 0x6E, 0x7E: // LD r,(HL)
			source := c.plainReads.byteAt(c.hl())
			if source == nil {
				goto notPlain
			}
			r[op>>3&7] = *source
			c.idle(3)
			at++
		case 0x70, 0x71, 0x72, 0x73, 0x74, 0x75, 0x77: // LD (HL),r
			target := c.plainWrites.byteAt(c.hl())
			if target == nil {
				goto notPlain
			}
			*target = r[op&7]
			c.idle(3)
			at++
		case 0x36: // LD (HL),n
			target := c.plainWrites.byteAt(c.hl())
			if target == nil {
				goto notPlain
			}
			*target = code[at+1]
			c.idle(6)
			at += 2
		case 0x0A, 0x1A: // LD A,(BC); LD A,(DE)
			addr := r.pair(op >> 3)
			source := c.plainReads.byteAt(addr)
			if source == nil {
				goto notPlain
			}
			r[regA], c.WZ = *source, addr+1
			c.idle(3)
			at++
		case 0x3A: // LD A,(nn)
			addr := word(code[at+2], code[at+1])
			source := c.plainReads.byteAt(addr)
			if source == nil {
				goto notPlain
			}
			r[regA], c.WZ = *source, addr+1
			c.idle(9)
			at += 3
		case 0x02, 0x12: // LD (BC),A; LD (DE),A
			addr := r.pair(op >> 3)
			target := c.plainWrites.byteAt(addr)
			if target == nil {
				goto notPlain
			}
			*target, c.WZ = r[regA], word(r[regA], byte(addr+1))
			c.idle(3)
			at++
		case 0x32: // LD (nn),A
			addr := word(code[at+2], code[at+1])
			target := c.plainWrites.byteAt(addr)
			if target == nil {
				goto notPlain
			}
			*target, c.WZ = r[regA], word(r[regA], byte(addr+1))
			c.idle(9)
			at += 3

		// Sixteen-bit loads and exchanges.
		case 0x01, 0x11, 0x21, 0x31: // LD rr,nn
			c.setOperand16(op, word(code[at+2], code[at+1]))
			c.idle(6)
			at += 3
		case 0x2A: // LD HL,(nn)
			addr := word(code[at+2], code[at+1])
			source := c.plainReads.wordAt(addr)
			if source == nil {
				goto notPlain
			}
			r[regH], r[regL], c.WZ = source[1], source[0], addr+1
			c.idle(12)
			at += 3
		case 0x22: // LD (nn),HL
			addr := word(code[at+2], code[at+1])
			target := c.plainWrites.wordAt(addr)
			if target == nil {
				goto notPlain
			}
			target[1], target[0], c.WZ = r[regH], r[regL], addr+1
			c.idle(12)
			at += 3
		case 0xC5, 0xD5, 0xE5: // PUSH rr
			top := c.plainWrites.wordAt(c.SP - 2)
			if top == nil {
				goto notPlain
			}
			top[1], top[0] = r[op>>3&6], r[op>>3&6|1]
			c.SP -= 2
			c.idle(7)
			at++
		case 0xF5: // PUSH AF
			top := c.plainWrites.wordAt(c.SP - 2)
			if top == nil {
				goto notPlain
			}
			top[1], top[0] = r[regA], r[regF]
			c.SP -= 2
			c.idle(7)
			at++
		case 0xC1, 0xD1, 0xE1: // POP rr
			top := c.plainReads.wordAt(c.SP)
			if top == nil {
				goto notPlain
			}
			r[op>>3&6], r[op>>3&6|1] = top[1], top[0]
			c.SP += 2
			c.idle(6)
			at++
		case 0xF1: // POP AF
			top := c.plainReads.wordAt(c.SP)
			if top == nil {
				goto notPlain
			}
			r[regA], r[regF] = top[1], top[0]
			c.SP += 2
			c.idle(6)
			at++
		case 0xEB: // EX DE,HL
			r[regD], r[regE], r[regH], r[regL] = r[regH], r[regL], r[regD], r[regE]
			at++
		case 0x08: // EX AF,AF'
			c.exchangeAF()
			at++
		case 0xD9: // EXX
			c.exchangePairs()
			at++

		// Arithmetic and logic.
		case 0x80, 0x81, 0x82, 0x83, 0x84, 0x85, 0x87: // ADD A,r
			r[regA] = c.add(r[regA], r[op&7], 0)
			at++
		case 0xA0, 0xA1, 0xA2, 0xA3, 0xA4, 0xA5, 0xA7: // AND r
			r[regA] = c.logical(r[regA]&r[op&7], flagH)
			at++
		case 0xA8, 0xA9, 0xAA, 0xAB, 0xAC, 0xAD, 0xAF: // XOR r
			r[regA] = c.logical(r[regA]^r[op&7], 0)
			at++
		case 0xB0, 0xB1, 0xB2, 0xB3, 0xB4, 0xB5, 0xB7: // OR r
			r[regA] = c.logical(r[regA]|r[op&7], 0)
			at++
		case 0x88, 0x89, 0x8A, 0x8B, 0x8C, 0x8D, 0x8F, 0x90, 0x91, 0x92, 0x93, 0x94, 0x95, 0x97,
			0x98, 0x99, 0x9A, 0x9B, 0x9C, 0x9D, 0x9F, 0xB8, 0xB9, 0xBA, 0xBB, 0xBC, 0xBD,
			0xBF: // ADC, SUB, SBC and CP, r
			c.accumulate(op, r[op&7])
			at++
		case 0xE6: // AND n
			r[regA] = c.logical(r[regA]&code[at+1], flagH)
			c.idle(3)
			at += 2
		case 0xF6: // OR n
			r[regA] = c.logical(r[regA]|code[at+1], 0)
			c.idle(3)
			at += 2
		case 0xC6, 0xCE, 0xD6, 0xDE, 0xEE, 0xFE: // ADD, ADC, SUB, SBC, XOR and CP, n
			c.accumulate(op, code[at+1])
			c.idle(3)
			at += 2
		case 0x86, 0x8E, 0x96, 0x9E, 0xA6, 0xAE, 0xB6, 0xBE: // ADD to CP, (HL)
			source := c.plainReads.byteAt(c.hl())
			if source == nil {
				goto notPlain
			}
			c.accumulate(op, *source)
			c.idle(3)
			at++
		case 0x04, 0x0C, 0x14, 0x1C, 0x24, 0x2C, 0x3C: // INC r
			r[op>>3&7] = c.increment(r[op>>3&7])
			at++
		case 0x05, 0x0D, 0x15, 0x1D, 0x25, 0x2D, 0x3D: // DEC r
			r[op>>3&7] = c.decrement(r[op>>3&7])
			at++
		case 0x03, 0x13, 0x23, 0x33: // INC rr
			c.setOperand16(op, c.operand16(op)+1)
			c.idle(2)
			at++
		case 0x0B, 0x1B, 0x2B, 0x3B: // DEC rr
			c.setOperand16(op, c.operand16(op)-1)
			c.idle(2)
			at++
		case 0x09, 0x19, 0x29, 0x39: // ADD HL,rr
			c.addHL(c.operand16(op))
			c.idle(7)
			at++
		case 0x07, 0x0F, 0x17, 0x1F: // RLCA; RRCA; RLA; RRA
			c.rotateA(op)
			at++
		case 0xCB: // a shift, BIT, RES or SET
			if code[at+1]&7 == 6 {
				goto notPlain
			}
			c.bitRegister(code[at+1])
			c.Refresh++
			c.idle(c.m1States)
			at += 2

		// Jumps, calls and returns.
		case 0xC3: // JP nn
			c.WZ = word(code[at+2], code[at+1])
			c.idle(6)
			at = c.jumpFrom(at + 3)
		case 0xC2, 0xCA, 0xD2, 0xDA, 0xE2, 0xEA, 0xF2, 0xFA: // JP cc,nn
			c.WZ = word(code[at+2], code[at+1])
			c.idle(6)
			at += 3
			if c.holds(op) {
				at = c.jumpFrom(at)
			}
		case 0x18: // JR e
			c.idle(3 + branchStates)
			at = c.branchFrom(at+2, code[at+1])
		case 0x20, 0x28, 0x30, 0x38: // JR cc,e
			displacement := code[at+1]
			c.idle(3)
			at += 2
			if c.holds(op & 0x18) {
				c.idle(branchStates)
				at = c.branchFrom(at, displacement)
			}
		case 0x10: // DJNZ e
			displacement := code[at+1]
			c.idle(4)
			at += 2
			r[regB]--
			if r[regB] != 0 {
				c.idle(branchStates)
				at = c.branchFrom(at, displacement)
			}
		case 0xCD: // CALL nn
			top := c.plainWrites.wordAt(c.SP - 2)
			if top == nil {
				goto notPlain
			}
			c.WZ = word(code[at+2], code[at+1])
			binary.LittleEndian.PutUint16(top[:], uint16(c.stretch.base+at+3))
			c.SP -= 2
			c.idle(13)
			at = c.jumpFrom(at + 3)
		case 0xC7, 0xCF, 0xD7, 0xDF, 0xE7, 0xEF, 0xF7, 0xFF: // RST p
			top := c.plainWrites.wordAt(c.SP - 2)
			if top == nil {
				goto notPlain
			}
			c.WZ = uint16(op & 0x38)
			binary.LittleEndian.PutUint16(top[:], uint16(c.stretch.base+at+1))
			c.SP -= 2
			c.idle(7)
			at = c.jumpFrom(at + 1)
		case 0xC0, 0xC8, 0xD0, 0xD8, 0xE0, 0xE8, 0xF0, 0xF8: // RET cc
			if !c.holds(op) {
				c.idle(1)
				at++
				break
			}
			top := c.plainReads.wordAt(c.SP)
			if top == nil {
				goto notPlain
			}
			c.WZ = word(top[1], top[0])
			c.SP += 2
			c.idle(7)
			at = c.jumpFrom(at + 1)
		case 0xC9: // RET
			top := c.plainReads.wordAt(c.SP)
			if top == nil {
				goto notPlain
			}
			c.WZ = word(top[1], top[0])
			c.SP += 2
			c.idle(6)
			at = c.jumpFrom(at + 1)

		default:
			goto notPlain
		}
		c.idle(c.m1States)
		c.core.Instructions++
		continue

	notPlain:
		if c.exact {
			c.Last = before
			c.catchUp(at)
			return false
		}
		// The opcodes and a port's number still come from the page, and the rest goes cycle by cycle.
		c.idle(c.m1States)
		c.core.Instructions++
		switch next := code[at+1]; {
		case op == 0xD3 && c.io != nil: // OUT (n),A
			c.catchUp(at + 2)
			c.WZ = word(r[regA], next+1)
			wait := c.io.Write(uint32(word(r[regA], next)), r[regA], c.reachStrobe())
			c.idle(portStates - portStrobe + sim.Ticks(wait))
		case op == 0xDB && c.io != nil: // IN A,(n)
			c.catchUp(at + 2)
			port := word(r[regA], next)
			v, wait := c.io.Read(uint32(port), c.reachStrobe())
			r[regA], c.WZ = v, port+1
			c.idle(portStates - portStrobe + sim.Ticks(wait))
		case op == 0xED:
			c.passPrefix(at)
			c.extended(next)
		case op == 0xDD || op == 0xFD:
			c.passPrefix(at)
			c.indexed(op, next, before)
		default:
			c.catchUp(at + 1)
			c.perform(op, before)
		}
		// The rest of the machine may have changed the map, or asked for an interrupt.
		inTime := c.core.Cycle < c.core.Deadline || c.core.Continue()
		if !inTime || c.attention || c.stretch.page.Data != code || !c.stretch.page.Free() {
			return true
		}
		at = offset(c.PC) - c.stretch.base
		c.stretch.origin, c.stretch.instructions = at, c.core.Instructions
	}
	c.catchUp(at)
	return true
}
