package z80

import "math/bits"

// The bits of F, as the manual draws them.
const (
	sf, zf, hf, pv, nf, cf = 0x80, 0x40, 0x10, 0x04, 0x02, 0x01
	unusedFlags            = 0x28
)

func (m *model) is(flag int) bool { return m.regs["af"]&flag != 0 }

func (m *model) setFlag(flag int, on bool) {
	m.regs["af"] = m.regs["af"]&^flag | flag*oneIf(on)
}

// copyFlags takes some bits of F from a value.
func (m *model) copyFlags(which, from int) { m.regs["af"] = m.regs["af"]&^which | from&which }

// keeping runs an operation, but leaves some of the flags as they were.
func (m *model) keeping(which int, operation func()) {
	defer m.copyFlags(which, m.regs["af"])
	operation()
}

func evenParity(v int) bool { return bits.OnesCount8(uint8(v))%2 == 0 }

// result sets the flags that a logical operation sets, but for C.
func (m *model) result(v int) int {
	m.copyFlags(sf|unusedFlags, v)
	m.setFlag(zf, v&0xFF == 0)
	m.setFlag(pv, evenParity(v))
	m.setFlag(hf|nf, false)
	return v & 0xFF
}

// sum adds b and a carry to a, or with a sign of -1 subtracts them. Each carry flag says that
// the true answer does not fit, on one reading of the operands.
func (m *model) sum(bits, a, sign, b, carry int) int {
	overflows := func(read func(v, bits int) int, bits int) bool {
		exact := read(a, bits) + sign*(read(b, bits)+carry)
		return exact != read(exact, bits)
	}
	v := unsigned(a+sign*(b+carry), bits)
	m.copyFlags(sf|unusedFlags, v>>(bits-8))
	m.setFlag(zf, v == 0)
	m.setFlag(cf, overflows(unsigned, bits))
	m.setFlag(hf, overflows(unsigned, bits-4))
	m.setFlag(pv, overflows(signed, bits))
	m.setFlag(nf, sign < 0)
	return v
}

// combine does ADD, ADC, SUB, SBC, AND, XOR, OR or CP.
func (m *model) combine(operation, b int) {
	a := m.a().get()
	switch operation {
	case 0, 1, 2, 3:
		m.a().set(m.sum(8, a, 1-operation/2*2, b, operation%2*oneIf(m.is(cf))))
	case 4, 5, 6:
		m.a().set(m.result([]int{a & b, a ^ b, a | b}[operation-4]))
		m.setFlag(hf, operation == 4)
		m.setFlag(cf, false)
	case 7:
		m.sum(8, a, -1, b, 0)
		m.copyFlags(unusedFlags, b)
	}
}

// shift does RLC, RRC, RL, RR, SLA, SRA, SLL or SRL.
func (m *model) shift(operation, v int) int {
	top, bottom, carry := v/128, v%2, oneIf(m.is(cf))
	incoming := []int{top, bottom, carry, carry, 0, top, 1, 0}[operation]
	if operation%2 == 0 {
		m.setFlag(cf, top == 1)
		return m.result(2*v + incoming)
	}
	m.setFlag(cf, bottom == 1)
	return m.result(v/2 + 128*incoming)
}

// onAccumulator does RLCA, RRCA, RLA, RRA, DAA, CPL, SCF or CCF.
func (m *model) onAccumulator(operation int) {
	a := m.a().get()
	switch operation {
	case 0, 1, 2, 3:
		m.keeping(sf|zf|pv, func() { m.a().set(m.shift(operation, a)) })
	case 4:
		m.decimalAdjust()
	case 5:
		m.a().set(^a)
		m.setFlag(hf|nf, true)
		m.copyFlags(unusedFlags, ^a)
	case 6, 7:
		cleared := operation == 7 && m.is(cf)
		m.setFlag(hf, cleared)
		m.setFlag(cf, !cleared)
		m.setFlag(nf, false)
		m.copyFlags(unusedFlags, a|m.regs["af"])
	}
}

func (m *model) decimalAdjust() {
	a, subtracted := m.a().get(), m.is(nf)
	low, high := m.is(hf) || a%16 > 9, m.is(cf) || a > 0x99
	v := m.sum(8, a, 1-2*oneIf(subtracted), 6*oneIf(low)+0x60*oneIf(high), 0)
	m.a().set(v)
	m.setFlag(pv, evenParity(v))
	m.setFlag(cf, high)
}

// bitOperation runs the opcode after CBh, and returns the new value. BIT takes bits 3 and 5 of F
// from the register, or for memory from W.
func (m *model) bitOperation(op, v int, fromMemory bool) int {
	n := op / 8 % 8
	switch op / 64 {
	case 0:
		return m.shift(n, v)
	case 1:
		m.result(v & (1 << n))
		m.setFlag(hf, true)
		m.copyFlags(unusedFlags, []int{v, m.high("wz").get()}[oneIf(fromMemory)])
		return v
	case 2:
		return v &^ (1 << n)
	}
	return v | 1<<n
}
