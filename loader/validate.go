package loader

import (
	"slices"

	"wirewrap/loader/internal/schema"
	"wirewrap/loader/internal/syntax"
)

// validate reports what the schema does not allow and takes it out of a block that has just been
// made, so that later stages can go on to find other mistakes. It returns the block.
func validate(s *schema.Schema, r *report, b *block) *block {
	var refused []string
	for name := range b.attrs {
		if _, ok := s.Attrs[name]; !ok && (!s.Open || s.Blocks[name] != nil) {
			refused = append(refused, name)
		}
	}
	slices.Sort(refused)
	for _, name := range refused {
		a := b.attrs[name]
		delete(b.attrs, name)
		if s.Blocks[name] != nil {
			r.errorf(a.at, "%s is a block, not an attribute", name).hint("Leave out the equals sign.")
		} else {
			r.errorf(a.at, "a %s has no attribute %q", b.kind, name).suggestAttribute(s, b.kind, a)
		}
	}
	seen := map[string]site{}
	first := func(what string, at site) bool {
		earlier, repeat := seen[what]
		if repeat {
			r.errorf(at, "%s is defined twice", what).note(earlier, "first here")
		}
		seen[what] = at
		return !repeat
	}
	var kept []*block
	for _, inner := range b.blocks {
		innerSchema := s.Blocks[inner.kind]
		if innerSchema == nil {
			r.errorf(inner.at, "a %s cannot hold a %q block", b.kind, inner.kind).
				suggest(inner.kind, sortedKeys(s.Blocks))
			continue
		}
		if !validateLabels(innerSchema, r, inner) {
			continue
		}
		unique := len(innerSchema.Labels) > 0 && !innerSchema.Repeats
		if unique && !first(inner.kind+" "+inner.name(), inner.at) {
			continue
		}
		if innerSchema.Open && len(innerSchema.Labels) == 0 {
			for name, a := range inner.attrs {
				first(name+" in "+inner.kind, a.at)
			}
		}
		kept = append(kept, validate(innerSchema, r, inner))
	}
	b.blocks = kept
	return b
}

// rootNames begin references, so no part can take them.
var rootNames = []string{"var", "local", "clock", "signal", "slot", "host", "self", "each"}

func validateLabels(s *schema.Schema, r *report, b *block) bool {
	name := b.name()
	// A top-level name never starts a reference, so it may start with a digit.
	topLevel := schema.File.Blocks[b.kind] == s
	valid := syntax.IsIdentifier(name) || topLevel && name != "" && syntax.IsIdentifier("_"+name)
	switch {
	case len(b.labels) != len(s.Labels) && (!s.OptionalLabel || len(b.labels) > 0):
		usage := b.kind
		for _, label := range s.Labels {
			usage += ` "` + label + `"`
		}
		r.errorf(b.at, "this block has the wrong number of labels").hint("Write %s { }.", usage)
	case len(name) > maxNameLength:
		r.errorf(b.at, "this name has more than %d characters", maxNameLength)
	case len(b.labels) == 0 || s.AnyName && name != "":
		return true
	case !valid:
		r.errorf(b.labelAt[len(b.labels)-1], "%q cannot be a name", name).
			hint("Use letters, digits, underscores and dashes, starting with a letter.")
	case b.kind == "part" && slices.Contains(rootNames, name):
		r.errorf(b.labelAt[1], "a part cannot be called %q, as %s.NAME means something else",
			name, name)
	default:
		return true
	}
	return false
}

// checkRequired reports the required attributes that a merged block lacks.
func checkRequired(s *schema.Schema, r *report, b *block) {
	for _, name := range s.Required {
		if b.attrs[name] == nil && b.attrs["enabled"] == nil {
			r.errorf(b.at, "this %s needs the attribute %q", b.kind, name).hint("%s", s.Attrs[name])
		}
	}
	for _, inner := range b.blocks {
		if innerSchema := s.Blocks[inner.kind]; innerSchema != nil {
			checkRequired(innerSchema, r, inner)
		}
	}
}
