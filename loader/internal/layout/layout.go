package layout

import (
	"errors"

	"github.com/hashicorp/hcl/v2"
	"github.com/hashicorp/hcl/v2/hclsyntax"
	"github.com/hashicorp/hcl/v2/hclwrite"
)

// Format returns text with the standard spacing. masked is the same text as the parser saw it.
func Format(text, masked []byte) ([]byte, error) {
	out := hclwrite.Format(masked)
	before, after := maskableSpans(masked), maskableSpans(out)
	if len(before) != len(after) {
		return nil, errors.New("this file cannot be formatted without changing its meaning")
	}
	// A mask is as long as the number or name that it hides, so putting that back keeps the columns.
	for i, span := range after {
		copy(span.SliceBytes(out), before[i].SliceBytes(text))
	}
	return out, nil
}

func maskableSpans(text []byte) []hcl.Range {
	var spans []hcl.Range
	tokens, _ := hclsyntax.LexConfig(text, "", hcl.InitialPos)
	for _, t := range tokens {
		if t.Type == hclsyntax.TokenNumberLit || t.Type == hclsyntax.TokenIdent {
			spans = append(spans, t.Range)
		}
	}
	return spans
}
