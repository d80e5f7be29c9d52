package main

import (
	"fmt"

	"wirewrap/runtime/link"
	"wirewrap/runtime/sim"
)

// An instruction is one of these opcodes and a byte of operand. Any other opcode does nothing.
const (
	opLoad  = 1 // a = operand
	opAdd   = 2 // a += operand
	opStore = 3 // memory[operand] = a
	opJump  = 4 // pc = operand
)

var mnemonics = map[byte]string{opLoad: "load", opAdd: "add", opStore: "store", opJump: "jump"}

var toyKind = &sim.Kind{
	Name:    "toy",
	Summary: "A processor with four instructions and 256 bytes of address space",
	Omits:   []string{"It has no interrupts, no reset and no halt."},
	Attributes: []sim.Attribute{
		{Name: "clock", Type: sim.ClockType, Required: true, Doc: "One tick is one bus cycle."},
		{Name: "memory", Type: sim.BusType, Default: sim.Value{Text: "mem"}, Doc: "The program's bus."},
	},
	Build: buildToy,
}

type toy struct {
	state struct {
		A  byte `json:"a"`
		PC byte `json:"pc"`
	}
	core   sim.Core
	memory *sim.Master
}

func buildToy(ctx *sim.Context) error {
	clock := ctx.Values()["clock"].Clock
	t := &toy{memory: ctx.Master("memory", clock)}
	if t.memory == nil {
		return sim.Blame("memory", "a processor needs a memory bus")
	}
	ctx.State(&t.state)
	ctx.Processor(&t.core, clock, t.run)
	ctx.Expose(ctx.Name(), link.Processor(t))
	return nil
}

func (t *toy) run() {
	for t.core.Cycle < t.core.Deadline {
		opcode := t.fetch()
		operand := t.fetch()
		switch opcode {
		case opLoad:
			t.state.A = operand
		case opAdd:
			t.state.A += operand
		case opStore:
			wait := t.memory.Write(uint32(operand), t.state.A, t.core.Cycle)
			t.core.Cycle += 1 + wait
		case opJump:
			t.state.PC = operand
		}
		t.core.Instructions++
	}
}

func (t *toy) fetch() byte {
	value, wait := t.memory.Read(uint32(t.state.PC), t.core.Cycle)
	t.core.Cycle += 1 + wait
	t.state.PC++
	return value
}

// The rest is link.Processor, which the debugger uses between instructions.

func (t *toy) Registers() []link.Register {
	return []link.Register{{Name: "a", Bits: 8}, {Name: "pc", Bits: 8}}
}

func (t *toy) register(name string) *byte {
	return map[string]*byte{"a": &t.state.A, "pc": &t.state.PC}[name]
}

func (t *toy) Register(name string) (value uint32, ok bool) {
	register := t.register(name)
	if register == nil {
		return 0, false
	}
	return uint32(*register), true
}

func (t *toy) SetRegister(name string, value uint32) bool {
	register := t.register(name)
	if register != nil {
		*register = byte(value)
	}
	return register != nil
}

func (t *toy) Disassemble(address uint32) link.Instruction {
	bus := t.memory.Bus()
	opcode, operand := bus.Peek(address), bus.Peek(address+1)
	text := "nop"
	if mnemonic, ok := mnemonics[opcode]; ok {
		text = fmt.Sprintf("%s 0x%02X", mnemonic, operand)
	}
	return link.Instruction{Bytes: []byte{opcode, operand}, Text: text}
}

func (t *toy) PC() uint32              { return uint32(t.state.PC) }
func (t *toy) Start(_, offset uint16)  { t.state.PC = byte(offset) }
func (t *toy) Activity() link.Activity { return link.Running }
func (t *toy) MemoryBus() string       { return t.memory.Bus().Name() }

// OnInterrupt has nothing to report, because the toy takes no interrupts.
func (t *toy) OnInterrupt(func(link.Interrupt)) {}
