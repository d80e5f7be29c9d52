package profile

import (
	"errors"
	"slices"

	"wirewrap/runtime/link"
	"wirewrap/runtime/sim"
)

// Phase is a part of a run that a profile can show alone.
type Phase struct {
	Step     int      // counted from 1, or 0 after the last
	Measures []string // those under way
}

// Profiler follows every processor of one machine.
type Profiler struct {
	machine    *sim.Machine
	processors []*processor
	programs   []Program
	phases     []Phase // the last is the present one
	start      sim.Time
}

// Start begins to profile a machine. It takes over Machine.OnStep and each Processor.OnInterrupt.
// Where several programs could name an address, the first does.
func Start(m *sim.Machine, programs []Program) (*Profiler, error) {
	p := &Profiler{machine: m, programs: programs, phases: []Phase{{}}, start: m.Now()}
	counters := m.Stats().Processors
	for _, cpu := range sim.Devices[link.Processor](m) {
		i := slices.IndexFunc(counters, func(s sim.ProcessorStats) bool { return s.Part == cpu.Part })
		if i >= 0 {
			p.processors = append(p.processors, newProcessor(p, cpu.Device, counters[i]))
		}
	}
	if len(p.processors) == 0 {
		return nil, errors.New("this machine has no processor to profile")
	}
	m.OnStep(p.beforeStep)
	return p, nil
}

func (p *Profiler) beforeStep(part string, executed int64) (stop bool) {
	for _, cpu := range p.processors {
		if cpu.part == part {
			cpu.beforeStep(executed)
		}
	}
	return false
}

// Enter says which phase the run is in. Call it between instructions.
func (p *Profiler) Enter(phase Phase) {
	present := p.phases[len(p.phases)-1]
	if phase.Step != present.Step || !slices.Equal(phase.Measures, present.Measures) {
		p.catchUp()
		p.phases = append(p.phases, phase)
	}
}

// catchUp charges the time since each processor's last step began, which may include a long halt.
func (p *Profiler) catchUp() {
	for _, counters := range p.machine.Stats().Processors {
		for _, cpu := range p.processors {
			if cpu.part == counters.Part {
				cpu.endStep(counters.Instructions)
			}
		}
	}
}
