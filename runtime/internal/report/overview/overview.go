package overview

import (
	"cmp"
	"slices"

	"wirewrap/loader"
	"wirewrap/runtime/sim"
)

// Machine is a resolved machine, for people and for JSON.
type Machine struct {
	Name        string            `json:"name"`
	Description string            `json:"description"`
	Hash        string            `json:"hash"`
	Variables   []loader.Variable `json:"variables"`
	Clocks      []loader.Clock    `json:"clocks"`
	Slots       []loader.Slot     `json:"slots"`
	Cards       []loader.Card     `json:"cards"`
	Parts       []Part            `json:"parts"`
	Signals     map[string]string `json:"signals"`
	Buses       []Bus             `json:"buses"`
	Interrupts  []Interrupt       `json:"interrupts"`
}

// Part is an instance, with the attributes that differ from their defaults.
type Part struct {
	Name       string            `json:"name"`
	Kind       string            `json:"kind"`
	Attributes map[string]string `json:"attributes,omitempty"`
	Wires      map[string]string `json:"wires,omitempty"`
}

// Bus is an address space and its map, in order of address.
type Bus struct {
	Name    string   `json:"name"`
	Width   int      `json:"width"`
	Wait    int      `json:"wait"`
	Masters []string `json:"masters"` // the parts that drive it or read it
	Decodes []Decode `json:"decodes"`
}

// Decode is one entry of a map.
type Decode struct {
	Low         uint32 `json:"low"`
	High        uint32 `json:"high"`
	Ignore      uint32 `json:"ignore"`
	Priority    int    `json:"priority"`
	Conditional bool   `json:"conditional"`
	Part        string `json:"part"`
	Region      string `json:"region"`
	Description string `json:"description"` // the range, then everything else about it
	Source      string `json:"source"`
}

// Interrupt is a wired interrupt input.
type Interrupt struct {
	Part    string   `json:"part"`
	Pin     string   `json:"line"` // as in the counters
	Wire    string   `json:"wire"`
	Sources []string `json:"sources"` // the outputs that the wire reads
}

// Of describes a plan.
func Of(plan *loader.Plan) *Machine {
	m := &Machine{
		Name:        plan.Name,
		Description: plan.Description,
		Hash:        plan.Hash(),
		Variables:   plan.Variables,
		Clocks:      plan.Clocks,
		Slots:       plan.Slots,
		Cards:       plan.Cards,
		Signals:     map[string]string{},
	}
	for _, s := range plan.Signals {
		m.Signals[s.Name] = s.Value.String()
	}
	for _, spec := range plan.Board.Parts {
		m.Parts = append(m.Parts, part(spec))
		for _, pin := range spec.Shape.Pins {
			wire := spec.Wires[pin.Name]
			from := sources(wire)
			if pin.Interrupt && len(from) > 0 {
				interrupt := Interrupt{spec.Name, pin.Name, wire.String(), from}
				m.Interrupts = append(m.Interrupts, interrupt)
			}
		}
	}
	for _, spec := range plan.Board.Buses {
		m.Buses = append(m.Buses, bus(spec, plan.Board.Parts))
	}
	return m
}

func part(spec sim.PartSpec) Part {
	p := Part{spec.Name, spec.Kind.Name, map[string]string{}, map[string]string{}}
	for _, a := range spec.Kind.Attributes {
		text := loader.FormatValue(a.Type, spec.Values[a.Name])
		if a.Required || text != loader.FormatValue(a.Type, a.Default) {
			p.Attributes[a.Name] = text
		}
	}
	for pin, wire := range spec.Wires {
		p.Wires[pin] = wire.String()
	}
	return p
}

func sources(wire *sim.Expr) (names []string) {
	wire.Walk(func(e *sim.Expr) {
		name := e.Part + "." + e.Name
		if e.Op == sim.OpPin && !slices.Contains(names, name) {
			names = append(names, name)
		} else if e.Op == sim.OpClock {
			names = append(names, e.Clock.String())
		}
	})
	return names
}

func bus(spec sim.BusSpec, parts []sim.PartSpec) Bus {
	b := Bus{Name: spec.Name, Width: spec.Width, Wait: spec.Wait}
	for _, p := range parts {
		if isMaster(p, spec.Name) {
			b.Masters = append(b.Masters, p.Name)
		}
		for _, d := range p.Decodes {
			if d.Bus == spec.Name {
				b.Decodes = append(b.Decodes, Decode{
					Low:         d.Low,
					High:        d.High,
					Ignore:      d.Ignore,
					Priority:    d.Priority,
					Conditional: d.When != nil,
					Part:        p.Name,
					Region:      d.Region,
					Description: loader.FormatDecode(d, spec.Width),
					Source:      d.Source,
				})
			}
		}
	}
	slices.SortStableFunc(b.Decodes, func(x, y Decode) int {
		return cmp.Or(cmp.Compare(x.Low, y.Low), cmp.Compare(y.Priority, x.Priority))
	})
	return b
}

// isMaster reports whether a part makes accesses on a bus.
func isMaster(p sim.PartSpec, bus string) bool {
	return slices.ContainsFunc(p.Kind.Attributes, func(a sim.Attribute) bool {
		return a.Type == sim.BusType && !a.HostOnly && p.Values[a.Name].Text == bus
	})
}

// CardsBySlot returns the cards in each slot.
func (m *Machine) CardsBySlot() map[string][]loader.Card {
	cards := map[string][]loader.Card{}
	for _, c := range m.Cards {
		cards[c.Slot] = append(cards[c.Slot], c)
	}
	return cards
}
