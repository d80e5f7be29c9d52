package play

import (
	"fmt"
	"slices"

	"wirewrap/internal/scenario"
	"wirewrap/runtime/sim"
)

// Processor is what one processor did, since power-on or in an interval.
type Processor struct {
	sim.ProcessorStats
	// Spent adds up to Clocks. Results of earlier releases lack it.
	Spent []sim.Spent `json:"spent,omitempty"`
}

// SpentOn returns how many of the processor's clocks had a cause.
func (p Processor) SpentOn(cause string) int64 {
	i := slices.IndexFunc(p.Spent, func(s sim.Spent) bool { return s.Cause == cause })
	if i < 0 {
		return 0
	}
	return p.Spent[i].Clocks
}

// Since returns what the processor has done since an earlier reading.
func (p Processor) Since(earlier Processor) Processor {
	since := Processor{ProcessorStats: p.ProcessorStats}
	since.Clocks -= earlier.Clocks
	since.Instructions -= earlier.Instructions
	since.HaltedClocks -= earlier.HaltedClocks
	since.HeldClocks -= earlier.HeldClocks
	since.StoppedClocks -= earlier.StoppedClocks
	for _, s := range p.Spent {
		s.Clocks -= earlier.SpentOn(s.Cause)
		if s.Clocks != 0 {
			since.Spent = append(since.Spent, s)
		}
	}
	// A wait that was under way may have turned out to cost nothing.
	for _, s := range earlier.Spent {
		if p.SpentOn(s.Cause) == 0 {
			since.Spent = append(since.Spent, sim.Spent{Cause: s.Cause, Clocks: -s.Clocks})
		}
	}
	return since
}

// Processors adds the causes of their clocks to the processors of stats, which must be fresh.
func (p *Player) Processors(stats sim.Stats) (processors []Processor) {
	for _, cpu := range stats.Processors {
		processors = append(processors, Processor{cpu, p.Session.Machine.Spent(cpu.Part)})
	}
	return processors
}

// Measured is the value of a measure. Only a measure of time has an Interval.
type Measured struct {
	Figure
	Interval
}

// Interval describes a stretch of a run.
type Interval struct {
	// From is when it began. It is nil in any other measure, and in results of earlier releases.
	From *sim.Time `json:"from_ps,omitempty"`
	// Resolution is the most by which its length may be wrong, because a step that
	// begins or ends it looks only now and then.
	Resolution sim.Time `json:"resolution_ps,omitempty"`
	// Paced is how much of it is steps that wait or type, whatever the guest does meanwhile.
	Paced sim.Time `json:"paced_ps,omitempty"`
	// Spent is the first processor's, as the totals are.
	Spent      []sim.Spent `json:"spent,omitempty"`
	Processors []Processor `json:"processors,omitempty"`
}

// instant is an end of an interval.
type instant struct {
	at sim.Time // Never until it has come
	// resolution is how much earlier than at it may truly have been.
	resolution sim.Time
	// processors are read at the end of the instruction that was under way.
	processors []Processor
}

func (i *instant) readProcessors(p *Player) {
	i.processors = p.Processors(p.Session.Machine.Stats())
}

// between describes the stretch from one instant to another.
func (p *Player) between(from, to instant) Interval {
	interval := Interval{
		From:       &from.at,
		Resolution: max(from.resolution, to.resolution),
	}
	for i, cpu := range to.processors {
		interval.Processors = append(interval.Processors, cpu.Since(from.processors[i]))
	}
	if len(interval.Processors) > 0 {
		interval.Spent = interval.Processors[0].Spent
	}
	for i, end := range p.reached {
		// A step that goes on after the interval has not set its length.
		if p.isPaced(i) && from.at < end && end <= to.at {
			interval.Paced += end - max(p.stepStart(i), from.at)
		}
	}
	return interval
}

// isPaced reports whether the scenario, and not the guest, decided when a step ended.
func (p *Player) isPaced(step int) bool {
	switch p.Scenario.Steps[step].Action.(type) {
	case scenario.Await:
		return p.reached[step] >= p.deadline
	case scenario.Wait, scenario.Type, scenario.Press:
		return true
	}
	return false
}

func (p *Player) stepStart(step int) sim.Time {
	if step == 0 {
		return p.steps.start.at
	}
	return p.reached[step-1]
}

// resolution returns how much earlier than it was seen the last step so far may have been over.
func (p *Player) resolution() sim.Time {
	for step, end := range slices.Backward(p.reached) {
		taken := end - p.stepStart(step)
		load, _ := p.Scenario.Steps[step].Action.(scenario.Load)
		// A step that took no time is as late as the one before it, unless it starts a program.
		if taken > 0 || load.Start {
			return min(p.tasks[step].period, taken)
		}
	}
	return 0
}

// stepsTimer times the steps of a scenario that may have no measure of time.
type stepsTimer struct {
	wanted          bool
	start, firstEnd instant
	value           *Measured // nil until the last step has ended
}

func (p *Player) startStepsTimer() {
	p.steps.start.at = p.Session.Now()
	isSureTime := func(m scenario.Measure) bool { return m.IsTime() && !m.Optional }
	p.steps.wanted = !slices.ContainsFunc(p.Scenario.Measures, isSureTime)
	if p.steps.wanted {
		p.steps.start.readProcessors(p)
	}
}

// timeSteps notes that a step has ended. The first step usually waits for the machine to start,
// so it is left out, unless the others take no time.
func (p *Player) timeSteps() {
	count := len(p.reached)
	last := count == len(p.tasks)
	if !p.steps.wanted || count > 1 && !last {
		return
	}
	end := instant{at: p.reached[count-1], resolution: p.resolution()}
	end.readProcessors(p)
	if count == 1 {
		p.steps.firstEnd = end
	}
	if !last {
		return
	}
	from, name := p.steps.firstEnd, fmt.Sprintf("steps 2 to %d", count)
	if from.at == end.at {
		from, name = p.steps.start, "the whole run"
	} else if count == 2 {
		name = "step 2"
	}
	length := Figure{Name: name, Unit: Picoseconds, Value: int64(end.at - from.at)}
	p.steps.value = &Measured{length, p.between(from, end)}
}
