package loader

import (
	"maps"
	"slices"
	"strings"

	"github.com/hashicorp/hcl/v2/hclsyntax"
	"github.com/zclconf/go-cty/cty"

	"wirewrap/loader/internal/schema"
)

// flatten returns a machine or card with all that it extends merged in, or nil.
func (r *resolver) flatten(def *block) *block {
	if flat, ok := r.flattened[def]; ok {
		return flat
	}
	r.flattened[def] = nil
	var layers []*block
	if !r.addLayers(&layers, []*block{def}) {
		return nil
	}
	flat := layers[0]
	for _, derived := range layers[1:] {
		flat = merge(flat, derived)
	}
	checkRequired(schema.File.Blocks[def.kind], &r.report, flat)
	r.flattened[def] = flat
	return flat
}

// addLayers lists the last definition of a chain after all that it extends. One that is reached
// twice is listed once, so that a shared base does not undo what the first to extend it changed.
func (r *resolver) addLayers(layers *[]*block, chain []*block) bool {
	def := chain[len(chain)-1]
	if extends := def.attrs["extends"]; extends != nil {
		names, ok := need(r.constants(), extends, oneOrMoreNames)
		if !ok {
			return false
		}
		for _, name := range names {
			base := r.lookup(def.kind, name, extends.valueAt(), def)
			switch i := slices.Index(chain, base); {
			case base == nil:
				return false
			case i >= 0:
				loop := append(chain[i:], base)
				r.errorf(extends.valueAt(), "these extend one another: %s", blockChain(loop))
				return false
			case len(chain) > maxExtends:
				r.errorf(extends.valueAt(), "extends goes more than %d deep", maxExtends)
				return false
			case len(*layers) >= maxLayers:
				r.errorf(extends.valueAt(), "this extends more than %d definitions in all", maxLayers)
				return false
			case !slices.Contains(*layers, base) && !r.addLayers(layers, append(chain, base)):
				return false
			}
		}
	}
	*layers = append(*layers, def)
	return true
}

// maxLayers bounds the definitions that one may be merged from, since each merge copies the rest.
const maxLayers = 2 * maxExtends

func oneOrMoreNames(v value) ([]string, error) {
	if v.kind == listKind {
		return listOf(value.str)(v)
	}
	name, err := v.str()
	return []string{name}, err
}

func blockNames(blocks []*block) []string {
	names := make([]string, len(blocks))
	for i, b := range blocks {
		names[i] = b.name()
	}
	return names
}

// blockChain writes the names of blocks as "a -> b -> c".
func blockChain(blocks []*block) string { return strings.Join(blockNames(blocks), " -> ") }

// blockList writes the names of blocks as "a, b, c".
func blockList(blocks []*block) string { return strings.Join(blockNames(blocks), ", ") }

// merge lays one block over another of the same name.
func merge(base, over *block) *block {
	out := *over
	out.attrs = maps.Clone(base.attrs)
	out.blocks = nil
	out.base = base
	if over.kind == "plug" && over.labels[0] != base.labels[0] {
		// The old card's variables mean nothing to the new one.
		isVariable := func(name string, _ *attribute) bool { return !schema.IsPlugAttribute(name) }
		maps.DeleteFunc(out.attrs, isVariable)
	} else if over.kind == "plug" {
		// The card's name is still looked up from the base's file.
		out.labelAt = base.labelAt
	}
	maps.Copy(out.attrs, over.attrs)

	key := func(b *block) string { return b.kind + " " + b.name() }
	named := map[string]*block{}
	for _, b := range over.blocks {
		if len(b.labels) > 0 {
			named[key(b)] = b
		}
	}
	merged := map[*block]bool{}
	for _, b := range base.blocks {
		switch match := named[key(b)]; {
		case match == nil:
			// Blocks without a name stay in order, and later attributes win when they are read.
			kept := *b
			kept.inherited = true
			out.blocks = append(out.blocks, &kept)
		case b.kind != "decode":
			out.blocks = append(out.blocks, merge(b, match))
			merged[match] = true
		}
	}
	for _, b := range over.blocks {
		if !merged[b] {
			if b.onlyRemoves() {
				stray := *b
				stray.removesNothing, b = true, &stray
			}
			out.blocks = append(out.blocks, b)
		}
	}
	return &out
}

// onlyRemoves reports whether a part or signal says nothing but enabled = false.
func (b *block) onlyRemoves() bool {
	if b.kind != "part" && b.kind != "signal" {
		return false
	}
	if len(b.attrs) != 1 || len(b.blocks) != 0 || b.attrs["enabled"] == nil {
		return false
	}
	literal, ok := b.attrs["enabled"].expr.(*hclsyntax.LiteralValueExpr)
	return ok && literal.Val.RawEquals(cty.False)
}
