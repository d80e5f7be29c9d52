package z80

import (
	"bytes"
	"fmt"
	"math/rand/v2"
	"strings"
	"testing"
)

// These tests run each instruction on the chip and on a model, from random states, and compare
// the registers, memory, the ports and the T-states. The model is slow and plain, and shares no
// code with the chip.

const casesPerOpcode = 40

var modelRegisters = strings.Fields("af bc de hl ix iy sp pc af' bc' de' hl' i r im iff1 iff2")

func TestEveryInstructionDoesWhatTheManualSays(t *testing.T) {
	for _, prefix := range []string{"", "\xCB", "\xED", "\xDD", "\xFD", "\xDD\xCB", "\xFD\xCB"} {
		c := newComparison(t)
		for op := range 256 {
			for range casesPerOpcode {
				code := []byte(prefix)
				if len(prefix) == 2 {
					code = append(code, c.edgyByte()) // The displacement comes first.
				}
				c.try(append(code, byte(op), c.edgyByte(), c.edgyByte()))
			}
			c.compareMemories()
		}
	}
}

// These have corners that a few cases would miss: DAA, ADC HL, SBC HL and the block instructions.
func TestIntricateFlagsAreAsTheManualSays(t *testing.T) {
	c := newComparison(t)
	for _, code := range [][]byte{
		{0x27}, {0xED, 0x4A}, {0xED, 0x52}, {0xED, 0xB1}, {0xED, 0xB2}, {0xED, 0xBB},
	} {
		for range 1500 {
			c.try(code)
		}
		c.compareMemories()
	}
}

// SCF copies bits 3 and 5 from A, and keeps the old ones too unless the instruction before it
// wrote the flags.
func TestSCFShowsWhetherTheFlagsWereJustWritten(t *testing.T) {
	const xorA, cpN, scf = 0xAF, 0xFE, 0x37
	for want, program := range map[byte][]byte{
		0x00: {nop, xorA, cpN, 0x28, scf},
		0x28: {xorA, cpN, 0x28, nop, scf},
	} {
		b := newBench(t, program...)
		b.steps(4)
		if got := b.cpu.Main[regF] & 0x28; got != want {
			t.Errorf("% X left %02X in bits 3 and 5, want %02X", program, got, want)
		}
	}
}

// A comparison holds the chip and the model, which start with equal random memories and ports.
type comparison struct {
	bench
	t             *testing.T
	random        *rand.Rand
	memory, ports []byte // the model's
	last          string // the instruction tried last
}

func newComparison(t *testing.T) *comparison {
	c := &comparison{bench: newBench(t), t: t, random: rand.New(rand.NewPCG(19, 76))}
	c.memory, c.ports = make([]byte, 1<<16), make([]byte, 1<<16)
	for i := range c.memory {
		c.memory[i], c.ports[i] = c.edgyByte(), c.edgyByte()
	}
	copy(c.mem, c.memory)
	copy(c.Memory("io"), c.ports)
	return c
}

// edgyByte returns a byte that is often at an edge, where flags change.
func (c *comparison) edgyByte() byte {
	edges := [...]byte{0x00, 0x00, 0x01, 0x0F, 0x7F, 0x80, 0xFF, 0xFF}
	dice := c.random.Uint32()
	if dice&8 == 0 {
		return edges[dice&7]
	}
	return byte(dice >> 8)
}

func (c *comparison) randomModel() *model {
	m := &model{memory: c.memory, ports: c.ports, regs: map[string]int{}}
	for _, name := range append(modelRegisters, "wz") {
		m.regs[name] = int(c.edgyByte())<<8 | int(c.edgyByte())
	}
	for name, limit := range map[string]int{"i": 256, "r": 256, "im": 3, "iff1": 2, "iff2": 2} {
		m.regs[name] %= limit
	}
	return m
}

// try compares one instruction, unless the model leaves it out.
func (c *comparison) try(code []byte) {
	m, chip := c.randomModel(), inspector{c.cpu}
	for i, b := range code {
		at := (m.regs["pc"] + i) & 0xFFFF
		c.mem[at], c.memory[at] = b, b
	}
	var before []int
	c.Do(func() {
		for _, name := range modelRegisters {
			before = append(before, m.regs[name])
			chip.SetRegister(name, uint32(m.regs[name]))
		}
		c.cpu.WZ, c.cpu.Last = uint16(m.regs["wz"]), 0
	})
	c.last = chip.Disassemble(chip.PC()).Text
	if !m.execute() {
		return
	}
	if problem := c.difference(m, c.step()); problem != "" {
		c.t.Fatalf("%s (% X) with %v = %04X: %s", c.last, code, modelRegisters, before, problem)
	}
}

func (c *comparison) difference(m *model, states int64) string {
	for _, name := range modelRegisters {
		if got, _ := (inspector{c.cpu}).Register(name); int(got) != m.regs[name] {
			return fmt.Sprintf("%s = %04X, want %04X", name, got, m.regs[name])
		}
	}
	if int(c.cpu.WZ) != m.regs["wz"] {
		return fmt.Sprintf("wz = %04X, want %04X", c.cpu.WZ, m.regs["wz"])
	}
	if int(states) != m.states {
		return fmt.Sprintf("took %d T-states, want %d", states, m.states)
	}
	return ""
}

func (c *comparison) compareMemories() {
	if !bytes.Equal(c.mem[:1<<16], c.memory) || !bytes.Equal(c.Memory("io")[:1<<16], c.ports) {
		c.t.Fatalf("after %s, memory or the ports differ from the model's", c.last)
	}
}
