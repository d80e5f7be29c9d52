package z80

import (
	"slices"

	"wirewrap/runtime/link"
	"wirewrap/runtime/sim"
)

// inspector shows the processor to the debugger and to scenarios.
type inspector struct{ *cpu }

var _ link.Processor = inspector{}

type register struct {
	link.Register
	get func(s *state) uint16
	set func(s *state, v uint16)
}

func wholeRegister[T byte | uint16](name string, bits int, field func(s *state) *T) register {
	return register{link.Register{Name: name, Bits: bits},
		func(s *state) uint16 { return uint16(*field(s)) },
		func(s *state, v uint16) { *field(s) = T(v) }}
}

func flipFlop(name string, field func(s *state) *bool) register {
	return register{link.Register{Name: name, Bits: 1},
		func(s *state) uint16 { return uint16(flagIf(*field(s), 1)) },
		func(s *state, v uint16) { *field(s) = v != 0 }}
}

func bankPairs(suffix string, of func(s *state) *bank) []register {
	list := []register{{link.Register{Name: "af" + suffix, Bits: 16},
		func(s *state) uint16 { return of(s).af() },
		func(s *state, v uint16) { of(s).setAF(v) }}}
	for n, name := range pairNames[:3] {
		list = append(list, register{link.Register{Name: name + suffix, Bits: 16},
			func(s *state) uint16 { return of(s).pair(byte(2 * n)) },
			func(s *state, v uint16) { of(s).setPair(byte(2*n), v) }})
	}
	return list
}

func halves() (list []register) {
	for n, name := range "bcdehlfa" {
		half := wholeRegister(string(name), 8, func(s *state) *byte { return &s.Main[n] })
		half.Part = true
		list = append(list, half)
	}
	return list
}

var registers = slices.Concat(
	bankPairs("", func(s *state) *bank { return &s.Main }),
	[]register{
		wholeRegister("ix", 16, func(s *state) *uint16 { return &s.IX }),
		wholeRegister("iy", 16, func(s *state) *uint16 { return &s.IY }),
		wholeRegister("sp", 16, func(s *state) *uint16 { return &s.SP }),
		wholeRegister("pc", 16, func(s *state) *uint16 { return &s.PC }),
	},
	bankPairs("'", func(s *state) *bank { return &s.Alternate }),
	[]register{
		wholeRegister("i", 8, func(s *state) *byte { return &s.I }),
		{link.Register{Name: "r", Bits: 8},
			func(s *state) uint16 { return uint16(s.r()) }, func(s *state, v uint16) { s.setR(byte(v)) }},
		{link.Register{Name: "im", Bits: 2},
			func(s *state) uint16 { return uint16(s.IM) },
			func(s *state, v uint16) { s.IM = byte(min(v, 2)) }},
		flipFlop("iff1", func(s *state) *bool { return &s.IFF1 }),
		flipFlop("iff2", func(s *state) *bool { return &s.IFF2 }),
	},
	halves(),
)

func registerNamed(name string) *register {
	if i := slices.IndexFunc(registers, func(r register) bool { return r.Name == name }); i >= 0 {
		return &registers[i]
	}
	return nil
}

func (c inspector) Registers() []link.Register {
	list := make([]link.Register, len(registers))
	for i, r := range registers {
		list[i] = r.Register
	}
	return list
}

func (c inspector) Register(name string) (uint32, bool) {
	r := registerNamed(name)
	if r == nil {
		return 0, false
	}
	return uint32(r.get(&c.state)), true
}

func (c inspector) SetRegister(name string, value uint32) bool {
	r := registerNamed(name)
	if r != nil {
		r.set(&c.state, uint16(value&(1<<r.Bits-1)))
		c.alert()
	}
	return r != nil
}

func (c inspector) PC() uint32 {
	switch {
	case c.Reset:
		return 0
	case c.Prefix != 0:
		return uint32(c.cpu.PC - 1)
	}
	return uint32(c.cpu.PC)
}

func (c inspector) Start(_, offset uint16) {
	c.core.Abandon()
	if c.Reset {
		c.reset()
	}
	c.cpu.PC, c.Prefix, c.Halted, c.attention = offset, 0, false, true
	c.halted.Set(0)
	c.core.Pause(sim.Halted, false)
}

func (c inspector) Activity() link.Activity {
	switch {
	case c.core.Paused(sim.Stopped):
		return link.InReset
	case c.core.Paused(sim.Held):
		return link.Held
	case c.core.Paused(sim.Halted):
		return link.Halted
	}
	return link.Running
}

func (c inspector) Disassemble(address uint32) link.Instruction {
	return disassemble(uint16(address), func(addr uint16) byte { return c.memory.Bus().Peek(uint32(addr)) })
}

func (c inspector) MemoryBus() string { return c.memory.Bus().Name() }

func (c inspector) OnInterrupt(f func(link.Interrupt)) { c.onInterrupt = f }
