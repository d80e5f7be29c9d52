package z80

import (
	"encoding/binary"

	"wirewrap/runtime/sim"
)

// Most instructions are plain: they are among the commonest, and all their cycles reach memory that
// has no wait states. Nothing can happen in the middle of one, so this file runs each as a whole
// and adds up its T-states and accesses. It needs no exact step either. Whatever is not plain is
// left, untouched, to execute.go.

const (
	// lastPlainPlace is the last place in a page that has room for any plain instruction.
	lastPlainPlace = sim.PageSize - 3
	// lastPlainCycle is how long after its M1 a plain instruction may start a cycle, as CALL does.
	lastPlainCycle = 3*memoryStates + 1
	// branchStates is the machine cycle in which a relative jump adds its displacement.
	branchStates = 5
)

// mayBePlain reports whether runPlain is worth trying. A run of prefixed instructions, such as the
// turns of LDIR, would only be slowed by it.
func (c *cpu) mayBePlain() bool {
	page := c.plainReads[c.PC>>sim.PageBits]
	return page.Free() && !isPrefix[page.Data[c.PC&sim.PageMask]]
}

var isPrefix = [256]bool{0xDD: true, 0xED: true, 0xFD: true}

// stretch is a run of plain instructions in one page. A place in it is an address less base, which
// may wrap round.
type stretch struct {
	page         *sim.Page
	base         uint
	origin       uint  // where it would have begun if it had made no jumps
	instructions int64 // the processor's count when it began
}

// jumpFrom returns the place that WZ points at, given that of the next instruction.
func (c *cpu) jumpFrom(next uint) uint {
	target := uint(c.WZ) - c.stretch.base
	c.stretch.origin += target - next
	return target
}

// branchFrom is jumpFrom for a relative jump.
func (c *cpu) branchFrom(next uint, displacement byte) uint {
	distance := uint(int8(displacement))
	c.stretch.origin += distance
	c.WZ = uint16(c.stretch.base + next + distance)
	return next + distance
}

// endStretch brings the processor and its page's count of accesses up to date.
func (c *cpu) endStretch(at uint, cycle int64) {
	c.stretch.page.Count(int64(int(at - c.stretch.origin)))
	c.Refresh += byte(c.core.Instructions - c.stretch.instructions)
	c.PC, c.core.Cycle = uint16(c.stretch.base+at), cycle
}

// runPlain runs instructions for as long as they are plain.
func (c *cpu) runPlain() {
	if !c.core.Undisturbed() {
		return
	}
	// In an exact step, a cycle at or after the deadline must let the events go first.
	var margin int64
	if c.exact {
		margin = int64(c.m1States + max(c.m1States, lastPlainCycle))
	}
	r := &c.Main
nextStretch:
	if c.core.Cycle >= c.core.Deadline && !c.core.Continue() {
		return
	}
	cycle, limit := c.core.Cycle, c.core.Deadline-margin
	page, at := c.plainReads[c.PC>>sim.PageBits], uint(c.PC&sim.PageMask)
	code := page.Data
	if cycle >= limit || c.attention || code == nil || !page.Free() || at > lastPlainPlace {
		return
	}
	c.stretch = stretch{page, uint(c.PC &^ sim.PageMask), at, c.core.Instructions}
	for cycle < limit && at <= lastPlainPlace {
		var operand byte
		op, before := code[at], c.Last
		c.Last = 0
		// Each case moves at on, and adds the T-states that follow the M1 cycle.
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
			at, cycle = at+2, cycle+3
		case 0x46, 0x4E, 0x56, 0x5E, 0x66, 0x6E, 0x7E: // LD r,(HL)
			source := c.plainReads.byteAt(c.hl())
			if source == nil {
				goto notPlain
			}
			r[op>>3&7] = *source
			at, cycle = at+1, cycle+3
		case 0x70, 0x71, 0x72, 0x73, 0x74, 0x75, 0x77: // LD (HL),r
			target := c.plainWrites.byteAt(c.hl())
			if target == nil {
				goto notPlain
			}
			*target = r[op&7]
			at, cycle = at+1, cycle+3
		case 0x0A, 0x1A: // LD A,(BC); LD A,(DE)
			addr := r.pair(op >> 3)
			source := c.plainReads.byteAt(addr)
			if source == nil {
				goto notPlain
			}
			r[regA], c.WZ = *source, addr+1
			at, cycle = at+1, cycle+3
		case 0x3A: // LD A,(nn)
			addr := word(code[at+2], code[at+1])
			source := c.plainReads.byteAt(addr)
			if source == nil {
				goto notPlain
			}
			r[regA], c.WZ = *source, addr+1
			at, cycle = at+3, cycle+9
		case 0x02, 0x12: // LD (BC),A; LD (DE),A
			addr := r.pair(op >> 3)
			target := c.plainWrites.byteAt(addr)
			if target == nil {
				goto notPlain
			}
			*target, c.WZ = r[regA], word(r[regA], byte(addr+1))
			at, cycle = at+1, cycle+3
		case 0x32: // LD (nn),A
			addr := word(code[at+2], code[at+1])
			target := c.plainWrites.byteAt(addr)
			if target == nil {
				goto notPlain
			}
			*target, c.WZ = r[regA], word(r[regA], byte(addr+1))
			at, cycle = at+3, cycle+9

		// Sixteen-bit loads and exchanges.
		case 0x01, 0x11, 0x21, 0x31: // LD rr,nn
			c.setOperand16(op, word(code[at+2], code[at+1]))
			at, cycle = at+3, cycle+6
		case 0xC5, 0xD5, 0xE5: // PUSH rr
			top := c.plainWrites.wordAt(c.SP - 2)
			if top == nil {
				goto notPlain
			}
			top[1], top[0] = r[op>>3&6], r[op>>3&6|1]
			c.SP -= 2
			at, cycle = at+1, cycle+7
		case 0xF5: // PUSH AF
			top := c.plainWrites.wordAt(c.SP - 2)
			if top == nil {
				goto notPlain
			}
			top[1], top[0] = r[regA], r[regF]
			c.SP -= 2
			at, cycle = at+1, cycle+7
		case 0xC1, 0xD1, 0xE1: // POP rr
			top := c.plainReads.wordAt(c.SP)
			if top == nil {
				goto notPlain
			}
			r[op>>3&6], r[op>>3&6|1] = top[1], top[0]
			c.SP += 2
			at, cycle = at+1, cycle+6
		case 0xF1: // POP AF
			top := c.plainReads.wordAt(c.SP)
			if top == nil {
				goto notPlain
			}
			r[regA], r[regF] = top[1], top[0]
			c.SP += 2
			at, cycle = at+1, cycle+6
		case 0xEB: // EX DE,HL
			r[regD], r[regE], r[regH], r[regL] = r[regH], r[regL], r[regD], r[regE]
			at++

		// Arithmetic and logic.
		case 0x80, 0x81, 0x82, 0x83, 0x84, 0x85, 0x87, 0x88, 0x89, 0x8A, 0x8B, 0x8C, 0x8D, 0x8F,
			0x90, 0x91, 0x92, 0x93, 0x94, 0x95, 0x97, 0x98, 0x99, 0x9A, 0x9B, 0x9C, 0x9D, 0x9F,
			0xA0, 0xA1, 0xA2, 0xA3, 0xA4, 0xA5, 0xA7, 0xA8, 0xA9, 0xAA, 0xAB, 0xAC, 0xAD, 0xAF,
			0xB0, 0xB1, 0xB2, 0xB3, 0xB4, 0xB5, 0xB7, 0xB8, 0xB9, 0xBA, 0xBB, 0xBC, 0xBD,
			0xBF: // ADD to CP, r
			operand, at = r[op&7], at+1
			goto compute
		case 0xC6, 0xCE, 0xD6, 0xDE, 0xE6, 0xEE, 0xF6, 0xFE: // ADD to CP, n
			operand, at, cycle = code[at+1], at+2, cycle+3
			goto compute
		case 0x86, 0x8E, 0x96, 0x9E, 0xA6, 0xAE, 0xB6, 0xBE: // ADD to CP, (HL)
			source := c.plainReads.byteAt(c.hl())
			if source == nil {
				goto notPlain
			}
			operand, at, cycle = *source, at+1, cycle+3
			goto compute
		case 0x04, 0x0C, 0x14, 0x1C, 0x24, 0x2C, 0x3C: // INC r
			r[op>>3&7] = c.increment(r[op>>3&7])
			at++
		case 0x05, 0x0D, 0x15, 0x1D, 0x25, 0x2D, 0x3D: // DEC r
			r[op>>3&7] = c.decrement(r[op>>3&7])
			at++
		case 0x03, 0x13, 0x23, 0x33: // INC rr
			c.setOperand16(op, c.operand16(op)+1)
			at, cycle = at+1, cycle+2
		case 0x0B, 0x1B, 0x2B, 0x3B: // DEC rr
			c.setOperand16(op, c.operand16(op)-1)
			at, cycle = at+1, cycle+2
		case 0x09, 0x19, 0x29, 0x39: // ADD HL,rr
			at, cycle = at+1, cycle+7
			goto compute
		case 0x07, 0x0F, 0x17, 0x1F: // RLCA; RRCA; RLA; RRA
			at++
			goto compute
		case 0xCB: // a shift, BIT, RES or SET
			operand = code[at+1]
			if operand&7 == 6 {
				goto notPlain
			}
			c.Refresh++
			at, cycle = at+2, cycle+int64(c.m1States)
			goto compute

		// Jumps, calls and returns.
		case 0xC3: // JP nn
			c.WZ = word(code[at+2], code[at+1])
			at, cycle = c.jumpFrom(at+3), cycle+6
		case 0xC2, 0xCA, 0xD2, 0xDA, 0xE2, 0xEA, 0xF2, 0xFA: // JP cc,nn
			c.WZ = word(code[at+2], code[at+1])
			at, cycle = at+3, cycle+6
			if c.holds(op) {
				at = c.jumpFrom(at)
			}
		case 0x18: // JR e
			at, cycle = c.branchFrom(at+2, code[at+1]), cycle+3+branchStates
		case 0x20, 0x28, 0x30, 0x38: // JR cc,e
			operand, at, cycle = code[at+1], at+2, cycle+3
			if c.holds(op & 0x18) {
				at, cycle = c.branchFrom(at, operand), cycle+branchStates
			}
		case 0x10: // DJNZ e
			operand, at, cycle = code[at+1], at+2, cycle+4
			r[regB]--
			if r[regB] != 0 {
				at, cycle = c.branchFrom(at, operand), cycle+branchStates
			}
		case 0xCD: // CALL nn
			top := c.plainWrites.wordAt(c.SP - 2)
			if top == nil {
				goto notPlain
			}
			c.WZ = word(code[at+2], code[at+1])
			binary.LittleEndian.PutUint16(top[:], uint16(c.stretch.base+at+3))
			c.SP -= 2
			at, cycle = c.jumpFrom(at+3), cycle+13
		case 0xC7, 0xCF, 0xD7, 0xDF, 0xE7, 0xEF, 0xF7, 0xFF: // RST p
			top := c.plainWrites.wordAt(c.SP - 2)
			if top == nil {
				goto notPlain
			}
			c.WZ = uint16(op & 0x38)
			binary.LittleEndian.PutUint16(top[:], uint16(c.stretch.base+at+1))
			c.SP -= 2
			at, cycle = c.jumpFrom(at+1), cycle+7
		case 0xC0, 0xC8, 0xD0, 0xD8, 0xE0, 0xE8, 0xF0, 0xF8: // RET cc
			if !c.holds(op) {
				at, cycle = at+1, cycle+1
				break
			}
			top := c.plainReads.wordAt(c.SP)
			if top == nil {
				goto notPlain
			}
			c.WZ = word(top[1], top[0])
			c.SP += 2
			at, cycle = c.jumpFrom(at+1), cycle+7
		case 0xC9: // RET
			top := c.plainReads.wordAt(c.SP)
			if top == nil {
				goto notPlain
			}
			c.WZ = word(top[1], top[0])
			c.SP += 2
			at, cycle = c.jumpFrom(at+1), cycle+6

		// Ports end the stretch, since the rest of the machine sees the processor and may change it.
		case 0xDB: // IN A,(n)
			if c.exact {
				goto notPlain
			}
			c.core.Instructions++
			c.endStretch(at+2, cycle+3+int64(c.m1States))
			c.inputA(code[at+1])
			goto nextStretch
		case 0xD3: // OUT (n),A
			if c.exact {
				goto notPlain
			}
			c.core.Instructions++
			c.endStretch(at+2, cycle+3+int64(c.m1States))
			c.outputA(code[at+1])
			goto nextStretch
		default:
			goto notPlain
		}
		cycle += int64(c.m1States)
		c.core.Instructions++
		continue

	compute:
		// With all the calls in one place, only these instructions make the host save its registers.
		switch {
		case op == 0xCB:
			c.bitRegister(operand)
		case op >= 0x80:
			c.accumulate(op, operand)
		case op&7 == 7:
			c.rotateA(op)
		default:
			c.addHL(c.operand16(op))
		}
		cycle += int64(c.m1States)
		c.core.Instructions++
		continue

	notPlain:
		c.Last = before
		c.endStretch(at, cycle)
		return
	}
	c.endStretch(at, cycle)
	goto nextStretch
}

// pageTable has the bus's entry for each page that the processor can address.
type pageTable [1 << 16 >> sim.PageBits]*sim.Page

// byteAt counts an access and returns its place, or returns nil if the memory is not plain.
func (t *pageTable) byteAt(addr uint16) *byte {
	page := t[addr>>sim.PageBits]
	if !page.Free() {
		return nil
	}
	page.Count(1)
	return &page.Data[addr&sim.PageMask]
}

// wordAt is byteAt for two bytes.
func (t *pageTable) wordAt(addr uint16) *[2]byte {
	page, at := t[addr>>sim.PageBits], uint(addr&sim.PageMask)
	if !page.Free() || at >= sim.PageMask {
		return nil
	}
	page.Count(2)
	return (*[2]byte)(page.Data[at:])
}
