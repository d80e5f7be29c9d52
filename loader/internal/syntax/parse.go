package syntax

import (
	"strings"

	"github.com/hashicorp/hcl/v2"
	"github.com/hashicorp/hcl/v2/hclsyntax"

	"wirewrap/loader/internal/quickparse"
)

// Problem is one mistake in the text.
type Problem struct {
	Span    hcl.Range
	Message string
	Hint    string // may be empty
}

// Parser parses one text.
type Parser struct {
	Name string // of the file, as messages show it
	Text []byte
	// Tokens counts those of the files read earlier. Parsing adds this file's.
	Tokens int
	// Report is called with each mistake.
	Report func(Problem)

	failed bool
}

// File parses the text as a file, and also returns the masked text that HCL's parser saw.
// Both are nil after a mistake.
func (p *Parser) File() (body *hclsyntax.Body, masked []byte) {
	masked = p.prescan()
	if masked == nil {
		return nil, nil
	}
	parsed, problems := hclsyntax.ParseConfig(masked, p.Name, hcl.InitialPos)
	p.reportAll(problems)
	if problems.HasErrors() {
		return nil, nil
	}
	return parsed.Body.(*hclsyntax.Body), masked
}

// TrustedFile is File for the library, which every run reads. It does without the scan if the text
// is standard HCL, and without HCL's parser if the quick one takes it.
func (p *Parser) TrustedFile() (body *hclsyntax.Body, masked []byte) {
	if body := quickparse.File(p.Name, p.Text); body != nil {
		return body, p.Text
	}
	parsed, problems := hclsyntax.ParseConfig(p.Text, p.Name, hcl.InitialPos)
	if len(problems) > 0 {
		return p.File()
	}
	return parsed.Body.(*hclsyntax.Body), p.Text
}

// IsIdentifier reports whether a name can be written without quotes.
func IsIdentifier(name string) bool {
	return quickparse.IsIdentifier(name) || hclsyntax.ValidIdentifier(name)
}

// Expression parses the text as one expression. It returns nil after a mistake.
func (p *Parser) Expression() hclsyntax.Expression {
	masked := p.prescan()
	if masked == nil {
		return nil
	}
	expr, problems := hclsyntax.ParseExpression(masked, p.Name, hcl.InitialPos)
	p.reportAll(problems)
	if problems.HasErrors() {
		return nil
	}
	return expr
}

func (p *Parser) fail(span hcl.Range, message, hint string) {
	p.failed = true
	p.Report(Problem{span, message, hint})
}

// reportAll passes on the complaints of HCL's parser.
func (p *Parser) reportAll(problems hcl.Diagnostics) {
	operators := map[int]bool{} // by offset; the parser trips over each again after the scanner
	for _, problem := range problems {
		var span hcl.Range
		if problem.Subject != nil {
			span = *problem.Subject
		}
		switch {
		case operators[span.Start.Byte]:
		case problem.Summary == "Unsupported operator":
			operators[span.Start.Byte] = true
			p.fail(span, "unsupported operator",
				"For bitwise work use bitand, bitor and bitxor; for logic, && and ||.")
		case p.endsShift(span.Start.Byte):
			p.fail(span, "unsupported operator", "To shift, use shl(x, n) or shr(x, n).")
		default:
			p.fail(span, strings.ToLower(problem.Summary[:1])+problem.Summary[1:], problem.Detail)
		}
	}
}

// endsShift reports whether the character at an offset is the second of << or >>.
func (p *Parser) endsShift(offset int) bool {
	if offset < 1 || offset >= len(p.Text) {
		return false
	}
	pair := string(p.Text[offset-1 : offset+1])
	return pair == "<<" || pair == ">>"
}
