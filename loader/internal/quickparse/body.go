package quickparse

import (
	"unicode/utf8"

	"github.com/hashicorp/hcl/v2"
	"github.com/hashicorp/hcl/v2/hclsyntax"
)

// File returns the syntax of a file, or nil if it declines the text. The spans of the outermost
// body itself are left empty.
func File(name string, text []byte) *hclsyntax.Body {
	if !utf8.Valid(text) {
		return nil
	}
	p := &parser{name: name, text: string(text), line: 1}
	body := p.items()
	if p.declined || p.offset < len(text) {
		return nil
	}
	return body
}

// items reads attributes and blocks, each on lines of its own.
func (p *parser) items() *hclsyntax.Body {
	body := &hclsyntax.Body{Attributes: hclsyntax.Attributes{}, Blocks: hclsyntax.Blocks{}}
	for p.skipEmptyLines(); startsWord(p.peek()); p.skipEmptyLines() {
		start := p.here()
		name := p.word()
		if !p.sees("=") {
			body.Blocks = append(body.Blocks, p.block(name, p.since(start)))
		} else if body.Attributes[name] == nil {
			body.Attributes[name] = p.attribute(name, p.since(start))
		} else {
			p.decline()
		}
		if c := p.peek(); c != '\n' && c != endOfText {
			p.decline()
		}
	}
	return body
}

// attribute reads what follows an attribute's name.
func (p *parser) attribute(name string, nameSpan hcl.Range) *hclsyntax.Attribute {
	a := &hclsyntax.Attribute{Name: name, NameRange: nameSpan}
	a.EqualsRange = p.expect("=")
	a.Expr = p.expression()
	a.SrcRange = p.since(nameSpan.Start)
	return a
}

// block reads what follows a block's type.
func (p *parser) block(kind string, kindSpan hcl.Range) *hclsyntax.Block {
	b := &hclsyntax.Block{Type: kind, TypeRange: kindSpan}
	for p.sees(`"`) {
		start := p.expect(`"`).Start
		b.Labels = append(b.Labels, p.characters())
		p.expect(`"`)
		b.LabelRanges = append(b.LabelRanges, p.since(start))
	}
	b.OpenBraceRange = p.expect("{")
	if startsWord(p.peek()) {
		b.Body = p.oneAttribute()
		b.CloseBraceRange = p.expect("}")
	} else {
		b.Body = p.items()
		b.CloseBraceRange = p.expect("}")
		p.finish(b.Body, b.OpenBraceRange.Start)
	}
	return b
}

// oneAttribute reads the body of a block that is written on one line.
func (p *parser) oneAttribute() *hclsyntax.Body {
	start := p.here()
	name := p.word()
	body := &hclsyntax.Body{Attributes: hclsyntax.Attributes{name: p.attribute(name, p.since(start))}}
	p.finish(body, start)
	return body
}

// finish gives a body that has just ended its spans.
func (p *parser) finish(body *hclsyntax.Body, start hcl.Pos) {
	body.SrcRange = p.since(start)
	body.EndRange = p.since(p.end)
}
