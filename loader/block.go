package loader

import (
	"maps"
	"slices"

	"github.com/hashicorp/hcl/v2/hclsyntax"
)

// block is a parsed block. It is never changed, so the library's are shared.
type block struct {
	kind           string
	labels         []string
	at             site   // the header
	labelAt        []site // each label
	attrs          map[string]*attribute
	blocks         []*block
	base           *block // the one that it was laid over, if any
	removesNothing bool   // it removes something that is not inherited
	inherited      bool   // it came whole from a definition that this one extends
	scope          *board // if not nil, the board that it changes an inlined part from
}

// attribute is a parsed attribute. It remembers its file, because a merged block holds
// attributes from several.
type attribute struct {
	name  string
	expr  hclsyntax.Expression
	at    site   // the name
	given *value // stands in for expr, in an attribute that comes from Options
	scope *board // as its block's
}

func (a *attribute) valueAt() site { return site{a.at.file, a.expr.Range()} }

func (f *file) newBlock(b *hclsyntax.Block) *block {
	out := &block{
		kind:   b.Type,
		labels: b.Labels,
		at:     site{f, b.DefRange()},
		attrs:  map[string]*attribute{},
	}
	for _, span := range b.LabelRanges {
		out.labelAt = append(out.labelAt, site{f, span})
	}
	for name, a := range b.Body.Attributes {
		if written := a.NameRange.SliceBytes(f.text); written[0] == '"' {
			// The parser saw a mask in place of a quoted name.
			name = string(written[1 : len(written)-1])
		}
		out.attrs[name] = &attribute{name: name, expr: a.Expr, at: site{f, a.NameRange}}
	}
	for _, inner := range b.Body.Blocks {
		out.blocks = append(out.blocks, f.newBlock(inner))
	}
	return out
}

// name is the last label.
func (b *block) name() string {
	if len(b.labels) == 0 {
		return ""
	}
	return b.labels[len(b.labels)-1]
}

// origin returns where the block was first written with these labels.
func (b *block) origin() site {
	for b.base != nil && slices.Equal(b.base.labels, b.labels) {
		b = b.base
	}
	return b.at
}

// all returns the inner blocks of a kind, as written.
func (b *block) all(kind string) []*block {
	var found []*block
	for _, inner := range b.blocks {
		if inner.kind == kind {
			found = append(found, inner)
		}
	}
	return found
}

// settings returns the attributes of every inner block of a kind such as wire or locals.
func (b *block) settings(kind string) map[string]*attribute {
	attrs := map[string]*attribute{}
	for _, inner := range b.all(kind) {
		maps.Copy(attrs, inner.attrs)
	}
	return attrs
}

func sortedKeys[V any](m map[string]V) []string { return slices.Sorted(maps.Keys(m)) }
