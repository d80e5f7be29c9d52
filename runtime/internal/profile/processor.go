package profile

import (
	"slices"

	"wirewrap/runtime/link"
	"wirewrap/runtime/sim"
)

// maxTallies bounds the memory of a profile. Past it, new call stacks are charged without callers.
const maxTallies = 500_000

// place is an instruction, with the calls that led to it, in one phase.
type place struct {
	instruction *instruction
	callers     *call // nil at the top level
	phase       int
}

// tally is what has been charged to a place.
type tally struct {
	place
	executed int64
	clocks   []int64 // by cause
}

// processor is the profile of one processor.
type processor struct {
	profiler *Profiler
	part     string
	clock    sim.Clock
	cpu      link.Processor
	code     *code
	stack    *stack

	present     *instruction // that of the step under way
	interrupted *link.Interrupt
	executed    int64

	causes    []string
	rows      []sim.Spent // reused for each reading
	rowCauses []int       // the index in causes of each row
	charged   []int64     // by cause
	reading   []int64     // by cause

	tallies  []*tally // in the order of their making, so that a profile is the same each time
	byPlace  map[place]*tally
	overfull bool
}

func newProcessor(profiler *Profiler, cpu link.Processor, counters sim.ProcessorStats) *processor {
	p := &processor{
		profiler: profiler,
		part:     counters.Part,
		clock:    counters.Clock,
		cpu:      cpu,
		code:     newCode(cpu, profiler.machine.Bus(cpu.MemoryBus()), profiler.programs),
		stack:    newStack(cpu),
		executed: counters.Instructions,
		byPlace:  map[place]*tally{},
	}
	p.readClocks()
	copy(p.charged, p.reading)
	p.present = p.code.at(cpu.PC(), nil)
	cpu.OnInterrupt(func(i link.Interrupt) { p.interrupted = &i })
	return p
}

func (p *processor) beforeStep(executed int64) {
	p.endStep(executed)
	from, pc := p.present, p.cpu.PC()
	pushed, returnedTo := p.stack.follow()
	if pushed && from.Calls && pc != from.address {
		p.enter(from, pc)
		return
	}
	if returnedTo != nil && pc != from.end() {
		from = returnedTo
	}
	p.present = p.code.at(pc, from)
}

// endStep charges all that has happened since it was last called.
func (p *processor) endStep(executed int64) {
	interrupt := p.interrupted
	p.interrupted = nil
	// An instruction pays for the interrupt that it raises, and a handler for any other.
	raised := interrupt != nil && (interrupt.Cause == link.Software || executed != p.executed)
	if raised {
		p.charge(executed)
	}
	if interrupt != nil {
		p.stack.follow()
		p.enter(p.present, interrupt.Handler)
	}
	p.charge(executed)
}

// enter notes that a call or an interrupt has pushed its return address and gone to a routine.
func (p *processor) enter(from *instruction, routine uint32) {
	p.stack.push(from, !p.overfull)
	p.present = p.code.at(routine, nil)
	p.present.entry = true
}

func (p *processor) charge(executed int64) {
	p.readClocks()
	if executed == p.executed && slices.Equal(p.reading, p.charged) {
		return
	}
	t := p.tally(place{p.present, p.stack.top(), len(p.profiler.phases) - 1})
	t.executed += executed - p.executed
	p.executed = executed
	for len(t.clocks) < len(p.causes) {
		t.clocks = append(t.clocks, 0)
	}
	for cause, clocks := range p.reading {
		t.clocks[cause] += clocks - p.charged[cause]
	}
	copy(p.charged, p.reading)
}

// readClocks sets reading to the clocks since power-on.
func (p *processor) readClocks() {
	p.rows = p.profiler.machine.AppendSpent(p.rows[:0], p.part)
	clear(p.reading)
	for n, row := range p.rows {
		// The rows seldom change their order, and a search for each would take half the time.
		if n == len(p.rowCauses) {
			p.rowCauses = append(p.rowCauses, p.number(row.Cause))
		} else if p.causes[p.rowCauses[n]] != row.Cause {
			p.rowCauses[n] = p.number(row.Cause)
		}
		p.reading[p.rowCauses[n]] = row.Clocks
	}
}

// number returns the index of a cause, which it adds if it is new.
func (p *processor) number(cause string) int {
	if !slices.Contains(p.causes, cause) {
		p.causes = append(p.causes, cause)
		p.charged = append(p.charged, 0)
		p.reading = append(p.reading, 0)
	}
	return slices.Index(p.causes, cause)
}

func (p *processor) tally(at place) *tally {
	if last := at.instruction.lastTally; last != nil && last.place == at {
		return last
	}
	t := p.byPlace[at]
	if t == nil && len(p.tallies) >= maxTallies {
		p.overfull = true
		at.callers = nil
		t = p.byPlace[at]
	}
	if t == nil {
		t = &tally{place: at}
		p.byPlace[at] = t
		p.tallies = append(p.tallies, t)
	}
	at.instruction.lastTally = t
	return t
}
