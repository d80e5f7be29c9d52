package i8088

import "wirewrap/runtime/sim"

// The functions here find those of an instruction's circumstances that its bytes do not give,
// before it is run. Those for an instruction with an operand in memory also return its bytes.

func variant(v uint16) circumstances { return circumstances(v) << variantPlace }

// examineOperand refuses an operand that is not in one piece of plain memory, and a write to the
// code that is about to run.
func examineOperand(c *cpu, in *instruction) (circumstances, []byte) {
	o := &in.operand
	offset, length := o.offset(&c.Regs), uint32(o.length)
	c.formerEA = c.EA
	if o.fromModRM {
		c.EA = offset
	}
	addr := c.linear(o.segment, offset)
	page, at := c.readPages[addr>>sim.PageBits], addr&sim.PageMask
	if page.Memory() == nil || at+length > sim.PageSize || uint32(offset)+length > ipMask+1 {
		return refused, nil
	}
	memory := page.Memory()[at : at+length : at+length]
	if o.written {
		if c.spin.testing || *c.writePages[addr>>sim.PageBits] != *page ||
			overwrites(memory, &c.codeAtIP()[0]) {
			return refused, nil
		}
		c.core.BeforeWrite(memory)
	}
	return circumstances(page.Pattern(c.now()))<<operandPlace | circumstances(at&c.oddMask)<<oddDataPlace,
		memory
}

func (c *cpu) examineJump(taken bool) (circumstances, []byte) {
	c.jumps = taken
	return variant(bit(taken)), nil
}

func examineCondition(c *cpu, in *instruction) (circumstances, []byte) {
	return c.examineJump(c.condition(in.op))
}

func examineCX(c *cpu, _ *instruction) (circumstances, []byte) { return c.examineJump(c.Regs[cx] == 0) }

func examineLoop(c *cpu, in *instruction) (circumstances, []byte) {
	const plainLoop = 0xE2
	return c.examineJump(c.Regs[cx] != 1 && (in.op == plainLoop || c.zf() == (in.op&1 != 0)))
}

func examineSign(c *cpu, _ *instruction) (circumstances, []byte) {
	return variant(c.Regs[ax] >> 15), nil
}

func examineCL(c *cpu, in *instruction) (when circumstances, memory []byte) {
	if in.operand.length != 0 {
		when, memory = examineOperand(c, in)
	}
	return when | variant(c.Regs[cx]&0xFF), memory
}

func examineCallNear(c *cpu, in *instruction) (circumstances, []byte) {
	when, stack := examineOperand(c, in)
	return when | c.examineTarget(c.Segments[cs], c.ip()+uint16(in.length)+in.immediate, stack), stack
}

func examineCallRegister(c *cpu, in *instruction) (circumstances, []byte) {
	when, stack := examineOperand(c, in)
	return when | c.examineTarget(c.Segments[cs], c.Regs[in.rm&7], stack), stack
}

// examineInt needs the vectors to be in the same memory as the stack.
func examineInt(c *cpu, in *instruction) (circumstances, []byte) {
	when, stack := examineOperand(c, in)
	vectors := c.readPages[0]
	if c.onInterrupt != nil || vectors.Memory() == nil ||
		vectors.Pattern(c.now()) != sim.WaitPattern(when>>operandPlace) {
		return refused, nil
	}
	segment, ip := c.vectorOf(in)
	return when | c.examineTarget(segment, ip, stack), stack
}

func examineIret(c *cpu, in *instruction) (circumstances, []byte) {
	when, stack := examineOperand(c, in)
	if stack == nil {
		return refused, nil
	}
	return when | c.examineTarget(wordOrder.Uint16(stack[2:]), wordOrder.Uint16(stack), stack), stack
}

// examineTarget is for an instruction that fetches from its target while it is still using the
// stack. The target must be in the same memory as the instruction, and clear of the stack.
func (c *cpu) examineTarget(segment, ip uint16, stack []byte) circumstances {
	addr := (uint32(segment)<<4 + uint32(ip)) & addressMask
	page := c.readPages[addr>>sim.PageBits]
	if page.Memory() == nil || page.Pattern(c.now()) != c.window.page.Pattern(c.now()) {
		return refused
	}
	if !contiguous(addr, uint32(ip), codeSpan) || overwrites(stack, &page.Memory()[addr&sim.PageMask]) {
		return refused
	}
	return variant(uint16(addr & c.oddMask))
}
