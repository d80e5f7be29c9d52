package loader

import (
	"errors"
	"slices"

	"wirewrap/loader/internal/schema"
	"wirewrap/runtime/sim"
)

// part is an instance of a part block while it is being evaluated.
type part struct {
	instance
	spec       sim.PartSpec
	configured *cell // unknown if its attributes are wrong
	decodes    []*decode
	// showsAddress is set if a wire reads its address pin, so that it must stay on its own bus.
	showsAddress bool

	// These are for an instance of a circuit.
	circuitDef *block
	inside     *circuit     // nil until it is configured, and if it is left out
	bridged    []sim.Region // those that are buses in the kernel too
}

// kind returns a part's kind and, if that is a circuit, its definition. It is nil after a mistake.
func (i instance) kind() (*sim.Kind, *block) {
	name, at := i.def.labels[0], i.def.labelAt[0]
	if written := i.findCircuit(name, at.file); written != nil {
		def := i.flatten(written)
		if def == nil {
			// It may have been reported for an earlier definition, so it is counted again.
			i.errors++
			return nil, nil
		}
		return i.circuitKind(def), def
	}
	kind := i.loader.registry.Kind(name)
	if kind == nil {
		d := i.fail(at, "there is no kind of part called %q", name).suggest(name, i.kindNames(at.file))
		if d.Suggestion == "" {
			d.hint("`wirewrap parts` lists them.")
		}
	}
	return kind, nil
}

// part declares an instance and returns it as expressions see it.
func (b *board) part(i instance) value {
	kind, circuitDef := i.kind()
	if kind == nil {
		return value{}
	}
	i = i.applySettings(kind, circuitDef != nil)
	p := &part{
		instance:   i,
		circuitDef: circuitDef,
		spec: sim.PartSpec{
			Name:  i.fullName(),
			Kind:  kind,
			Wires: map[string]*sim.Expr{},
			Shape: sim.Shape{Pins: kind.Pins, Regions: kind.Regions},
		},
	}
	p.configured = b.newCell(i.name, i.def.at, p.configure)
	if p.isInline() {
		b.inlines[i.name] = p
	}
	if i.enabled {
		b.allParts = append(b.allParts, p)
		b.partsOfKind[kind]++
		if kind.Limit > 0 && b.partsOfKind[kind] == kind.Limit+1 {
			i.fail(i.def.at, "this machine has more than %d parts of kind %q", kind.Limit, kind.Name)
		}
	}
	return value{
		kind:    namespaceKind,
		text:    "the part " + i.name + " itself",
		member:  p.output,
		members: p.outputSymbols,
	}
}

// configure evaluates the attributes, and with them the part's pins and regions.
func (p *part) configure() value {
	if !p.enabled {
		return boolValue(true)
	}
	if p.circuitDef != nil {
		return p.openCircuit()
	}
	kind := p.spec.Kind
	for _, name := range sortedKeys(p.def.attrs) {
		if kind.Attribute(name) == nil && !schema.IsPartAttribute(name) {
			p.unknownAttribute(p.def.attrs[name])
		}
	}
	values, valid := sim.Values{}, true
	for _, declared := range kind.Attributes {
		v, given, ok := p.attributeValue(declared, p.def.attrs[declared.Name])
		valid = valid && ok
		if given {
			values[declared.Name] = v
		}
	}
	if !valid {
		return value{}
	}
	values, shape, err := kind.Configure(values)
	if err != nil {
		p.fail(p.errorSite(err), "%s: %v", p.name, err)
		return value{}
	}
	p.spec.Values, p.spec.Shape = values, shape
	return boolValue(true)
}

func (p *part) unknownAttribute(a *attribute) {
	if p.dropsFromCircuit(a) || p.evaluator.attribute(a).kind == nullKind {
		// A derived part of another kind uses null to drop an inherited attribute.
		return
	}
	var known []string
	for _, declared := range p.spec.Kind.Attributes {
		known = append(known, declared.Name)
	}
	d := p.fail(a.at, "a part of kind %q has no attribute %q", p.spec.Kind.Name, a.name).
		suggest(a.name, known)
	if p.spec.Shape.Pin(a.name) != nil {
		d.hint("That is a pin: write wire { %s = ... }.", a.name)
	}
}

// errorSite returns where to report a part's own error: at the attribute that it names, if any.
func (p *part) errorSite(err error) site {
	wrong, ok := errors.AsType[*sim.AttributeError](err)
	if ok && p.def.attrs[wrong.Attribute] != nil {
		return p.def.attrs[wrong.Attribute].valueAt()
	}
	return p.def.at
}

// pin returns an input or an output, or reports that there is none.
func (p *part) pin(e *evaluator, name string, input bool, at site) *sim.Pin {
	pin := p.spec.Shape.Pin(name)
	what := map[bool]string{true: "input", false: "output"}
	if pin != nil && pin.Type.IsInput() == input {
		return pin
	}
	if !p.configured.get().known() && p.spec.Kind.Reshape != nil {
		return nil
	}
	var known []string
	for _, other := range p.spec.Shape.Pins {
		if other.Type.IsInput() == input {
			known = append(known, other.Name)
		}
	}
	if pin != nil {
		e.unknownName(at, "%s.%s is an %s, not an %s", p.name, name, what[!input], what[input]).
			suggest("", known)
	} else {
		e.unknownName(at, "%s, of kind %q, has no %s %q", p.name, p.spec.Kind.Name, what[input], name).
			suggest(name, known)
	}
	return nil
}

func (p *part) output(e *evaluator, name string, at site) value {
	p.configured.get()
	if p.inside != nil {
		return p.inside.member(e, name, at)
	}
	if p.circuitDef != nil && p.enabled {
		// The circuit could not be opened.
		return value{}
	}
	if !p.enabled && p.spec.Shape.Pin(name) == nil && p.spec.Kind.Reshape != nil {
		return intValue(0)
	}
	switch pin := p.pin(e, name, false, at); {
	case pin == nil:
		return value{}
	case pin.Type == sim.LinkOut:
		v := noLinks()
		v.text = pin.Protocol
		if p.enabled {
			v.expr.Args = []*sim.Expr{sim.PinOf(p.spec.Name, name)}
		}
		return v
	case !p.enabled:
		return uintValue(pin.Rest)
	default:
		p.showsAddress = p.showsAddress || name == "address"
		v := value{kind: netKind, expr: sim.PinOf(p.spec.Name, name), size: 1, width: pin.Bits()}
		if !p.configured.result.known() {
			v.width = 0
			if p.spec.Kind.Reshape == nil {
				v.largest = 1<<pin.Bits() - 1
			}
		}
		if pin.Type == sim.ArgumentOut {
			p.argumentReads[v.expr] = argumentRead{p, at}
		}
		return v
	}
}

// connect evaluates the part's wires and decodes.
func (p *part) connect() {
	wires := p.def.settings("wire")
	for _, name := range sortedKeys(wires) {
		a := wires[name]
		if p.inside != nil && p.inside.inputs[name] != nil {
			// The wire has been written into those of the parts inside.
			continue
		}
		if p.spec.Shape.Pin(name) == nil && p.dropsFromCircuit(a) {
			continue
		}
		v := p.wiring().attribute(a)
		if v.kind == nullKind {
			continue
		}
		pin := p.pin(p.evaluator, name, true, a.at)
		if pin == nil || !v.known() {
			continue
		}
		convert := value.net
		if pin.Type == sim.LinkIn {
			convert = links(pin.Protocol)
		}
		expr := p.kernelExpr(v, convert, a)
		p.checkArguments(expr, a, &p.spec, pin)
		if expr != nil && (expr.Op != sim.OpList || len(expr.Args) > 0) {
			p.spec.Wires[name] = expr
		}
	}
	for _, def := range slices.DeleteFunc(p.def.all("decode"), p.isReplaced) {
		p.expand(def, func(i instance) value {
			if i.enabled {
				p.decode(i)
			}
			return value{}
		})
	}
}

// wireExpr evaluates an attribute as a wire expression. It is nil if absent, null or wrong.
func (e *evaluator) wireExpr(a *attribute) *sim.Expr {
	expr := e.kernelExpr(e.wiring().attribute(a), value.net, a)
	e.checkArguments(expr, a, nil, nil)
	return expr
}

// kernelExpr converts a value for the kernel, and counts it against the limit on all wires.
func (e *evaluator) kernelExpr(v value, convert func(value) (value, error), a *attribute) *sim.Expr {
	if !v.known() || v.kind == nullKind {
		return nil
	}
	n, err := convert(v)
	if err != nil {
		e.fail(a.valueAt(), "%s: %v", a.name, err)
		return nil
	}
	size := max(n.size, len(n.expr.Args))
	if e.wireSize <= maxWireTotal && e.wireSize+size > maxWireTotal {
		const format = "the wires add up to more than %d operations once their signals are written out"
		e.fail(a.valueAt(), format, maxWireTotal)
	}
	e.wireSize += size
	return n.expr
}
