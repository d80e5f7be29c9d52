package loader

import (
	"cmp"
	"maps"
	"slices"

	"wirewrap/internal/scenario"
	"wirewrap/loader/internal/schema"
)

// machineAxis is the name in a matrix that chooses the machine.
const machineAxis = "machine"

// Experiment is an experiment block. It is safe for concurrent use.
type Experiment struct {
	Name        string
	Description string
	Matrix      scenario.Matrix

	source   *resolver
	file     *file
	scenario *block
	values   []map[string]value // by axis, then by the text in Matrix
}

// Experiment returns the only experiment of a file, or the one of FILE#NAME. The error is Diagnostics.
func (l *Loader) Experiment(ref string) (*Experiment, error) {
	r := l.newResolver()
	var x *Experiment
	switch defs := r.definitions("experiment", ref); {
	case len(defs) == 1:
		x = r.experiment(defs[0])
	case len(defs) > 1:
		r.errorf(site{}, "%s has %d experiments in it", ref, len(defs)).
			hint("Choose one, as in %s#%s. They are %s.", ref, defs[0].name(), blockList(defs))
	case r.errors == 0:
		r.errorf(site{}, "%s has no experiment in it", ref)
	}
	if r.errors > 0 {
		return nil, r.sorted()
	}
	return x, nil
}

// Scenario returns the scenario as it is at a point of the matrix. The error is Diagnostics.
func (x *Experiment) Scenario(point int) (*Scenario, error) {
	r := x.source.fork(x.file)
	if s := r.scenario(x.scenario, x.settings(point)); r.errors == 0 {
		return s, nil
	}
	return nil, r.sorted()
}

func (x *Experiment) settings(point int) map[string]value {
	settings := map[string]value{}
	for i, text := range x.Matrix.Point(point) {
		settings[x.Matrix[i].Name] = x.values[i][text]
	}
	return settings
}

// experiment evaluates an experiment and checks its names. A bad value is not caught here: it
// fails only the points that use it.
func (r *resolver) experiment(def *block) *Experiment {
	before, e := r.errors, r.constants()
	checkRequired(schema.Experiment, &r.report, def)
	x := &Experiment{Name: def.name(), Description: e.description(def), source: r, file: def.at.file}
	if name, ok := get(e, def.attrs["scenario"], value.str); ok {
		x.scenario = r.lookupInFiles("scenario", name, def.attrs["scenario"].valueAt())
	}
	axes := slices.SortedFunc(maps.Values(def.settings("matrix")), func(a, b *attribute) int {
		return cmp.Compare(a.at.span.Start.Byte, b.at.span.Start.Byte)
	})
	for _, a := range axes {
		x.addAxis(e, a)
	}
	switch {
	case r.errors > before:
	case x.scenario == nil || len(axes) == 0:
		r.errorf(def.at, "this experiment needs a scenario and a matrix").
			hint("Write, for example, matrix { divider = [1, 2, 3] }.")
	case x.Matrix.Size() > scenario.MaxPoints:
		r.errorf(def.at, "this matrix has more than %d points", scenario.MaxPoints)
	default:
		x.checkNames(axes)
	}
	return x
}

func (x *Experiment) addAxis(e *evaluator, a *attribute) {
	list, values := e.attribute(a), map[string]value{}
	texts, err := listOf(value.str)(list)
	switch {
	case !list.known():
	case err != nil:
		e.errorf(a.valueAt(), "%s: %v", a.name, err)
	case len(texts) == 0:
		e.errorf(a.valueAt(), "%s has no values", a.name)
	}
	for i, text := range texts {
		if _, repeat := values[text]; repeat {
			e.errorf(a.valueAt(), "%s has the value %q twice", a.name, text)
		}
		values[text] = list.items[i]
	}
	x.Matrix = append(x.Matrix, scenario.Axis{Name: a.name, Values: texts})
	x.values = append(x.values, values)
}

// checkNames checks that every machine exists, and that each axis is a variable of the scenario
// or of every machine.
func (x *Experiment) checkNames(axes []*attribute) {
	r, own := x.source, []string{machineAxis}
	for _, v := range x.scenario.all("variable") {
		own = append(own, v.name())
	}
	var machines []*block
	isMachineAxis := func(a *attribute) bool { return a.name == machineAxis }
	if i := slices.IndexFunc(axes, isMachineAxis); i >= 0 {
		for _, name := range x.Matrix[i].Values {
			machines = append(machines, r.lookup("machine", name, axes[i].valueAt(), nil))
		}
	}
	// The scenario must be sound with its defaults, whatever the matrix says.
	s := r.scenario(x.scenario, nil)
	if machines == nil {
		machines = []*block{s.machine}
		if s.machine == nil && x.scenario.attrs["machine"] == nil {
			r.errorf(x.scenario.at, "neither this scenario nor the matrix says which machine to run").
				hint(`Add machine = "NAME".`)
		}
	}
	for _, def := range machines {
		if def == nil || r.flatten(def) == nil {
			continue
		}
		known := slices.Clone(own)
		for _, v := range r.flatten(def).all("variable") {
			known = append(known, v.name())
		}
		for _, a := range axes {
			if !slices.Contains(known, a.name) {
				r.errorf(a.at, "neither the scenario nor the machine %s has a variable %q",
					def.name(), a.name).
					suggest(a.name, known)
			}
		}
	}
}
