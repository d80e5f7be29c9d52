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
	axes  scenario.Matrix
	steps stepFlags
}

func (f *varyFlags) register(cmd *cobra.Command) {
	cmd.Flags().Func("vary", "add an axis: `NAME=A,B,C`, with any name that --set takes", f.addAxis)
	f.steps.registerActions(cmd)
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
	if len(f.axes) == 0 && len(f.steps.steps) == 0 {
		return known.loader().Experiment(ref)
	}
	return known.loader().Vary(ref, f.axes, f.steps.steps)
}
