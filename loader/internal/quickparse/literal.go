package quickparse

import (
	"strconv"
	"strings"

	"github.com/hashicorp/hcl/v2"
	"github.com/hashicorp/hcl/v2/hclsyntax"
	"github.com/zclconf/go-cty/cty"
)

// number reads digits, with or without a decimal point.
func (p *parser) number() hclsyntax.Expression {
	start, length := p.here(), 0
	for isDigit(p.ahead(length)) || p.ahead(length) == '.' {
		length++
	}
	digits := p.take(length)
	value, err := cty.ParseNumberVal(digits)
	if err != nil || strings.HasSuffix(digits, ".") || startsWord(p.ahead(0)) {
		p.decline()
	}
	return &hclsyntax.LiteralValueExpr{Val: value, SrcRange: p.since(start)}
}

// template reads a string in quotes, which may have expressions in it.
func (p *parser) template() hclsyntax.Expression {
	start := p.expect(`"`).Start
	var parts []hclsyntax.Expression
	hasText := false
	for p.ahead(0) != '"' && !p.declined {
		if p.atInterpolation() {
			_, outside := p.enter("${", true)
			parts = append(parts, p.expression())
			p.leave("}", outside)
		} else {
			textStart := p.here()
			text := p.characters()
			parts = append(parts, stringLiteral(text, p.since(textStart)))
			hasText = true
		}
	}
	p.expect(`"`)
	span := p.since(start)
	if len(parts) == 1 && !hasText {
		return &hclsyntax.TemplateWrapExpr{Wrapped: parts[0], SrcRange: span}
	}
	if len(parts) == 0 {
		// HCL puts the text of an empty string just after its closing quote.
		parts = append(parts, stringLiteral("", p.since(span.End)))
	}
	return &hclsyntax.TemplateExpr{Parts: parts, SrcRange: span}
}

func stringLiteral(text string, span hcl.Range) hclsyntax.Expression {
	return &hclsyntax.LiteralValueExpr{Val: cty.StringVal(text), SrcRange: span}
}

func (p *parser) atInterpolation() bool { return p.ahead(0) == '$' && p.ahead(1) == '{' }

// characters reads a string up to its closing quote or its next expression.
func (p *parser) characters() string {
	start, escaped := p.offset, false
	for p.ahead(0) != '"' && !p.atInterpolation() {
		switch c, following := p.ahead(0), p.ahead(1); {
		case c == '\\' && strings.IndexByte(`"\nrt`, following) >= 0:
			escaped = true
			p.offset += 2
		case c < ' ' || c > '~' || c == '\\',
			(c == '$' || c == '%') && strings.IndexByte(`{$%\`, following) >= 0:
			p.decline()
			return ""
		default:
			p.offset++
		}
	}
	p.end = p.here()
	text := p.text[start:p.offset]
	if escaped {
		// Go has the same escapes, and no others have been let through.
		text, _ = strconv.Unquote(`"` + text + `"`)
	}
	return text
}
