package loader

import (
	"cmp"
	"fmt"
	"slices"

	"wirewrap/loader/internal/schema"
	"wirewrap/runtime/sim"
)

// connector is an evaluated connector block.
type connector struct {
	name       string
	buses      map[string]int  // widths
	optional   map[string]bool // buses that a board may lack
	conductors map[string]*conductor
}

// conductor is a clock, line, sound or link of a connector.
type conductor struct {
	def         *block
	fromHost    bool
	width       int
	rest        value
	protocol    string
	grants      string // the request line that it answers, if any
	description string
}

func oneOf(choices ...string) func(value) (string, error) {
	return func(v value) (string, error) {
		s, err := v.str()
		if slices.Contains(choices, s) {
			return s, err
		}
		return "", fmt.Errorf("%q is not allowed; the choices are %s", v, joinWithAnd(choices))
	}
}

// connectorNamed resolves an attribute that names a connector.
func (e *evaluator) connectorNamed(a *attribute) *connector {
	if name, ok := need(e, a, value.str); ok {
		if def := e.lookup("connector", name, a.valueAt(), nil); def != nil {
			return e.connector(def)
		}
	}
	return nil
}

func (r *resolver) connector(def *block) *connector {
	if c := r.connectors[def]; c != nil {
		return c
	}
	checkRequired(schema.File.Blocks["connector"], &r.report, def)
	e := r.constants()
	c := &connector{
		name:       def.name(),
		buses:      map[string]int{},
		optional:   map[string]bool{},
		conductors: map[string]*conductor{},
	}
	r.connectors[def] = c
	for _, b := range def.blocks {
		switch name := b.name(); {
		case b.kind == "bus":
			c.buses[name] = e.busWidth(b)
			c.optional[name] = getOr(e, b.attrs["optional"], value.boolean, false)
		case c.conductors[name] != nil:
			r.errorf(b.at, "%q is defined twice", name).note(c.conductors[name].def.at, "first here")
		case name == "occupied" || name == "count":
			r.errorf(b.at, "a line cannot be called %q, as slot.NAME.%s means something else",
				name, name)
		default:
			c.conductors[name] = e.conductor(b)
		}
	}
	for _, name := range sortedKeys(c.conductors) {
		c.checkGrant(e, c.conductors[name])
	}
	return c
}

func (e *evaluator) conductor(b *block) *conductor {
	from, _ := need(e, b.attrs["from"], oneOf("host", "card"))
	c := &conductor{def: b, width: 1, fromHost: from != "card"}
	c.description = e.description(b)
	switch b.kind {
	case "clock":
		nominal, _ := need(e, b.attrs["nominal"], value.clock)
		c.rest = value{kind: rateKind, number: cmp.Or(nominal, sim.Hertz(1)).Rate()}
	case "link":
		c.rest = noLinks()
		c.protocol, _ = need(e, b.attrs["protocol"], value.str)
	case "sound":
		c.rest = intValue(0)
		c.width = sim.SoundWidth
	default:
		c.grants, _ = get(e, b.attrs["grants"], value.str)
		c.width = int(getOr(e, b.attrs["width"], within(1, 32), 1))
		c.rest = intValue(getOr(e, b.attrs["rest"], within(0, 1<<c.width-1), 0))
	}
	return c
}

// names lists what one side drives.
func (c *connector) names(fromHost bool) []string {
	var names []string
	for name, conductor := range c.conductors {
		if conductor.fromHost == fromHost {
			names = append(names, name)
		}
	}
	return names
}

// find returns a conductor that the given side drives, or reports that there is none.
func (c *connector) find(e *evaluator, name string, fromHost bool, at site) *conductor {
	side := map[bool]string{true: "host", false: "card"}
	found := c.conductors[name]
	switch {
	case found == nil:
		e.unknownName(at, "the connector %q has no line %q from the %s", c.name, name, side[fromHost]).
			suggest(name, c.names(fromHost))
	case found.fromHost != fromHost:
		const format = "%q of the connector %q is driven by the %s, not the %s"
		e.unknownName(at, format, name, c.name, side[!fromHost], side[fromHost]).
			suggest("", c.names(fromHost))
	default:
		return found
	}
	return nil
}

// carry evaluates what one side puts on a conductor. It is null if the attribute is.
func (c *conductor) carry(e *evaluator, a *attribute) value {
	v, at := e.wiring().attribute(a), a.valueAt()
	if !v.known() || v.kind == nullKind {
		return v
	}
	switch c.def.kind {
	case "link":
		list, err := links(c.protocol)(v)
		return e.check(list, err, at)
	case "clock":
		if q, _ := v.quantity(); q.kind == rateKind {
			return q
		}
		n, err := v.net()
		return e.check(n, err, at)
	}
	return e.narrow(v, c.width, at)
}

// narrow fits a level to a width, as an input pin would.
func (e *evaluator) narrow(v value, width int, at site) value {
	switch {
	case v.live() && (v.kind == rateKind || bitsOf(v) <= width):
	case width == 1 && v.live():
		// Written this way, a clock that the expression selects is still seen as a rate.
		v = e.operate(at, sim.OpAnd, intValue(1), v)
	case width == 1:
		v = e.operate(at, sim.OpNe, v, intValue(0))
	default:
		v = e.apply(at, &sim.Expr{Op: sim.OpBits, Value: uint64(width)}, []value{v})
	}
	if v.kind == netKind {
		v.width = width
	}
	return v
}

// bitsOf returns the most bits that a net can have.
func bitsOf(v value) int {
	switch op := v.expr.Op; {
	case v.width > 0:
		return v.width
	case op == sim.OpBits:
		return int(v.expr.Value)
	case op == sim.OpPack:
		return len(v.expr.Args)
	case op == sim.OpNot || op == sim.OpAnd || op == sim.OpOr || op >= sim.OpEq:
		return 1
	}
	return 64
}
