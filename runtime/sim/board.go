package sim

import (
	"errors"
	"fmt"
	"slices"
)

// Board is a whole machine as data, with its cards flattened into it.
type Board struct {
	Name  string
	Buses []BusSpec
	Parts []PartSpec
}

// BusSpec describes a bus.
type BusSpec struct {
	Name     string
	Width    int  // address lines
	Wait     int  // wait states on every access
	Floating byte // what an unclaimed read returns
}

// PartSpec describes one instance. Values and Shape come from Kind.Configure.
type PartSpec struct {
	Name    string
	Kind    *Kind
	Values  Values
	Shape   Shape
	Wires   map[string]*Expr // by input pin
	Decodes []Decode
}

// PartError says which part could not be built, or has stopped its machine.
type PartError struct {
	Part string
	Err  error
}

func (e *PartError) Error() string { return e.Part + ": " + e.Err.Error() }
func (e *PartError) Unwrap() error { return e.Err }

// Build makes a machine at power-on. It does not change the board, so one board
// serves any number of machines.
func Build(board *Board) (*Machine, error) {
	m := &Machine{name: board.Name, byName: map[string]*Context{}, clockWaves: map[Clock]*Output{},
		timers: timerQueue{due: Never}}
	for _, spec := range board.Buses {
		if spec.Width < 1 || spec.Width > MaxBusWidth {
			return nil, fmt.Errorf("bus %q must be from 1 to %d bits wide", spec.Name, MaxBusWidth)
		}
		m.buses = append(m.buses, newBus(m, spec))
	}
	for i := range board.Parts {
		m.addPart(&board.Parts[i])
	}
	for _, stage := range []func(*Context) error{(*Context).build, (*Context).connect} {
		if err := m.eachPart(stage); err != nil {
			return nil, err
		}
	}
	if err := m.checkBridges(); err != nil {
		return nil, err
	}
	for _, b := range m.buses {
		b.index()
	}
	holdable := func(c *Core) bool { return c.part.hold != nil }
	m.sharedHolds = len(m.cores) > 1 && slices.ContainsFunc(m.cores, holdable)
	m.nameCauses()
	m.findHoldCycle()
	m.findRace()
	if err := m.Do(m.powerOn); err != nil {
		return nil, err
	}
	return m, nil
}

func (m *Machine) eachPart(stage func(*Context) error) error {
	var errs []error
	for _, c := range m.parts {
		if err := c.guard(stage); err != nil {
			errs = append(errs, &PartError{c.spec.Name, err})
		}
	}
	return errors.Join(errs...)
}

func (m *Machine) addPart(spec *PartSpec) {
	c := &Context{
		m:             m,
		spec:          spec,
		outputs:       map[string]*Output{},
		clocks:        map[string]*ClockInput{},
		regions:       map[string]*region{},
		offers:        map[string]any{},
		timers:        map[string]*Timer{},
		counters:      map[string]*int64{},
		interrupts:    map[string]*InterruptLine{},
		memories:      map[string][]byte{},
		presentations: map[string]any{},
	}
	for _, pin := range spec.Shape.Pins {
		if pin.Type == Out {
			c.outputs[pin.Name] = &Output{m: m, part: c, name: spec.Name + "." + pin.Name,
				mask: 1<<pin.Bits() - 1, value: pin.Rest, next: pin.Rest}
		}
	}
	m.parts = append(m.parts, c)
	m.byName[spec.Name] = c
}

// connect compiles the part's wires and decodes, now that every output exists.
func (c *Context) connect() error {
	var errs []error
	for _, p := range c.inputs {
		wire := c.spec.Wires[p.pin.Name]
		if wire == nil {
			wire = Const(p.pin.Rest)
		}
		errs = append(errs, c.m.compile(p.in, wire, p.clock))
	}
	for _, accept := range c.accepts {
		errs = append(errs, accept())
	}
	for _, d := range c.spec.Decodes {
		errs = append(errs, c.addRoute(d))
	}
	return errors.Join(errs...)
}

func (m *Machine) compile(in *Input, e *Expr, clock *ClockInput) error {
	c := compiler{m: m, in: in}
	if clock != nil {
		in.eval = c.ticks(e)
		clock.clocks = c.clocks
	} else {
		in.eval = c.pinLevel(e, in.mask)
	}
	m.inputs = append(m.inputs, in)
	return c.err
}

func (c *Context) addRoute(d Decode) (err error) {
	r := &route{Decode: d, part: c.spec.Name, bus: c.m.Bus(d.Bus), region: c.regions[d.Region]}
	if r.bus == nil || r.region == nil {
		return fmt.Errorf("region %q cannot be put on bus %q", d.Region, d.Bus)
	}
	r.permuted = d.Lines != [MaxBusWidth]uint32{}
	r.Access = d.AccessTo(c.spec.Shape.Region(d.Region))
	live := func(e *Expr, mask uint64) *Input {
		if e == nil {
			return nil
		}
		in := &Input{mask: mask, changed: r.update, watching: true}
		err = errors.Join(err, c.m.compile(in, e, nil))
		return in
	}
	r.when = live(d.When, 1)
	r.offset = live(d.Offset, ^uint64(0))
	if d.Ready != nil {
		r.ready = &Input{mask: 1, changed: c.m.retryWaiting}
		err = errors.Join(err, c.m.compile(r.ready, d.Ready, nil))
		c.m.gated = true
	}
	if d.Snoop && r.region.queue != nil {
		return errors.New("a memory with a cycle time cannot snoop, since a snooper makes nobody wait")
	}
	r.bus.routes = append(r.bus.routes, r)
	if far := r.region.bridge; far != nil {
		far.bridges = append(far.bridges, r)
	}
	return err
}

func (m *Machine) powerOn() {
	// Levels set during Build are those of power-on, not edges.
	for _, o := range m.pending {
		o.value, o.queued = o.next, false
	}
	m.pending = m.pending[:0]
	rest := make([]uint64, len(m.inputs))
	for i, in := range m.inputs {
		rest[i] = in.value
		in.refresh()
	}
	m.renewTerms()
	for _, c := range m.parts {
		for _, clock := range c.clocks {
			clock.follow(0)
		}
	}
	m.updateRoutes()
	for _, c := range m.parts {
		for _, start := range c.onStart {
			m.call(c, start)
		}
	}
	for _, w := range m.waves {
		w.Invalidate()
	}
	for i, in := range m.inputs {
		// Clock pins and decodes, whose masks are full, have been seen to above.
		if in.watching && in.mask != ^uint64(0) && in.value != rest[i] {
			m.call(in.part, in.changed)
		}
	}
}

// updateRoutes maps every bus anew. It visits each page, not each decode, because a page may
// have thousands of decodes. Buses with bridges are mapped again once their far buses are ready.
func (m *Machine) updateRoutes() {
	for _, b := range m.buses {
		for _, r := range b.routes {
			r.follow()
		}
	}
	for _, bridgesOnly := range []bool{false, true} {
		for _, b := range m.buses {
			if !bridgesOnly || slices.ContainsFunc(b.routes, (*route).bridging) {
				for n := range b.pages {
					b.mapPage(uint32(n))
				}
			}
		}
	}
}
