package play

import (
	"errors"
	"fmt"
	"slices"

	"wirewrap/internal/progress"
	"wirewrap/internal/scenario"
	"wirewrap/runtime/internal/folder"
	"wirewrap/runtime/internal/program"
	"wirewrap/runtime/sim"
)

// The measures that a program adds.
const (
	ProgramMeasure  = "program"
	ExitCodeMeasure = "exit_code"
)

// ProgramResult says how a program fared.
type ProgramResult struct {
	Name string `json:"name,omitempty"`
	// These two are there once it has ended.
	ExitCode    *int            `json:"exit_code,omitempty"`
	Ending      progress.Ending `json:"ending,omitempty"`
	Unsupported []progress.Call `json:"unsupported_calls,omitempty"`
}

// loadProgram inserts the scenario's program, and adds the steps and the measure that follow it.
func (p *Player) loadProgram() (err error) {
	sc := *p.Scenario
	occupied := slices.Clone(sc.Program.Occupied)
	for _, in := range sc.Media {
		occupied = append(occupied, in.Drive)
	}
	p.Program, err = program.Insert(p.Session, *sc.Program, occupied)
	if err != nil {
		return err
	}
	p.Disks = append(p.Disks, p.Program.Disk)
	sc.Steps = aroundProgram(sc.Steps, sc.Place)
	sc.Measures = withProgramMeasure(sc.Measures, p.programPin("running"))
	p.Scenario = &sc
	return nil
}

// programPin returns the wire expression for a pin of the program port.
func (p *Player) programPin(name string) string {
	return sim.Devices[progress.Port](p.Session.Machine)[0].Part + "." + name
}

// aroundProgram makes the steps wait for the program's start. Its end is waited for before the last
// expectations, unless the step there is itself a wait.
func aroundProgram(steps []scenario.Step, place string) []scenario.Step {
	last := len(steps)
	for last > 0 {
		if _, expects := steps[last-1].Action.(scenario.Expect); !expects {
			break
		}
		last--
	}
	start := []scenario.Step{{Place: place, Action: scenario.Await{}}}
	end := []scenario.Step{{Place: place, Action: scenario.Await{End: true}}}
	if last > 0 {
		switch steps[last-1].Action.(type) {
		case scenario.Wait, scenario.Until:
			end = nil
		}
	}
	return slices.Concat(start, steps[:last], end, steps[last:])
}

// withProgramMeasure adds the program's interval. A scenario's own measure of that name gets the
// interval if it gives none, and so can set bounds on it.
func withProgramMeasure(measures []scenario.Measure, running string) []scenario.Measure {
	measures = slices.Clone(measures)
	i := slices.IndexFunc(measures, func(m scenario.Measure) bool { return m.Name == ProgramMeasure })
	if i < 0 {
		i = 0
		measures = slices.Insert(measures, i, scenario.Measure{Name: ProgramMeasure, Optional: true})
	}
	m := &measures[i]
	if m.From == (scenario.Mark{}) && m.To == (scenario.Mark{}) {
		m.From = scenario.Mark{Signal: running}
		m.To = scenario.Mark{Signal: running, Falling: true}
	}
	return measures
}

func (p *Player) await(a scenario.Await) (task, error) {
	if !a.End {
		t, err := p.untilSignal(scenario.Signal{Expr: p.programPin("started")})
		t.explain = func() string { return "the machine has not started it" }
		t.verdict = p.checkLoaded
		return t, err
	}
	t, err := p.untilSignal(scenario.Signal{Expr: p.programPin("finished")})
	t.explain = func() string {
		return "it is still running, and may be waiting for a key; " +
			"--for or a scenario's timeout sets the time"
	}
	if p.Scenario.Program.MayRunOn {
		t.poll = p.orDeadline(t.poll)
	}
	return t, err
}

// orDeadline returns a poll that also ends when the time is up, as a wait would.
func (p *Player) orDeadline(poll func() (sim.Time, bool)) func() (sim.Time, bool) {
	return func() (sim.Time, bool) {
		at, ended := poll()
		if ended {
			return at, true
		}
		return p.pollWait(p.deadline, true)
	}
}

func (p *Player) checkLoaded() error {
	port := folder.Port(p.Session.Machine)
	status := port.Status()
	switch status.Stage {
	case progress.TooBig:
		return fmt.Errorf("%s is too big for the memory: it needs %d bytes, and %s has %d free%s",
			p.Program.Name, status.Needed, p.Plan.Name, status.Free,
			folder.Advice(port.Setup().MemoryAdvice))
	case progress.Unloaded:
		return errors.New("the system could not load " + p.Program.Name)
	}
	return nil
}

// ProgramResult returns nil if there is no program and the system has had no call that it lacks.
func (p *Player) ProgramResult() *ProgramResult {
	port := folder.Port(p.Session.Machine)
	if port == nil {
		return nil
	}
	status := port.Status()
	r := &ProgramResult{Unsupported: status.Unsupported}
	if status.Stage == progress.Finished {
		r.ExitCode = &status.ExitCode
		r.Ending = status.Ending
	}
	if p.Program != nil {
		r.Name = p.Program.Name
	} else if len(r.Unsupported) == 0 && r.ExitCode == nil {
		return nil
	}
	return r
}
