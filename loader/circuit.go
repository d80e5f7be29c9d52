package loader

import (
	"math"
	"math/bits"
	"slices"
	"strings"

	"wirewrap/loader/internal/schema"
	"wirewrap/runtime/sim"
)

// circuit is the inside of a part whose kind is written in HCL. It is a board, as a card is, so
// its parts join the machine's and its pins are only names for expressions.
type circuit struct {
	*board
	outside *part // nil for a circuit that is checked alone
	inputs  map[string]*cell
	outputs map[string]*cell
	shape   sim.Shape
}

// findCircuit returns the circuit that a kind's name means in a file, or nil. The user's come
// before built-in kinds, so that a kind which is added later cannot change a machine.
func (r *resolver) findCircuit(name string, from *file) *block {
	for _, f := range from.withIncludes() {
		if def := f.definition("circuit", name); def != nil {
			return def
		}
	}
	if r.loader.registry.Kind(name) != nil {
		return nil
	}
	return r.loader.library.find(&r.report, "circuit", name)
}

// kindNames lists the kinds of part that a file can use.
func (r *resolver) kindNames(from *file) []string {
	names := sortedKeys(r.loader.library.entries("circuit"))
	for _, f := range from.withIncludes() {
		names = append(names, blockNames(f.body.all("circuit"))...)
	}
	for _, k := range r.loader.registry.Kinds() {
		names = append(names, k.Name)
	}
	return names
}

// circuitKind declares a flattened circuit as far as that can be done with no instance. The
// widths of its pins and regions may depend on its variables, so they are left at zero.
func (r *resolver) circuitKind(def *block) *sim.Kind {
	if kind := r.circuitKinds[def]; kind != nil {
		return kind
	}
	e := r.constants()
	kind := &sim.Kind{Name: def.name(), Summary: e.description(def)}
	r.circuitKinds[def] = kind
	for _, b := range def.blocks {
		switch b.kind {
		case "variable":
			kind.Attributes = append(kind.Attributes, attributeFor(r.describeVariable(b)))
		case "region":
			kind.Regions = append(kind.Regions, sim.Region{Name: b.name(), Doc: e.description(b)})
		case "input", "output":
			if (sim.Shape{Pins: kind.Pins}).Pin(b.name()) != nil {
				r.errorf(b.at, "%q is both an input and an output", b.name())
			}
			kind.Pins = append(kind.Pins, e.pinFor(b))
		}
	}
	return kind
}

// attributeFor shows a variable as an attribute. A variable has no type but that of its default.
func attributeFor(v Variable) sim.Attribute {
	a := sim.Attribute{Name: v.Name, Doc: v.Description, Required: v.Value == ""}
	text := strings.Trim(v.Value, `"`)
	n, notInteger := ParseInt(text)
	switch {
	case notInteger == nil:
		a.Type, a.Default.Int = sim.IntType, n
	case text == "true" || text == "false":
		a.Type, a.Default.Bool = sim.BoolType, text == "true"
	default:
		a.Type, a.Default.Text = sim.StringType, text
	}
	return a
}

func (e *evaluator) pinFor(def *block) sim.Pin {
	pin := sim.Pin{Name: def.name(), Doc: e.description(def), Type: sim.In}
	pin.Protocol, _ = get(e, def.attrs["protocol"], value.str)
	if def.kind == "output" {
		// An instance that is left out has no variables, so this level must be a constant.
		pin.Rest = uint64(getOr(e, def.attrs["rest"], within(0, math.MaxUint32), 0))
	}
	switch isLink := pin.Protocol != ""; {
	case def.kind == "output" && isLink:
		pin.Type = sim.LinkOut
	case def.kind == "output":
		pin.Type = sim.Out
	case isLink:
		pin.Type = sim.LinkIn
	}
	return pin
}

// openCircuit is configure for an instance of a circuit.
func (p *part) openCircuit() value {
	request := &plug{
		name:    p.name,
		card:    p.circuitDef.name(),
		owner:   p.board,
		at:      p.def.at,
		attrs:   map[string]*attribute{},
		context: p.evaluator,
	}
	if !p.roomFor(request, p.circuitDef) {
		return value{}
	}
	for _, name := range sortedKeys(p.def.attrs) {
		switch {
		case schema.IsInstanceAttribute(name):
		case p.spec.Kind.Attribute(name) == nil:
			p.unknownAttribute(p.def.attrs[name])
		default:
			request.attrs[name] = p.def.attrs[name]
		}
	}
	inside := &board{
		resolver: p.resolver,
		def:      p.circuitDef,
		prefix:   p.fullName() + ".",
		plug:     request,
		buses:    map[string]*sim.BusSpec{},
	}
	inside.circuit = &circuit{board: inside, outside: p}
	inside.declare()
	p.inside, p.spec.Shape = inside.circuit, inside.circuit.shape
	return boolValue(true)
}

// declareEdge gives the circuit its pins and regions.
func (c *circuit) declareEdge() {
	e, kind := c.evaluator(), c.circuitKind(c.def)
	c.shape = sim.Shape{Pins: slices.Clone(kind.Pins), Regions: slices.Clone(kind.Regions)}
	for _, def := range c.def.all("region") {
		width := e.regionWidth(def)
		c.shape.Region(def.name()).Size = 1 << width
		// It joins the machine's buses later, and only if its decodes cannot be moved outside.
		c.buses[def.name()] = &sim.BusSpec{Name: c.prefix + def.name(), Width: width, Floating: 0xFF}
	}
	c.inputs = c.declarePins("input", "input.", c.input)
	c.outputs = c.declarePins("output", "", c.output)
	if c.isInline() {
		c.leaveOutputsUntilRead()
	}
	for _, def := range c.def.all("part") {
		if def.name() == "input" {
			c.failf(def.labelAt[1], `a part in a circuit cannot be called "input", `+
				"as input.NAME means something else")
		}
	}
}

// regionWidth is busWidth for a region, which may be a single port with no address lines.
func (e *evaluator) regionWidth(def *block) int {
	width, ok := need(e, def.attrs["width"], within(0, sim.MaxBusWidth))
	if !ok {
		return sim.MaxBusWidth
	}
	return int(width)
}

func (c *circuit) declarePins(kind, prefix string, level func(*block, *sim.Pin) value) map[string]*cell {
	e, cells := c.evaluator(), map[string]*cell{}
	for _, def := range c.def.all(kind) {
		pin := c.shape.Pin(def.name())
		pin.Width = int(getOr(e, def.attrs["width"], within(1, 32), 0))
		if kind == "input" {
			pin.Rest = uint64(getOr(e, def.attrs["rest"], within(0, 1<<pin.Bits()-1), 0))
		}
		cells[pin.Name] = c.newCell(prefix+pin.Name, def.at, func() value {
			v := level(def, pin)
			if c.isInline() {
				return v
			}
			name := c.prefix + prefix + pin.Name
			if v.known() && v.kind != linkKind {
				c.plan.Signals = append(c.plan.Signals, Signal{name, levelOf(v)})
			}
			return named(name, v)
		})
	}
	return cells
}

// input evaluates what the board outside has wired to a pin.
func (c *circuit) input(_ *block, pin *sim.Pin) value {
	if c.outside == nil && c.standIns && pin.Protocol == "" {
		return value{kind: netKind, expr: sim.PinOf("input", pin.Name), size: 1, width: pin.Bits()}
	}
	if c.outside == nil {
		return value{}
	}
	return c.outside.throughPin(pin, pin.Bits(), c.outside.def.settings("wire")[pin.Name])
}

func (c *circuit) output(def *block, pin *sim.Pin) value {
	v := c.evaluator().throughPin(pin, pin.Width, def.attrs["value"])
	if pin.Width != 0 || !v.known() {
		return v
	}
	if level, err := v.net(); err == nil {
		pin.Width = max(bits.Len64(level.highest()), 1)
	}
	return v
}

// throughPin evaluates a wire expression for a circuit's pin. A width of zero keeps every bit.
func (e *evaluator) throughPin(pin *sim.Pin, width int, a *attribute) value {
	v := e.wiring().attribute(a)
	switch {
	case !v.known():
		return v
	case pin.Protocol != "" && v.kind == nullKind:
		return noLinks()
	case pin.Protocol != "":
		list, _ := convertAt(e, a, v, links(pin.Protocol))
		return list
	case v.kind == nullKind:
		return uintValue(pin.Rest)
	}
	if _, ok := convertAt(e, a, v, value.net); !ok {
		return value{}
	}
	if q, err := v.quantity(); err == nil {
		v = q
	}
	if width == 0 {
		return v
	}
	return e.narrow(v, width, a.valueAt())
}

// inputSide is what the circuit sees as input.
func (c *circuit) inputSide() value {
	return c.listed("input", namespace("input", c.inputs, (*cell).get))
}

// member is what the board outside sees as INSTANCE.NAME. An observer sees inside as well.
func (c *circuit) member(e *evaluator, name string, at site) value {
	if output := c.outputs[name]; output != nil {
		return output.get()
	}
	if e.probing {
		if v, ok := c.root(name, true); ok {
			return v
		}
	}
	c.outside.pin(e, name, false, at)
	return value{}
}

// Circuits describes circuits as kinds of part, for documentation: they have no Build. ref is a
// file, FILE#NAME, a name in the library, or "" for the whole library. The error is Diagnostics.
func (l *Loader) Circuits(ref string) ([]*sim.Kind, error) {
	r := l.newResolver()
	var defs []*block
	path, name := l.splitRef(ref)
	if path != "" {
		defs = r.withoutPieces(r.blocksOfFile(path, name))
	}
	for _, shipped := range sortedKeys(l.library.entries("circuit")) {
		if ref == "" || ref == shipped {
			defs = append(defs, l.library.find(&r.report, "circuit", shipped))
		}
	}
	var kinds []*sim.Kind
	for _, def := range defs {
		if def == nil || def.kind != "circuit" {
			continue
		}
		r.assemble(def, Options{}, true)
		if r.errors > 0 {
			break
		}
		alone := r.boards[0].circuit
		kind := *r.circuitKind(alone.def)
		kind.Pins, kind.Regions = alone.shape.Pins, alone.shape.Regions
		r.measureOutputs(def, kind.Pins)
		kinds = append(kinds, &kind)
	}
	if r.errors > 0 {
		return nil, r.sorted()
	}
	return kinds, nil
}

// measureOutputs finds the widths of a circuit's outputs that depend on its inputs. It evaluates
// the circuit again with a net on each input. The errors of that are dropped, since an input may
// be meant for a clock or a constant.
func (r *resolver) measureOutputs(def *block, pins []sim.Pin) {
	trial := r.fork(r.entry)
	trial.standIns = true
	trial.assemble(def, Options{}, true)
	for i := range pins {
		pin := &pins[i]
		if pin.Type != sim.Out || pin.Width != 0 {
			continue
		}
		pin.Width = trial.boards[0].circuit.shape.Pin(pin.Name).Width
		if pin.Width == 0 {
			pin.Doc = strings.TrimSpace(pin.Doc + " Its width depends on the instance.")
		}
	}
}
