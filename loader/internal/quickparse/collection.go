package quickparse

import (
	"github.com/hashicorp/hcl/v2"
	"github.com/hashicorp/hcl/v2/hclsyntax"
)

func (p *parser) list() hclsyntax.Expression {
	open, outside := p.enter("[", true)
	if p.acceptWord("for") {
		return p.comprehension(open, "]", outside)
	}
	x := &hclsyntax.TupleConsExpr{OpenRange: open}
	for !p.sees("]") {
		x.Exprs = append(x.Exprs, p.expression())
		if !p.accept(",") {
			break
		}
	}
	p.leave("]", outside)
	x.SrcRange = p.since(open.Start)
	return x
}

func (p *parser) object() hclsyntax.Expression {
	open, outside := p.enter("{", true)
	if p.acceptWord("for") {
		return p.comprehension(open, "}", outside)
	}
	// The end of a line parts two items, as a comma does.
	p.bracketed = false
	x := &hclsyntax.ObjectConsExpr{OpenRange: open}
	for ; !p.sees("}"); p.skipEmptyLines() {
		key := &hclsyntax.ObjectConsKeyExpr{ForceNonLiteral: p.sees("(")}
		key.Wrapped = p.expression()
		p.expect("=")
		x.Items = append(x.Items, hclsyntax.ObjectConsItem{KeyExpr: key, ValueExpr: p.expression()})
		if !p.accept(",") && p.peek() != '\n' {
			break
		}
	}
	p.leave("}", outside)
	x.SrcRange = p.since(open.Start)
	return x
}

// comprehension reads what follows the word for, up to and including the closing bracket.
func (p *parser) comprehension(open hcl.Range, closer string, outside bool) hclsyntax.Expression {
	x := &hclsyntax.ForExpr{OpenRange: open, ValVar: p.word()}
	if p.accept(",") {
		x.KeyVar, x.ValVar = x.ValVar, p.word()
	}
	if !p.acceptWord("in") {
		p.decline()
	}
	x.CollExpr = p.expression()
	p.expect(":")
	if closer == "}" {
		x.KeyExpr = p.expression()
		p.expect("=>")
	}
	x.ValExpr = p.expression()
	if p.acceptWord("if") {
		x.CondExpr = p.expression()
	}
	x.CloseRange = p.leave(closer, outside)
	x.SrcRange = p.since(open.Start)
	return x
}
