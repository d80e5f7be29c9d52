package loader

import (
	"cmp"
	"errors"
	"maps"
	"slices"

	"wirewrap/runtime/sim"
)

// assembly is the resolver's state while it works on one machine.
type assembly struct {
	options Options
	plan    *Plan
	// checking allows a variable to have no value. If one has none, incomplete is set and the
	// plan cannot be built.
	checking   bool
	incomplete bool

	boards       []*board // the machine, then its cards and circuits
	busSpecs     []*sim.BusSpec
	allParts     []*part
	allSlots     []*slot
	partsOfKind  map[*sim.Kind]int
	boardsOfKind map[string]int // cards and circuits
	// argumentReads holds each place where an expression names an argument pin.
	argumentReads map[*sim.Expr]argumentRead

	settings        map[string]string // from the command line, by full name
	unusedSettings  map[string]bool
	refusedSettings map[string]*Diagnostic
	requests        map[string][]Plug  // cards from the command line, by slot
	plugs           map[string][]*plug // cards from the files, by slot, until the slot is filled
	givenNames      []string           // names made up for the cards in requests
	removed         []string           // slots and plugs left out on purpose
	broken          []string           // slots and plugs left out because of a reported mistake
	installed       bool               // every card is in its slot

	// These totals are held to the limits.
	instances, wireSize int
	memory, decoded     int64
}

func (r *resolver) addBus(at site, spec sim.BusSpec) *sim.BusSpec {
	if len(r.busSpecs) == maxBuses {
		r.errorf(at, "this machine has more than %d buses", maxBuses)
	}
	r.busSpecs = append(r.busSpecs, &spec)
	return &spec
}

// assemble resolves a machine, or a card on a bare connector. The plan is nil if anything is wrong.
func (r *resolver) assemble(def *block, options Options, checking bool) *Plan {
	before := r.errors
	def = r.flatten(def)
	if def == nil {
		return nil
	}
	r.begin(options, checking)
	top := &board{resolver: r, def: def, buses: map[string]*sim.BusSpec{}}
	if def.kind == "card" && !r.bareSlot(top) {
		return nil
	}
	if def.kind == "circuit" {
		// Nothing drives its inputs, so it can be checked but not built.
		top.plug, top.circuit = &plug{card: def.name()}, &circuit{board: top}
		r.incomplete = true
	}
	top.declare()
	r.installed = true
	r.reportMissingSlots()
	// Evaluating a cell may add more cells, and the boards of circuits.
	for n := 0; n < len(r.boards); n++ {
		b := r.boards[n]
		for i := 0; i < len(b.cells); i++ {
			b.cells[i].get()
		}
		b.validateVariables()
	}
	r.sortParts()
	r.connectParts()
	r.reportUnusedSettings(r.errors == before)
	r.allParts = slices.DeleteFunc(r.allParts, (*part).isInline)
	for _, s := range r.allSlots {
		s.addArbiters()
	}
	r.sortParts()
	r.checkOverlaps()
	r.connectRegions()
	r.describe(top)
	if r.errors > before || r.errors >= maxErrors || r.incomplete {
		return nil
	}
	return r.plan
}

// connectParts evaluates the wires and decodes. Inline circuits go first, as their decodes place
// their parts.
func (r *resolver) connectParts() {
	for _, inline := range []bool{true, false} {
		for _, p := range r.allParts {
			if p.isInline() == inline {
				p.connect()
			}
		}
	}
}

func (r *resolver) sortParts() {
	slices.SortFunc(r.allParts, func(a, b *part) int { return cmp.Compare(a.spec.Name, b.spec.Name) })
}

func (r *resolver) begin(options Options, checking bool) {
	r.assembly = assembly{
		options:         options,
		checking:        checking,
		plan:            newPlan(),
		settings:        map[string]string{},
		unusedSettings:  map[string]bool{},
		refusedSettings: map[string]*Diagnostic{},
		requests:        map[string][]Plug{},
		plugs:           map[string][]*plug{},
		partsOfKind:     map[*sim.Kind]int{},
		boardsOfKind:    map[string]int{},
		argumentReads:   map[*sim.Expr]argumentRead{},
	}
	maps.Copy(r.settings, options.Set)
	for name := range options.Set {
		r.unusedSettings[name] = true
	}
	for _, p := range options.Plugs {
		r.requests[p.Slot] = append(r.requests[p.Slot], p)
	}
}

// bareSlot puts a card in a slot that no machine is behind, so that it can be checked alone.
func (r *resolver) bareSlot(card *board) bool {
	c := r.constants().connectorNamed(card.def.attrs["fits"])
	if c == nil {
		return false
	}
	card.plug = &plug{card: card.def.name()}
	card.slot = &slot{connector: c}
	for _, name := range sortedKeys(c.buses) {
		spec := sim.BusSpec{Name: name, Width: c.buses[name], Floating: 0xFF}
		card.buses[name] = r.addBus(card.def.at, spec)
	}
	return true
}

// describe fills in the plan, sorted so that the order of the files does not show.
func (r *resolver) describe(top *board) {
	plan := r.plan
	plan.Name = top.def.name()
	plan.Description = top.evaluator().description(top.def)
	plan.Board.Name = plan.Name
	plan.Files = r.read
	plan.Options = r.options
	plan.at = top.def.at
	plan.top = top
	plan.parts = r.allParts
	for _, bus := range r.busSpecs {
		plan.Board.Buses = append(plan.Board.Buses, *bus)
	}
	for _, p := range r.allParts {
		plan.Board.Parts = append(plan.Board.Parts, p.kernelSpec())
	}
	for _, b := range r.boards {
		for name, c := range b.clocks {
			rate, _ := c.get().clock()
			plan.Clocks = append(plan.Clocks, Clock{b.prefix + name, rate})
		}
		power := getOr(b.evaluator(), b.def.attrs["power"], within(0, 1e6), 0)
		if b != top && b.circuit == nil {
			plan.Cards = append(plan.Cards, Card{
				Name:        b.plug.fullName(),
				Card:        b.def.name(),
				Slot:        b.slot.fullName(),
				Description: b.evaluator().description(b.def),
				Power:       int(power),
			})
		}
	}
	for _, s := range r.allSlots {
		plan.Slots = append(plan.Slots, Slot{
			Name:        s.fullName(),
			Connector:   s.connector.name,
			Description: s.description(s.def),
			Capacity:    s.capacity,
			PowerBudget: int(getOr(s.evaluator, s.def.attrs["power_budget"], within(1, 1e6), 0)),
		})
	}
	sortByName(plan.Board.Buses, func(b sim.BusSpec) string { return b.Name })
	sortByName(plan.Clocks, func(c Clock) string { return c.Name })
	sortByName(plan.Cards, func(c Card) string { return c.Name })
	sortByName(plan.Slots, func(s Slot) string { return s.Name })
	sortByName(plan.Signals, func(s Signal) string { return s.Name })
	sortByName(plan.Variables, func(v Variable) string { return v.Name })
}

func sortByName[T any](list []T, name func(T) string) {
	slices.SortFunc(list, func(a, b T) int { return cmp.Compare(name(a), name(b)) })
}

// reportBuild places the errors of sim.Build at the parts that caused them.
func (p *Plan) reportBuild(r *report, err error) {
	errs := []error{err}
	if joined, ok := err.(interface{ Unwrap() []error }); ok {
		errs = joined.Unwrap()
	}
	for _, err := range errs {
		failed, ok := errors.AsType[*sim.PartError](err)
		i := slices.IndexFunc(p.parts, func(part *part) bool {
			return ok && part.spec.Name == failed.Part
		})
		if i < 0 {
			r.errorf(p.at, "%v", err)
			continue
		}
		part := p.parts[i]
		part.board.notePlugs(r.errorf(part.errorSite(err), "%v", err))
	}
}
