package cli

import (
	"encoding/csv"
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"wirewrap/internal/scenario"
	"wirewrap/loader"
)

// varyFlags make a sweep that has no experiment block, or change one that has.
type varyFlags struct {
	axes    scenario.Matrix
	steps   stepFlags
	program programFlags
}

func (f *varyFlags) register(cmd *cobra.Command) {
	cmd.Flags().Func("vary", "add an axis: `NAME=A,B,C`, with any name that --set takes", f.addAxis)
	f.program.register(cmd)
	f.steps.registerActions(cmd)
	cmd.Flags().Func("for", "the emulated `TIME` that each point's steps may take", f.steps.setDuration)
}

func (f *varyFlags) addAxis(text string) error {
	name, list, found := strings.Cut(text, "=")
	name = strings.TrimSpace(name)
	// The values are a line of CSV, so that one in quotes can hold a comma.
	reader := csv.NewReader(strings.NewReader(list))
	reader.TrimLeadingSpace = true
	lines, err := reader.ReadAll()
	if !found || name == "" || err != nil || len(lines) != 1 {
		return errors.New(`write NAME=A,B,C, with "quotes" round a value that holds a comma`)
	}
	if slices.ContainsFunc(f.axes, func(a scenario.Axis) bool { return a.Name == name }) {
		return fmt.Errorf("%s is varied twice; give all its values at once", name)
	}
	f.axes = append(f.axes, scenario.Axis{Name: name, Values: lines[0]})
	return nil
}

// experiment loads what the sweep's argument names, as the flags change it.
func (f *varyFlags) experiment(known catalogue, ref string) (*loader.Experiment, error) {
	extra := scenario.Scenario{Steps: f.steps.steps}
	if f.steps.duration != nil {
		extra.Timeout = *f.steps.duration
	}
	program := f.program.program
	switch {
	case f.steps.duration != nil && extra.Timeout == 0:
		return nil, errors.New("--for leaves the steps no time")
	case program.Path != "":
		extra.Program = &program
	case program.Arguments != "" || program.Version != "":
		return nil, errors.New("--args and --dos-version are for a program; give --program too")
	case len(f.axes) == 0 && len(extra.Steps) == 0 && extra.Timeout == 0:
		return known.loader().Experiment(ref)
	}
	return known.loader().Vary(ref, f.axes, extra)
}
