package components

import (
	"fmt"
	"maps"
	"slices"
	"strings"

	"wirewrap/runtime/sim"
)

// Registry holds kinds of part by name. The zero Registry is empty and ready to use.
type Registry struct {
	kinds map[string]*sim.Kind
}

// Builtin returns a new registry of the kinds that Wirewrap ships.
func Builtin() *Registry {
	r := &Registry{kinds: map[string]*sim.Kind{}}
	for _, kind := range builtin {
		r.kinds[kind.Name] = kind
	}
	return r
}

// Register adds a kind.
func (r *Registry) Register(kind *sim.Kind) error {
	if kind.Name == "" || kind.Build == nil {
		return fmt.Errorf("the kind %q needs a name and a Build function", kind.Name)
	}
	if r.kinds[kind.Name] != nil {
		return fmt.Errorf("there is already a kind of part called %q", kind.Name)
	}
	if r.kinds == nil {
		r.kinds = map[string]*sim.Kind{}
	}
	r.kinds[kind.Name] = kind
	return nil
}

// Kind returns the named kind, or nil.
func (r *Registry) Kind(name string) *sim.Kind { return r.kinds[name] }

// Kinds returns every kind, by name.
func (r *Registry) Kinds() []*sim.Kind {
	return slices.SortedFunc(maps.Values(r.kinds), func(a, b *sim.Kind) int {
		return strings.Compare(a.Name, b.Name)
	})
}
