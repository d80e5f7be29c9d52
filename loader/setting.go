package loader

import (
	"fmt"
	"maps"
	"slices"
	"strings"

	"github.com/hashicorp/hcl/v2/hclsyntax"

	"wirewrap/runtime/sim"
)

// A name in Options.Set that starts with one of these changes the hardware directly, as a derived
// machine would. Any other name is a variable's.
const (
	clockSetting = "clock." // clock.NAME
	partSetting  = "part."  // part.PART.ATTRIBUTE
	waitSetting  = "wait."  // wait.PART, or wait.PART@ADDRESS for one decode
)

// takeSetting returns the text of a setting, if there is one, and marks it as used.
func (r *resolver) takeSetting(name string) (text string, ok bool) {
	text, ok = r.settings[name]
	if !ok || r.isVariable(name) {
		return "", false
	}
	delete(r.unusedSettings, name)
	return text, true
}

// isVariable reports whether a variable has a name, as one of a card called "clock" may.
func (r *resolver) isVariable(name string) bool {
	return slices.ContainsFunc(r.boards, func(b *board) bool {
		own, onBoard := strings.CutPrefix(name, b.prefix)
		return onBoard && b.variables[own] != nil
	})
}

// givenAttribute makes an attribute of a setting, so that it is checked as one in a file is.
func (r *resolver) givenAttribute(name, text string, kind valueKind) *attribute {
	given := r.parseSetting(name, text, value{kind: kind})
	return &attribute{name: name, expr: new(hclsyntax.LiteralValueExpr), given: &given}
}

// clockRate evaluates a clock, as it is written or as it is set.
func (b *board) clockRate(a *attribute) value {
	name := clockSetting + b.prefix + a.name
	text, isSet := b.takeSetting(name)
	switch {
	case isSet && strings.Contains(text, clockSetting):
		// Only an expression can give a rate such as a third of the crystal exactly.
		a = b.parseExpression(name, text)
	case isSet:
		a = b.givenAttribute(name, text, stringKind)
	}
	if clock, ok := need(b.evaluator(), a, value.clock); ok {
		return value{kind: rateKind, number: clock.Rate()}
	}
	return value{}
}

// settingNames returns the names by which a part can be set. The first covers every instance of a
// for_each, and the second, which wins, only this one.
func (i instance) settingNames() []string {
	return slices.Compact([]string{i.board.partPrefix() + i.def.name(), i.fullName()})
}

// applySettings returns a part's instance with the attributes that Options.Set gives it.
func (i instance) applySettings(kind *sim.Kind, isCircuit bool) instance {
	if len(i.settings) == 0 {
		return i
	}
	changed := *i.def
	changed.attrs = maps.Clone(changed.attrs)
	i.def = &changed
	i.setAttribute("enabled", boolKind)
	i.enabled = getOr(i.evaluator, changed.attrs["enabled"], value.boolean, true)
	if isCircuit {
		// Its attributes are variables, which look for their own settings.
		return i
	}
	for _, declared := range kind.Attributes {
		switch declared.Type {
		case sim.IntsType, sim.StringsType, sim.TableType:
			i.setAttribute(declared.Name, listKind)
		default:
			i.setAttribute(declared.Name, stringKind)
		}
	}
	return i
}

// variableSetting returns the text that a variable is set to, and marks it as used. A circuit's
// variables can be set as a part's attributes too.
func (b *board) variableSetting(variable string) (text string, ok bool) {
	var names []string
	if b.circuit != nil && b.circuit.outside != nil {
		for _, part := range b.circuit.outside.settingNames() {
			names = append(names, partSetting+part+"."+variable)
		}
	}
	for _, name := range append(names, b.prefix+variable) {
		if given, isSet := b.settings[name]; isSet {
			delete(b.unusedSettings, name)
			text, ok = given, true
		}
	}
	return text, ok
}

func (i instance) setAttribute(attribute string, kind valueKind) {
	if !i.enabled && attribute != "enabled" {
		// The setting would do nothing, so it is left to be refused.
		return
	}
	for _, part := range i.settingNames() {
		name := partSetting + part + "." + attribute
		if text, ok := i.takeSetting(name); ok {
			i.def.attrs[attribute] = i.givenAttribute(name, text, kind)
		}
	}
}

// ownSettingName names one decode of a part, by its first address as the counters do.
func (d *decode) ownSettingName() string { return fmt.Sprintf("%s@%X", d.part.fullName(), d.Low) }

// applySettings replaces the decode's wait with the one that Options.Set gives it.
func (d *decode) applySettings(e *evaluator) {
	if len(e.settings) == 0 || !d.part.enabled {
		return
	}
	for _, name := range append(d.part.settingNames(), d.ownSettingName()) {
		if text, ok := e.takeSetting(waitSetting + name); ok {
			d.Wait, d.Delay = 0, 0
			get(e, e.givenAttribute(waitSetting+name, text, stringKind), d.setWait)
		}
	}
}

// reportUnusedSettings refuses the settings that name nothing. After another mistake, a part or a
// decode may be missing only because of it.
func (r *resolver) reportUnusedSettings(sound bool) {
	for _, name := range sortedKeys(r.unusedSettings) {
		onCard := func(plug string) bool { return strings.HasPrefix(name, plug+".") }
		ofPart := strings.HasPrefix(name, partSetting) || strings.HasPrefix(name, waitSetting)
		if !slices.ContainsFunc(r.broken, onCard) && (sound || !ofPart) {
			r.refusedSettings[name] = r.refuseSetting(name)
		}
	}
}

func (r *resolver) refuseSetting(name string) *Diagnostic {
	machine := r.boards[0].def.name()
	refuse := func(what, wrong string, known []string) *Diagnostic {
		return r.errorf(site{}, "%s has no %s %q", machine, what, wrong).listChoices(wrong, known)
	}
	var variables []string
	for _, v := range r.plan.Variables {
		variables = append(variables, v.Name)
	}
	root, rest, _ := strings.Cut(name, ".")
	prefix := root + "."
	switch {
	case rest == "" || strings.HasPrefix(nearest(name, variables), prefix):
	case prefix == clockSetting:
		return refuse("clock", rest, r.clockNames())
	case prefix == waitSetting && strings.Contains(rest, "@"):
		return refuse("decode", rest, r.decodeNames(rest))
	case prefix == waitSetting:
		return refuse("decoded part", rest, r.partNames(true))
	case prefix == partSetting:
		return r.refusePartSetting(rest)
	}
	d := refuse("variable", name, variables)
	if meant := r.prefixedSetting(name); meant != "" {
		d.hint("Did you mean %s?", meant)
	}
	return d
}

// prefixedSetting returns the setting that a name would be with its prefix, or "".
func (r *resolver) prefixedSetting(name string) string {
	part, attribute := cutLastDot(name)
	switch {
	case slices.Contains(r.clockNames(), name):
		return clockSetting + name
	case !slices.Contains(r.partNames(false), part):
		return ""
	case attribute == "wait":
		return waitSetting + part
	}
	return partSetting + name
}

func (r *resolver) refusePartSetting(name string) *Diagnostic {
	partName, attribute := cutLastDot(name)
	if attribute == "" || slices.Contains(r.partNames(false), name) {
		partName, attribute = name, ""
	}
	named := func(p *part) bool { return slices.Contains(p.settingNames(), partName) }
	i := slices.IndexFunc(r.allParts, named)
	if i < 0 {
		return r.errorf(site{}, "%s has no part %q", r.boards[0].def.name(), partName).
			listChoices(partName, r.partNames(false))
	}
	kind, known := r.allParts[i].spec.Kind, []string{"enabled"}
	for _, declared := range kind.Attributes {
		known = append(known, declared.Name)
	}
	d := r.errorf(site{}, "%s, of kind %q, has no attribute %q", partName, kind.Name, attribute).
		listChoices(attribute, known)
	if attribute == "wait" {
		d.hint("That belongs to its decodes: set %s%s.", waitSetting, partName)
	}
	return d
}

func cutLastDot(name string) (before, after string) {
	if i := strings.LastIndexByte(name, '.'); i >= 0 {
		return name[:i], name[i+1:]
	}
	return name, ""
}

func (r *resolver) clockNames() (names []string) {
	for _, b := range r.boards {
		for name := range b.clocks {
			names = append(names, b.prefix+name)
		}
	}
	return names
}

func (r *resolver) partNames(decodedOnly bool) (names []string) {
	for _, p := range r.allParts {
		if !decodedOnly || len(p.decodes) > 0 {
			names = append(names, p.settingNames()...)
		}
	}
	return names
}

// decodeNames lists the decodes of the part in PART@ADDRESS or, if there is no such part, of all.
func (r *resolver) decodeNames(wrong string) []string {
	partName, _, _ := strings.Cut(wrong, "@")
	var own, all []string
	for _, p := range r.allParts {
		for _, d := range p.decodes {
			all = append(all, d.ownSettingName())
			if p.fullName() == partName {
				own = append(own, d.ownSettingName())
			}
		}
	}
	if len(own) > 0 {
		return own
	}
	return all
}
