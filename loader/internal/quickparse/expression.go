package quickparse

import (
	"github.com/hashicorp/hcl/v2"
	"github.com/hashicorp/hcl/v2/hclsyntax"
	"github.com/zclconf/go-cty/cty"
)

// operator is a sign that stands between two operands.
type operator struct {
	sign       string
	precedence int
	operation  *hclsyntax.Operation
}

// operators has each sign before any shorter one that it starts with.
var operators = [...]operator{
	{"||", 1, hclsyntax.OpLogicalOr},
	{"&&", 2, hclsyntax.OpLogicalAnd},
	{"==", 3, hclsyntax.OpEqual},
	{"!=", 3, hclsyntax.OpNotEqual},
	{"<=", 4, hclsyntax.OpLessThanOrEqual},
	{">=", 4, hclsyntax.OpGreaterThanOrEqual},
	{"<", 4, hclsyntax.OpLessThan},
	{">", 4, hclsyntax.OpGreaterThan},
	{"+", 5, hclsyntax.OpAdd},
	{"-", 5, hclsyntax.OpSubtract},
	{"*", 6, hclsyntax.OpMultiply},
	{"/", 6, hclsyntax.OpDivide},
	{"%", 6, hclsyntax.OpModulo},
}

func (p *parser) expression() hclsyntax.Expression {
	start := p.next()
	condition := p.binary(0)
	if !p.accept("?") {
		return condition
	}
	x := &hclsyntax.ConditionalExpr{Condition: condition, TrueResult: p.expression()}
	p.expect(":")
	x.FalseResult = p.expression()
	x.SrcRange = p.since(start)
	return x
}

// binary reads operands that are joined by operators of more than a given precedence.
func (p *parser) binary(above int) hclsyntax.Expression {
	start := p.next()
	left := p.operand()
	for op := p.peekOperator(); op.precedence > above; op = p.peekOperator() {
		p.expect(op.sign)
		right := p.binary(op.precedence)
		left = &hclsyntax.BinaryOpExpr{LHS: left, Op: op.operation, RHS: right, SrcRange: p.since(start)}
	}
	return left
}

// peekOperator returns the operator that comes next, or one of no precedence.
func (p *parser) peekOperator() operator {
	first := p.peek()
	for _, op := range &operators {
		if op.sign[0] == first && p.sees(op.sign) {
			return op
		}
	}
	return operator{}
}

// operand reads a term, with the members and elements that are taken from it.
func (p *parser) operand() hclsyntax.Expression {
	start := p.next()
	x := p.term()
	for {
		switch {
		case p.sees("["):
			x = p.index(x, start)
		case p.sees(".") && !p.sees("..."):
			dot := p.expect(".")
			name := p.word()
			x = p.withStep(x, start, hcl.TraverseAttr{Name: name, SrcRange: p.since(dot.Start)})
		default:
			return x
		}
	}
}

// index reads the brackets after an expression. HCL makes a constant key a step, like a member.
func (p *parser) index(x hclsyntax.Expression, start hcl.Pos) hclsyntax.Expression {
	open, outside := p.enter("[", true)
	key := p.expression()
	p.leave("]", outside)
	brackets := p.since(open.Start)

	constant := key
	if template, ok := key.(*hclsyntax.TemplateExpr); ok && template.IsStringLiteral() {
		constant = template.Parts[0]
	}
	if literal, ok := constant.(*hclsyntax.LiteralValueExpr); ok {
		return p.withStep(x, start, hcl.TraverseIndex{Key: literal.Val, SrcRange: brackets})
	}
	return &hclsyntax.IndexExpr{
		Collection:   x,
		Key:          key,
		SrcRange:     p.since(start),
		OpenRange:    open,
		BracketRange: brackets,
	}
}

// withStep adds the step that has just been read to an expression.
func (p *parser) withStep(x hclsyntax.Expression, start hcl.Pos, step hcl.Traverser) hclsyntax.Expression {
	span := p.since(start)
	switch path := x.(type) {
	case *hclsyntax.ScopeTraversalExpr:
		path.Traversal, path.SrcRange = append(path.Traversal, step), span
	case *hclsyntax.RelativeTraversalExpr:
		path.Traversal, path.SrcRange = append(path.Traversal, step), span
	default:
		return &hclsyntax.RelativeTraversalExpr{Source: x, Traversal: hcl.Traversal{step}, SrcRange: span}
	}
	return x
}

func (p *parser) term() hclsyntax.Expression {
	switch c := p.peek(); {
	case c == '"':
		return p.template()
	case c == '(':
		return p.parentheses()
	case c == '[':
		return p.list()
	case c == '{':
		return p.object()
	case c == '!':
		return p.unary("!", hclsyntax.OpLogicalNot)
	case c == '-':
		return p.unary("-", hclsyntax.OpNegate)
	case isDigit(c):
		return p.number()
	}
	return p.named()
}

func (p *parser) parentheses() hclsyntax.Expression {
	open, outside := p.enter("(", true)
	inner := p.expression()
	p.leave(")", outside)
	return &hclsyntax.ParenthesesExpr{Expression: inner, SrcRange: p.since(open.Start)}
}

func (p *parser) unary(sign string, operation *hclsyntax.Operation) hclsyntax.Expression {
	x := &hclsyntax.UnaryOpExpr{Op: operation, SymbolRange: p.expect(sign)}
	x.Val = p.operand()
	x.SrcRange = p.since(x.SymbolRange.Start)
	return x
}

// named reads a call, a constant such as true, or the name that starts a reference.
func (p *parser) named() hclsyntax.Expression {
	start := p.here()
	name := p.word()
	span := p.since(start)
	switch {
	case p.sees("("):
		return p.call(name, span)
	case name == "true" || name == "false":
		return &hclsyntax.LiteralValueExpr{Val: cty.BoolVal(name == "true"), SrcRange: span}
	case name == "null":
		return &hclsyntax.LiteralValueExpr{Val: cty.NullVal(cty.DynamicPseudoType), SrcRange: span}
	}
	root := hcl.TraverseRoot{Name: name, SrcRange: span}
	return &hclsyntax.ScopeTraversalExpr{Traversal: hcl.Traversal{root}, SrcRange: span}
}

func (p *parser) call(name string, nameSpan hcl.Range) hclsyntax.Expression {
	open, outside := p.enter("(", true)
	x := &hclsyntax.FunctionCallExpr{Name: name, NameRange: nameSpan, OpenParenRange: open}
	for !p.sees(")") {
		x.Args = append(x.Args, p.expression())
		x.ExpandFinal = p.accept("...")
		if x.ExpandFinal || !p.accept(",") {
			break
		}
	}
	x.CloseParenRange = p.leave(")", outside)
	return x
}
