package loader

import (
	"sync"

	"wirewrap/runtime/sim"
)

// Plan is a resolved machine: every name looked up, every card installed and every
// value known. Do not change it. All its lists are sorted by name.
type Plan struct {
	Name        string
	Description string
	Board       sim.Board
	Variables   []Variable
	Clocks      []Clock
	Signals     []Signal
	Slots       []Slot
	Cards       []Card
	Files       []string // the host's files that were read
	Options     Options  // the options that it was loaded with

	at    site
	top   *board
	parts []*part
	mutex *sync.Mutex // guards the resolver behind top, which copies of the plan share
}

func newPlan() *Plan { return &Plan{mutex: new(sync.Mutex)} }

// Variable is a variable with the value that it took.
type Variable struct {
	Name        string `json:"name"`
	Value       string `json:"value"`
	Description string `json:"description,omitempty"`
}

// Clock is a named rate.
type Clock struct {
	Name string    `json:"name"`
	Rate sim.Clock `json:"hz"`
}

// Signal is a named net.
type Signal struct {
	Name  string
	Value *sim.Expr
}

// Slot is a place for cards.
type Slot struct {
	Name        string `json:"name"`
	Connector   string `json:"connector"`
	Description string `json:"description,omitempty"`
	Capacity    int    `json:"capacity"`
	PowerBudget int    `json:"power_budget,omitempty"` // milliamperes
}

// Card is an installed card. The names of its parts begin with Name and a dot.
type Card struct {
	Name        string `json:"name"`
	Card        string `json:"card"`
	Slot        string `json:"slot"`
	Description string `json:"description,omitempty"`
	Power       int    `json:"power,omitempty"` // milliamperes
}

// Build makes a machine at power-on. Its error is Diagnostics.
func (p *Plan) Build() (*sim.Machine, error) {
	m, err := sim.Build(&p.Board)
	if err != nil {
		var r report
		p.reportBuild(&r, err)
		return nil, r.sorted()
	}
	return m, nil
}

// Expr compiles a wire expression for sim.Machine.Probe. It sees what the machine's
// own wires see, and also inside cards, as PLUG.PART.PIN. Its error is Diagnostics.
func (p *Plan) Expr(text string) (*sim.Expr, error) {
	return p.probe(func(r *resolver) *attribute { return r.parseExpression("expression", text) })
}

// probe evaluates an observer's expression, which need not come from the machine's own files.
func (p *Plan) probe(source func(*resolver) *attribute) (*sim.Expr, error) {
	p.mutex.Lock()
	defer p.mutex.Unlock()
	r := p.top.resolver
	r.report = report{}
	r.steps = 0
	r.wireSize = 0
	r.probing = true
	var expr *sim.Expr
	if a := source(r); a != nil {
		expr = p.top.evaluator().wireExpr(a)
		if expr == nil && r.errors == 0 {
			r.errorf(a.valueAt(), "this has no value")
		}
	}
	if r.errors > 0 {
		return nil, r.sorted()
	}
	return expr, nil
}
