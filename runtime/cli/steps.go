package cli

import (
	"errors"
	"fmt"
	"strings"

	"github.com/spf13/cobra"

	"wirewrap/internal/scenario"
	"wirewrap/loader"
	"wirewrap/runtime/internal/launch"
	"wirewrap/runtime/sim"
)

// stepFlags are the flags that say what to do to a machine.
type stepFlags struct {
	steps    []scenario.Step
	controls []string // those before any step, which apply at the start
	duration *sim.Time
	scenario string
}

var typeEscapes = strings.NewReplacer(`\\`, `\`, `\n`, "\n")

// registerActions adds the flags that are steps and nothing else.
func (f *stepFlags) registerActions(cmd *cobra.Command) {
	flags := cmd.Flags()
	addStepFlag := func(name, usage string, parse func(string) (scenario.Action, error)) {
		flags.Func(name, usage, func(text string) error {
			action, err := parse(text)
			f.steps = append(f.steps, scenario.Step{Action: action})
			return err
		})
	}
	addStepFlag("until", "step: run until the screen shows `TEXT`", parseUntil)
	addStepFlag("type", "step: type `TEXT`, in which \\n is Enter", parseType)
	addStepFlag("press", "step: press `KEYS`, such as ctrl+c", parsePress)
	addStepFlag("wait", "step: let `TIME` pass", parseWait)
}

func (f *stepFlags) register(cmd *cobra.Command) {
	f.registerActions(cmd)
	flags := cmd.Flags()
	flags.Func("control",
		"set a switch, button or joystick: `NAME=VALUE`; after a step, it is one too",
		f.addControl)
	flags.Func("for",
		"the emulated `TIME` to run (10s when headless) or, with steps, their deadline (60s)",
		f.setDuration)
	flags.StringVar(&f.scenario, "scenario", "",
		"take the steps, measures and media from `FILE[#NAME]`")
}

func parseUntil(text string) (scenario.Action, error) {
	if text == "" {
		return nil, errors.New("the text is empty")
	}
	return scenario.Until{Condition: scenario.Text{Text: typeEscapes.Replace(text)}}, nil
}

func parseType(text string) (scenario.Action, error) {
	return scenario.Type{Text: typeEscapes.Replace(text)}, nil
}

func parsePress(text string) (scenario.Action, error) {
	keys, err := scenario.ParseChord(text)
	return scenario.Press{Keys: keys}, err
}

func parseWait(text string) (scenario.Action, error) {
	duration, err := loader.ParseDuration(text)
	return scenario.Wait{Duration: duration}, err
}

// addControl takes a --control. It applies at the start, or is a step if it follows one.
func (f *stepFlags) addControl(text string) error {
	if len(f.steps) == 0 {
		f.controls = append(f.controls, text)
		return nil
	}
	control, err := parseControl(text)
	move := scenario.Move{Positions: map[string]int64{control.Name: control.Position}}
	f.steps = append(f.steps, scenario.Step{Action: move})
	return err
}

func (f *stepFlags) setDuration(text string) error {
	duration, err := loader.ParseDuration(text)
	f.duration = &duration
	return err
}

// loadScenario returns the scenario that --scenario names, or nil.
func (f *stepFlags) loadScenario(known catalogue) (*loader.Scenario, error) {
	if f.scenario == "" {
		return nil, nil
	}
	all, err := known.loader().Scenarios(f.scenario)
	if err != nil {
		return nil, err
	}
	if len(all) != 1 {
		return nil, fmt.Errorf("%s has %d scenarios in it; name one, as FILE#NAME",
			f.scenario, len(all))
	}
	return all[0], nil
}

// script returns the scenario, which may be nil, with the flags' steps after it.
func (f *stepFlags) script(first *loader.Scenario) launch.Script {
	return launch.Script{Scenario: first, Steps: f.steps, Duration: f.duration}
}
