package loader

import (
	"cmp"
	"fmt"
	"maps"
	"slices"

	"github.com/hashicorp/hcl/v2/hclsyntax"

	"wirewrap/loader/internal/schema"
	"wirewrap/runtime/sim"
)

// The parts of an inline circuit belong to the board by name, and the plan is the one that they
// would give if they were written there. A board can so move its glue into a circuit, and keep
// the names that derived files, scenarios and saved states know it by.

// inlined is a part that a board has from an inline circuit.
type inlined struct {
	instance *block // the board's part block that brings the circuit in
	def      *block // the part's, in the circuit
}

// declareParts gives the board its own parts, and those of its inline circuits.
func (b *board) declareParts() {
	if b.isInline() {
		b.circuit.declareInlineParts()
		return
	}
	b.findInlined()
	own := slices.DeleteFunc(b.def.all("part"), func(def *block) bool {
		return b.inlined[def.name()] != nil
	})
	b.parts = b.declareBlocks(own, "", b.part)
	for _, name := range sortedKeys(b.inlined) {
		part := b.inlined[name]
		b.parts[name] = b.newCell(name, part.def.at, func() value { return b.reachInlined(name) })
	}
}

// isInline reports whether the board is the inside of an inline circuit.
func (b *board) isInline() bool {
	return b.circuit != nil && b.circuit.outside != nil && b.circuit.outside.isInline()
}

func (p *part) isInline() bool {
	_, isInline := p.board.inlines[p.def.name()]
	return isInline
}

// partPrefix starts the full names of the board's parts.
func (b *board) partPrefix() string {
	if b.isInline() {
		return b.circuit.outside.board.prefix
	}
	return b.prefix
}

// findInlined lists the parts that the board's inline circuits give it.
func (b *board) findInlined() {
	b.inlined, b.inlines = map[string]*inlined{}, map[string]*part{}
	for _, def := range b.def.all("part") {
		if def.attrs[schema.Inline] == nil {
			continue
		}
		written := b.findCircuit(def.labels[0], def.labelAt[0].file)
		if written != nil && b.flatten(written) != nil {
			b.addInline(def, b.flatten(written))
		}
	}
	for _, name := range sortedKeys(b.inlines) {
		if part := b.inlined[name]; part != nil {
			b.failf(part.instance.attrs[schema.Inline].at, "%q is the name of an instance, and of a part "+
				"that %s puts on this board", name, part.instance.name()).
				hint("Give the instance another name.")
			delete(b.inlined, name)
		}
	}
}

func (b *board) addInline(instance, circuit *block) {
	a := instance.attrs[schema.Inline]
	renamed, isInline := b.renamings(a)
	switch {
	case !isInline:
		return
	case b.circuit != nil:
		b.failf(a.at, "only a machine or a card can have a circuit inline")
		return
	case instance.attrs["for_each"] != nil:
		b.failf(a.at, "an inline circuit cannot have for_each, as its parts' names would repeat")
		return
	}
	b.inlines[instance.name()] = nil
	known := blockNames(circuit.all("part"))
	for _, name := range sortedKeys(renamed) {
		if !slices.Contains(known, name) {
			b.failf(a.valueAt(), "the circuit %q has no part %q", circuit.name(), name).suggest(name, known)
		}
	}
	for _, def := range circuit.all("part") {
		name := cmp.Or(renamed[def.name()], def.name())
		if other := b.inlined[name]; other != nil {
			b.failf(a.at, "%s already puts a part called %q on this board", other.instance.name(), name).
				hint("Rename one, as in inline = { %s = \"NAME\" }.", def.name())
			continue
		}
		b.inlined[name] = &inlined{instance, def}
	}
}

// renamings evaluates an inline attribute, which is a constant: a boolean, or a map of new names.
func (b *board) renamings(a *attribute) (renamed map[string]string, isInline bool) {
	e := b.constants()
	v := e.attribute(a)
	if v.kind != mapKind {
		isInline, _ = convertAt(e, a, v, value.boolean)
		return nil, isInline
	}
	return convertAt(e, a, v, mapOf(partName))
}

func partName(v value) (string, error) {
	name, err := v.str()
	valid := hclsyntax.ValidIdentifier(name) && len(name) <= maxNameLength
	if err == nil && (!valid || slices.Contains(rootNames, name)) {
		err = fmt.Errorf("%q cannot be the name of a part", name)
	}
	return name, err
}

// reachInlined returns an inlined part as the board's expressions see it.
func (b *board) reachInlined(name string) value {
	part := b.inlined[name]
	instance := part.instance.name()
	b.parts[instance].get()
	outside := b.inlines[instance]
	if outside == nil || !outside.configured.get().known() {
		return value{}
	}
	if outside.inside != nil {
		return outside.inside.parts[part.def.name()].get()
	}
	leftOut := func(e *evaluator, _ string, at site) value {
		e.fail(at, "%s is left out with the circuit %s", name, instance).
			hint("Read the circuit's pins, which rest when it is left out.")
		return value{}
	}
	return value{kind: namespaceKind, text: "the part " + name + " itself", member: leftOut}
}

// declareInlineParts declares the circuit's parts under the board's names for them, and with the
// changes that the board's blocks of those names make.
func (c *circuit) declareInlineParts() {
	board := c.outside.board
	c.parts = map[string]*cell{}
	for _, name := range sortedKeys(board.inlined) {
		part := board.inlined[name]
		if part.instance.name() != c.outside.def.name() {
			continue
		}
		def := *part.def
		def.labels = []string{def.labels[0], name}
		changed := &def
		for _, change := range board.def.all("part") {
			if change.name() == name {
				changed = merge(changed, change.seenFrom(board))
			}
		}
		c.parts[part.def.name()] = c.declareBlocks([]*block{changed}, "", c.part)[name]
	}
}

// seenFrom returns a copy of a block whose names are a board's, wherever it is evaluated.
func (b *block) seenFrom(scope *board) *block {
	out := *b
	out.scope, out.removesNothing = scope, false
	out.attrs, out.blocks = maps.Clone(b.attrs), nil
	for name, a := range b.attrs {
		scoped := *a
		scoped.scope = scope
		out.attrs[name] = &scoped
	}
	for _, inner := range b.blocks {
		out.blocks = append(out.blocks, inner.seenFrom(scope))
	}
	return &out
}

// placed returns the decodes that put one of a part's on the machine's buses. That is the decode
// itself, unless it is on a region of an inline circuit.
func (d *decode) placed(i instance) []*decode {
	inside := d.part.board
	if !inside.isInline() || i.def.scope != nil || inside.circuit.shape.Region(i.def.name()) == nil {
		return []*decode{d}
	}
	var all []*decode
	instance := inside.circuit.outside
	size := instance.spec.Shape.Region(i.def.name()).Size
	for _, outer := range instance.decodes {
		if outer.Region != i.def.name() || d.part.isMovedOn(outer.bus) {
			continue
		}
		if obstacle := outer.obstacleTo(d, size); obstacle != "" {
			i.fail(d.at, "%s is inline, so this cannot %s", instance.name, obstacle).
				note(outer.at, "its region is decoded here")
			continue
		}
		if both := outer.product(d, size); both != nil && both.normalize() {
			all = append(all, both)
		}
	}
	return all
}

// isMovedOn reports whether the board has given an inlined part a decode of its own for a bus.
// As with extends, that replaces the others there.
func (p *part) isMovedOn(bus *sim.BusSpec) bool {
	return slices.ContainsFunc(p.def.all("decode"), func(def *block) bool {
		return def.scope != nil && def.scope.buses[def.name()] == bus
	})
}

// obstacleTo says what keeps one decode from doing the work of this one and an inner one, or "".
func (d *decode) obstacleTo(inner *decode, size uint32) string {
	switch {
	case inner.Ignore != 0 || inner.permutes():
		return "ignore address lines or reorder them"
	case !d.Sync.IsZero() && !inner.Sync.IsZero():
		return "have a sync, as the decode outside has one"
	case !d.keepsOrder(size):
		return "be reached through an offset, lines, or a range that repeats the region unevenly"
	}
	return ""
}
