package z80

// extended runs the opcode after EDh.
func (m *model) extended(op int) {
	x, y, z := op/64, op/8%8, op%8
	pair, odd := m.widePair(y/2, "sp"), y%2 == 1
	switch {
	case x == 2 && y >= 4 && z < 4:
		m.block(z, 1-2*oneIf(odd), y >= 6)
	case x != 1:
		m.states = 8
	case z < 2:
		m.inOrOut(y, z == 0)
		m.states = 12
	case z == 2: // SBC HL,rr; ADC HL,rr
		m.pair("wz").set(m.regs["hl"] + 1)
		m.regs["hl"] = m.sum(16, m.regs["hl"], 2*oneIf(odd)-1, pair.get(), oneIf(m.is(cf)))
		m.states = 15
	case z == 3 && odd:
		pair.set(m.direct().get())
		m.states = 20
	case z == 3:
		m.direct().set(pair.get())
		m.states = 20
	case z == 4: // NEG
		m.a().set(m.sum(8, 0, -1, m.a().get(), 0))
		m.states = 8
	case z == 5: // RETN, RETI
		m.regs["iff1"] = m.regs["iff2"]
		m.jump(m.pop())
		m.states = 14
	case z == 6: // IM
		m.regs["im"] = max(y%4-1, 0)
		m.states = 8
	default:
		m.states = m.special(y)
	}
}

// inOrOut does IN r,(C) or OUT (C),r. In the place of (HL) is a zero that cannot be changed.
func (m *model) inOrOut(register int, in bool) {
	port, p := cell(m.ports, m.regs["bc"]), cell([]byte{0}, 0)
	if register != inMemory {
		p = m.operand(register, "hl")
	}
	m.pair("wz").set(m.regs["bc"] + 1)
	if in {
		p.set(m.result(port.get()))
	} else {
		port.set(p.get())
	}
}

// special moves I or R, or does RRD or RLD, and returns its T-states.
func (m *model) special(y int) int {
	a, register := m.a().get(), []string{"i", "r"}[y%2]
	switch y {
	case 0, 1:
		m.regs[register] = a
		return 9
	case 2, 3:
		m.a().set(m.result(m.regs[register]))
		m.setFlag(pv, m.regs["iff2"] == 1)
		return 9
	case 4, 5:
		p := m.at(m.regs["hl"])
		digits := a%16*256 + p.get()
		if y == 4 {
			digits = digits%16*256 + digits/16
		} else {
			digits = digits%256*16 + digits/256
		}
		p.set(digits)
		m.a().set(m.result(a/16*16 + digits/256))
		m.pair("wz").set(m.regs["hl"] + 1)
		return 18
	}
	return 8
}

// block does one turn of LDI, CPI, INI or OUTI, or of their relatives.
func (m *model) block(operation, step int, repeats bool) {
	p := m.at(m.regs["hl"])
	m.add("hl", step)
	var more bool
	if operation < 2 {
		more = m.blockInMemory(p.get(), step, operation == 1)
	} else {
		more = m.blockAtPort(p, step, operation == 2)
	}
	m.states = 16
	if !repeats || !more {
		return
	}
	m.states = 21
	m.add("pc", -2)
	m.pair("wz").set(m.regs["pc"] + 1)
	m.copyFlags(unusedFlags, m.high("pc").get())
	if operation >= 2 {
		// The chip counts B once more, if C is set, and lets that show in H and P/V.
		b := m.high("bc").get()
		change := oneIf(m.is(cf)) * (1 - 2*oneIf(m.is(nf)))
		m.setFlag(hf, b%16+change != unsigned(b+change, 4))
		m.setFlag(pv, m.is(pv) == evenParity(unsigned(b+change, 3)))
	}
}

func (m *model) blockInMemory(v, step int, compare bool) (more bool) {
	m.add("bc", -1)
	n := m.a().get() + v
	if compare {
		m.keeping(cf, func() { n = m.sum(8, m.a().get(), -1, v, 0) })
		n -= oneIf(m.is(hf))
		m.add("wz", step)
	} else {
		m.at(m.regs["de"]).set(v)
		m.add("de", step)
		m.setFlag(hf|nf, false)
	}
	m.setFlag(0x08, n&8 != 0)
	m.setFlag(0x20, n&2 != 0)
	m.setFlag(pv, m.regs["bc"] != 0)
	return m.is(pv) && (!compare || !m.is(zf))
}

// blockAtPort counts B down after an input, but before an output.
func (m *model) blockAtPort(p place, step int, in bool) (more bool) {
	port, addend := m.regs["bc"], (m.regs["bc"]+step)&0xFF
	m.add("bc", -256)
	if in {
		p.set(cell(m.ports, port).get())
	} else {
		port, addend = m.regs["bc"], m.low("hl").get()
		cell(m.ports, port).set(p.get())
	}
	m.pair("wz").set(port + step)
	b, sum := m.result(m.high("bc").get()), p.get()+addend
	m.setFlag(nf, p.get() >= 128)
	m.setFlag(hf|cf, sum > 255)
	m.setFlag(pv, evenParity(sum%8^b))
	return b != 0
}
