package i8088

import "math/bits"

func oneIf(condition bool) int {
	if condition {
		return 1
	}
	return 0
}

// result cuts a number to the operands' size, and sets SF, ZF and PF from it.
func (m *model) result(v int) int {
	v = unsigned(v, m.bits)
	m.setFlag(sf, signed(v, m.bits) < 0)
	m.setFlag(zf, v == 0)
	m.setFlag(pf, bits.OnesCount8(uint8(v))%2 == 0)
	return v
}

// sum adds b and a carry to a, or with a sign of -1 subtracts them. Each carry flag says that
// the true answer does not fit, on one reading of the operands.
func (m *model) sum(a, sign, b, carry int) int {
	overflows := func(read func(v, bits int) int, bits int) bool {
		exact := read(a, bits) + sign*(read(b, bits)+carry)
		return exact != read(exact, bits)
	}
	m.setFlag(cf, overflows(unsigned, m.bits))
	m.setFlag(af, overflows(unsigned, 4))
	m.setFlag(of, overflows(signed, m.bits))
	return m.result(a + sign*(b+carry))
}

func (m *model) logical(v int) int {
	m.setFlag(cf|of, false)
	m.undefinedFlags = af
	return m.result(v)
}

// combine does ADD, OR, ADC, SBB, AND, SUB, XOR or CMP.
func (m *model) combine(operation int, to place, b int) {
	a, carry := to.get(), oneIf(m.is(cf))
	switch operation {
	case 0:
		to.set(m.sum(a, +1, b, 0))
	case 1:
		to.set(m.logical(a | b))
	case 2:
		to.set(m.sum(a, +1, b, carry))
	case 3:
		to.set(m.sum(a, -1, b, carry))
	case 4:
		to.set(m.logical(a & b))
	case 5:
		to.set(m.sum(a, -1, b, 0))
	case 6:
		to.set(m.logical(a ^ b))
	case 7:
		m.sum(a, -1, b, 0)
	}
}

// increment does INC, or with a sign of -1 DEC.
func (m *model) increment(p place, sign int) {
	carry := m.is(cf)
	p.set(m.sum(p.get(), sign, 1, 0))
	m.setFlag(cf, carry)
}

// shift does ROL, ROR, RCL, RCR, SHL, SHR or SAR, as the operations 0 to 5 and 7.
func (m *model) shift(operation int, p place, count int) {
	if count == 0 {
		return
	}
	v, top := p.get(), m.bits-1
	for range count {
		high, low, carry := v>>top, v%2, oneIf(m.is(cf))
		incoming := [8]int{0: high, 1: low, 2: carry, 3: carry, 7: high}[operation]
		if operation%2 == 0 {
			v = unsigned(2*v+incoming, m.bits)
			m.setFlag(cf, high == 1)
		} else {
			v = v/2 + incoming<<top
			m.setFlag(cf, low == 1)
		}
		m.setFlag(of, v>>top != high)
	}
	if operation >= 4 {
		m.result(v)
		m.undefinedFlags |= af
	}
	if count > 1 {
		m.undefinedFlags |= of
	}
	p.set(v)
}

// extension is the upper half of a product or a dividend: AH or DX.
func (m *model) extension() place {
	if m.bits == 8 {
		return m.register(4, 8)
	}
	return m.named("dx")
}

func (m *model) multiply(read func(v, bits int) int, by int) {
	product := read(m.accumulator().get(), m.bits) * read(by, m.bits)
	m.accumulator().set(product)
	m.extension().set(product >> m.bits)
	m.setFlag(cf|of, product != read(product, m.bits))
	m.undefinedFlags = sf | zf | af | pf
}

// divide rounds towards zero. The 8086 refuses the most negative quotient.
func (m *model) divide(read func(v, bits int) int, by int) {
	dividend := read(m.extension().get()<<m.bits+m.accumulator().get(), 2*m.bits)
	divisor := read(by, m.bits)
	m.undefinedFlags = arithmeticFlags
	if divisor == 0 {
		m.divideError()
		return
	}
	quotient := dividend / divisor
	if size := max(quotient, -quotient); size != read(size, m.bits) {
		m.divideError()
		return
	}
	m.accumulator().set(quotient)
	m.extension().set(dividend % divisor)
}

func (m *model) divideError() {
	m.interrupt(0)
	m.undefinedFlags = arithmeticFlags
	m.undefinedBytes = m.written[:2] // the flags on the stack
}

// adjustPacked does DAA, or with a sign of -1 DAS. It reports false for the few states on which
// Intel's processors differ, and which no decimal arithmetic leaves.
func (m *model) adjustPacked(sign int) bool {
	m.bits = 8
	v := m.accumulator().get()
	if v > 0x99 && v <= 0x9F && m.is(af) && !m.is(cf) {
		return false
	}
	m.setFlag(af, v%16 > 9 || m.is(af))
	m.setFlag(cf, v > 0x99 || m.is(cf))
	m.accumulator().set(m.result(v + sign*(6*oneIf(m.is(af))+0x60*oneIf(m.is(cf)))))
	m.undefinedFlags = of
	return true
}

// adjustUnpacked does AAA, or with a sign of -1 AAS.
func (m *model) adjustUnpacked(sign int) {
	m.bits = 8
	low, high := m.accumulator(), m.extension()
	carry := low.get()%16 > 9 || m.is(af)
	if carry {
		low.set(low.get() + sign*6)
		high.set(high.get() + sign)
	}
	low.set(low.get() % 16)
	m.setFlag(af|cf, carry)
	m.undefinedFlags = of | sf | zf | pf
}

// splitDigits does AAM.
func (m *model) splitDigits(base int) {
	if base == 0 {
		m.divideError()
		return
	}
	v := m.regs["ax"] % 256
	m.regs["ax"] = v/base*256 + m.result(v%base)
	m.undefinedFlags = of | af | cf
}

// joinDigits does AAD.
func (m *model) joinDigits(base int) {
	m.bits = 8
	m.regs["ax"] = m.result(m.regs["ax"]/256*base + m.regs["ax"]%256)
	m.undefinedFlags = of | af | cf
}
