package loader_test

import (
	"fmt"
	"strings"
	"testing"

	"wirewrap/internal/remote"
	"wirewrap/internal/scenario"
	"wirewrap/loader"
	"wirewrap/runtime/sim"
)

func readScenario(body string) ([]*loader.Scenario, error) {
	l := newLoader(inBlock(`scenario "s"`, `step "first" { wait = 0 }; `+body))
	l.Overlay["disks/a.img"] = []byte("abc")
	return l.Scenarios("test.hcl")
}

func TestEachKindOfStepIsRead(t *testing.T) {
	abc := []byte("abc")
	for text, want := range map[string]scenario.Action{
		`wait = "2 ms"`:        scenario.Wait{Duration: 2 * sim.Millisecond},
		`type = "dir\n"`:       scenario.Type{Text: "dir\n"},
		`press = "ctrl+c"`:     scenario.Press{Keys: []sim.Key{"ctrl", "c"}},
		`hold = "a"`:           scenario.Hold{Keys: []sim.Key{"a"}, Down: true},
		`release = "a"`:        scenario.Hold{Keys: []sim.Key{"a"}},
		`control = { x = -1 }`: scenario.Move{Positions: map[string]int64{"x": -1}},
		`eject = "a"`:          scenario.Eject{Drive: "a"},
		`send = "abc"`:         scenario.Remote{Event: remote.Event{Kind: remote.Data, Data: abc}},
		`line = "ring"`:        scenario.Remote{Event: remote.Event{Kind: remote.Ring}},
		`expect = "A>"`:        scenario.Expect{Condition: scenario.Text{Text: "A>"}},
		`send = { bytes = [0, 255], port = "p" }`: scenario.Remote{
			Event: remote.Event{Kind: remote.Data, Data: []byte{0, 255}}, Port: "p"},
		`insert = { b = { file = "disks/a.img" } }`: scenario.Insert{
			Drive: "b", Medium: sim.Medium{Name: "a.img", Data: abc}},
		`insert = { b = { file = "disks/a.img", protected = true } }`: scenario.Insert{
			Drive: "b", Medium: sim.Medium{Name: "a.img", Data: abc, ReadOnly: true}},
		`load = { file = "disks/a.img", at = "12:34" }`: scenario.Load{
			At: scenario.Address{Segment: 0x12, Offset: 0x34}, Data: abc},
		`load = { bytes = "abc", at = 5, bus = "b", start = true, processor = "p" }`: scenario.Load{
			At: scenario.Address{Bus: "b", Offset: 5}, Data: abc, Start: true, Processor: "p"},
	} {
		s := must(readScenario(`step "second" { ` + text + " }"))(t)[0]
		wantSame(t, s.Steps[1], scenario.Step{Label: "second", Place: "test.hcl:3", Action: want})
	}
}

func TestEachKindOfConditionIsRead(t *testing.T) {
	at := scenario.Address{Offset: 5}
	for text, want := range map[string]scenario.Condition{
		`text = "a"`:                   scenario.Text{Text: "a"},
		`absent = "a"`:                 scenario.Text{Text: "a", Absent: true},
		`signal = "a.q"`:               scenario.Signal{Expr: "a.q"},
		`signal = "a.q", equals = 0`:   scenario.Signal{Expr: "a.q", Equals: new(uint64)},
		`received = "a", port = "p"`:   scenario.Received{Bytes: []byte("a"), Port: "p"},
		`printed = "a", printer = "p"`: scenario.Printed{Text: "a", Printer: "p"},
		`memory = 5, equals = 255`:     scenario.Memory{At: at, Bytes: []byte{255}},

		`memory = 5, equals = 0x102, size = 4`: scenario.Memory{At: at, Bytes: []byte{2, 1, 0, 0}},
		`memory = 5, bytes = [1], bus = "b"`: scenario.Memory{
			At: scenario.Address{Bus: "b", Offset: 5}, Bytes: []byte{1}},
	} {
		s := must(readScenario("step { until = { " + text + " } }"))(t)[0]
		wantSame[scenario.Action](t, s.Steps[1].Action, scenario.Until{Condition: want})
	}
}

func TestEachKindOfMeasureIsRead(t *testing.T) {
	for text, want := range map[string]scenario.Measure{
		`to = "first"; max = "1 ns"`: {To: scenario.Mark{Step: "first"}, Max: new(int64(1000))},
		`counter = "c"; min = 3`:     {Counter: "c", Min: new(int64(3))},
		`counter = "c"; min = "3ps"`: {Counter: "c", Min: new(int64(3))},
		`memory = 5; max = "10h"`:    {Memory: &scenario.Address{Offset: 5}, Size: 1, Max: new(int64(16))},

		`memory = 5; bus = "b"; size = 4`: {Memory: &scenario.Address{Bus: "b", Offset: 5}, Size: 4},
		`from = { rise = "a" }; to = { fall = "b" }`: {
			From: scenario.Mark{Signal: "a"}, To: scenario.Mark{Signal: "b", Falling: true}},
	} {
		want.Name, want.Place = "m", "test.hcl:3"
		s := must(readScenario(inBlock(`measure "m"`, text)))(t)[0]
		wantSame(t, s.Measures, []scenario.Measure{want})
	}
}

func TestMistakesInStepsAndMeasures(t *testing.T) {
	for body, want := range map[string]string{
		`step "first" { wait = 0 }`:                        `an earlier step is labelled "first" too`,
		`step { insert = {} }`:                             "a step inserts one medium",
		`step { insert = "a.img" }`:                        "is not a map such as",
		`step { insert = { a = {} } }`:                     `this needs the key "file"`,
		`step { load = 1 }`:                                "1 is not a map",
		`step { load = { at = 0 } }`:                       "just one of file and bytes",
		`step { send = [] }`:                               "the list is empty",
		`step { send = [256] }`:                            "from 0 to 255",
		`step { line = "dial" }`:                           `"dial" is not connect, ring`,
		`step { until = {} }`:                              "a condition is text, or a map",
		`step { until = { memory = 0, size = 2 } }`:        "there are memory, bytes, bus and equals",
		`measure "m" { from = [] }`:                        "write a step's label",
		inBlock(`measure "m"`, "memory = 0; size = 5"):     "from 1 to 4",
		inBlock(`measure "m"`, `memory = 0; to = "first"`): "to has no meaning",
	} {
		if _, err := readScenario(body); !strings.Contains(fmt.Sprint(err), want) {
			t.Errorf("%s gave %v, want %s", body, err, want)
		}
	}
}

func TestAScenarioIsChosenByNameAndRunsItsFilesOnlyMachine(t *testing.T) {
	const step = "step { wait = 0 }"
	l := newLoader(machine(`variable "v" { default = 1 }`) + inBlock(`scenario "one"`, step) +
		inBlock(`scenario "two"`, `description = "Second"; timeout = "3s"; set = { v = 2 }; `+step))
	all := must(l.Scenarios("test.hcl"))(t)
	wantSame(t, fmt.Sprint(len(all), all[0].Timeout, all[1].Timeout), "2 60s 3s")
	two := must(l.Scenarios("test.hcl#two"))(t)[0]
	wantSame(t, two.Name+", "+two.Description+", "+two.Place, "two, Second, test.hcl:7")
	for want, set := range map[string]map[string]string{"2": nil, "3": {"v": "3"}} {
		wantSame(t, must(two.Plan(loader.Options{Set: set}))(t).Variables[0].Value, want)
	}
	_, err := two.Plan(loader.Options{Set: map[string]string{"w": "1"}})
	if !strings.Contains(fmt.Sprint(err), `test.hcl:7:1: error: m has no variable "w"`) {
		t.Errorf("a wrong setting gave %v", err)
	}
	if _, err := l.Scenarios("test.hcl#tow"); !strings.Contains(fmt.Sprint(err), "one and two") {
		t.Errorf("a wrong name gave %v", err)
	}
}
