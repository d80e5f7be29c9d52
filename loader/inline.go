package loader

import (
	"cmp"
	"fmt"
	"maps"
	"slices"

	"github.com/hashicorp/hcl/v2/hclsyntax"

	"wirewrap/loader/internal/schema"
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
		if older := b.partOlderThan(instance, name); older != nil {
			b.failf(a.at, "this board already has a part called %q", name).
				hint("Rename the circuit's, as in inline = { %s = \"NAME\" }.", def.name()).
				note(older.origin(), "it is declared here")
			continue
		}
		b.inlined[name] = &inlined{instance, def}
	}
}

// partOlderThan returns the part of a name that the board inherits, if the instance is the board's
// own. That block was not written to change the circuit's part.
func (b *board) partOlderThan(instance *block, name string) *block {
	isOwn := func(def *block) bool { return !def.inherited && def.base == nil }
	for _, def := range b.def.all("part") {
		if def.name() == name && isOwn(instance) && !isOwn(def) {
			return def
		}
	}
	return nil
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
	for _, def := range c.def.all("part") {
		// This stands for a part whose name has been refused, so that reading it is no second mistake.
		c.parts[def.name()] = c.newCell(def.name(), def.at, func() value { return value{} })
	}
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

// dropsFromCircuit reports whether an attribute or a wire that the part's kind lacks is no mistake. That
// is so if it is the circuit's, and the board has given the part another kind. A file that was written
// before the part moved into a circuit cannot know to drop what the circuit adds.
func (p *part) dropsFromCircuit(a *attribute) bool {
	return a.scope == nil && a.given == nil && p.hasChangedKind()
}

// busScope returns the board whose buses an attribute names. a is nil if it is at its default.
func (p *part) busScope(a *attribute) *board {
	if a == nil && p.hasChangedKind() {
		return p.board.circuit.outside.board
	}
	return p.scopeOf(a)
}

// hasChangedKind reports whether the part is inlined, and the board has given it another kind.
func (p *part) hasChangedKind() bool {
	if !p.board.isInline() {
		return false
	}
	inCircuit := p.board.circuit.outside.board.inlined[p.def.name()].def
	return inCircuit.labels[0] != p.def.labels[0]
}

// leaveOutputsUntilRead keeps an inline circuit's outputs from being evaluated unless the board reads
// them. One may name a pin that has gone, if the board has changed a part.
func (c *circuit) leaveOutputsUntilRead() {
	outputs := slices.Collect(maps.Values(c.outputs))
	c.cells = slices.DeleteFunc(c.cells, func(each *cell) bool { return slices.Contains(outputs, each) })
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
