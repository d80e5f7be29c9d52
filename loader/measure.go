package loader

import (
	"fmt"
	"math/big"
	"slices"

	"wirewrap/internal/lazy"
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
	if def.attrs["memory"] != nil {
		at := read(e, def.attrs["memory"], address)
		at.Bus = read(e, def.attrs["bus"], value.str)
		m.Memory = &at
		m.Size = int(getOr(e.evaluator, def.attrs["size"], within(1, 4), 1))
	}
	e.readSignal(&m, def)
	e.refuseMisplaced(def)
	bound := func(v value) (*int64, error) {
		if m.Reading == scenario.Duty {
			return percentage(v)
		}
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

// measured lists the attributes that say what a measure is of. It has at most one.
var measured = []string{"memory", "value", "edges", "duty", "counter"}

func (e scenarioReader) refuseMisplaced(def *block) {
	absent := func(name string) bool { return def.attrs[name] == nil }
	given := slices.DeleteFunc(slices.Clone(measured), absent)
	misplaced := []string{"size", "bus"}
	if def.attrs["memory"] != nil {
		misplaced = []string{"from", "to"}
	}
	if len(given) > 1 {
		misplaced = append(misplaced, given[1:]...)
	}
	for _, name := range misplaced {
		if a := def.attrs[name]; a != nil {
			e.errorf(a.at, "%s has no meaning in this measure", name).
				hint("A measure takes memory, size and bus, or else from, to and at most one of " +
					"counter, value, edges and duty.")
		}
	}
}

// readSignal reads value, edges or duty, if the measure has one.
func (e scenarioReader) readSignal(m *scenario.Measure, def *block) {
	for _, reading := range []scenario.Reading{scenario.Value, scenario.Edges, scenario.Duty} {
		a := def.attrs[string(reading)]
		kind := e.attribute(a).kind
		switch {
		case kind == nullKind:
		case kind == mapKind && reading == scenario.Edges:
			edge := e.mark(a)
			m.Signal, m.Reading = edge.Signal, scenario.Rises
			if edge.Falling {
				m.Reading = scenario.Falls
			}
		default:
			m.Signal, m.Reading = read(e, a, e.signal(a)), reading
		}
	}
}

var percentForm = lazy.Regexp(`^(\d{1,3}(?:\.\d{1,4})?) ?%$`)

// percentage converts a string such as "12.5%" to millionths.
func percentage(v value) (*int64, error) {
	const perPercent = 10_000
	match := percentForm().FindStringSubmatch(v.String())
	if match == nil {
		return nil, v.mismatch(`a percentage of up to four decimals, such as "50%"`)
	}
	share, _ := new(big.Rat).SetString(match[1])
	return new(floor(share.Mul(share, big.NewRat(perPercent, 1))).Int64()), nil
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
