package i8088

import "strings"

// model is the 8086 as its user's manual defines it, for one instruction. Values are ints, so
// that arithmetic is exact and a flag can be stated as what it means.
type model struct {
	regs          map[string]int
	memory, ports []byte

	override string // the segment register that a prefix names
	repeat   int    // the repeat prefix
	bits     int    // of the operands: 8 or 16

	length         int // of the instruction
	written        []int
	undefinedBytes []int
	undefinedFlags int
}

var (
	modelRegisters = strings.Fields("ax cx dx bx sp bp si di es cs ss ds ip flags")
	modelSegments  = modelRegisters[8:12]
)

// The bits of the flags register, as the manual draws them.
const (
	cf, pf, af, zf, sf = 0x001, 0x004, 0x010, 0x040, 0x080
	tf, ief, df, of    = 0x100, 0x200, 0x400, 0x800

	arithmeticFlags = cf | pf | af | zf | sf | of
	modelFlags      = arithmeticFlags | tf | ief | df
)

func (m *model) is(flag int) bool { return m.regs["flags"]&flag != 0 }

func (m *model) setFlag(flag int, on bool) {
	m.regs["flags"] &^= flag
	if on {
		m.regs["flags"] |= flag
	}
}

func (m *model) add(register string, n int) { m.regs[register] = (m.regs[register] + n) & 0xFFFF }

// unsigned and signed read the low bits of a number in the two ways.
func unsigned(v, bits int) int { return v & (1<<bits - 1) }
func signed(v, bits int) int   { return unsigned(v+1<<(bits-1), bits) - 1<<(bits-1) }

func physical(segment, offset int) int { return (16*segment + offset&0xFFFF) % (1 << 20) }

// A place holds an operand.
type place struct {
	get func() int
	set func(int)
}

func (m *model) named(name string) place {
	return place{func() int { return m.regs[name] }, func(v int) { m.regs[name] = v & 0xFFFF }}
}

// register returns the register of a number and a size.
func (m *model) register(n, bits int) place {
	if bits == 16 {
		return m.named(modelRegisters[n])
	}
	whole, shift := m.named(modelRegisters[n%4]), 8*(n/4)
	return place{
		func() int { return whole.get() >> shift & 0xFF },
		func(v int) { whole.set(whole.get()&^(0xFF<<shift) | v&0xFF<<shift) },
	}
}

func (m *model) accumulator() place { return m.register(0, m.bits) }

// cells returns the place made of one or two bytes, the low one first.
func (m *model) cells(data []byte, bits int, addresses ...int) place {
	addresses = addresses[:bits/8]
	get := func() (v int) {
		for i, at := range addresses {
			v += int(data[at]) << (8 * i)
		}
		return v
	}
	set := func(v int) {
		for i, at := range addresses {
			data[at] = byte(v >> (8 * i))
		}
		m.written = append(m.written, addresses...)
	}
	return place{get, set}
}

func (m *model) at(segment string, offset, bits int) place {
	base := m.regs[segment]
	return m.cells(m.memory, bits, physical(base, offset), physical(base, offset+1))
}

func (m *model) port(n int) place { return m.cells(m.ports, m.bits, n, (n+1)&0xFFFF) }

// data returns the segment of an operand, which a prefix can change from the usual one.
func (m *model) data(usual string) string {
	if m.override != "" {
		return m.override
	}
	return usual
}

func (m *model) fetch(bits int) int {
	v := m.at("cs", m.regs["ip"], bits).get()
	m.add("ip", bits/8)
	m.length += bits / 8
	return v
}

func (m *model) push(v int) {
	m.add("sp", -2)
	m.at("ss", m.regs["sp"], 16).set(v)
}

func (m *model) pop() int {
	m.add("sp", 2)
	return m.at("ss", m.regs["sp"]-2, 16).get()
}

// operands is what a ModR/M byte describes.
type operands struct {
	field   int // the middle three bits
	reg, rm place
	segment string // empty if rm is a register
	offset  int
}

var addressParts = [8]string{"bx si", "bx di", "bp si", "bp di", "si", "di", "bp", "bx"}

func (m *model) operands() operands {
	b := m.fetch(8)
	mod, field, rm := b/64, b/8%8, b%8
	o := operands{field: field, reg: m.register(field, m.bits)}
	parts := addressParts[rm]
	switch {
	case mod == 3:
		o.rm = m.register(rm, m.bits)
		return o
	case mod == 0 && rm == 6:
		parts, o.offset = "", m.fetch(16)
	case mod > 0:
		o.offset = signed(m.fetch(8*mod), 8*mod)
	}
	for name := range strings.FieldsSeq(parts) {
		o.offset += m.regs[name]
	}
	o.segment = m.data("ds")
	if strings.Contains(parts, "bp") {
		o.segment = m.data("ss")
	}
	o.rm = m.at(o.segment, o.offset, m.bits)
	return o
}
