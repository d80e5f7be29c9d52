package profile

import (
	"wirewrap/runtime/link"
	"wirewrap/runtime/sim"
)

const (
	// maxVersions is how many instructions one address can have, as banks, overlays and code that
	// changes itself give it. Any more count as the last.
	maxVersions = 8
	// contextSize is how many bytes are kept from each instruction on, to tell whose code it is.
	contextSize = 16
	// farJump is a distance beyond which a jump is taken to leave its routine.
	farJump = 0x1000
)

// instruction is one that has run, as it was then.
type instruction struct {
	link.Instruction
	address uint32
	context [contextSize]byte
	after   *instruction // what ran before it the first time, or nil if that was far away
	entry   bool         // a call or an interrupt has come here

	lastTally *tally
}

// end returns the address of the next instruction in memory.
func (i *instruction) end() uint32 { return i.address + uint32(len(i.Bytes)) }

// code holds the instructions that a processor has run.
type code struct {
	cpu       link.Processor
	bus       *sim.Bus
	programs  []Program
	all       []*instruction // in the order in which they first ran
	byAddress map[uint32][]*instruction
	loaded    []*placement // the images that have been found in memory
}

func newCode(cpu link.Processor, bus *sim.Bus, programs []Program) *code {
	return &code{cpu: cpu, bus: bus, programs: programs, byAddress: map[uint32][]*instruction{}}
}

// at returns the instruction that is now at an address. after may be nil.
func (c *code) at(address uint32, after *instruction) *instruction {
	versions := c.byAddress[address]
	for i, known := range versions {
		if i == maxVersions-1 || c.holds(known) {
			return known
		}
	}
	fresh := &instruction{Instruction: c.cpu.Disassemble(address), address: address}
	c.peek(address, fresh.context[:])
	if after != nil && max(address, after.address)-min(address, after.address) < farJump {
		fresh.after = after
	}
	c.all = append(c.all, fresh)
	c.byAddress[address] = append(versions, fresh)
	if after == nil || address != after.end() {
		c.findImages(fresh)
	}
	return fresh
}

func (c *code) holds(i *instruction) bool {
	for n, b := range i.Bytes {
		if c.bus.Peek(i.address+uint32(n)) != b {
			return false
		}
	}
	return true
}

func (c *code) peek(address uint32, data []byte) {
	for n := range data {
		data[n] = c.bus.Peek(address + uint32(n))
	}
}
