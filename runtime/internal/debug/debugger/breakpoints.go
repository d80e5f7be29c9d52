package debugger

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"wirewrap/runtime/internal/probe"
	"wirewrap/runtime/link"
	"wirewrap/runtime/sim"
)

// breakpoint watches a processor, a bus or a signal. Only the fields for that one are set.
type breakpoint struct {
	number int
	text   string

	processor *processor
	executes  func(pc uint32) bool
	takes     func(link.Interrupt) bool

	bus     *sim.Bus
	carries func(sim.BusCycle) bool

	signal *sim.Input
}

func (d *Debugger) addBreakpoint(a *arguments) error {
	if !a.more() {
		for _, b := range d.breakpoints {
			d.printf("%d: %s\n", b.number, b.text)
		}
		return nil
	}
	b := &breakpoint{}
	switch {
	case a.take("port"):
		b.onCycles(a, a.portBus())
	case a.take("memory"):
		b.onCycles(a, a.memoryBus())
	case a.take("bus"):
		bus, err := probe.Bus(d.machine, a.word())
		a.fail(err)
		b.onCycles(a, bus)
	case a.take("interrupt"):
		b.onInterrupt(a)
	case a.take("signal"):
		b.onSignal(a)
	default:
		b.onAddress(a)
	}
	if err := a.end(); err != nil {
		return err
	}
	d.numbered++
	b.number = d.numbered
	d.breakpoints = append(d.breakpoints, b)
	d.observe(b.bus)
	d.printf("Breakpoint %d: %s\n", b.number, b.text)
	return nil
}

func (a *arguments) portBus() *sim.Bus {
	p := a.processor()
	if p == nil {
		return nil
	}
	bus := a.machine.Bus(probe.Part(a.plan, p.name).Values["io"].Text)
	if bus == nil {
		a.fail(fmt.Errorf("%s has no I/O bus", p.name))
	}
	return bus
}

func (b *breakpoint) onAddress(a *arguments) {
	bus := a.memoryBus()
	address := a.address(a.word(), bus)
	if a.err == nil {
		b.processor = a.selected
		b.executes = func(pc uint32) bool { return pc == address }
		b.text = fmt.Sprintf("%s executes %s", a.selected.name, on(bus, address))
	}
}

func (b *breakpoint) onCycles(a *arguments, bus *sim.Bus) {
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
		return
	}
	b.bus = bus
	b.carries = func(c sim.BusCycle) bool {
		return c.Access&access != 0 && c.Address >= low && c.Address <= high
	}
	b.text = fmt.Sprintf("%s of %s %s", access, bus.Name(), on(bus, low))
	if isRange {
		b.text += "-" + on(bus, high)
	}
}

func (b *breakpoint) onInterrupt(a *arguments) {
	b.processor = a.processor()
	if b.processor == nil {
		return
	}
	b.text = b.processor.name + " takes "
	switch {
	case a.take("nmi"):
		b.text += "an NMI"
		b.takes = func(i link.Interrupt) bool { return i.Cause == link.NonMaskable }
	case a.more():
		vector := uint8(a.value(a.word(), 8))
		b.text += fmt.Sprintf("interrupt %02X", vector)
		b.takes = func(i link.Interrupt) bool { return i.Vector == vector }
	default:
		b.text += "any interrupt"
		b.takes = func(link.Interrupt) bool { return true }
	}
}

func (b *breakpoint) onSignal(a *arguments) {
	text := a.rest()
	if a.err != nil {
		return
	}
	nets, err := probe.Find(a.plan, text)
	if err == nil && len(nets) > 1 {
		err = fmt.Errorf("%s has several pins: name one, such as %s", text, nets[0])
	}
	a.fail(err)
	if err != nil {
		return
	}
	b.text = text + " becomes true"
	truth := &sim.Expr{Op: sim.OpNe, Args: []*sim.Expr{nets[0].Expr, sim.Const(0)}}
	b.signal, err = a.machine.Probe(truth, func() {
		if b.signal.High() {
			a.hit(b, fmt.Sprintf("%s became true at %s", text, a.machine.EventTime()))
		}
	})
	a.fail(err)
}

func (d *Debugger) delete(a *arguments) error {
	number := a.count(0)
	if err := a.end(); err != nil {
		return err
	}
	found := false
	for _, b := range slices.Clone(d.breakpoints) {
		if number == 0 || b.number == number {
			found = true
			d.remove(b)
		}
	}
	if number != 0 && !found {
		return fmt.Errorf("there is no breakpoint %d", number)
	}
	return nil
}

func (d *Debugger) remove(b *breakpoint) {
	d.breakpoints = slices.DeleteFunc(d.breakpoints, func(other *breakpoint) bool { return other == b })
	d.observe(b.bus)
	if b.signal != nil {
		b.signal.Watch(false)
	}
}

// observe listens to a bus, which may be nil, for as long as a breakpoint needs it.
func (d *Debugger) observe(bus *sim.Bus) {
	if bus == nil {
		return
	}
	if !slices.ContainsFunc(d.breakpoints, func(b *breakpoint) bool { return b.bus == bus }) {
		bus.Observe(nil)
		return
	}
	bus.Observe(func(c sim.BusCycle) {
		for _, b := range d.breakpoints {
			if b.bus == bus && b.carries(c) {
				d.hit(b, d.describe(bus, c))
			}
		}
	})
}

func (d *Debugger) describe(bus *sim.Bus, c sim.BusCycle) string {
	form := "%s read %02X from %s %s (%s)"
	if c.Access == sim.Write {
		form = "%s wrote %02X to %s %s (%s)"
	}
	text := fmt.Sprintf(form, c.Master, c.Data, bus.Name(), on(bus, c.Address), cmp.Or(c.Part, "unclaimed"))
	if p := d.processorNamed(c.Master); p != nil {
		text += ", in the instruction at " + on(d.machine.Bus(p.MemoryBus()), p.last)
	}
	return text
}

func (d *Debugger) executing(p *processor, pc uint32) {
	for _, b := range d.breakpoints {
		if b.processor == p && b.executes != nil && b.executes(pc) {
			d.selected = p
			d.hit(b, fmt.Sprintf("%s reached %s", p.name, on(d.machine.Bus(p.MemoryBus()), pc)))
		}
	}
}

func (d *Debugger) interrupted(p *processor, i link.Interrupt) {
	for _, b := range d.breakpoints {
		if b.processor == p && b.takes != nil && b.takes(i) {
			d.selected = p
			what := fmt.Sprintf("interrupt %02X (%s)", i.Vector, i.Cause)
			if i.Cause == link.NonMaskable {
				what = "an NMI"
			}
			returnTo := on(d.machine.Bus(p.MemoryBus()), i.Return)
			d.hit(b, fmt.Sprintf("%s took %s, and will return to %s", p.name, what, returnTo))
		}
	}
}

// hit stops the machine at the end of the instruction under way.
func (d *Debugger) hit(b *breakpoint, what string) {
	if d.running {
		d.hits = append(d.hits, fmt.Sprintf("Breakpoint %d: %s", b.number, what))
		d.session.Break()
	}
}
