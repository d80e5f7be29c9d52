package z80

// execute runs one instruction. It reports false, with memory unchanged, for HALT and for a run
// of prefixes. An opcode's bits are xxyyyzzz.
func (m *model) execute() bool {
	op := m.opcode()
	m.hl = "hl"
	if op == 0xDD || op == 0xFD {
		m.hl = map[int]string{0xDD: "ix", 0xFD: "iy"}[op]
		m.states += 4
		op = m.opcode()
	}
	x, y, z := op/64, op/8%8, op%8
	switch {
	case op == 0x76, op == 0xDD, op == 0xFD, op == 0xED && m.hl != "hl":
		return false
	case op == 0xCB:
		m.bitInstruction()
	case op == 0xED:
		m.extended(m.opcode())
	case x == 0:
		m.firstQuarter(y, z)
	case x == 1 && (y == inMemory || z == inMemory): // Beside (IX+d), H and L are themselves.
		m.operand(y, "hl").set(m.operand(z, "hl").get())
		m.states += 7
	case x == 1:
		m.operand(y, m.hl).set(m.operand(z, m.hl).get())
		m.states += 4
	case x == 2:
		m.combine(y, m.operand(z, m.hl).get())
		m.take(z, 4, 7)
	default:
		m.lastQuarter(y, z)
	}
	return true
}

func (m *model) firstQuarter(y, z int) {
	pair, odd := m.widePair(y/2, "sp"), y%2 == 1
	switch {
	case z == 0:
		m.relative(y)
	case z == 1 && !odd: // LD rr,nn
		pair.set(m.nextWord())
		m.states += 10
	case z == 1: // ADD HL,rr
		hl := m.pair(m.hl)
		m.pair("wz").set(hl.get() + 1)
		m.keeping(sf|zf|pv, func() { hl.set(m.sum(16, hl.get(), +1, pair.get(), 0)) })
		m.states += 11
	case z == 2:
		m.indirectLoad(y)
	case z == 3: // INC rr, DEC rr
		pair.set(pair.get() + 1 - 2*oneIf(odd))
		m.states += 6
	case z == 4, z == 5: // INC, DEC
		p := m.operand(y, m.hl)
		m.keeping(cf, func() { p.set(m.sum(8, p.get(), 1-2*oneIf(z == 5), 1, 0)) })
		m.take(y, 4, 11)
	case z == 6: // LD r,n; LD (IX+d),n works out the address while it reads n.
		m.operand(y, m.hl).set(m.next())
		m.take(y, 7, 10-3*oneIf(m.hl != "hl"))
	default:
		m.onAccumulator(y)
		m.states += 4
	}
}

// condition tests NZ, Z, NC, C, PO, PE, P or M.
func (m *model) condition(n int) bool { return m.is([]int{zf, cf, pv, sf}[n/2]) == (n%2 == 1) }

// relative does NOP, EX AF,AF', DJNZ or JR.
func (m *model) relative(y int) {
	if y == 1 {
		exchange(m.pair("af"), m.pair("af'"))
	}
	if y < 2 {
		m.states += 4
		return
	}
	distance, taken := signed(m.next(), 8), y < 4 || m.condition(y-4)
	if y == 2 {
		m.add("bc", -256)
		taken = m.high("bc").get() != 0
		m.states++
	}
	m.states += 7
	if taken {
		m.jump(m.regs["pc"] + distance)
		m.states += 5
	}
}

// indirectLoad moves A through (BC), (DE) or (nn), or HL through (nn).
func (m *model) indirectLoad(y int) {
	var address int
	switch y {
	case 4:
		m.direct().set(m.regs[m.hl])
		m.states += 16
		return
	case 5:
		m.regs[m.hl] = m.direct().get()
		m.states += 16
		return
	case 6, 7:
		address = m.nextWord()
		m.states += 13
	default:
		address = m.widePair(y/2, "").get()
		m.states += 7
	}
	m.pair("wz").set(address + 1)
	if y%2 == 1 {
		m.a().set(m.at(address).get())
	} else {
		m.at(address).set(m.a().get())
		m.high("wz").set(m.a().get())
	}
}

func (m *model) lastQuarter(y, z int) {
	switch {
	case z == 0: // RET cc
		m.states += 5
		if m.condition(y) {
			m.jump(m.pop())
			m.states += 6
		}
	case z == 1 && y%2 == 0:
		m.widePair(y/2, "af").set(m.pop())
		m.states += 10
	case z == 5 && y%2 == 0:
		m.push(m.widePair(y/2, "af").get())
		m.states += 11
	case z == 2, z == 3 && y == 0: // JP
		m.regs["wz"] = m.nextWord()
		if z == 3 || m.condition(y) {
			m.jump(m.regs["wz"])
		}
		m.states += 10
	case z == 4, z == 5: // CALL
		m.regs["wz"] = m.nextWord()
		m.states += 10
		if z == 5 || m.condition(y) {
			m.push(m.regs["pc"])
			m.jump(m.regs["wz"])
			m.states += 7
		}
	case z == 6:
		m.combine(y, m.next())
		m.states += 7
	case z == 7: // RST
		m.push(m.regs["pc"])
		m.jump(8 * y)
		m.states += 11
	default:
		m.states += m.single(0xC0 + 8*y + z)
	}
}

// single runs an instruction that belongs to no family, and returns its T-states.
func (m *model) single(op int) int {
	switch op {
	case 0xC9: // RET
		m.jump(m.pop())
		return 10
	case 0xD9: // EXX
		for _, name := range []string{"bc", "de", "hl"} {
			exchange(m.pair(name), m.pair(name+"'"))
		}
	case 0xE9: // JP (HL)
		m.regs["pc"] = m.regs[m.hl]
	case 0xF9: // LD SP,HL
		m.regs["sp"] = m.regs[m.hl]
		return 6
	case 0xD3: // OUT (n),A
		port := m.a().get()*256 + m.next()
		cell(m.ports, port).set(m.a().get())
		m.regs["wz"] = port
		m.low("wz").set(port + 1)
		return 11
	case 0xDB: // IN A,(n)
		port := m.a().get()*256 + m.next()
		m.a().set(cell(m.ports, port).get())
		m.pair("wz").set(port + 1)
		return 11
	case 0xE3: // EX (SP),HL
		exchange(m.wordAt(m.regs["sp"]), m.pair(m.hl))
		m.regs["wz"] = m.regs[m.hl]
		return 19
	case 0xEB:
		exchange(m.pair("de"), m.pair("hl"))
	case 0xF3, 0xFB: // DI, EI
		m.regs["iff1"], m.regs["iff2"] = oneIf(op == 0xFB), oneIf(op == 0xFB)
	}
	return 4
}

func (m *model) bitInstruction() {
	if m.hl == "hl" {
		op := m.opcode()
		p := m.operand(op%8, "hl")
		p.set(m.bitOperation(op, p.get(), op%8 == inMemory))
		m.take(op%8, 8, 15-3*oneIf(op/64 == 1))
		return
	}
	p, op := m.operand(inMemory, "hl"), m.next()
	p.set(m.bitOperation(op, p.get(), true))
	if op/64 != 1 && op%8 != inMemory { // The register that the opcode names gets a copy.
		m.operand(op%8, "hl").set(p.get())
	}
	m.states = 23 - 3*oneIf(op/64 == 1)
}
