package loader

import (
	"bytes"
	"slices"
	"strconv"
	"strings"

	"github.com/hashicorp/hcl/v2"
	"github.com/hashicorp/hcl/v2/hclsyntax"
	"github.com/zclconf/go-cty/cty"

	"wirewrap/loader/internal/quantity"
	"wirewrap/runtime/sim"
)

// evaluator evaluates expressions in one place. HCL's own is not used: it has no
// exact rates, no values that are left for run time, and no bound on its work.
type evaluator struct {
	*resolver
	board   *board   // nil outside machines and cards
	bound   *binding // each, and the names of for expressions
	file    *file    // of the expression
	wire    bool     // the expression is a wire's, so division drops the remainder
	untaken bool     // it is in a branch not taken, where only a wrong name is a mistake
}

// constants returns an evaluator that knows no names.
func (r *resolver) constants() *evaluator { return &evaluator{resolver: r} }

// binding is a name that hides those further out.
type binding struct {
	name  string
	value value
	outer *binding
}

// with returns an evaluator that knows one more name.
func (e evaluator) with(name string, v value) *evaluator {
	e.bound = &binding{name, v, e.bound}
	return &e
}

// wiring returns an evaluator for wire expressions.
func (e evaluator) wiring() *evaluator {
	e.wire = true
	return &e
}

// attribute evaluates an attribute; one that is absent is null.
func (e evaluator) attribute(a *attribute) value {
	if a == nil {
		return value{kind: nullKind}
	}
	if a.given != nil {
		return *a.given
	}
	e.file, e.board = a.at.file, e.scopeOf(a)
	return e.eval(a.expr)
}

// scopeOf returns the board whose names an attribute uses.
func (e *evaluator) scopeOf(a *attribute) *board {
	if a != nil && a.scope != nil {
		return a.scope
	}
	return e.board
}

// get evaluates and converts an attribute. ok is false if it is absent, null or wrong.
func get[T any](e *evaluator, a *attribute, convert func(value) (T, error)) (result T, ok bool) {
	return convertAt(e, a, e.attribute(a), convert)
}

// convertAt converts the value of an attribute, and reports a failure at that attribute.
func convertAt[T any](e *evaluator, a *attribute, v value, convert func(value) (T, error)) (T, bool) {
	var result T
	if v.kind == nullKind || !v.known() {
		return result, false
	}
	converted, err := convert(v)
	if err != nil {
		e.fail(a.valueAt(), "%s: %v", a.name, err)
		return result, false
	}
	return converted, true
}

// need is like get, but it refuses null, because the attribute has no default.
func need[T any](e *evaluator, a *attribute, convert func(value) (T, error)) (result T, ok bool) {
	v := e.attribute(a)
	if a != nil && v.kind == nullKind {
		e.fail(a.valueAt(), "%s cannot be null, as it has no default", a.name)
	}
	return convertAt(e, a, v, convert)
}

// getOr is get with a default.
func getOr[T any](e *evaluator, a *attribute, convert func(value) (T, error), otherwise T) T {
	if result, ok := get(e, a, convert); ok {
		return result
	}
	return otherwise
}

// description returns a block's description, or "".
func (e *evaluator) description(def *block) string {
	return getOr(e, def.attrs["description"], value.str, "")
}

// fail reports a mistake, unless it lies in a branch not taken.
func (e *evaluator) fail(at site, format string, args ...any) *Diagnostic {
	if e.untaken {
		return new(Diagnostic)
	}
	return e.unknownName(at, format, args...)
}

// unknownName reports a mistake even in a branch not taken.
func (e *evaluator) unknownName(at site, format string, args ...any) *Diagnostic {
	return e.board.notePlugs(e.errorf(at, format, args...))
}

// check returns v, or an unknown value after reporting err or a limit that v exceeds.
func (e *evaluator) check(v value, err error, at site) value {
	switch {
	case err != nil:
		e.fail(at, "%v", err)
	case v.number != nil && v.number.Num().BitLen()+v.number.Denom().BitLen() > maxNumberBits:
		e.fail(at, "this number is too large")
	case len(v.items) > maxElements:
		e.fail(at, "this has more than %d elements", maxElements)
	case len(v.text) > maxTextLength:
		e.fail(at, "this string is longer than %s", quantity.FormatSize(maxTextLength))
	case v.size > maxWireSize:
		const format = "this has more than %d operations once its signals and locals are written out"
		e.fail(at, format, maxWireSize)
	case e.spend(len(v.items), at):
		return v
	}
	return value{}
}

// spend counts work, and reports whether any more may be done.
func (r *resolver) spend(steps int, at site) bool {
	if r.steps <= maxEvalSteps && r.steps+steps > maxEvalSteps {
		r.errorf(at, "this machine takes more than %d steps to evaluate", maxEvalSteps)
	}
	r.steps += steps
	return r.steps <= maxEvalSteps && r.errors < maxErrors
}

func (e *evaluator) site(span hcl.Range) site { return site{e.file, span} }

func (e *evaluator) eval(expr hclsyntax.Expression) value {
	at := e.site(expr.Range())
	if !e.spend(1, at) {
		return value{}
	}
	if e.depth >= maxEvalDepth {
		e.errorf(at, "definitions depend on one another more than %d deep", maxEvalDepth)
		return value{}
	}
	e.depth++
	v := e.compute(expr, at)
	e.depth--
	if len(v.text) >= bytesPerStep && !e.spend(len(v.text)/bytesPerStep, at) {
		return value{}
	}
	return v
}

// bytesPerStep is how much text counts as one step of evaluation, each time that it is read.
const bytesPerStep = 64

func (e *evaluator) compute(expr hclsyntax.Expression, at site) value {
	switch x := expr.(type) {
	case *hclsyntax.LiteralValueExpr:
		return e.literal(x.Val, x.SrcRange)
	case *hclsyntax.ParenthesesExpr:
		return e.eval(x.Expression)
	case *hclsyntax.TemplateWrapExpr:
		return e.eval(x.Wrapped)
	case *hclsyntax.TemplateExpr:
		return e.template(x)
	case *hclsyntax.ScopeTraversalExpr:
		root := e.root(x.Traversal.RootName(), e.site(x.Traversal[0].SourceRange()))
		return e.traverse(root, x.Traversal[1:])
	case *hclsyntax.RelativeTraversalExpr:
		return e.traverse(e.eval(x.Source), x.Traversal)
	case *hclsyntax.IndexExpr:
		return e.index(e.eval(x.Collection), e.eval(x.Key), at)
	case *hclsyntax.UnaryOpExpr:
		return e.unary(x)
	case *hclsyntax.BinaryOpExpr:
		return e.binary(x)
	case *hclsyntax.ConditionalExpr:
		return e.conditional(x)
	case *hclsyntax.FunctionCallExpr:
		return e.call(x)
	case *hclsyntax.TupleConsExpr:
		return e.list(e.evalAll(x.Exprs), at)
	case *hclsyntax.ObjectConsExpr:
		return e.object(x)
	case *hclsyntax.ObjectConsKeyExpr:
		if word := hcl.ExprAsKeyword(x.Wrapped); word != "" && !x.ForceNonLiteral {
			return stringValue(word)
		}
		return e.eval(x.Wrapped)
	case *hclsyntax.ForExpr:
		return e.comprehension(x)
	}
	e.fail(at, "this kind of expression is not part of the language").
		hint("A for expression does what a splat does.")
	return value{}
}

func (e *evaluator) evalAll(exprs []hclsyntax.Expression) []value {
	values := make([]value, len(exprs))
	for i, x := range exprs {
		values[i] = e.eval(x)
	}
	return values
}

func allKnown(values ...value) bool {
	return !slices.ContainsFunc(values, func(v value) bool { return !v.known() })
}

func (e *evaluator) literal(v cty.Value, span hcl.Range) value {
	switch {
	case v.IsNull():
		return value{kind: nullKind}
	case v.Type() == cty.Bool:
		return boolValue(v.True())
	case v.Type() == cty.String:
		return value{kind: stringKind, text: v.AsString(), author: e.file}
	}
	// A number is read from the original text, because the parser's value may be rounded or masked.
	text := string(bytes.Trim(span.SliceBytes(e.file.text), "[] \t\n"))
	if n, err := strconv.ParseInt(text, 10, 64); err == nil {
		return intValue(n)
	}
	q, err := parseQuantity(strings.TrimPrefix(text, "."), false)
	if err == nil && strings.Trim(text, "0123456789.") == "" {
		return q
	}
	return stringValue(text)
}

func (e *evaluator) template(x *hclsyntax.TemplateExpr) value {
	var text strings.Builder
	var first value
	for _, part := range x.Parts {
		v := e.eval(part)
		if !v.known() {
			return v
		}
		if text.Len() == 0 {
			first = v
		}
		s, err := v.str()
		text.WriteString(s)
		if err != nil || text.Len() > maxTextLength {
			return e.check(stringValue(text.String()), err, e.site(part.Range()))
		}
	}
	v := value{kind: stringKind, text: text.String(), author: e.file}
	if v.text == first.text || strings.HasPrefix(v.text, strings.TrimSuffix(first.text, "/")+"/") {
		// A path is relative to the file that wrote its first folder.
		v.author = first.author
	}
	return e.check(v, nil, e.site(x.SrcRange))
}

func (e *evaluator) traverse(v value, steps hcl.Traversal) value {
	for _, step := range steps {
		at := e.site(step.SourceRange())
		switch s := step.(type) {
		case hcl.TraverseAttr:
			v = e.index(v, stringValue(s.Name), at)
		case hcl.TraverseIndex:
			v = e.index(v, e.literal(s.Key, s.SrcRange), at)
		}
	}
	return v
}

// index takes a member, an element or a bit.
func (e *evaluator) index(v, key value, at site) value {
	if !allKnown(v, key) {
		return value{}
	}
	switch v.kind {
	case listKind:
		if key.kind == netKind {
			return e.multiplex(at, v.items, key)
		}
		i, err := within(0, int64(len(v.items)-1))(key)
		if err != nil {
			return e.check(value{}, err, at)
		}
		return v.items[i]
	case mapKind, namespaceKind:
		name, err := key.str()
		if err != nil {
			return e.check(value{}, err, at)
		}
		if v.kind == namespaceKind {
			return v.member(e, name, at).resolved()
		}
		if i, ok := slices.BinarySearch(v.keys, name); ok {
			return v.items[i].resolved()
		}
		e.fail(at, "there is no key %q here", name).suggest(name, v.keys)
		return value{}
	}
	if key.kind == netKind {
		return e.operate(at, sim.OpBitAnd, e.operate(at, sim.OpShr, v, key), intValue(1))
	}
	if _, err := key.integer(); err != nil {
		e.fail(at, "%s has no member %q", v, key)
		return value{}
	}
	return e.field(at, v, key, key)
}

// decide reads a condition that must be known at load.
func (e *evaluator) decide(v value, expr hclsyntax.Expression) (yes, ok bool) {
	if !v.known() {
		return false, false
	}
	yes, err := v.boolean()
	return yes, e.check(boolValue(yes), err, e.site(expr.Range())).known()
}

func (e *evaluator) root(name string, at site) value {
	for b := e.bound; b != nil; b = b.outer {
		if b.name == name {
			return b.value
		}
	}
	if e.board != nil {
		if v, ok := e.board.root(name, e.probing); ok {
			return v
		}
	}
	d := e.unknownName(at, "there is no part called %q", name)
	if d.Message == "" {
		return value{}
	}
	if e.board != nil {
		d.suggest(name, sortedKeys(e.board.parts))
	}
	_, err := parseQuantity(name, false)
	switch {
	case name == "each":
		d.Message = "each has a meaning only in a block with for_each"
		d.Suggestion = ""
	case name == "input" && e.board != nil && d.Suggestion == "":
		d.hint("input.NAME has a meaning only in a circuit.")
	case (name == "host" || name == "self") && e.board != nil:
		d.Message = name + " has a meaning only in a card"
		d.Suggestion = ""
	case err == nil || e.board == nil:
		d.Message = "nothing here is called " + strconv.Quote(name)
		d.hint("If it is a string or a number, put it in quotes.")
	default:
		e.board.suggestPrefix(d, name)
	}
	return value{}
}
