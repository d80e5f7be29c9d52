package cli

import (
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"wirewrap/internal/scenario"
	"wirewrap/loader"
	"wirewrap/runtime/sim"
)

// defaultDuration is how long a headless run with nothing else to do lasts.
const defaultDuration = 10 * sim.Second

// stepFlags are the flags that say what to do to a machine.
type stepFlags struct {
	steps    []scenario.Step
	controls []string // those before any step, which apply at the start
	duration *sim.Time
	scenario string
}

var typeEscapes = strings.NewReplacer(`\\`, `\`, `\n`, "\n")

func (f *stepFlags) register(cmd *cobra.Command) {
	flags := cmd.Flags()
	step := func(name, usage string, parse func(string) (scenario.Action, error)) {
		flags.Func(name, usage, func(text string) error {
			action, err := parse(text)
			f.steps = append(f.steps, scenario.Step{Action: action})
			return err
		})
	}
	step("until", "step: run until the screen shows `TEXT`", func(text string) (scenario.Action, error) {
		if text == "" {
			return nil, errors.New("the text is empty")
		}
		return scenario.Until{Condition: scenario.Text{Text: typeEscapes.Replace(text)}}, nil
	})
	step("type", "step: type `TEXT`, in which \\n is Enter", func(text string) (scenario.Action, error) {
		return scenario.Type{Text: typeEscapes.Replace(text)}, nil
	})
	step("press", "step: press `KEYS`, such as ctrl+c", func(text string) (scenario.Action, error) {
		keys, err := scenario.ParseChord(text)
		return scenario.Press{Keys: keys}, err
	})
	step("wait", "step: let `TIME` pass", func(text string) (scenario.Action, error) {
		d, err := loader.ParseDuration(text)
		return scenario.Wait{Duration: d}, err
	})
	flags.Func("control", "set a switch, button or joystick: `NAME=VALUE`; after a step, it is one too", func(text string) error {
		if len(f.steps) == 0 {
			f.controls = append(f.controls, text)
			return nil
		}
		name, position, err := parseControl(text)
		f.steps = append(f.steps, scenario.Step{Action: scenario.Move{Positions: map[string]int64{name: position}}})
		return err
	})
	flags.Func("for", "the emulated `TIME` to run (10s when headless) or, with steps, their deadline (60s)", func(text string) error {
		d, err := loader.ParseDuration(text)
		f.duration = &d
		return err
	})
	flags.StringVar(&f.scenario, "scenario", "", "take the steps, measures and media from `FILE[#NAME]`")
}

func parseControl(text string) (name string, position int64, err error) {
	name, value, err := splitAssignment("--control", text, "NAME=VALUE")
	if err != nil {
		return "", 0, err
	}
	if position, err = loader.ParseInt(value); err != nil {
		err = fmt.Errorf("--control %s: %w", name, err)
	}
	return name, position, err
}

// source returns the scenario that --scenario names, or nil.
func (f *stepFlags) source(known catalogue) (*loader.Scenario, error) {
	if f.scenario == "" {
		return nil, nil
	}
	all, err := known.loader().Scenarios(f.scenario)
	if err != nil {
		return nil, err
	}
	if len(all) != 1 {
		return nil, fmt.Errorf("%s has %d scenarios in it; name one, as FILE#NAME", f.scenario, len(all))
	}
	return all[0], nil
}

// build returns source's steps, if there is one, and then the flags'. With none at all it
// waits for --for, or else for idle.
func (f *stepFlags) build(source *loader.Scenario, idle sim.Time) *scenario.Scenario {
	sc := scenario.Scenario{Timeout: scenario.DefaultTimeout}
	if source != nil {
		sc = source.Scenario
	}
	if f.duration != nil {
		sc.Timeout, idle = *f.duration, *f.duration
	}
	if sc.Steps = slices.Concat(sc.Steps, f.steps); len(sc.Steps) == 0 {
		sc.Steps, sc.Timeout = []scenario.Step{{Action: scenario.Wait{Duration: idle}}}, idle
	}
	return &sc
}
