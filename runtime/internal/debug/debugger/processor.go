package debugger

import (
	"fmt"
	"slices"
	"strings"

	"wirewrap/runtime/link"
)

const (
	registersInRow      = 8
	listedInstructions  = 8
	instructionHexWidth = 14
)

func (d *Debugger) cpu(a *arguments) error {
	a.processor()
	if a.more() {
		name := a.word()
		p := d.processorNamed(name)
		if p == nil {
			a.fail(fmt.Errorf("there is no processor %q; cpu alone lists them", name))
		}
		if a.end() == nil {
			d.selected = p
			d.where()
		}
		return a.err
	}
	for _, stats := range d.machine.Stats().Processors {
		mark := " "
		if d.selected != nil && stats.Part == d.selected.name {
			mark = "*"
		}
		d.printf("%s %s: %s, %d instructions in %d clocks (%d halted, %d held, %d stopped)\n",
			mark, stats.Part, stats.Clock,
			stats.Instructions, stats.Clocks, stats.HaltedClocks, stats.HeldClocks, stats.StoppedClocks)
	}
	return a.end()
}

func (d *Debugger) registers(a *arguments) error {
	p := a.processor()
	if err := a.end(); err != nil {
		return err
	}
	var shown []string
	for _, r := range p.Registers() {
		if value, _ := p.Register(r.Name); !r.Part {
			shown = append(shown, r.Name+"="+hex(uint64(value), r.Bits))
		}
	}
	for row := range slices.Chunk(shown, registersInRow) {
		d.printf("%s\n", strings.Join(row, " "))
	}
	return nil
}

func (d *Debugger) set(a *arguments) error {
	p, name, word := a.processor(), strings.ToLower(a.word()), a.word()
	if err := a.end(); err != nil {
		return err
	}
	all := p.Registers()
	i := slices.IndexFunc(all, func(r link.Register) bool { return r.Name == name })
	if i < 0 {
		return fmt.Errorf("%s has no register %q", p.name, name)
	}
	value := a.value(word, all[i].Bits)
	if a.err != nil {
		return a.err
	}
	return d.do(func() { p.SetRegister(name, value) })
}

func (d *Debugger) do(f func()) error {
	if err := d.machine.Do(f); err != nil {
		return Failure{err}
	}
	return nil
}

func (d *Debugger) disassemble(a *arguments) error {
	bus := a.memoryBus()
	if a.err != nil {
		return a.err
	}
	address := d.selected.PC()
	if a.more() {
		address = a.address(a.word(), bus)
	}
	count := a.count(listedInstructions)
	if a.end() == nil {
		d.list(address, count)
	}
	return a.err
}

func (d *Debugger) list(address uint32, count int) {
	p := d.selected
	bus := d.machine.Bus(p.MemoryBus())
	for range count {
		instruction, mark := p.Disassemble(address), " "
		if address == p.PC() {
			mark = ">"
		}
		d.printf("%s %s  %-*X %s\n", mark, on(bus, address), instructionHexWidth,
			instruction.Bytes, instruction.Text)
		address = (address + uint32(len(instruction.Bytes))) & (1<<bus.Width() - 1)
	}
}
