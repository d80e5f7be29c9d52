package z80

import "math/bits"

// signs holds S, Z, X and Y for each result; parities adds P/V for even parity.
var signs, parities = func() (signs, parities [256]byte) {
	for v := range 256 {
		signs[v] = byte(v)&(flagS|flagsXY) | flagIf(v == 0, flagZ)
		parities[v] = signs[v] | flagIf(bits.OnesCount(uint(v))%2 == 0, flagPV)
	}
	return signs, parities
}()

func flagIf(condition bool, flag byte) byte {
	if condition {
		return flag
	}
	return 0
}

func (s *state) add(a, b, carry byte) byte {
	sum := uint(a) + uint(b) + uint(carry)
	r := byte(sum)
	s.setFlags(signs[r] | (a^b^r)&flagH | (a^r)&(b^r)>>5&flagPV | byte(sum>>8))
	return r
}

func (s *state) subtract(a, b, borrow byte) byte {
	difference := uint(a) - uint(b) - uint(borrow)
	r := byte(difference)
	s.setFlags(signs[r] | (a^b^r)&flagH | (a^b)&(a^r)>>5&flagPV | flagN | byte(difference>>8)&flagC)
	return r
}

// logical sets the flags for the result of AND, XOR or OR.
func (s *state) logical(r, half byte) byte {
	s.setFlags(parities[r] | half)
	return r
}

// accumulate does ADD, ADC, SUB, SBC, AND, XOR, OR or CP, as bits 5 to 3 of the opcode choose.
func (s *state) accumulate(op, v byte) {
	a := s.Main[regA]
	switch op >> 3 & 7 {
	case 0:
		a = s.add(a, v, 0)
	case 1:
		a = s.add(a, v, s.carry())
	case 2:
		a = s.subtract(a, v, 0)
	case 3:
		a = s.subtract(a, v, s.carry())
	case 4:
		a = s.logical(a&v, flagH)
	case 5:
		a = s.logical(a^v, 0)
	case 6:
		a = s.logical(a|v, 0)
	case 7:
		s.subtract(a, v, 0)
		s.Main[regF] = s.Main[regF]&^flagsXY | v&flagsXY
	}
	s.Main[regA] = a
}

func (s *state) increment(v byte) byte {
	r := v + 1
	s.setFlags(s.carry() | signs[r] | (v^r)&flagH | r&^v>>5&flagPV)
	return r
}

func (s *state) decrement(v byte) byte {
	r := v - 1
	s.setFlags(s.carry() | signs[r] | (v^r)&flagH | v&^r>>5&flagPV | flagN)
	return r
}

func (s *state) addHL(v uint16) {
	hl := s.hl()
	sum := uint32(hl) + uint32(v)
	s.WZ = hl + 1
	s.Main.setPair(pairHL, uint16(sum))
	s.setFlags(s.Main[regF]&flagsSZPV | byte(sum>>8)&flagsXY | byte((hl^v^uint16(sum))>>8)&flagH |
		byte(sum>>16))
}

// carryHL does ADC or SBC HL a byte at a time, as the chip does.
func (s *state) carryHL(operate func(s *state, a, b, carry byte) byte, v uint16) {
	s.WZ = s.hl() + 1
	s.Main[regL] = operate(s, s.Main[regL], byte(v), s.carry())
	s.Main[regH] = operate(s, s.Main[regH], byte(v>>8), s.carry())
	s.Main[regF] &^= flagIf(s.Main[regL] != 0, flagZ)
}

// shift does RLC, RRC, RL, RR, SLA, SRA, SLL or SRL, as bits 5 to 3 of the opcode choose.
func (s *state) shift(op, v byte) (r, carry byte) {
	switch op >> 3 & 7 {
	case 0:
		return v<<1 | v>>7, v >> 7
	case 1:
		return v>>1 | v<<7, v & 1
	case 2:
		return v<<1 | s.carry(), v >> 7
	case 3:
		return v>>1 | s.carry()<<7, v & 1
	case 4:
		return v << 1, v >> 7
	case 5:
		return v>>1 | v&0x80, v & 1
	case 6:
		return v<<1 | 1, v >> 7
	}
	return v >> 1, v & 1
}

// rotateA does RLCA, RRCA, RLA or RRA.
func (s *state) rotateA(op byte) {
	a, carry := s.shift(op, s.Main[regA])
	s.Main[regA] = a
	s.setFlags(s.Main[regF]&flagsSZPV | a&flagsXY | carry)
}

func (s *state) adjustDecimal() {
	a, f := s.Main[regA], s.Main[regF]
	carry := f&flagC != 0 || a > 0x99
	correction := flagIf(f&flagH != 0 || a&0x0F > 9, 0x06) | flagIf(carry, 0x60)
	if f&flagN != 0 {
		correction = -correction
	}
	r := a + correction
	s.Main[regA] = r
	s.setFlags(parities[r] | (a^r)&flagH | f&flagN | flagIf(carry, flagC))
}

// setCarry finishes SCF and CCF. The old X and Y show through unless the
// instruction before wrote the flags.
func (s *state) setCarry(flags byte, before trace) {
	f := s.Main[regF]
	s.setFlags(f&flagsSZPV | (s.Main[regA]|flagIf(!before.changedFlags(), f))&flagsXY | flags)
}
