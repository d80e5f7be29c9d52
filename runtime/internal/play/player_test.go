package play_test

import (
	"errors"
	"reflect"
	"strings"
	"testing"

	"wirewrap/components"
	"wirewrap/internal/scenario"
	"wirewrap/loader"
	"wirewrap/machines"
	"wirewrap/runtime/internal/machinetest"
	"wirewrap/runtime/internal/play"
	"wirewrap/runtime/sim"
)

// pulses raises bit 0 of the port for 4 + 13 T-states in every 17 + 12 + 7 + 13.
const pulses = `
again:  ld   a, 1
        out  (10h), a
        xor  a
        out  (10h), a
        jr   again`

func start(t *testing.T, body string) (*play.Player, error) {
	t.Helper()
	l := loader.New(components.Builtin(), machines.Library)
	l.Overlay = map[string][]byte{"guest.rom": machinetest.Z80(t, pulses),
		"board.hcl": []byte(z80Board),
		"s.hcl": []byte("include = [\"board.hcl\"]\nscenario \"s\" {\nmachine = \"bench\"\n" +
			body + "\n}\n")}
	scenarios, err := l.Scenarios("s.hcl")
	if err != nil {
		t.Fatal(err)
	}
	return play.Start(scenarios[0])
}

func TestMeasuresAreExactWhateverTheSlicing(t *testing.T) {
	var first play.Result
	for i, slice := range []sim.Time{sim.Second, 7 * sim.Microsecond, 300 * sim.Nanosecond} {
		p, err := start(t, `
		  step "written" { until = { signal = "port.written" } }
		  step "low" { until = { signal = "port.q", equals = 0 } }
		  step { wait = "1ms" }
		  step "loaded" { load = { at = "0x8000", bytes = ["0x3E", 42, "0x32", 0, "0x81", "0x76"], 
start = true } }
		  step { until = { memory = "0x8100", equals = 42 } }
		  step { expect = { signal = "cpu.halted" } }
		  measure "steps" {
		    from = "written"
		    to   = "low"
		  }
		  measure "width" {
		    from = { rise = "port.q[0]" }
		    to   = { fall = "port.q[0]" }
		    min  = "17us"
		    max  = "17us"
		  }
		  measure "period" {
		    from = { rise = "port.q[0]" }
		    to   = { rise = "port.q[0]" }
		  }
		  measure "loop" {
		    from    = { fall = "port.q[0]" }
		    to      = { fall = "port.q[0]" }
		    counter = "instructions"
		  }
		  measure "waits" {
		    from    = "loaded"
		    counter = "wait_states"
		  }
		  measure "word" {
		    memory = "0x8000"
		    size   = 2
		  }`)
		for err == nil && !p.Done() {
			err = p.RunUntil(p.Session.Now() + slice)
		}
		if err != nil {
			t.Fatal(err)
		}
		const us = int64(sim.Microsecond)
		var measured []play.Figure
		for _, m := range p.Result().Measures {
			measured = append(measured, m.Figure)
		}
		expectFigures(t, measured, map[string]int64{
			"steps": 17 * us, "width": 17 * us, "period": 49 * us, "loop": 5,
			"waits": 6 + 1, "word": 42<<8 | 0x3E})
		if i == 0 {
			first = p.Result()
		} else if !reflect.DeepEqual(first, p.Result()) {
			t.Errorf("in slices of %s:\n%+v\nwant\n%+v", slice, p.Result(), first)
		}
	}
}

func TestFailuresNameTheLineAndTheCause(t *testing.T) {
	for _, c := range []struct{ body, want string }{
		{`step { expect = { memory = 0, bytes = [1, 2] } }`,
			"s.hcl:4: expect memory 0x0 = 01 02: 0x0 holds 3E 01"},
		{`step { expect = { signal = "port.q", equals = 9 } }`,
			"s.hcl:4: expect signal port.q = 9: it is 0"},
		{`step { load = { at = "0x8FFF", bytes = "ab" } }`,
			"s.hcl:4: load 2 bytes at 0x8FFF: nothing on bus mem takes a write at 0x9000"},
		{"timeout = \"1ms\"\nstep { until = { signal = \"cpu.halted\" } }",
			"s.hcl:5: until signal cpu.halted: timed out after 1ms; it is 0"},
		{"timeout = \"1ms\"\nstep { wait = \"2ms\" }",
			"s.hcl:5: wait 2ms: timed out after 1ms"},
		{"step { wait = 0 }\nmeasure \"m\" { min = \"1s\" }",
			"s.hcl:5: measure m: 0s is below the minimum of 1s"},
		{"step { wait = 0 }\nmeasure \"m\" { to = { rise = \"cpu.halted\" } }",
			`s.hcl:5: measure m: its "to" never came after its "from"`},
		{"step { wait = 0 }\nmeasure \"m\" {\nmemory = 0\nmax = \"0x3D\"\n}",
			"s.hcl:5: measure m: 62 is above the maximum of 61"},
	} {
		p, err := start(t, c.body)
		if err != nil {
			t.Fatal(err)
		}
		err = p.Run(t.Context())
		_, failure := errors.AsType[*play.Failure](err)
		if !failure || err.Error() != c.want || p.Result().Status != play.Failed {
			t.Errorf("got %v\nwant %s", err, c.want)
		}
	}
}

func TestStepsThatCannotWorkAreRefusedBeforeAnyRuns(t *testing.T) {
	_, err := start(t, `step { type = "a" }
	  step { until = "Ready" }
	  step { eject = "a" }
	  step { control = { dial = 1 } }
	  step { until = { signal = "port.z" } }
	  step { expect = { memory = "0xFFFF", bytes = "ab" } }
	  step { load = { at = 0, bytes = "a", processor = "other" } }
	  measure "m" { counter = "speed" }`)
	for _, want := range []string{`:4: type "a": bench has no keyboard`,
		":5: until \"Ready\": bench has no display", `:6: eject a: bench has no drive "a"`,
		`has no control "dial"`, `:8: until signal port.z`, "bus mem ends at 0xFFFF",
		`no processor "other"; it has cpu`, `:11: measure m: there is no counter "speed"`} {
		if err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%v\nlacks %s", err, want)
		}
	}
}

// waiting returns a PCjr whose guest never idles, and a player that waits for text that never comes.
func waiting(t testing.TB) (*machinetest.Machine, *play.Player) {
	m := machinetest.New(t, "pcjr")
	m.Until("Ready")
	m.Start("1000:0000", []byte{0xEB, 0xFE}) // jmp $
	p, err := play.New(m.Session, m.Plan, &scenario.Scenario{Timeout: sim.MaxTime,
		Steps: []scenario.Step{{Action: scenario.Until{Condition: scenario.Text{Text: "never"}}}}})
	if err != nil {
		t.Fatal(err)
	}
	return m, p
}

func TestWaitingForTextAllocatesNothing(t *testing.T) {
	m, p := waiting(t)
	m.Session.Listen(func([]int16) {})
	n := testing.AllocsPerRun(3, func() { _ = p.RunUntil(m.Session.Now() + 200*sim.Millisecond) })
	if n != 0 || p.Done() {
		t.Errorf("%v allocations; error %v", n, p.Err())
	}
}

// An operation is an emulated second.
func BenchmarkPolling(b *testing.B) {
	m, p := waiting(b)
	b.Run("none", func(b *testing.B) {
		for b.Loop() {
			m.Run(sim.Second)
		}
	})
	b.Run("text", func(b *testing.B) {
		for b.Loop() {
			if err := p.RunUntil(m.Session.Now() + sim.Second); err != nil {
				b.Fatal(err)
			}
		}
	})
}
