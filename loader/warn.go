package loader

import (
	"slices"
	"strings"

	"wirewrap/internal/lazy"
	"wirewrap/loader/internal/addressing"
	"wirewrap/loader/internal/netexpr"
	"wirewrap/runtime/sim"
)

// interruptName matches the outputs and connector lines that ask for interrupts.
var interruptName = lazy.Regexp(`^(int|intr|irq\d*|nmi)(_n)?$`)

// warn reports likely mistakes in a machine that has loaded. It warns only about the user's own
// files, since what the library does is on purpose.
func (r *resolver) warn() {
	read := r.netsRead()
	mastered := r.masteredBuses()
	if top := r.boards[0]; top.slot != nil {
		for name := range top.slot.connector.buses {
			mastered[name] = true
		}
	}
	r.warnOfUnusedNames()
	for _, p := range r.allParts {
		r.warnOfUnreadInterrupts(p, read)
		r.warnOfUnacknowledged(p, read)
		r.warnOfUnreachable(p, mastered)
	}
	r.warnOfContention()
	r.warnOfSharedMedia()
	for _, s := range r.allSlots {
		r.warnOfUnreadLines(s, read)
		r.warnOfPower(s)
	}
}

func (r *resolver) warnf(at site, format string, args ...any) *Diagnostic {
	if at.file == nil || at.file.library {
		return new(Diagnostic)
	}
	d := new(report).errorf(at, format, args...)
	d.Warning = true
	return r.add(d)
}

// netsRead returns the names of the outputs and signals that something depends on.
func (r *resolver) netsRead() map[string]bool {
	read := map[string]bool{}
	note := func(e *sim.Expr) {
		if e.Op == sim.OpPin || e.Op == sim.OpSignal {
			read[e.String()] = true
		}
	}
	for _, p := range r.allParts {
		for _, wire := range p.spec.Wires {
			wire.Walk(note)
		}
		for _, d := range p.decodes {
			d.When.Walk(note)
			d.Ready.Walk(note)
			d.Offset.Walk(note)
		}
	}
	for _, drive := range r.boards[0].drives {
		drive.get().expr.Walk(note)
	}
	// A card's output counts as read once the card drives a line with it. warnOfUnreadLines then
	// checks that the host reads the line.
	for _, card := range r.boards[1:] {
		for _, drive := range card.drives {
			drive.get().expr.Walk(func(e *sim.Expr) {
				if e.Op == sim.OpPin || e.Op == sim.OpSignal && strings.HasPrefix(e.Name, card.prefix) {
					read[e.String()] = true
				}
			})
		}
	}
	return read
}

func (r *resolver) warnOfUnreadInterrupts(p *part, read map[string]bool) {
	for _, pin := range p.spec.Shape.Pins {
		isInterrupt := pin.Type == sim.Out && interruptName().MatchString(pin.Name)
		if isInterrupt && !read[p.spec.Name+"."+pin.Name] {
			r.warnf(p.def.origin(), "the interrupt %s.%s reaches nothing", p.name, pin.Name).
				hint("Wire it to an interrupt input or drive a line with it, " +
					"unless software is to poll the part.")
		}
	}
}

// warnOfUnacknowledged finds a chip that is to give an interrupt vector, but cannot hear the
// processor ask for it or return from the routine. Such a machine hangs with no other sign.
func (r *resolver) warnOfUnacknowledged(p *part, read map[string]bool) {
	if !read[p.spec.Name+".vector"] {
		return
	}
	for _, name := range []string{"inta", "reti"} {
		pin := p.spec.Shape.Pin(name)
		if pin != nil && pin.Type.IsInput() && p.spec.Wires[name] == nil {
			r.warnf(p.def.origin(), "%s gives an interrupt vector, but its %s is not wired", p.name, name).
				hint("Wire it to the processor's, as in %s = cpu.%s.", name, name)
		}
	}
}

func (r *resolver) warnOfUnreadLines(s *slot, read map[string]bool) {
	for _, card := range s.cards {
		for _, name := range sortedKeys(card.drives) {
			line := s.board.prefix + "slot." + s.name + "." + name
			v := card.drives[name].get()
			if !interruptName().MatchString(name) || v.kind != netKind || read[line] {
				continue
			}
			// A card that only passes on the line of an empty slot can never raise it.
			if netexpr.PossibleBits(v.expr) != 0 {
				const format = "the interrupt %s of %q reaches nothing, as no wire reads %s"
				r.warnf(card.plug.origin, format, name, card.plug.name, line)
			}
		}
	}
}

func (r *resolver) warnOfUnreachable(p *part, mastered map[string]bool) {
	needed := slices.ContainsFunc(p.spec.Shape.Regions, func(g sim.Region) bool { return !g.Optional })
	if needed && len(p.def.all("decode")) == 0 {
		r.warnf(p.def.origin(), "nothing can address %s, as it has no decode block", p.name)
	}
	for _, d := range p.decodes {
		if !mastered[d.Bus] {
			r.warnf(d.at, "nothing can address %s here, as no part drives the bus %q", p.name, d.Bus)
		} else if cover := r.hiddenBy(d); cover != nil {
			other := cover.part.spec.Name
			r.warnf(d.at, "nothing can address %s here, as %s has priority over all of it",
				p.name, other).
				note(cover.at, "%s is decoded here", other)
		}
	}
}

// hiddenBy returns a decode that always answers in place of d, if there is one.
func (r *resolver) hiddenBy(d *decode) *decode {
	if d.Snoop || d.at.file.library {
		return nil
	}
	for _, p := range r.allParts {
		for _, over := range p.decodes {
			if over.Priority <= d.Priority || over.Bus != d.Bus || over.When != nil || over.Snoop ||
				d.Access&^over.Access != 0 || !over.Matches(d.Low) {
				continue
			}
			if addressing.Covers(&over.Decode, &d.Decode, d.bus.Width) {
				return over
			}
		}
	}
	return nil
}

func (r *resolver) warnOfPower(s *slot) {
	budget := getOr(s.evaluator, s.def.attrs["power_budget"], value.integer, 0)
	var drawn int64
	at := s.def.origin()
	if own := s.def.attrs["power_budget"]; own != nil && !own.at.file.library {
		at = s.def.at
	}
	for _, card := range s.cards {
		power := getOr(card.evaluator(), card.def.attrs["power"], value.integer, 0)
		drawn += power
		if power > 0 && card.plug.origin.file != nil && !card.plug.origin.file.library {
			at = card.plug.origin
		}
	}
	if budget > 0 && drawn > budget {
		r.warnf(at, "the cards in the slot %q draw %d mA, and its budget is %d mA",
			s.fullName(), drawn, budget).
			hint("The machine will run, but a real one would need more power.")
	}
}
