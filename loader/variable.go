package loader

import (
	"slices"

	"wirewrap/loader/internal/schema"
)

// variable is a declared variable and where its value comes from.
type variable struct {
	*cell
	def    *block
	source *attribute // nil if it came from the command line
}

func (b *board) declareVariables() {
	b.variables = map[string]*variable{}
	for _, def := range b.def.all("variable") {
		v := &variable{def: def, source: def.attrs["default"]}
		v.cell = b.newCell("var."+def.name(), def.at, func() value { return b.variableValue(v) })
		b.variables[def.name()] = v
		if b.circuit != nil && schema.IsInstanceAttribute(def.name()) {
			b.failf(def.at, "a circuit's variable cannot be called %q, as a part could not set it",
				def.name())
		}
		if b.slot != nil && schema.IsPlugAttribute(def.name()) {
			b.failf(def.at, "a card's variable cannot be called %q, as a plug could not set it",
				def.name())
		}
	}
	if b.plug == nil {
		return
	}
	for name, a := range b.plug.attrs {
		if b.variables[name] == nil {
			b.plug.owner.failf(a.at, "the card %q has no variable %q", b.def.name(), name).
				suggest(name, sortedKeys(b.variables))
		}
	}
}

func (b *board) variableValue(v *variable) value {
	name := v.def.name()
	if text, ok := b.variableSetting(name); ok {
		like := b.evaluator().attribute(v.source)
		v.source = nil
		return b.parseSetting(b.prefix+name, text, like)
	}
	if b.plug != nil && b.plug.attrs[name] != nil {
		if given := b.plug.context.attribute(b.plug.attrs[name]); given.kind != nullKind {
			v.source = b.plug.attrs[name]
			if b.circuit != nil && given.kind == netKind {
				b.plug.owner.failf(v.source.valueAt(), "%s: %v", name, given.mismatch("a value")).
					hint("To pass a wire in, give the circuit an input.")
				return value{}
			}
			return given
		}
	}
	switch {
	case v.source != nil:
		return b.evaluator().attribute(v.source)
	case b.checking && (b.plug == nil || b.plug.owner == nil):
		b.incomplete = true
	case b.plug != nil:
		const format = "the %s %q needs a value for its variable %q"
		b.plug.owner.failf(b.plug.at, format, b.def.kind, b.def.name(), name).
			note(v.def.at, "it has no default")
	default:
		b.errorf(v.def.at, "the variable %q has no value", name).
			hint("Give it a default, or use --set %s=VALUE.", name)
	}
	return value{}
}

// parseSetting reads a value from the command line as the kind of thing that the default is.
func (r *resolver) parseSetting(name, text string, like value) value {
	v := value{kind: stringKind, text: text, author: r.settingAuthor(text)}
	var err error
	switch like.kind {
	case numberKind:
		v, err = v.quantity()
	case boolKind:
		var yes bool
		yes, err = v.boolean()
		v = boolValue(yes)
	case listKind, mapKind:
		if a := r.parseExpression("--set "+name, text); a != nil {
			return r.constants().attribute(a).writtenBy(v.author)
		}
		return value{}
	}
	if err != nil {
		r.errorf(site{}, "the value given for %s is wrong: %v", name, err)
		return value{}
	}
	return v
}

// writtenBy gives every string in a value another author.
func (v value) writtenBy(author *file) value {
	v.author = author
	v.items = slices.Clone(v.items)
	for i, item := range v.items {
		v.items[i] = item.writtenBy(author)
	}
	return v
}

// parseExpression parses text that does not come from a file. Messages show it under name.
func (r *resolver) parseExpression(name, text string) *attribute {
	f := &file{name: name, text: []byte(text)}
	expr := f.parser(&r.report).Expression()
	if expr == nil {
		return nil
	}
	return &attribute{name: name, expr: expr, at: site{f, expr.Range()}}
}

// describeVariable gives a variable with its default as it is written.
func (r *resolver) describeVariable(def *block) Variable {
	v := Variable{Name: def.name(), Description: r.constants().description(def)}
	if a := def.attrs["default"]; a != nil {
		v.Value = a.sourceText()
	}
	return v
}

// validateVariables checks the board's variables and lists them in the plan.
func (b *board) validateVariables() {
	e := b.evaluator()
	for _, name := range sortedKeys(b.variables) {
		v := b.variables[name]
		if !b.isInline() {
			b.plan.Variables = append(b.plan.Variables,
				Variable{b.prefix + name, v.get().String(), e.description(v.def)})
		}
		for _, rule := range v.def.all("validation") {
			if met, ok := need(e, rule.attrs["condition"], value.boolean); met || !ok {
				continue
			}
			var at site
			if v.source != nil {
				at = v.source.valueAt()
			}
			message := getOr(e, rule.attrs["error_message"], value.str, "")
			b.errorf(at, "%s cannot be %s: %s", b.prefix+name, v.get(), message).
				note(rule.at, "the rule is here")
		}
	}
}
