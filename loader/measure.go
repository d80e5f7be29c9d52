package loader

import (
	"fmt"
	"slices"

	"wirewrap/internal/scenario"
	"wirewrap/loader/internal/schema"
)

func (e scenarioReader) measure(def *block) {
	m := scenario.Measure{
		Name:    def.name(),
		Place:   def.at.String(),
		Counter: read(e, def.attrs["counter"], nonEmptyText),
		From:    e.mark(def.attrs["from"]),
		To:      e.mark(def.attrs["to"]),
	}
	misplaced := []string{"size", "bus"}
	if def.attrs["memory"] != nil {
		at := read(e, def.attrs["memory"], address)
		at.Bus = read(e, def.attrs["bus"], value.str)
		m.Memory = &at
		m.Size = int(getOr(e.evaluator, def.attrs["size"], within(1, 4), 1))
		misplaced = []string{"from", "to", "counter"}
	}
	for _, name := range misplaced {
		if a := def.attrs[name]; a != nil {
			e.errorf(a.at, "%s has no meaning in this measure", name).
				hint("A measure takes memory, size and bus, or else from, to and counter.")
		}
	}
	bound := func(v value) (*int64, error) {
		if d, err := v.duration(); m.IsTime() || m.Counter != "" && err == nil {
			return new(int64(d)), err
		}
		n, err := v.integer()
		return &n, err
	}
	m.Min = read(e, def.attrs["min"], bound)
	m.Max = read(e, def.attrs["max"], bound)
	e.out.Measures = append(e.out.Measures, m)
}

func (e scenarioReader) mark(a *attribute) scenario.Mark {
	return read(e, a, func(v value) (scenario.Mark, error) {
		if v.kind == mapKind {
			f := fieldsOf(v)
			falling := field(f, "fall", e.signal(a), "")
			mark := scenario.Mark{
				Signal:  field(f, "rise", e.signal(a), falling),
				Falling: f.has("fall"),
			}
			return mark, f.finish([]string{"rise", "fall"})
		}
		label, err := v.str()
		if err != nil {
			return scenario.Mark{}, fmt.Errorf("%w; write %s", err, schema.MarkDoc)
		}
		if !slices.Contains(e.labels(), label) {
			e.errorf(a.valueAt(), "no step is labelled %q", label).suggest(label, e.labels())
		}
		return scenario.Mark{Step: label}, nil
	})
}
