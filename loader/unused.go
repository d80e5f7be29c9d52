package loader

import (
	"slices"

	"github.com/hashicorp/hcl/v2"
	"github.com/zclconf/go-cty/cty"

	"wirewrap/runtime/sim"
)

// Warnings returns the names in derived machines and cards that override nothing and that nothing
// reads. Such a name is likely misspelt, and the machine is then not the one that was meant.
// It also returns the drives that share a name. Check reports these and more.
func (p *Plan) Warnings() Diagnostics {
	p.mutex.Lock()
	defer p.mutex.Unlock()
	r := p.top.resolver
	r.report = report{}
	r.warnOfUnusedNames()
	r.warnOfSharedMedia()
	return r.sorted()
}

// reference is the start of a name in an expression: clock.cpu, or a part with no member.
type reference struct{ root, member string }

// declaration is a name that a board declares.
type declaration struct {
	reference
	at site
	// inBase is true if it is also in a definition that this one extends.
	inBase bool
}

func (r *resolver) warnOfUnusedNames() {
	for _, b := range r.boards {
		if b.def.attrs["extends"] == nil || b.def.at.file.library {
			continue
		}
		// Going by the text counts a name that only a disabled part or an untaken branch reads.
		read := map[reference]bool{}
		b.def.addReferences(read)
		b.warnOfUnread("clock", b.def.settingDeclarations("clocks", "clock"), read)
		b.warnOfUnread("local", b.def.settingDeclarations("locals", "local"), read)
		b.warnOfUnread("variable", b.def.blockDeclarations("variable", "var"), read)
		b.warnOfUnread("bus", b.def.blockDeclarations("bus", "bus"), r.busesUsed(b))
		b.warnOfNearMisses("signal", b.def.blockDeclarations("signal", "signal"), read)
		b.warnOfUnusedParts(read)
	}
}

func (b *board) warnOfUnread(what string, all []declaration, read map[reference]bool) {
	unread, others := splitUnread(all, read)
	for _, d := range unread {
		b.warnf(d.at, unusedFormat, what, d.member).suggest(d.member, others)
	}
}

// warnOfNearMisses is for what a scenario, a trace or the debugger may be meant to read. It warns
// only of a name that is close to another.
func (b *board) warnOfNearMisses(what string, all []declaration, read map[reference]bool) {
	unread, others := splitUnread(all, read)
	for _, d := range unread {
		if nearest(d.member, others) != "" {
			b.warnf(d.at, unusedFormat, what, d.member).suggest(d.member, others)
		}
	}
}

const unusedFormat = "the %s %q overrides nothing, and nothing reads it"

// splitUnread returns the user's declarations that have no effect, and the names of the others.
func splitUnread(all []declaration, read map[reference]bool) (unread []declaration, others []string) {
	for _, d := range all {
		// An expression such as clock[var.name] may read any member.
		isRead := read[d.reference] || read[reference{root: d.root}]
		if isRead || d.inBase || d.at.file.library {
			others = append(others, d.member)
		} else if len(unread) < maxDiagnostics {
			unread = append(unread, d)
		}
	}
	return unread, others
}

// settingDeclarations returns the attributes in the blocks of a kind such as clocks.
func (b *block) settingDeclarations(kind, root string) (all []declaration) {
	times := map[string]int{}
	for _, inner := range b.all(kind) {
		for name := range inner.attrs {
			times[name]++
		}
	}
	attrs, first := b.settings(kind), b.firstBase().settings(kind)
	for _, name := range sortedKeys(attrs) {
		inBase := times[name] > 1 || first[name] != nil
		all = append(all, declaration{reference{root, name}, attrs[name].at, inBase})
	}
	return all
}

func (b *block) blockDeclarations(kind, root string) (all []declaration) {
	first := map[string]bool{}
	for _, def := range b.firstBase().all(kind) {
		first[def.name()] = true
	}
	for _, def := range b.all(kind) {
		inBase := def.base != nil || first[def.name()]
		all = append(all, declaration{reference{root, def.name()}, def.at, inBase})
	}
	return all
}

// firstBase returns the definition at the start of a chain of extends.
func (b *block) firstBase() *block {
	for b.base != nil {
		b = b.base
	}
	return b
}

// warnOfUnusedParts looks for a part whose name is close to that of another of its kind.
func (b *board) warnOfUnusedParts(read map[reference]bool) {
	byKind := map[string][]declaration{}
	all := b.def.blockDeclarations("part", partRoot)
	for i, def := range b.def.all("part") {
		kind := def.labels[0]
		all[i].inBase = all[i].inBase || b.inlined[def.name()] != nil
		byKind[kind] = append(byKind[kind], all[i])
		if actsUnread(def, b.loader.registry.Kind(kind)) {
			read[all[i].reference] = true
		}
	}
	for _, name := range sortedKeys(b.inlined) {
		def := b.inlined[name].def
		inCircuit := declaration{reference{partRoot, name}, def.at, true}
		byKind[def.labels[0]] = append(byKind[def.labels[0]], inCircuit)
	}
	for _, kind := range sortedKeys(byKind) {
		b.warnOfNearMisses("part", byKind[kind], read)
	}
}

// actsUnread reports whether a part has an effect even if nothing reads its outputs: it is on a
// bus, or it is something such as a display, where wires end.
func actsUnread(def *block, kind *sim.Kind) bool {
	isOutput := func(pin sim.Pin) bool { return pin.Type == sim.Out }
	isBus := func(a sim.Attribute) bool { return a.Type == sim.BusType }
	if kind == nil || len(def.all("decode")) > 0 || slices.ContainsFunc(kind.Attributes, isBus) {
		return true
	}
	return len(def.all("wire")) > 0 && !slices.ContainsFunc(kind.Pins, isOutput)
}

// partRoot stands for the prefix that the name of a part lacks. No expression can spell it.
const partRoot = "the parts"

// addReferences adds what the expressions of a block and its inner blocks name. A variable's
// validation gives the variable no effect, so it does not count.
func (b *block) addReferences(read map[reference]bool) {
	for _, a := range b.attrs {
		for _, path := range a.expr.Variables() {
			read[reference{path.RootName(), firstMember(path)}] = true
			read[reference{partRoot, path.RootName()}] = true
		}
	}
	for _, inner := range b.blocks {
		if inner.kind != "validation" {
			inner.addReferences(read)
		}
	}
}

// firstMember returns cpu for clock.cpu and for clock["cpu"], or else "".
func firstMember(path hcl.Traversal) string {
	if len(path) < 2 {
		return ""
	}
	switch step := path[1].(type) {
	case hcl.TraverseAttr:
		return step.Name
	case hcl.TraverseIndex:
		if step.Key.Type() == cty.String {
			return step.Key.AsString()
		}
	}
	return ""
}

// busesUsed returns those of a board's buses that a part drives or is decoded on, or that lead to
// a slot.
func (r *resolver) busesUsed(b *board) map[reference]bool {
	used := r.masteredBuses()
	for _, p := range r.allParts {
		for _, d := range p.decodes {
			used[d.Bus] = true
		}
	}
	for _, s := range r.allSlots {
		for _, bus := range s.buses {
			used[bus.Name] = true
		}
	}
	read := map[reference]bool{}
	for name, bus := range b.buses {
		read[reference{"bus", name}] = used[bus.Name]
	}
	return read
}
