package loader

import (
	"cmp"
	"fmt"
	"strconv"
	"strings"

	"wirewrap/runtime/sim"
)

// board is a machine, an installed card or the inside of a circuit, with the names that its expressions see.
type board struct {
	*resolver
	def    *block
	prefix string // starts the full name of everything on it: "" or "PLUG."
	plug   *plug  // nil for the machine
	slot   *slot  // the slot that it is plugged into

	circuit *circuit            // nil unless it is the inside of one
	inlines map[string]*part    // its inline circuits, each nil until it is evaluated
	inlined map[string]*inlined // the parts that they give it

	variables map[string]*variable
	locals    map[string]*cell
	clocks    map[string]*cell
	signals   map[string]*cell
	parts     map[string]*cell
	slots     map[string]value
	drives    map[string]*cell
	buses     map[string]*sim.BusSpec // its own and its connector's
	cards     map[string]*board
	cells     []*cell // all of them, so that unused ones are checked too
}

func (b *board) evaluator() *evaluator { return &evaluator{resolver: b.resolver, board: b} }

// notePlugs adds notes to a diagnostic about a card or a circuit, to show what brought it in.
func (b *board) notePlugs(d *Diagnostic) *Diagnostic {
	for ; b != nil && b.plug != nil && b.plug.owner != nil; b = b.plug.owner {
		format := "in card %q, plugged in as %q"
		if b.circuit != nil {
			format = "in circuit %q, used as %q"
		}
		d.note(b.plug.at, format, b.def.name(), b.plug.name)
	}
	return d
}

func (b *board) failf(at site, format string, args ...any) *Diagnostic {
	return b.notePlugs(b.errorf(at, format, args...))
}

// declare gives the board its names and installs its cards. Nothing that could
// depend on another board is evaluated yet.
func (b *board) declare() {
	b.boards = append(b.boards, b)
	b.cards = map[string]*board{}
	b.reserveSlots()
	b.declareVariables()
	b.locals = b.declareSettings("locals", "local.", func(a *attribute) value {
		return b.evaluator().attribute(a)
	})
	b.clocks = b.declareSettings("clocks", "clock.", b.clockRate)
	b.signals = b.declareBlocks(b.def.all("signal"), "signal.", b.signal)
	b.declareParts()
	if b.circuit != nil {
		b.circuit.declareEdge()
	}
	b.declareBuses()
	b.declareDrives()
	b.declarePlugs()
	b.declareSlots()
}

// declareSettings makes a cell for each attribute in the blocks of a kind, such as locals.
func (b *board) declareSettings(kind, prefix string, compute func(*attribute) value) map[string]*cell {
	cells, attrs := map[string]*cell{}, b.def.settings(kind)
	for _, name := range sortedKeys(attrs) {
		a := attrs[name]
		cells[name] = b.newCell(prefix+name, a.at, func() value { return compute(a) })
	}
	return cells
}

// declareBlocks makes a cell for each block. Reading the cell makes the instances.
func (b *board) declareBlocks(defs []*block, prefix string, build func(instance) value) map[string]*cell {
	cells := map[string]*cell{}
	for _, def := range defs {
		if def.removesNothing {
			b.failf(def.at, "there is no %s called %q to remove", def.kind, def.name()).
				suggest(def.name(), b.otherNames(def))
		}
		cells[def.name()] = b.newCell(prefix+def.name(), def.at, func() value {
			return b.evaluator().expand(def, build)
		})
	}
	return cells
}

// instance is what a block makes once, or once for each element of its for_each.
type instance struct {
	*evaluator
	def     *block
	name    string // on its own board, with its key
	enabled bool
}

func (i instance) fullName() string { return i.board.partPrefix() + i.name }

// expand makes a block's instances. It returns the value of the only one or, with
// for_each, a map of them.
func (e *evaluator) expand(def *block, instantiate func(instance) value) value {
	one := func(e *evaluator, name string) value {
		e.instances++
		if e.instances == maxInstances+1 {
			const format = "this machine has more than %d parts, decodes, signals, slots and plugs"
			e.fail(def.at, format, maxInstances)
		}
		if e.instances > maxInstances {
			return value{}
		}
		enabled := getOr(e, def.attrs["enabled"], value.boolean, true)
		return instantiate(instance{e, def, name, enabled})
	}
	forEach := def.attrs["for_each"]
	over := e.attribute(forEach)
	switch over.kind {
	case unknownKind:
		return over
	case nullKind:
		return one(e, def.name())
	case listKind, mapKind:
	default:
		e.fail(forEach.valueAt(), "for_each: %v", over.mismatch("a list or a map")).
			hint("For a number of instances, use range(n).")
		return value{}
	}
	family := map[string]value{}
	for i, item := range over.items {
		key, err := item.str()
		if over.kind == mapKind {
			key = over.keys[i]
		} else if err != nil {
			key = strconv.Itoa(i)
		}
		if len(key) > maxNameLength {
			e.fail(forEach.valueAt(), "for_each has a key of more than %d characters", maxNameLength)
			return value{}
		}
		if _, repeat := family[key]; repeat {
			e.fail(forEach.valueAt(), "for_each has %q twice", key)
			return value{}
		}
		keyValue := value{kind: stringKind, text: key, author: item.author}
		each := mapValue(map[string]value{"key": keyValue, "value": item})
		family[key] = one(e.with("each", each), fmt.Sprintf("%s[%s]", def.name(), key))
	}
	return mapValue(family)
}

func (b *board) declareBuses() {
	e := b.evaluator()
	for _, def := range b.def.all("bus") {
		if b.buses[def.name()] != nil && b.circuit != nil {
			b.failf(def.at, "the region %q is already a bus here", def.name())
			continue
		}
		if b.buses[def.name()] != nil {
			b.failf(def.at, "the connector already brings a bus called %q", def.name())
			continue
		}
		b.buses[def.name()] = e.addBus(def.at, sim.BusSpec{
			Name:     b.prefix + def.name(),
			Width:    e.busWidth(def),
			Wait:     int(getOr(e, def.attrs["wait"], within(0, maxWaitStates), 0)),
			Floating: byte(getOr(e, def.attrs["floating"], within(0, 0xFF), 0xFF)),
		})
	}
}

// busWidth evaluates a bus's width. After a mistake it returns the largest, so that the decodes
// on the bus are not reported too.
func (e *evaluator) busWidth(def *block) int {
	width, _ := need(e, def.attrs["width"], within(1, sim.MaxBusWidth))
	return int(cmp.Or(width, sim.MaxBusWidth))
}

func (b *board) bus(name string, at site) *sim.BusSpec {
	if b.buses[name] == nil {
		b.failf(at, "there is no bus called %q", name).suggest(name, sortedKeys(b.buses))
	}
	return b.buses[name]
}

// signal returns a stand-in that is evaluated when read, so that one instance of a
// for_each may read another.
func (b *board) signal(i instance) value {
	name := "signal." + i.name
	c := b.newCell(name, i.def.at, func() value {
		if !i.enabled {
			return intValue(0)
		}
		a := i.def.attrs["value"]
		v := i.wiring().attribute(a)
		if a == nil && i.def.attrs["enabled"] != nil {
			i.fail(i.def.at, "this signal needs the attribute %q", "value")
		}
		if a == nil || !v.known() || v.kind == linkKind {
			return v
		}
		n, err := v.net()
		if err != nil {
			return i.check(n, err, a.valueAt())
		}
		b.plan.Signals = append(b.plan.Signals, Signal{b.prefix + name, n.expr})
		return named(b.prefix+name, v)
	})
	return value{kind: deferredKind, cell: c}
}

// named gives a net a name, which listings and messages show in place of its expression.
func named(name string, v value) value {
	if v.kind == netKind {
		v.expr = &sim.Expr{Op: sim.OpSignal, Name: name, Args: []*sim.Expr{v.expr}}
		v.size++
	}
	return v
}

// namespace makes a value whose members are looked up in a map.
func namespace[T any](what string, members map[string]T, read func(T) value) value {
	v := value{kind: namespaceKind, text: "a set of " + what + "s"}
	v.member = func(e *evaluator, name string, at site) value {
		if member, ok := members[name]; ok {
			return read(member)
		}
		if d := e.unknownName(at, "there is no %s called %q", what, name); d.Message != "" {
			d.suggest(name, sortedKeys(members))
		}
		return value{}
	}
	return v
}

// root resolves the first name of a reference.
func (b *board) root(name string, intoCards bool) (value, bool) {
	switch name {
	case "var":
		return b.listed("variable", namespace("variable", b.variables, (*variable).get)), true
	case "local":
		return b.listed("local", namespace("local", b.locals, (*cell).get)), true
	case "clock":
		return b.listed("clock", namespace("clock", b.clocks, (*cell).get)), true
	case "signal":
		return b.listed("signal", namespace("signal", b.signals, (*cell).get)), true
	case "slot":
		return b.listed("slot", namespace("slot", b.slots, func(v value) value { return v })), true
	case "host":
		if b.slot != nil {
			return b.slot.hostSide(b), true
		}
	case "input":
		if b.circuit != nil {
			return b.circuit.inputSide(), true
		}
	case "self":
		if b.plug != nil {
			return b.self(), true
		}
	}
	if part := b.parts[name]; part != nil {
		return part.get(), true
	}
	if intoCards {
		return b.cardNamespace(name)
	}
	return value{}, false
}

// self returns what a card sees as self.name and self.slot. A card that is checked alone gets
// the names of its definition and its connector. A circuit has only self.name.
func (b *board) self() value {
	names, alone := map[string]string{"name": b.def.name()}, b.plug.owner == nil
	if !alone {
		names["name"] = b.plug.fullName()
	}
	if b.slot != nil && alone {
		names["slot"] = b.slot.connector.name
	} else if b.slot != nil {
		names["slot"] = b.slot.fullName()
	}
	return namespace("member of self", names, stringValue)
}

// cardNamespace lets an observer name what is on a card, as PLUG.PART.PIN.
func (b *board) cardNamespace(name string) (value, bool) {
	inside := func(card *board) value {
		member := func(e *evaluator, name string, at site) value {
			inner := *e
			inner.board = card
			return inner.root(name, at)
		}
		return value{kind: namespaceKind, text: "a card", member: member}
	}
	family := map[string]value{}
	for instance, card := range b.cards {
		if instance == name {
			return inside(card), true
		}
		if rest, ok := strings.CutPrefix(instance, name+"["); ok && rest != "" {
			key := rest[:len(rest)-1] // without the closing bracket
			family[key] = inside(card)
		}
	}
	return mapValue(family), len(family) > 0
}

// suggestPrefix helps with a name that exists, but not as a part.
func (b *board) suggestPrefix(d *Diagnostic, name string) {
	_, isSlot := b.slots[name]
	switch {
	case b.signals[name] != nil:
		d.hint("Did you mean signal.%s?", name)
	case b.clocks[name] != nil:
		d.hint("Did you mean clock.%s?", name)
	case b.variables[name] != nil:
		d.hint("Did you mean var.%s?", name)
	case b.locals[name] != nil:
		d.hint("Did you mean local.%s?", name)
	case isSlot:
		d.hint("Did you mean slot.%s?", name)
	case b.cards[name] != nil:
		d.hint("That is a card. A board reads a card's lines through its slot, as slot.NAME.LINE.")
	case b.circuit != nil && b.circuit.inputs[name] != nil:
		d.hint("Did you mean input.%s?", name)
	case b.circuit != nil && d.Suggestion == "":
		d.hint("A circuit sees only its own parts, and its pins as input.NAME.")
	case b.slot != nil && d.Suggestion == "":
		d.hint("A card sees only its own parts, and its connector as host.LINE.")
	}
}
