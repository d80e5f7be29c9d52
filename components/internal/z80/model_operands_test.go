package z80

// model is the Z80 as Zilog's manual defines it, for one instruction, with the undocumented
// behaviour of the NMOS part: the halves of IX and IY, bits 3 and 5 of F, and the register WZ.
// Values are ints, so that arithmetic is exact and a flag can be stated as what it means.
type model struct {
	regs          map[string]int
	memory, ports []byte
	hl            string // the pair that stands for HL: hl, ix or iy
	states        int
}

// A place holds an operand.
type place struct {
	get func() int
	set func(int)
}

func (m *model) pair(name string) place {
	return place{func() int { return m.regs[name] }, func(v int) { m.regs[name] = v & 0xFFFF }}
}

func (m *model) add(name string, n int) { m.regs[name] = (m.regs[name] + n) & 0xFFFF }

func (m *model) high(name string) place {
	return place{
		func() int { return m.regs[name] / 256 },
		func(v int) { m.regs[name] = v&0xFF*256 + m.regs[name]%256 },
	}
}

func (m *model) low(name string) place {
	return place{
		func() int { return m.regs[name] % 256 },
		func(v int) { m.regs[name] = m.regs[name]/256*256 + v&0xFF },
	}
}

func (m *model) a() place { return m.high("af") }

func cell(data []byte, address int) place {
	at := &data[address&0xFFFF]
	return place{func() int { return int(*at) }, func(v int) { *at = byte(v) }}
}

func (m *model) at(address int) place { return cell(m.memory, address) }

func (m *model) wordAt(address int) place {
	low, high := m.at(address), m.at(address+1)
	set := func(v int) {
		low.set(v)
		high.set(v >> 8)
	}
	return place{func() int { return high.get()*256 + low.get() }, set}
}

// inMemory is the number by which an opcode names (HL) among the registers.
const inMemory = 6

// operand returns B, C, D, E, H, L, (HL) or A, where hl is the pair that holds H and L.
func (m *model) operand(n int, hl string) place {
	switch {
	case n == 7:
		return m.a()
	case n == inMemory && m.hl == "hl":
		return m.at(m.regs["hl"])
	case n == inMemory:
		m.states += 8
		m.pair("wz").set(m.regs[m.hl] + signed(m.next(), 8))
		return m.at(m.regs["wz"])
	case n%2 == 0:
		return m.high([]string{"bc", "de", hl}[n/2])
	}
	return m.low([]string{"bc", "de", hl}[n/2])
}

// widePair returns BC, DE, HL or the last pair, which is SP or AF.
func (m *model) widePair(n int, last string) place {
	return m.pair([]string{"bc", "de", m.hl, last}[n])
}

// take spends the T-states for an operand in a register, or for one in memory.
func (m *model) take(operand, register, memory int) {
	m.states += []int{register, memory}[oneIf(operand == inMemory)]
}

func (m *model) next() int {
	defer m.add("pc", 1)
	return m.at(m.regs["pc"]).get()
}

func (m *model) nextWord() int {
	defer m.add("pc", 2)
	return m.wordAt(m.regs["pc"]).get()
}

// opcode reads a byte in an M1 cycle, which counts in the low seven bits of R.
func (m *model) opcode() int {
	m.regs["r"] = m.regs["r"]&0x80 + (m.regs["r"]+1)%128
	return m.next()
}

// direct returns the word whose address follows the opcode.
func (m *model) direct() place {
	address := m.nextWord()
	m.pair("wz").set(address + 1)
	return m.wordAt(address)
}

func (m *model) push(v int) {
	m.add("sp", -2)
	m.wordAt(m.regs["sp"]).set(v)
}

func (m *model) pop() int {
	defer m.add("sp", 2)
	return m.wordAt(m.regs["sp"]).get()
}

func (m *model) jump(address int) {
	m.pair("pc").set(address)
	m.pair("wz").set(address)
}

func exchange(a, b place) {
	v := a.get()
	a.set(b.get())
	b.set(v)
}

// unsigned and signed read the low bits of a number in the two ways.
func unsigned(v, bits int) int { return v & (1<<bits - 1) }
func signed(v, bits int) int   { return unsigned(v+1<<(bits-1), bits) - 1<<(bits-1) }

func oneIf(condition bool) int {
	if condition {
		return 1
	}
	return 0
}
