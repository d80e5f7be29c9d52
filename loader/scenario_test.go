package loader_test

import (
	"fmt"
	"strings"
	"testing"

	"wirewrap/components"
	"wirewrap/loader"
	"wirewrap/machines"
)

func scenarioLoader(source string) *loader.Loader {
	l := loader.New(components.Builtin(), machines.Library)
	l.Overlay = map[string][]byte{"dir/s.hcl": []byte(source), "dir/own.rom": make([]byte, 64<<10)}
	return l
}

func TestMistakesInScenariosAndExperiments(t *testing.T) {
	inScenario := func(body string) string {
		return "scenario \"s\" {\nmachine = \"pcjr\"\n" + body + "\nstep \"a\" { wait = 0 }\n}\n"
	}
	inMatrix := func(body string) string {
		return "experiment \"x\" {\nscenario = \"s\"\nmatrix { " + body + " }\n}\n" +
			inScenario(`variable "n" { default = 1 }`)
	}
	for source, want := range map[string]string{
		inScenario(`step {}`): "a step takes one action, and this has 0",

		inScenario(`step { wait = 5 }`):                                     "is not a duration",
		inScenario(`step { until = "" }`):                                   "the text is empty",
		inScenario(`step { press = "ctrl+" }`):                              "is not a key",
		inScenario(`step { until = { memory = 0 } }`):                       "just one of equals and bytes",
		inScenario(`step { until = { memory = 0, equals = 256 } }`):         "out of range",
		inScenario(`step { until = { absent = "a", size = 2 } }`):           `there is no key "size"`,
		inScenario(`step { until = { signal = "pit.out9" } }`):              "out9",
		inScenario(`step { expect = { picture = "own.rom" } }`):             "own.rom: png: invalid format",
		inScenario(`step { load = { file = "gone.bin", at = 0 } }`):         "cannot read dir/gone.bin",
		inScenario(`step { load = { bytes = [1], at = "10000:0" } }`):       "is not a segment and an offset",
		inScenario(`measure "m" { to = "b" }`):                              `no step is labelled "b"`,
		inScenario(`measure "m" { size = 2 }`):                              "size has no meaning",
		inScenario(`media = { a = { file = "own.rom", writable = true } }`): `there is no key "writable"`,
		inScenario(`plug = ["sidecar"]`):                                    "is not of the form SLOT=CARD",
		inMatrix(`divider = [1]`):                                           `has a variable "divider"`,
		inMatrix(`machine = ["pcjr", "pcsr"]`):                              `no machine called "pcsr"`,
		inMatrix(`n = []`):                                                  "n has no values",
		inMatrix(`n = [1, 1]`):                                              "twice",
		inMatrix(`n = 1`):                                                   "is not a list",
	} {
		problems := scenarioLoader(source).Check("dir/s.hcl")
		if len(problems) != 1 || problems[0].Line != 3 || !strings.Contains(problems[0].Message, want) {
			t.Errorf("%s\ngave %v\nwant %s on line 3", source, problems, want)
		}
	}
	nameless := strings.Replace(inMatrix("n = [1]"), `machine = "pcjr"`, "", 1)
	if _, err := scenarioLoader(nameless).Experiment("dir/s.hcl"); !strings.Contains(fmt.Sprint(err),
		"which machine to run") {
		t.Errorf("an experiment with no machine gave %v", err)
	}
	huge := strings.Replace(inMatrix(""), "{  }", "{\nn = range(1000)\nbios = range(101)\n}", 1)
	if _, err := scenarioLoader(huge).Experiment("dir/s.hcl"); !strings.Contains(fmt.Sprint(err),
		"more than 100000 points") {
		t.Errorf("a huge matrix gave %v", err)
	}
}

const pointsSource = `
scenario "s" {
  variable "card" { default = "" }
  set  = { bios = "own.rom" }
  plug = [var.card]
  step "a" { until = { memory = "0040:0013", equals = 112, size = 2 } }
  measure "m" { from = { rise = "pit.out0" } }
}
experiment "x" {
  scenario = "s"
  matrix {
    machine = ["pcjr", "pcjr-64k"]
    card    = ["", "sidecar=pcjr-ram-128k"]
  }
}`

func TestAPointSetsTheMachineAndTheScenariosVariables(t *testing.T) {
	x, err := scenarioLoader(pointsSource).Experiment("dir/s.hcl")
	if err != nil {
		t.Fatal(err)
	}
	for point, want := range []string{"pcjr false", "pcjr true", "pcjr-64k false", "pcjr-64k true"} {
		s, err := x.Scenario(point)
		if err != nil {
			t.Fatal(err)
		}
		// This finds own.rom only if it looks beside the scenario.
		plan, err := s.Plan(loader.Options{})
		if err != nil {
			t.Fatal(err)
		}
		got := fmt.Sprint(plan.Name, " ",
			strings.Contains(fmt.Sprint(plan.Cards), "pcjr-ram-128k"))
		if got != want {
			t.Errorf("point %d is %s, want %s", point, got, want)
		}
	}
}

func FuzzScenario(f *testing.F) {
	f.Add(pointsSource)
	f.Add(`scenario "s" {
  media = { a = { file = "own.rom", protected = true } }
  step { load = { bytes = [1, 2], at = "1:2", start = true } }
  step { control = { x = 1 } }
  step { hold = "a+b" }
  step { expect = { picture = "own.rom" } }
  measure "m" {
    memory = 1
    max    = 2
  }
}`)
	f.Fuzz(func(t *testing.T, source string) {
		l := scenarioLoader(source)
		if x, err := l.Experiment("dir/s.hcl"); err == nil {
			_, _ = x.Scenario(x.Matrix.Size() - 1)
		}
		scenarios, _ := l.Scenarios("dir/s.hcl")
		for _, s := range scenarios {
			for _, step := range s.Steps {
				if step.Action == nil {
					t.Fatalf("%s was accepted with no action", step.Place)
				}
			}
			s.Hash()
		}
	})
}
