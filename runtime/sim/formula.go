package sim

import (
	"fmt"
	"slices"
)

// Argument is a pin that only its own part's formulas can read.
type Argument struct{ out Output }

// Set gives the argument a value for the evaluations that follow. Nothing spreads, and the value
// is not saved.
func (a *Argument) Set(v uint64) { a.out.value = v & a.out.mask }

// Formula is an input whose expression the part evaluates for arguments of its own choosing, as a
// display does for each place on its screen.
type Formula struct {
	part  *Context
	wire  *Expr // nil if it is not wired
	eval  evaluator
	mask  uint64
	reads map[*Argument]uint64
}

// Get returns the formula's value for the arguments as they are set, from OnStart on. It changes
// nothing in the machine.
func (f *Formula) Get() uint64 { return f.eval() }

// Reads returns the bits of an argument that the value may depend on, so that the part can
// remember results by them. It may be asked during Build.
func (f *Formula) Reads(a *Argument) uint64 { return f.reads[a] }

// Wired reports whether the board drives the pin. It may be asked during Build.
func (f *Formula) Wired() bool { return f.wire != nil }

// Argument returns an argument pin.
func (c *Context) Argument(pin string) *Argument {
	p := c.pin(pin, ArgumentOut)
	if c.arguments == nil {
		c.arguments = map[string]*Argument{}
	}
	if c.arguments[pin] == nil {
		c.arguments[pin] = &Argument{Output{mask: 1<<p.Bits() - 1, value: p.Rest}}
	}
	return c.arguments[pin]
}

// Formula returns a formula pin. changing, which may be nil, is called when another net that the
// formula reads has changed. Until it returns, Get still sees the old level, so the part can catch
// up and then forget the results that it has kept. It must forget them in OnRestore too.
func (c *Context) Formula(pin string, changing func()) *Formula {
	p := c.pin(pin, FormulaIn)
	f := &Formula{part: c, wire: c.spec.Wires[pin], mask: 1<<p.Bits() - 1, reads: map[*Argument]uint64{}}
	s := &splitter{
		formula:  f,
		allowed:  c.spec.Shape.Arguments(pin),
		changing: changing,
		varying:  map[*Expr]bool{},
		leaves:   map[*Expr]*Output{},
	}
	wire := f.wire
	if wire == nil {
		wire = Const(p.Rest)
	}
	s.noteReads(wire, ^uint64(0))
	c.accepts = append(c.accepts, func() error { return s.compile(wire) })
	return f
}

// Arguments returns the names of the arguments that a pin may read. For a formula they are those
// declared before it, and for any other pin there are none.
func (s Shape) Arguments(formula string) (names []string) {
	for _, p := range s.Pins {
		switch {
		case p.Type == ArgumentOut:
			names = append(names, p.Name)
		case p.Type == FormulaIn && p.Name == formula:
			return names
		}
	}
	return nil
}

// term is a largest piece of a formula that reads no argument. It is watched as any input is, and
// the formula reads a copy that is renewed only after the part has been told.
type term struct {
	in   Input
	copy Output
}

func (t *term) renew() { t.copy.value = t.in.value }

// renewTerms takes up the levels of power-on, or of a restored state.
func (m *Machine) renewTerms() {
	for _, t := range m.terms {
		t.renew()
	}
}

// splitter divides a formula's expression into arguments, terms and the operations on them.
type splitter struct {
	formula  *Formula
	allowed  []string
	changing func()
	varying  map[*Expr]bool    // the nodes that read an argument
	leaves   map[*Expr]*Output // what each pin of the new expression reads
	err      error
}

// argument returns the argument that e is, or nil.
func (s *splitter) argument(e *Expr) *Argument {
	part := s.formula.part
	if e.Op != OpPin || e.Part != part.Name() || !slices.Contains(s.allowed, e.Name) {
		return nil
	}
	return part.Argument(e.Name)
}

// noteReads finds the arguments under e, of whose value only the wanted bits are used.
func (s *splitter) noteReads(e *Expr, wanted uint64) {
	if a := s.argument(e); a != nil {
		s.formula.reads[a] |= wanted & a.out.mask
		s.varying[e] = true
	}
	switch e.Op {
	case OpSignal, OpBitAnd, OpBitOr, OpBitXor:
	case OpBits:
		wanted = (wanted & (1<<e.Value - 1)) << e.Shift
	default:
		wanted = ^uint64(0)
	}
	for _, arg := range e.Args {
		s.noteReads(arg, wanted)
		if s.varying[arg] {
			s.varying[e] = true
		}
	}
}

func (s *splitter) compile(wire *Expr) error {
	c := compiler{m: s.formula.part.m, in: new(Input), leaves: s.leaves}
	s.formula.eval = c.pinLevel(s.split(wire), s.formula.mask)
	if s.err != nil {
		return fmt.Errorf("in a formula, %w", s.err)
	}
	return c.err
}

// split returns e with a pin in the place of each term.
func (s *splitter) split(e *Expr) *Expr {
	if a := s.argument(e); a != nil {
		s.leaves[e] = &a.out
		return e
	}
	if e.Op == OpConst {
		return e
	}
	if !s.varying[e] {
		leaf := &Expr{Op: OpPin}
		s.leaves[leaf] = &s.newTerm(e).copy
		return leaf
	}
	node := *e
	node.Args = make([]*Expr, len(e.Args))
	for i, arg := range e.Args {
		node.Args[i] = s.split(arg)
	}
	return &node
}

func (s *splitter) newTerm(e *Expr) *term {
	t, part := &term{copy: Output{mask: allBits}}, s.formula.part
	t.in = Input{part: part, mask: ^uint64(0), watching: true, changed: func() {
		if s.changing != nil {
			s.changing()
		}
		t.renew()
	}}
	if err := part.m.compile(&t.in, e, nil); err != nil {
		s.err = err
	}
	part.m.terms = append(part.m.terms, t)
	return t
}
