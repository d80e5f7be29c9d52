package loader

import (
	"slices"

	"wirewrap/internal/arbiter"
	"wirewrap/runtime/sim"
)

// A connector's line can be the grant for a request line. Cards are ORed on the request, so if
// several of them drive it, an arbiter gives the grant to one at a time.

// checkGrant checks a line's grants attribute, once all the connector's lines are known.
func (c *connector) checkGrant(e *evaluator, line *conductor) {
	a := line.def.attrs["grants"]
	if line.grants == "" {
		return
	}
	request := c.find(e, line.grants, false, a.valueAt())
	if !line.fromHost || line.width != 1 || request != nil && request.width != 1 {
		e.fail(a.at, "a grant is a line of one bit from the host, for a line of one bit from the cards")
	}
}

// contenders returns the cards that ask for a grant line, if there are several.
func (s *slot) contenders(line *conductor) []*board {
	if line.grants == "" {
		return nil
	}
	cards := slices.DeleteFunc(slices.Clone(s.cards), func(card *board) bool {
		return card.drives[line.grants] == nil
	})
	if len(cards) < 2 {
		return nil
	}
	return cards
}

func (s *slot) arbiterName(line *conductor) string {
	return s.fullName() + "." + line.def.name() + "_arbiter"
}

// ownGrant returns a card's share of a line, and false if the line is the same for all cards.
func (s *slot) ownGrant(line *conductor, card *board) (value, bool) {
	n := slices.Index(s.contenders(line), card)
	if n < 0 {
		return value{}, false
	}
	grants := sim.PinOf(s.arbiterName(line), "grant")
	bit := &sim.Expr{Op: sim.OpBits, Value: 1, Shift: uint(n), Args: []*sim.Expr{grants}}
	return value{kind: netKind, expr: bit, width: 1}, true
}

// addArbiters adds the parts that ownGrant refers to, once every line has been evaluated.
func (s *slot) addArbiters() {
	for _, name := range sortedKeys(s.connector.conductors) {
		line := s.connector.conductors[name]
		cards := s.contenders(line)
		if len(cards) > arbiter.MaxWidth {
			s.fail(s.def.at, "more than %d cards in this slot ask for %s", arbiter.MaxWidth, name)
		} else if cards != nil && s.fromHost[name] != nil {
			s.addArbiter(line, cards)
		}
	}
}

func (s *slot) addArbiter(line *conductor, cards []*board) {
	requests := &sim.Expr{Op: sim.OpPack}
	var priorities []int64
	for _, card := range cards {
		requests.Args = slices.Insert(requests.Args, 0, levelOf(card.drives[line.grants].get()))
		priorities = append(priorities, card.masterPriority())
	}
	spec := sim.PartSpec{
		Name: s.arbiterName(line),
		Kind: arbiter.Kind,
		Wires: map[string]*sim.Expr{
			"request": requests,
			"enable":  levelOf(s.fromHost[line.def.name()].get()),
		},
	}
	// The width is within its bounds and matches the priorities, which is all that could be wrong.
	spec.Values, spec.Shape, _ = arbiter.Kind.Configure(sim.Values{
		"width":      {Int: int64(len(cards))},
		"priorities": {Ints: priorities},
	})
	made := instance{evaluator: s.evaluator, def: &block{at: s.def.at}, name: spec.Name}
	s.allParts = append(s.allParts, &part{instance: made, spec: spec})
}

// levelOf returns a line's value for the kernel. It is low if the line is null, or after a mistake.
func levelOf(v value) *sim.Expr {
	if v.known() {
		if n, err := v.net(); err == nil && n.expr != nil {
			return n.expr
		}
	}
	return sim.Const(0)
}

// masterPriority returns the priority that a card's bus masters have been given, or 0.
func (b *board) masterPriority() int64 {
	for _, p := range b.allParts {
		if priority := p.spec.Values[sim.PriorityAttribute.Name].Int; p.board == b && priority != 0 {
			return priority
		}
	}
	return 0
}
