package i8088

import (
	"bytes"
	"fmt"
	"math/rand/v2"
	"testing"

	"wirewrap/runtime/sim"
)

// These tests run each instruction on the chip and on a model, from random states, and compare
// all that the manual defines. The model is slow and plain, and shares no code with the chip.

const casesPerOpcode = 120

func TestEveryInstructionDoesWhatTheManualSays(t *testing.T) {
	bothKinds(t, func(t *testing.T, kind *sim.Kind) {
		c := newComparison(t, kind)
		for op := range 256 {
			for range casesPerOpcode {
				c.try(c.instruction(byte(op)))
			}
			c.compareMemories(op)
		}
	})
}

// The opcodes whose second byte chooses the operation need more cases than the others.
func TestEveryOperationOfAGroupDoesWhatTheManualSays(t *testing.T) {
	c := newComparison(t, I8088)
	for _, op := range unhex(t, "27 2F 37 3F 80 81 83 D0 D1 D2 D3 F6 F7 FF") {
		for range 16 * casesPerOpcode {
			c.try(c.instruction(op))
		}
		c.compareMemories(int(op))
	}
}

// A comparison holds the chip and the model, which start with equal random memories and ports.
type comparison struct {
	*rig
	random        *rand.Rand
	memory, ports []byte // the model's
}

func newComparison(t *testing.T, kind *sim.Kind) *comparison {
	r := newRig(t, kind)
	c := &comparison{rig: r, random: rand.New(rand.NewPCG(80, 88))}
	for _, data := range [][]byte{r.ram, r.Memory("io")} {
		for i := range data {
			data[i] = c.edgyByte()
		}
	}
	c.memory, c.ports = bytes.Clone(r.ram), bytes.Clone(r.Memory("io"))
	return c
}

// value returns a word whose bytes are often at the edges, where flags change.
func (c *comparison) value() int { return int(c.edgyByte())<<8 | int(c.edgyByte()) }

func (c *comparison) edgyByte() byte {
	edges := [...]byte{0x00, 0x00, 0x01, 0x0F, 0x7F, 0x80, 0xFF, 0xFF}
	dice := c.random.Uint32()
	if dice&8 == 0 {
		return edges[dice&7]
	}
	return byte(dice >> 8)
}

// instruction returns an opcode with random prefixes and operands.
func (c *comparison) instruction(op byte) (code []byte) {
	if c.random.IntN(3) == 0 {
		code = append(code, []byte{0x26, 0x2E, 0x36, 0x3E}[c.random.IntN(4)])
	}
	if isStringOpcode(int(op)) && c.random.IntN(2) == 0 {
		code = append(code, []byte{0xF2, 0xF3}[c.random.IntN(2)])
	}
	code = append(code, op, byte(c.random.Uint32()))
	for range 4 {
		code = append(code, c.edgyByte())
	}
	return code
}

// try compares one instruction, unless the manual leaves it undefined.
func (c *comparison) try(code []byte) {
	m := &model{memory: c.memory, ports: c.ports, regs: map[string]int{}}
	for _, name := range modelRegisters {
		m.regs[name] = c.value()
	}
	m.regs["flags"] = c.random.IntN(1<<16)&modelFlags&^flagT | 0xF002
	if code[0]&^1 == 0xF2 || code[1]&^1 == 0xF2 { // A repeat should be short.
		m.regs["cx"] %= 6
	}
	for i, b := range code {
		at := physical(m.regs["cs"], m.regs["ip"]+i)
		c.ram[at], c.memory[at] = b, b
	}
	c.Do(func() {
		for _, name := range modelRegisters {
			c.cpu.SetRegister(name, uint32(m.regs[name]))
		}
	})
	before := c.registerValues()
	shown := c.cpu.Disassemble(c.cpu.PC())
	if !m.execute() {
		return
	}
	c.step()
	for c.cpu.Phase != between {
		c.step()
	}
	if problem := c.difference(m, len(shown.Bytes)); problem != "" {
		c.t.Fatalf("%s (% X) with %v = %04X: %s", shown.Text, code, modelRegisters, before, problem)
	}
}

func (c *comparison) registerValues() (values []uint16) {
	for _, name := range modelRegisters {
		values = append(values, c.get(name))
	}
	return values
}

func (c *comparison) difference(m *model, length int) string {
	for _, name := range modelRegisters {
		got, want := int(c.get(name)), m.regs[name]
		if name == "flags" {
			got, want = got&^m.undefinedFlags, want&^m.undefinedFlags
		}
		if got != want {
			return fmt.Sprintf("%s = %04X, want %04X", name, got, want)
		}
	}
	for _, at := range m.undefinedBytes {
		c.memory[at] = c.ram[at]
	}
	for _, at := range m.written {
		if c.ram[at] != c.memory[at] {
			return fmt.Sprintf("[%05X] = %02X, want %02X", at, c.ram[at], c.memory[at])
		}
	}
	if length != m.length {
		return fmt.Sprintf("disassembled %d bytes of %d", length, m.length)
	}
	return ""
}

func (c *comparison) compareMemories(op int) {
	if !bytes.Equal(c.ram, c.memory) || !bytes.Equal(c.Memory("io"), c.ports) {
		c.t.Fatalf("after opcode %02X, memory or the ports differ from the model's", op)
	}
}
