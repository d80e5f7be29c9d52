package loader

import (
	"cmp"
	"fmt"
	"maps"
	"slices"

	"wirewrap/loader/internal/cursor"
	"wirewrap/loader/internal/schema"
	"wirewrap/runtime/sim"
)

// Symbol is a name that can be written somewhere in a machine file.
type Symbol struct {
	Name       string
	Detail     string // what kind of thing it is
	Doc        string
	Definition Place // zero for what is built in
}

// Assistance is what an editor needs to know of a position.
type Assistance struct {
	Word    string // the name under the cursor, or as much of it as has been typed
	Start   int    // its offset
	Symbols []Symbol
}

// Assist lists what could be written at a byte offset of a file, whose text need not parse.
func (l *Loader) Assist(path string, text []byte, offset int) Assistance {
	offset = min(max(offset, 0), len(text))
	if len(text) > maxSourceSize {
		return Assistance{}
	}
	a := &assistant{Cursor: cursor.Locate(text, offset)}
	if a.Comment {
		return Assistance{}
	}
	a.resolve(l, path, cursor.Repairs(text, offset))
	symbols := a.symbols()
	slices.SortStableFunc(symbols, func(a, b Symbol) int { return cmp.Compare(a.Name, b.Name) })
	sameName := func(a, b Symbol) bool { return a.Name == b.Name }
	return Assistance{Word: a.Word, Start: a.Start, Symbols: slices.CompactFunc(symbols, sameName)}
}

// assistant finds the symbols for one position of the cursor.
type assistant struct {
	cursor.Cursor
	*resolver
	board *board // the machine or card being edited, as far as it resolves
}

// resolve loads the first guess at the text that parses, and as much of its board as it can.
func (a *assistant) resolve(l *Loader, path string, guesses [][]byte) {
	editing := &Loader{Overlay: map[string][]byte{}, registry: l.registry, library: l.library}
	maps.Copy(editing.Overlay, l.Overlay)
	for _, guess := range guesses {
		editing.Overlay[path] = guess
		a.resolver = editing.newResolver()
		a.entry = a.open(path, site{})
		if a.entry != nil {
			break
		}
	}
	if a.entry == nil || len(a.Blocks) == 0 {
		return
	}
	if top := a.Blocks[0]; schema.File.Blocks[top.Kind].HoldsParts() {
		if def := a.entry.definition(top.Kind, top.Label(0)); def != nil {
			a.assemble(def, Options{}, true)
		}
	}
	if len(a.boards) > 0 {
		a.board, a.steps = a.boards[0], 0
	}
}

func (a *assistant) symbols() []Symbol {
	switch {
	case a.Attribute == "" && a.Quoted:
		return a.labels()
	case a.Attribute == "":
		return a.bodyNames()
	case a.Quoted:
		return a.strings()
	case a.board == nil:
		return nil
	case a.Qualifier == "":
		return a.roots()
	}
	e := a.board.evaluator()
	if expr := a.parseExpression("", a.Qualifier); expr != nil {
		if v := e.attribute(expr); v.members != nil {
			return v.members()
		}
	}
	return nil
}

func (a *assistant) labels() []Symbol {
	switch kind, n := a.Statement.Kind, len(a.Statement.Labels); {
	case kind == "part" && n == 1:
		symbols := a.definitions("circuit")
		for _, k := range a.loader.registry.Kinds() {
			symbols = append(symbols, Symbol{
				k.Name,
				"kind of part",
				k.Summary + "\n\n" + k.Doc,
				Place{},
			})
		}
		return symbols
	case kind == "plug" && n == 1:
		return a.definitions("card")
	case kind == "decode":
		return a.busNames()
	case a.board != nil && schema.BoardBlocks[kind] != nil && n == len(schema.BoardBlocks[kind].Labels):
		// Offer the board's own names, since writing one again changes an inherited block.
		return a.describeNames(kind)
	}
	return nil
}

// describeNames describes the board's blocks of a kind. Its parts include those of its inline circuits.
func (a *assistant) describeNames(kind string) []Symbol {
	symbols := a.describeAll(a.board.def.all(kind))
	if kind != "part" {
		return symbols
	}
	for name, part := range a.board.inlined {
		symbol := a.describeBlock(part.def)
		symbol.Name = name
		symbols = append(symbols, symbol)
	}
	return symbols
}

func (a *assistant) describeAll(defs []*block) (symbols []Symbol) {
	for _, def := range defs {
		symbols = append(symbols, a.describeBlock(def))
	}
	return symbols
}

func (r *resolver) describeBlock(def *block) Symbol {
	s := Symbol{def.name(), def.kind, r.constants().description(def), def.at.place()}
	if a := def.attrs["default"]; a != nil && def.kind == "variable" {
		s.Detail += ", by default " + a.sourceText()
	}
	if len(def.labels) == 2 {
		s.Detail += " " + def.labels[0]
		if kind := r.loader.registry.Kind(def.labels[0]); kind != nil && def.kind == "part" {
			s.Doc = kind.Summary
		}
	}
	return s
}

func (a *assistant) definitions(kind string) (symbols []Symbol) {
	for _, f := range a.entry.withIncludes() {
		symbols = append(symbols, a.describeAll(f.body.all(kind))...)
	}
	for name := range a.loader.library.entries(kind) {
		if def := a.loader.library.find(&a.report, kind, name); def != nil {
			symbols = append(symbols, a.describeBlock(def))
		}
	}
	return symbols
}

func (a *assistant) busNames() (symbols []Symbol) {
	if a.board == nil {
		return nil
	}
	symbols = a.describeAll(a.board.def.all("bus"))
	for name, bus := range a.board.buses {
		doc := fmt.Sprintf("%d address lines.", bus.Width)
		symbols = append(symbols, Symbol{Name: name, Detail: "bus", Doc: doc})
	}
	return symbols
}

// part returns the kind and shape of the part being edited. The kind is nil if it is unknown.
func (a *assistant) part() (*sim.Kind, sim.Shape) {
	h, _ := a.Within("part")
	for _, p := range a.allParts {
		if p.board.partPrefix() == "" && p.def.name() == h.Label(1) {
			return p.spec.Kind, p.spec.Shape
		}
	}
	kind := a.loader.registry.Kind(h.Label(0))
	if def := a.circuit(); def != nil {
		kind = a.circuitKind(def)
	}
	if kind != nil {
		return kind, sim.Shape{Pins: kind.Pins, Regions: kind.Regions}
	}
	return nil, sim.Shape{}
}

// circuit returns the flattened circuit of which the part being edited is an instance, or nil.
func (a *assistant) circuit() *block {
	h, _ := a.Within("part")
	if def := a.findCircuit(h.Label(0), a.entry); def != nil {
		return a.flatten(def)
	}
	return nil
}

// bodyNames lists the attributes and blocks that may start a line in the cursor's block.
func (a *assistant) bodyNames() (symbols []Symbol) {
	s := schema.File
	var inner cursor.Header
	for _, inner = range a.Blocks {
		s = s.Blocks[inner.Kind]
		if s == nil {
			return nil
		}
	}
	for name, doc := range s.Attrs {
		symbols = append(symbols, Symbol{Name: name, Detail: "attribute", Doc: doc})
	}
	for name, block := range s.Blocks {
		symbols = append(symbols, Symbol{Name: name, Detail: "block", Doc: block.Doc})
	}
	slot, inSlot := a.Within("slot")
	kind, shape := a.part()
	switch {
	case inner.Kind == "part" && kind != nil:
		for _, attr := range kind.Attributes {
			symbols = append(symbols, Symbol{
				Name:   attr.Name,
				Detail: attr.Type.String(),
				Doc:    attr.Doc,
			})
		}
		if a.circuit() != nil {
			symbols = append(symbols, Symbol{Name: schema.Inline, Detail: "attribute", Doc: schema.InlineDoc})
		}
		return placeIn(a.circuit(), "variable", symbols)
	case inner.Kind == "wire" && !inSlot:
		return placeIn(a.circuit(), "input", pinSymbols(shape, true, Place{}))
	case inner.Kind == "plug":
		card := a.lookup("card", inner.Label(0), site{}, nil)
		if card != nil && a.flatten(card) != nil {
			symbols = append(symbols, a.describeAll(a.flatten(card).all("variable"))...)
		}
	case a.board == nil:
	case inner.Kind == "wire":
		for _, s := range a.allSlots {
			if s.board == a.board && s.def.name() == slot.Label(0) {
				symbols = append(symbols, s.connector.symbols(true)...)
			}
		}
	case inner.Kind == "drive" && a.board.slot != nil:
		symbols = append(symbols, a.board.slot.connector.symbols(false)...)
	case inner.Kind == "clocks":
		symbols = append(symbols, cellSymbols("clock", a.board.clocks)...)
	}
	return symbols
}

func words(detail string, names ...string) (symbols []Symbol) {
	for _, name := range names {
		symbols = append(symbols, Symbol{Name: name, Detail: detail})
	}
	return symbols
}

// strings lists the values of an attribute that names something.
func (a *assistant) strings() (symbols []Symbol) {
	if len(a.Blocks) == 0 {
		return nil
	}
	kind, shape := a.part()
	if a.Blocks[len(a.Blocks)-1].Kind == "part" {
		if kind == nil || kind.Attribute(a.Attribute) == nil {
			return nil
		}
		if declared := kind.Attribute(a.Attribute); declared.Type != sim.BusType {
			return words("choice", declared.Choices...)
		}
		return a.busNames()
	}
	switch a.Attribute {
	case "extends":
		return a.definitions(a.Blocks[0].Kind)
	case "fits", "connector":
		return a.definitions("connector")
	case "machine", "scenario":
		return a.definitions(a.Attribute)
	case "access":
		return words("access", sortedKeys(accesses)...)
	case "from":
		return words("side", "host", "card")
	case "region":
		for _, g := range shape.Regions {
			symbols = append(symbols, Symbol{Name: g.Name, Detail: "region", Doc: g.Doc})
		}
		return placeIn(a.circuit(), "region", symbols)
	case "slot":
		for _, s := range a.allSlots {
			symbol := a.describeBlock(s.def)
			symbol.Name = s.fullName()
			symbol.Detail = "slot for " + s.connector.name
			symbols = append(symbols, symbol)
		}
	}
	return symbols
}

// roots lists the names with which an expression may start.
func (a *assistant) roots() []Symbol {
	symbols := append(words("names", rootNames...), a.describeNames("part")...)
	if a.board.circuit != nil {
		symbols = append(symbols, words("names", "input")...)
	}
	for name, f := range functions {
		symbols = append(symbols, Symbol{Name: name, Detail: "function", Doc: f.usage})
	}
	return symbols
}

func pinSymbols(shape sim.Shape, inputs bool, definition Place) (symbols []Symbol) {
	for _, pin := range shape.Pins {
		if pin.Type.IsInput() != inputs {
			continue
		}
		detail := pin.Type.String()
		if pin.Width > 1 {
			detail += fmt.Sprintf(", %d bits", pin.Width)
		}
		symbols = append(symbols, Symbol{pin.Name, detail, pin.Doc, definition})
	}
	return symbols
}

func (p *part) outputSymbols() []Symbol {
	return placeIn(p.circuitDef, "output", pinSymbols(p.spec.Shape, false, p.def.at.place()))
}

// placeIn points symbols at the blocks of a kind that declare them in a circuit, which may be nil.
func placeIn(circuit *block, kind string, symbols []Symbol) []Symbol {
	if circuit == nil {
		return symbols
	}
	for _, def := range circuit.all(kind) {
		for i := range symbols {
			if symbols[i].Name == def.name() {
				symbols[i].Definition = def.at.place()
			}
		}
	}
	return symbols
}

func (c *connector) symbols(fromHost bool) (symbols []Symbol) {
	for _, name := range c.names(fromHost) {
		line := c.conductors[name]
		detail := line.def.kind + " of " + c.name
		symbols = append(symbols, Symbol{name, detail, line.description, line.def.at.place()})
	}
	return symbols
}

func cellSymbols(detail string, cells map[string]*cell) (symbols []Symbol) {
	for name, c := range cells {
		s := Symbol{Name: name, Detail: detail, Definition: c.at.place()}
		if clock, err := c.get().clock(); err == nil {
			s.Doc = clock.String()
		} else if c.get().known() {
			s.Doc = c.get().String()
		}
		symbols = append(symbols, s)
	}
	return symbols
}

// listed lets an editor list the members of var, local, clock, signal, slot or input.
func (b *board) listed(kind string, names value) value {
	names.members = func() (symbols []Symbol) {
		switch kind {
		case "local":
			return cellSymbols(kind, b.locals)
		case "clock":
			return cellSymbols(kind, b.clocks)
		}
		for _, def := range b.def.all(kind) {
			symbols = append(symbols, b.describeBlock(def))
		}
		return symbols
	}
	return names
}
