package play_test

import (
	"reflect"
	"testing"

	"wirewrap/runtime/internal/play"
	"wirewrap/runtime/sim"
)

func played(t *testing.T, body string) play.Result {
	t.Helper()
	p, err := start(t, body)
	if err == nil {
		err = p.Run(t.Context())
	}
	if err != nil {
		t.Fatal(err)
	}
	return p.Result()
}

func TestAnIntervalHasItsOwnCauses(t *testing.T) {
	r := played(t, `
	  step { wait = "1ms" }
	  measure "width" {
	    from = { rise = "port.q[0]" }
	    to   = { fall = "port.q[0]" }
	  }`)
	// XOR A takes 4 T-states, and OUT 11 with the port's 2 wait states.
	want := []sim.Spent{{Cause: "executing", Clocks: 15}, {Cause: "wait states of port", Clocks: 2}}
	width := r.Measures[0]
	cpu := width.Processors[0]
	if !reflect.DeepEqual(width.Spent, want) || cpu.Clocks != 17 || cpu.Instructions != 2 {
		t.Errorf("the pulse has %+v", width)
	}
	// The pulse falls within the wait, which therefore does not set its length.
	if width.Resolution != 0 || width.Paced != 0 || r.StepsTime != nil {
		t.Errorf("the pulse has %+v, and the steps %+v", width, r.StepsTime)
	}
	var sum int64
	for _, s := range r.Processors[0].Spent {
		sum += s.Clocks
	}
	if sum != r.Processors[0].Clocks || sum < 1000 {
		t.Errorf("the causes come to %d of %d clocks", sum, r.Processors[0].Clocks)
	}
}

// A faster machine would make this measure longer, so it must not pass for one of speed.
func TestTheRestOfAWaitIsPaced(t *testing.T) {
	rest := played(t, `
	  step { wait = "1ms" }
	  measure "rest" { from = { rise = "port.q[0]" } }`).Measures[0]
	if rest.Value == 0 || rest.Paced != sim.Time(rest.Value) {
		t.Errorf("%s of %s is paced", rest.Paced, rest)
	}
}

func TestTheStepsAreTimedWhenNoMeasureIs(t *testing.T) {
	// The program is HALT, or LD A,42; LD (8100h),A; HALT. A halted Z80 lets a wait end on time.
	const (
		halt = `step { load = { at = "0x8000", bytes = ["0x76"], start = true } }` + "\n"
		run  = `step { load = { at = "0x8000", bytes = ["0x3E", 42, "0x32", 0, "0x81", "0x76"],
		  start = true } }` + "\n"
		wait   = `step { wait = "2ms" }` + "\n"
		stored = `step { until = { memory = "0x8100", equals = 42 } }` + "\n"
		ms     = sim.Millisecond
	)
	for _, c := range []struct {
		steps, name               string
		length, paced, resolution sim.Time
	}{
		{halt + wait + wait, "steps 2 to 3", 4 * ms, 4 * ms, 0},
		{run + stored, "step 2", ms, 0, ms},
		{run + stored + stored, "steps 2 to 3", ms, 0, ms},
		{run + wait + stored, "steps 2 to 3", 2 * ms, 2 * ms, 0},
		{halt, "the whole run", 0, 0, 0},
	} {
		got := played(t, c.steps).StepsTime
		matches := got.Name == c.name &&
			sim.Time(got.Value) == c.length &&
			got.Paced == c.paced &&
			got.Resolution == c.resolution &&
			got.Processors[0].Clocks == int64(c.length/sim.Microsecond)
		if !matches {
			t.Errorf("%sgive %s %s with %+v", c.steps, got.Name, got, got.Interval)
		}
	}
}
