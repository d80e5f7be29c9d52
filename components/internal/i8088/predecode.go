package i8088

import (
	"math"
	"math/bits"
)

// instruction is one that has been decoded for the direct routines. It is kept for as long as the
// same bytes are found at its address, so code that changes needs no other notice.
type instruction struct {
	bytes uint64 // from its first on; the lowest is that one
	spare uint64 // covers those that are not its own

	length  uint8
	op      byte
	w       size
	reg, rm byte // the fields of the ModR/M byte, or what the opcode implies for them
	// operation is for the arithmetic unit, or the field of the ModR/M byte that extends the opcode.
	operation byte

	immediate uint16
	operand   operand
	form      uint32 // the circumstances that its bytes give

	// run is nil for an instruction that has no direct routine.
	run, unprefixed func(c *cpu, in *instruction, memory []byte)
	// examine is for one whose circumstances depend on registers or flags. It also finds the operand.
	examine func(c *cpu, in *instruction) (circumstances, []byte)
}

// operand says where in memory an instruction's operand is. The masks leave out unused registers.
type operand struct {
	baseMask, indexMask, displacement uint16
	base, index, segment              byte
	length                            uint8 // zero if it has none there
	written                           bool
	fromModRM                         bool
}

func (o *operand) offset(regs *[8]uint16) uint16 {
	return regs[o.base&7]&o.baseMask + regs[o.index&7]&o.indexMask + o.displacement
}

// purpose says what an instruction is decoded for.
type purpose uint8

const (
	alone  purpose = iota
	inLoop         // to be part of a turn, where a jump only jumps
)

// predecoder takes an instruction's bytes apart.
type predecoder struct {
	*instruction
	purpose  purpose
	override byte
	modRM    byte // without the fields that make no difference to the time
}

// predecode fills in the instruction that begins with the lowest of eight bytes. Of the prefixes
// it knows only one segment override.
func (d *predecoder) predecode(in *instruction, code uint64, m *chip, what purpose) {
	*in = instruction{bytes: code}
	*d = predecoder{instruction: in, purpose: what}
	in.op = d.nextByte()
	if isSegmentPrefix(in.op) {
		d.override = in.op
		in.op = d.nextByte()
	}
	in.w, in.operation = sizeOf(in.op), in.op>>3&7
	d.choose()
	if m.nec && !alikeOnV20(in) {
		in.run = nil
	}
	in.spare = math.MaxUint64 << (8 * in.length)
	in.form |= uint32(in.op) | uint32(d.modRM)<<modRMPlace | uint32(bit(d.override != 0))<<prefixPlace
	if in.run == nil {
		in.examine, in.operand, in.form = nil, operand{}, refused
		return
	}
	if in.examine == nil && d.inMemory() {
		in.examine = examineOperand
	}
	if d.override != 0 {
		in.run, in.unprefixed = runPrefixed, in.run
	}
}

// alikeOnV20 reports whether a direct routine has the effect that the instruction has on a V20.
func alikeOnV20(in *instruction) bool {
	switch op := in.op; {
	case op&0xF0 == 0x60, op&0xF6 == 0xC0, op == 0x8C:
		return false
	case op&0xFC == 0xD0:
		return in.operation != opShl && in.operation != opSetmo
	}
	return true
}

func (d *predecoder) nextByte() byte {
	d.length++
	return byte(bits.RotateLeft64(d.bytes, 8-8*int(d.length)))
}

func (d *predecoder) nextWord() uint16 {
	low := d.nextByte()
	return uint16(d.nextByte())<<8 | uint16(low)
}

func (d *predecoder) nextSigned() uint16 { return uint16(int8(d.nextByte())) }

func (d *predecoder) takeImmediate() {
	if d.w == word {
		d.immediate = d.nextWord()
	} else {
		d.immediate = uint16(d.nextByte())
	}
}

// takeModRM takes that byte and any displacement. It leaves the operand as one that is only read.
func (d *predecoder) takeModRM() {
	modRM := d.nextByte()
	d.reg, d.rm = modRM>>3&7, modRM&7
	mod := modRM >> 6
	if mod == 3 {
		d.modRM = modRM & 0xC0
		return
	}
	d.modRM = modRM & 0xC7
	o := addressForms[d.rm]
	switch {
	case isDirect(modRM):
		o = operand{segment: ds, displacement: d.nextWord()}
	case mod == 1:
		o.displacement = d.nextSigned()
	case mod == 2:
		o.displacement = d.nextWord()
	}
	o.fromModRM = true
	d.locate(o)
}

// takeGroup is takeModRM for an opcode that its middle field extends.
func (d *predecoder) takeGroup() {
	d.takeModRM()
	d.operation = d.reg
	d.modRM |= d.reg << 3
}

// locate gives the instruction an operand of its own size, whose segment a prefix can change.
func (d *predecoder) locate(o operand) {
	if d.override != 0 {
		o.segment = d.override >> 3 & 3
	}
	o.length = 1 + uint8(d.w)
	d.operand = o
}

func (d *predecoder) inMemory() bool { return d.operand.length != 0 }

func (d *predecoder) pushes(words uint8) {
	d.operand = operand{base: sp, baseMask: wholeRegister, segment: ss, displacement: -uint16(2 * words),
		length: 2 * words, written: true}
}

func (d *predecoder) pops(words uint8) {
	d.operand = operand{base: sp, baseMask: wholeRegister, segment: ss, length: 2 * words}
}
