package debugger

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"wirewrap/internal/lazy"
	"wirewrap/runtime/internal/debug/control"
	"wirewrap/runtime/internal/probe"
	"wirewrap/runtime/link"
	"wirewrap/runtime/sim"
)

// breakpoint is one that the user has set.
type breakpoint struct {
	*control.Breakpoint
	number   int
	text     string
	describe func(control.Hit) string
}

var ifKeyword = lazy.Regexp(`(?i)\sif(\s|$)`)

func (d *Debugger) addBreakpoint(a *arguments) error {
	if !a.more() {
		for _, b := range d.breakpoints {
			d.printf("%d: %s\n", b.number, b.text)
		}
		return nil
	}
	texts := ifKeyword().Split(a.text, 2)
	a.text = texts[0]
	b := a.event()
	if err := a.end(); err != nil {
		return err
	}
	if len(texts) == 2 {
		condition, err := d.parseCondition(texts[1], b.Carries != nil)
		if err != nil {
			return err
		}
		b.Condition = condition
		b.text += " if " + strings.TrimSpace(texts[1])
	}
	if err := d.control.Add(b.Breakpoint); err != nil {
		return err
	}
	d.numbered++
	b.number = d.numbered
	d.breakpoints = append(d.breakpoints, b)
	d.printf("Breakpoint %d: %s\n", b.number, b.text)
	return nil
}

// event reads what a breakpoint watches. After a mistake it may return nil.
func (a *arguments) event() *breakpoint {
	switch {
	case a.take("port"):
		return a.onCycles(a.portBus())
	case a.take("memory"):
		return a.onCycles(a.memoryBus())
	case a.take("bus"):
		bus, err := probe.Bus(a.machine(), a.word())
		a.fail(err)
		return a.onCycles(bus)
	case a.take("interrupt"):
		return a.onInterrupt()
	case a.take("signal"):
		return a.onSignal()
	}
	return a.onAddress()
}

func (a *arguments) portBus() *sim.Bus {
	p := a.processor()
	if p == nil {
		return nil
	}
	bus := a.machine().Bus(probe.Part(a.plan, p.Name).Values["io"].Text)
	if bus == nil {
		a.fail(fmt.Errorf("%s has no I/O bus", p.Name))
	}
	return bus
}

func (a *arguments) onAddress() *breakpoint {
	p, word := a.processor(), a.word()
	if a.err != nil {
		return nil
	}
	// Only the width of the bus is used later, which going back does not change.
	b := &breakpoint{describe: func(h control.Hit) string {
		return fmt.Sprintf("%s reached %s", p.Name, on(p.Memory, h.PC))
	}}
	if symbol, offset, isName := a.symbol(word); isName {
		// The program need not have been loaded yet.
		executes := func(memory *sim.Bus, pc uint32) bool { return symbol.IsAt(memory, pc-offset) }
		b.Breakpoint = &control.Breakpoint{Processor: p.Name, Executes: executes}
		b.text = fmt.Sprintf("%s executes %s", p.Name, printable(strings.TrimPrefix(word, "$")))
		return b
	}
	address := a.address(word, p.Memory)
	b.Breakpoint = control.OnAddress(p.Name, address)
	b.text = fmt.Sprintf("%s executes %s", p.Name, on(p.Memory, address))
	return b
}

func (a *arguments) onCycles(bus *sim.Bus) *breakpoint {
	first, last, isRange := strings.Cut(a.word(), "-")
	low := a.address(first, bus)
	high, access := low, sim.ReadWrite
	if isRange {
		high = a.address(last, bus)
		if high < low {
			a.fail(fmt.Errorf("the range %s-%s ends before it starts", first, last))
		}
	}
	if a.take("read") {
		access = sim.Read
	} else if a.take("write") {
		access = sim.Write
	}
	if a.err != nil {
		return nil
	}
	b := &breakpoint{Breakpoint: control.OnCycles(bus, access, low, high), describe: a.describeCycle}
	b.text = fmt.Sprintf("%s of %s %s", access, bus.Name(), on(bus, low))
	if isRange {
		b.text += "-" + on(bus, high)
	}
	return b
}

func (d *Debugger) describeCycle(h control.Hit) string {
	form, c := "%s read %02X from %s %s (%s)", h.Cycle
	if c.Access == sim.Write {
		form = "%s wrote %02X to %s %s (%s)"
	}
	address := on(d.machine().Bus(h.Bus), c.Address)
	text := fmt.Sprintf(form, c.Master, c.Data, h.Bus, address, cmp.Or(c.Part, "unclaimed"))
	if p := d.control.Processor(h.Processor); p != nil {
		text += ", in the instruction at " + on(p.Memory, h.PC)
	}
	return text
}

func (a *arguments) onInterrupt() *breakpoint {
	p := a.processor()
	if p == nil {
		return nil
	}
	b := &breakpoint{Breakpoint: &control.Breakpoint{Processor: p.Name}, text: p.Name + " takes "}
	b.describe = func(h control.Hit) string {
		returnTo := on(p.Memory, h.Interrupt.Return)
		return fmt.Sprintf("%s took %s, and will return to %s", p.Name, interruptText(h.Interrupt), returnTo)
	}
	switch {
	case a.take("nmi"):
		b.text += "an NMI"
		b.Takes = func(i link.Interrupt) bool { return i.Cause == link.NonMaskable }
	case a.more():
		vector := uint8(a.value(a.word(), 8))
		b.text += fmt.Sprintf("interrupt %02X", vector)
		b.Takes = func(i link.Interrupt) bool { return i.Vector == vector }
	default:
		b.text += "any interrupt"
		b.Takes = func(link.Interrupt) bool { return true }
	}
	return b
}

func (a *arguments) onSignal() *breakpoint {
	text := a.rest()
	return &breakpoint{
		Breakpoint: &control.Breakpoint{Signal: a.net(text)},
		text:       text + " becomes true",
		describe:   func(h control.Hit) string { return fmt.Sprintf("%s became true at %s", text, h.Time) },
	}
}

func (d *Debugger) breakpointOf(h control.Hit) *breakpoint {
	caught := func(b *breakpoint) bool { return b.Breakpoint == h.Breakpoint }
	return d.breakpoints[slices.IndexFunc(d.breakpoints, caught)]
}

func (d *Debugger) delete(a *arguments) error {
	number := a.count(0)
	if err := a.end(); err != nil {
		return err
	}
	before := len(d.breakpoints)
	d.breakpoints = slices.DeleteFunc(d.breakpoints, func(b *breakpoint) bool {
		if number != 0 && b.number != number {
			return false
		}
		d.control.Remove(b.Breakpoint)
		return true
	})
	if number != 0 && len(d.breakpoints) == before {
		return fmt.Errorf("there is no breakpoint %d", number)
	}
	return nil
}
