package i8088

// execute runs one instruction. It reports false, with memory unchanged, for one that the manual
// does not define or that needs the pins.
func (m *model) execute() bool {
	op := m.fetch(8)
	if op&0xE7 == 0x26 {
		m.override = modelSegments[op/8%4]
		op = m.fetch(8)
	}
	if op&0xFE == 0xF2 {
		m.repeat, op = op, m.fetch(8)
		if !isStringOpcode(op) {
			return false
		}
	}
	m.bits = 8 << (op % 2)
	return m.arithmetic(op) || m.transfer(op) || m.control(op) || m.flagControl(op) || m.group(op)
}

func (m *model) arithmetic(op int) bool {
	switch {
	case op&0xC6 == 0x00:
		o := m.operands()
		m.combine(op/8, o.rm, o.reg.get())
	case op&0xC6 == 0x02:
		o := m.operands()
		m.combine(op/8, o.reg, o.rm.get())
	case op&0xC6 == 0x04:
		m.combine(op/8, m.accumulator(), m.fetch(m.bits))
	case op == 0x80, op == 0x81, op == 0x82:
		o := m.operands()
		m.combine(o.field, o.rm, m.fetch(m.bits))
	case op == 0x83:
		o := m.operands()
		m.combine(o.field, o.rm, signed(m.fetch(8), 8))
	case op == 0x84, op == 0x85: // TEST
		o := m.operands()
		m.logical(o.reg.get() & o.rm.get())
	case op == 0xA8, op == 0xA9: // TEST
		m.logical(m.accumulator().get() & m.fetch(m.bits))
	case op&0xF0 == 0x40: // INC, DEC
		m.bits = 16
		m.increment(m.register(op%8, 16), 1-2*oneIf(op >= 0x48))
	case op == 0x27, op == 0x2F:
		return m.adjustPacked(1 - 2*oneIf(op == 0x2F))
	case op == 0x37, op == 0x3F:
		m.adjustUnpacked(1 - 2*oneIf(op == 0x3F))
	case op == 0xD4:
		m.splitDigits(m.fetch(8))
	case op == 0xD5:
		m.joinDigits(m.fetch(8))
	case op == 0x98: // CBW
		m.named("ax").set(signed(m.regs["ax"], 8))
	case op == 0x99: // CWD
		m.regs["dx"] = 0xFFFF * oneIf(m.regs["ax"] >= 0x8000)
	default:
		return false
	}
	return true
}

func exchange(a, b place) {
	v := a.get()
	a.set(b.get())
	b.set(v)
}

func (m *model) transfer(op int) bool {
	switch {
	case op&0xE7 == 0x06: // PUSH segment
		m.push(m.regs[modelSegments[op/8]])
	case op&0xE7 == 0x07 && op != 0x0F: // POP segment
		m.regs[modelSegments[op/8]] = m.pop()
	case op == 0x54: // PUSH SP pushes the new value.
		m.push(m.regs["sp"] - 2)
	case op&0xF8 == 0x50:
		m.push(m.register(op%8, 16).get())
	case op&0xF8 == 0x58:
		m.register(op%8, 16).set(m.pop())
	case op == 0x86, op == 0x87:
		o := m.operands()
		exchange(o.reg, o.rm)
	case op&0xF8 == 0x90:
		exchange(m.named("ax"), m.register(op%8, 16))
	case op == 0x88, op == 0x89:
		o := m.operands()
		o.rm.set(o.reg.get())
	case op == 0x8A, op == 0x8B:
		o := m.operands()
		o.reg.set(o.rm.get())
	case op == 0xA0, op == 0xA1:
		m.accumulator().set(m.at(m.data("ds"), m.fetch(16), m.bits).get())
	case op == 0xA2, op == 0xA3:
		m.at(m.data("ds"), m.fetch(16), m.bits).set(m.accumulator().get())
	case op&0xF0 == 0xB0:
		m.bits = 8 << oneIf(op >= 0xB8)
		m.register(op%8, m.bits).set(m.fetch(m.bits))
	case op == 0xC6, op == 0xC7:
		m.operands().rm.set(m.fetch(m.bits))
	case op == 0xD7: // XLAT
		m.register(0, 8).set(m.at(m.data("ds"), m.regs["bx"]+m.regs["ax"]%256, 8).get())
	case op&0xF8 == 0xD8: // ESC changes nothing.
		m.operands()
	case op&0xF4 == 0xE4:
		m.inOrOut(op)
	case isStringOpcode(op):
		m.stringInstruction(op)
	case op >= 0x8C && op <= 0x8F, op == 0xC4, op == 0xC5:
		return m.wordTransfer(op)
	default:
		return false
	}
	return true
}

func (m *model) wordTransfer(op int) bool {
	m.bits = 16
	o := m.operands()
	switch {
	case op == 0x8C:
		o.rm.set(m.regs[modelSegments[o.field%4]])
	case op == 0x8E && o.field%4 != 1:
		m.regs[modelSegments[o.field%4]] = o.rm.get()
	case op == 0x8F && o.field == 0:
		o.rm.set(m.pop())
	case op == 0x8D && o.segment != "": // LEA
		o.reg.set(o.offset)
	case op >= 0xC4 && o.segment != "": // LES, LDS
		o.reg.set(o.rm.get())
		m.regs[[]string{"es", "ds"}[op%2]] = m.at(o.segment, o.offset+2, 16).get()
	default:
		return false
	}
	return true
}

func (m *model) inOrOut(op int) {
	n := m.regs["dx"]
	if op < 0xE8 {
		n = m.fetch(8)
	}
	if op&2 == 0 {
		m.accumulator().set(m.port(n).get())
	} else {
		m.port(n).set(m.accumulator().get())
	}
}

func isStringOpcode(op int) bool { return op >= 0xA4 && op <= 0xAF && op&^1 != 0xA8 }

func (m *model) stringInstruction(op int) {
	if m.repeat == 0 {
		m.stringElement(op)
		return
	}
	for m.regs["cx"] != 0 {
		compared := m.stringElement(op)
		m.regs["cx"]--
		if compared && m.is(zf) != (m.repeat == 0xF3) {
			return
		}
	}
}

func (m *model) stringElement(op int) (compared bool) {
	step := m.bits / 8 * (1 - 2*oneIf(m.is(df)))
	next := func(segment, index string) place {
		defer m.add(index, step)
		return m.at(segment, m.regs[index], m.bits)
	}
	switch op &^ 1 {
	case 0xA4: // MOVS
		next("es", "di").set(next(m.data("ds"), "si").get())
	case 0xAA: // STOS
		next("es", "di").set(m.accumulator().get())
	case 0xAC: // LODS
		m.accumulator().set(next(m.data("ds"), "si").get())
	case 0xA6: // CMPS
		m.sum(next(m.data("ds"), "si").get(), -1, next("es", "di").get(), 0)
		return true
	case 0xAE: // SCAS
		m.sum(m.accumulator().get(), -1, next("es", "di").get(), 0)
		return true
	}
	return false
}

func (m *model) flagControl(op int) bool {
	switch op {
	case 0x9C: // PUSHF
		m.push(m.regs["flags"])
	case 0x9D:
		m.popFlags()
	case 0x9E: // SAHF
		const loaded = sf | zf | af | pf | cf
		m.regs["flags"] = m.regs["flags"]&^loaded | m.regs["ax"]/256&loaded
	case 0x9F: // LAHF
		m.register(4, 8).set(m.regs["flags"])
	case 0xF5: // CMC
		m.regs["flags"] ^= cf
	case 0xF8, 0xF9:
		m.setFlag(cf, op == 0xF9)
	case 0xFA, 0xFB:
		m.setFlag(ief, op == 0xFB)
	case 0xFC, 0xFD:
		m.setFlag(df, op == 0xFD)
	default:
		return false
	}
	return true
}

func (m *model) popFlags() { m.regs["flags"] = m.pop()&modelFlags | 0xF002 }

func (m *model) control(op int) bool {
	switch {
	case op&0xE0 == 0x60: // The chip takes 60h to 6Fh for 70h to 7Fh.
		less := m.is(sf) != m.is(of)
		conditions := []bool{m.is(of), m.is(cf), m.is(zf), m.is(cf | zf), m.is(sf), m.is(pf),
			less, less || m.is(zf)}
		m.branch(8, conditions[op/2%8] == (op%2 == 0))
	case op >= 0xE0 && op <= 0xE2: // LOOPNE, LOOPE, LOOP
		m.add("cx", -1)
		m.branch(8, m.regs["cx"] != 0 && []bool{!m.is(zf), m.is(zf), true}[op-0xE0])
	case op == 0xE3: // JCXZ
		m.branch(8, m.regs["cx"] == 0)
	case op == 0xEB:
		m.branch(8, true)
	case op == 0xE9:
		m.branch(16, true)
	case op == 0xE8: // CALL
		distance := m.fetch(16)
		m.push(m.regs["ip"])
		m.add("ip", distance)
	case op == 0xEA: // JMP far
		m.regs["ip"], m.regs["cs"] = m.fetch(16), m.fetch(16)
	case op == 0x9A:
		m.callFar(m.fetch(16), m.fetch(16))
	case op&0xF4 == 0xC0: // RET, RETF and their aliases
		m.leave(op)
	case op == 0xCC:
		m.interrupt(3)
	case op == 0xCD:
		m.interrupt(m.fetch(8))
	case op == 0xCE: // INTO
		if m.is(of) {
			m.interrupt(4)
		}
	case op == 0xCF: // IRET
		m.leave(op)
		m.popFlags()
	default:
		return false
	}
	return true
}

func (m *model) branch(bits int, taken bool) {
	distance := signed(m.fetch(bits), bits)
	if taken {
		m.add("ip", distance)
	}
}

func (m *model) callFar(offset, segment int) {
	m.push(m.regs["cs"])
	m.push(m.regs["ip"])
	m.regs["cs"], m.regs["ip"] = segment, offset
}

func (m *model) leave(op int) {
	parameters := 0
	if op%2 == 0 {
		parameters = m.fetch(16)
	}
	m.regs["ip"] = m.pop()
	if op >= 0xC8 {
		m.regs["cs"] = m.pop()
	}
	m.add("sp", parameters)
}

func (m *model) interrupt(n int) {
	offset := m.cells(m.memory, 16, 4*n, 4*n+1).get()
	segment := m.cells(m.memory, 16, 4*n+2, 4*n+3).get()
	m.push(m.regs["flags"])
	m.setFlag(tf|ief, false)
	m.callFar(offset, segment)
}

// group runs the instructions whose ModR/M byte chooses the operation.
func (m *model) group(op int) bool {
	switch op {
	case 0xD0, 0xD1, 0xD2, 0xD3:
		o, count := m.operands(), 1
		if op >= 0xD2 {
			count = m.regs["cx"] % 256
		}
		if o.field == 6 {
			return false
		}
		m.shift(o.field, o.rm, count)
		return true
	case 0xF6, 0xF7:
		m.unary(m.operands())
		return true
	case 0xFE, 0xFF:
		return m.indirect(m.operands())
	}
	return false
}

func (m *model) unary(o operands) {
	v := o.rm.get()
	switch o.field {
	case 0, 1: // TEST
		m.logical(v & m.fetch(m.bits))
	case 2: // NOT
		o.rm.set(^v)
	case 3: // NEG
		o.rm.set(m.sum(0, -1, v, 0))
	case 4:
		m.multiply(unsigned, v)
	case 5:
		m.multiply(signed, v)
	case 6:
		m.divide(unsigned, v)
	case 7:
		m.divide(signed, v)
	}
}

func (m *model) indirect(o operands) bool {
	v := o.rm.get()
	switch {
	case o.field < 2: // INC, DEC
		m.increment(o.rm, 1-2*o.field)
	case m.bits == 8:
		return false
	case o.field == 2: // CALL
		m.push(m.regs["ip"])
		m.regs["ip"] = v
	case o.field == 4: // JMP
		m.regs["ip"] = v
	case o.field == 3 && o.segment != "":
		m.callFar(v, m.at(o.segment, o.offset+2, 16).get())
	case o.field == 5 && o.segment != "": // JMP far
		m.regs["ip"], m.regs["cs"] = v, m.at(o.segment, o.offset+2, 16).get()
	case o.field >= 6: // PUSH reads its operand once SP has moved.
		m.add("sp", -2)
		m.at("ss", m.regs["sp"], 16).set(o.rm.get())
	default:
		return false
	}
	return true
}
