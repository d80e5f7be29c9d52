package profile

import (
	"bytes"
	"fmt"
	"math"
	"strconv"

	pprof "github.com/google/pprof/profile"

	"wirewrap/runtime/sim"
)

// Encode returns the profile so far, in the format of pprof.
func (p *Profiler) Encode() ([]byte, error) {
	p.catchUp()
	e := encoder{
		phases:    p.phases,
		functions: map[routine]*pprof.Function{},
		locations: map[*instruction]*pprof.Location{},
		Profile: &pprof.Profile{
			SampleType: []*pprof.ValueType{
				{Type: "instructions", Unit: "count"},
				{Type: "clocks", Unit: "count"},
				{Type: "time", Unit: "nanoseconds"},
			},
			// Time is what can be compared between machines with different clocks.
			DefaultSampleType: "time",
			PeriodType:        &pprof.ValueType{Type: "clocks", Unit: "count"},
			Period:            1,
			DurationNanos:     int64((p.machine.Now() - p.start) / sim.Nanosecond),
			// Saying that the names are known keeps pprof from looking for a file on the host.
			Mapping: []*pprof.Mapping{
				{ID: 1, Limit: math.MaxUint32, File: p.machine.Name(), HasFunctions: true},
			},
		},
	}
	for _, cpu := range p.processors {
		e.addProcessor(cpu)
	}
	var data bytes.Buffer
	err := e.Write(&data)
	return data.Bytes(), err
}

type encoder struct {
	*pprof.Profile
	phases    []Phase
	routines  map[*instruction]routine
	functions map[routine]*pprof.Function
	locations map[*instruction]*pprof.Location
}

func (e *encoder) addProcessor(cpu *processor) {
	e.routines = cpu.code.routines()
	if cpu.overfull {
		const format = "%s had more than %d call stacks; the later ones lack their callers."
		e.Comments = append(e.Comments, fmt.Sprintf(format, cpu.part, maxTallies))
	}
	for _, t := range cpu.tallies {
		stack := []*pprof.Location{e.location(t.instruction)}
		for c := t.callers; c != nil; c = c.parent {
			stack = append(stack, e.location(c.from))
		}
		for n, clocks := range t.clocks {
			var executed int64
			if cpu.causes[n] == executing {
				executed = t.executed
			}
			if clocks == 0 && executed == 0 {
				continue
			}
			e.Sample = append(e.Sample, &pprof.Sample{
				Location: stack,
				Value:    []int64{executed, clocks, nanoseconds(cpu.clock, clocks)},
				Label:    labels(cpu.part, cpu.causes[n], e.phases[t.phase]),
			})
		}
	}
}

// executing is the cause that instructions are counted under.
const executing = "executing"

func nanoseconds(clock sim.Clock, clocks int64) int64 {
	if clocks < 0 {
		return -nanoseconds(clock, -clocks)
	}
	return int64((clock.Time(clocks) + sim.Nanosecond/2) / sim.Nanosecond)
}

func labels(processor, cause string, phase Phase) map[string][]string {
	all := map[string][]string{"processor": {processor}, "cause": {cause}}
	if phase.Step > 0 {
		// pprof would read a bare number in -tagfocus as a quantity, which a text never matches.
		all["step"] = []string{"#" + strconv.Itoa(phase.Step)}
	}
	if len(phase.Measures) > 0 {
		all["measure"] = phase.Measures
	}
	return all
}

func (e *encoder) location(i *instruction) *pprof.Location {
	if e.locations[i] == nil {
		e.locations[i] = &pprof.Location{
			ID:      uint64(len(e.Location) + 1),
			Mapping: e.Mapping[0],
			Address: uint64(i.address),
			Line:    []pprof.Line{{Function: e.function(e.routines[i])}},
		}
		e.Location = append(e.Location, e.locations[i])
	}
	return e.locations[i]
}

// function leaves the program's name out, so that a routine which two ROMs share is one row in a
// comparison of their machines.
func (e *encoder) function(r routine) *pprof.Function {
	r.program = nil
	if e.functions[r] == nil {
		e.functions[r] = &pprof.Function{ID: uint64(len(e.Function) + 1), Name: r.name}
		e.Function = append(e.Function, e.functions[r])
	}
	return e.functions[r]
}
