package script_test

import (
	"strings"
	"testing"

	"wirewrap/components/internal/script"
	"wirewrap/runtime/sim"
	"wirewrap/runtime/sim/simtest"
)

func withPort(t *testing.T, source string, others ...sim.PartSpec) *simtest.Bench {
	return simtest.New(t, simtest.Setup{Kind: script.Kind, Others: others, Values: sim.Values{
		"source":     {Text: source},
		"regions":    {Table: table{"port": 1}},
		"step_limit": {Int: 1000},
	}})
}

func TestAReadThatFailsStopsTheMachineButAPeekFloats(t *testing.T) {
	for body, want := range map[string]string{
		"return 'x'":    "source:1: the result of read_port: got a string",
		"pass":          "source:1: the result of read_port: got a NoneType",
		"return 1 // 0": "source:2: in read_port: floored division by zero",
	} {
		reader := simtest.Spec(t, "reader", script.Kind, sim.Values{
			"source": {Text: "def start(): after('read', US)\ndef timer_read(): bus_read(0)"},
			"bus":    {Text: "region.port"},
			"clock":  {Clock: sim.Hertz(1e6)},
		})
		b := withPort(t, "def read_port(offset):\n  "+body, reader)
		equal(t, "the peek", b.Peek("port", 0), 0xFF)
		err := b.Machine.Run(sim.Millisecond)
		if err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%s gave %v, want %s", body, err, want)
		}
	}
}

func TestStallsAddUpWithinAnAccessAndNoFurther(t *testing.T) {
	b := withPort(t, "def write_port(offset, value):\n  stall(value * US)\n  stall(US)")
	equal(t, "the first stall", b.Write("port", 0, 3), 4*sim.Microsecond)
	equal(t, "the second stall", b.Write("port", 0, 0), sim.Microsecond)
}

func TestTheBudgetStartsAfreshEachMillisecond(t *testing.T) {
	b := withPort(t, `
s = fields(turns = 0)
def start(): after("busy", 0)
def timer_busy():
    for i in range(100): pass
    s.turns += 1
    after("busy", 200 * US)
def read_port(offset): return s.turns
`)
	b.Run(20*sim.Millisecond - 1)
	equal(t, "the turns", b.Read("port", 0), 100)
}
