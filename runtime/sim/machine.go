package sim

import "errors"

// maxEventsAtOnce is how many timers may fire at one instant before time counts as stuck.
const maxEventsAtOnce = 1 << 20

// pollEvery is how many turns of the kernel pass between calls of the function given to OnPoll.
const pollEvery = 256

// Machine is a running board. It belongs to one goroutine at a time.
type Machine struct {
	name    string
	parts   []*Context
	byName  map[string]*Context
	buses   []*Bus
	cores   []*Core
	devices []device

	now         Time // of the event or access under way
	reached     Time // every processor has got this far
	timers      timerQueue
	timerCount  int
	firingUntil Time // how far the timers that are firing will go, if none of them prevents it
	followers   following
	running     *Core
	active      *Context // the part whose code is running, if any
	deadline    Time     // of the running core, or zero
	turnEnds    Time     // what the deadline would be with no timers
	busy        bool     // inside a part's callback
	idle        bool     // what is settling is the last thing before the running core's IdleUntil
	breaking    bool
	fault       error
	stepper     func(processor string, executed int64) (stop bool)
	poll        func() error
	turns       uint

	// gated is set if an access can wait for READY or for a busy memory, and sharedHolds if
	// one of several processors can be held. Either way, all processors take exact steps.
	gated, sharedHolds bool
	requests           []*request
	queues             []*region // the memories that have a cycle time

	holdCycle    *holdCycle // nil unless holds might be skipped
	episode      *episode   // that is being watched, if any
	episodeEnded bool
	race         *race // nil unless the processors might race

	patterned []*route // those that have wait patterns
	patterns  int      // how many they have in all

	causes  []string
	scratch []Ticks // for AppendSpent

	depth int  // of bus accesses made from within bus accesses
	stall Time // asked for by the part being accessed

	inputs     []*Input
	probes     []*Input // those of the inputs that are observers'
	terms      []*term  // of all formulas
	waves      []*Waveform
	clockWaves map[Clock]*Output
	pending    []*Output
	aside      []*Output // stands in for pending while an address settles
	spreading  bool
	dirty      []*Input
	unsettled  []string
}

// Name returns the board's name.
func (m *Machine) Name() string { return m.name }

// Now returns how far the machine has run. Running a twin until exactly this time
// brings it to the same state.
func (m *Machine) Now() Time { return m.reached }

// EventTime returns the time of the event under way, for observers' callbacks.
func (m *Machine) EventTime() Time { return m.now }

// Run runs the machine for d more.
func (m *Machine) Run(d Time) error { return m.RunUntil(m.reached + min(d, Never-m.reached)) }

// RunUntil runs to the first instruction boundary at or after limit, so one
// picosecond more is one instruction. An error is final, unless it is OnPoll's.
func (m *Machine) RunUntil(limit Time) (err error) {
	if limit > MaxTime {
		return errors.New("a machine cannot run for more than 100 days of emulated time")
	}
	defer m.recoverPanic(&err)
	m.busy, m.breaking = true, false
	m.settle()
	for m.fault == nil {
		m.turns++
		if m.turns%pollEvery == 0 && m.poll != nil {
			if err := m.poll(); err != nil {
				m.stopBetweenTurns()
				return err
			}
		}
		if m.breaking {
			limit, m.breaking = m.reached, false
		}
		if m.race != nil {
			m.race.try(limit)
		}
		core, at, overtaken := m.nextProcessor()
		if core == nil {
			at = max(limit, m.reached)
		}
		if m.holdCycle != nil && m.holdCycle.skip(at) && (m.timers.next() <= at || at >= limit) {
			m.holdCycle.end()
		}
		if next := m.timers.next(); next <= at {
			m.reached = max(m.reached, next)
			m.fireAt(next, at)
		} else if at >= limit {
			m.reached, m.now = max(m.reached, at), max(m.now, at)
			break
		} else if m.stepper != nil && !core.step.Suspended {
			m.reached = at
			if m.stepper(core.part.spec.Name, core.Instructions) {
				m.now = max(m.now, at)
				break
			}
			m.execute(core, at+1)
		} else {
			m.reached, m.turnEnds = at, min(limit, overtaken)
			m.execute(core, min(m.timers.nextToStopFor(), m.turnEnds))
		}
	}
	m.busy = false
	return m.fault
}

// stopBetweenTurns leaves the machine fit to be saved. A step that has waited for a prefetch can end
// before the time at which it was resumed, and a state with a processor behind Now would be refused.
func (m *Machine) stopBetweenTurns() {
	m.catchUpWithHolds()
	_, at, _ := m.nextProcessor()
	m.reached, m.busy = min(m.reached, at), false
}

// Break makes RunUntil return at the next instruction boundary. It is for
// observers' callbacks, not for other goroutines.
func (m *Machine) Break() {
	m.breaking = true
	m.yield()
}

// OnStep has f, which may be nil, called before each step of any processor: an instruction, or
// a reset or an interrupt, which executed does not count. If f returns true, RunUntil returns,
// and the next call asks about the same step again. f must not change the machine.
func (m *Machine) OnStep(f func(processor string, executed int64) (stop bool)) { m.stepper = f }

// OnPoll has f, which may be nil, called now and then during RunUntil, as on some boards even a
// microsecond takes long. If f returns an error, RunUntil returns it; the machine can be saved
// or run on. f must not use the machine.
func (m *Machine) OnPoll(f func() error) { m.poll = f }

// Do calls f, which may use the machine's devices, and lets the wires settle.
func (m *Machine) Do(f func()) (err error) {
	defer m.recoverPanic(&err)
	m.busy = true
	f()
	m.settle()
	m.busy = false
	return m.fault
}

// yield ends the running processor's turn after its present instruction.
func (m *Machine) yield() {
	if m.running != nil {
		m.running.Deadline = 0
	}
}

// nextProcessor returns the unpaused processor that is furthest behind, its time, and the
// time at which another becomes the furthest behind. Going by this alone makes the order
// of instructions independent of how the run is sliced.
func (m *Machine) nextProcessor() (core *Core, at, overtaken Time) {
	at, overtaken = Never, Never
	for _, c := range m.cores {
		if t := c.time(); t < at {
			core, at, overtaken = c, t, at
		} else if t < overtaken {
			overtaken = t + 1
		}
	}
	return core, at, overtaken
}

func (m *Machine) execute(c *Core, deadline Time) {
	c.prepareTurn(deadline)
	m.running, m.deadline, m.busy = c, deadline, false
	m.call(c.part, c.execute)
	m.running, m.deadline, m.busy = nil, 0, true
	m.stopSkipping()
	c.Cycle += int64(c.pausedFor)
	c.pausedFor = 0
	if !c.step.Suspended {
		c.EndStep()
	}
	m.settle()
}

// advance fires every event up to t and makes t the present.
func (m *Machine) advance(t Time) {
	for next := m.timers.next(); next <= t && m.fault == nil; next = m.timers.next() {
		m.fireAt(next, t)
	}
	m.now = max(m.now, t)
}

// fireAt fires the timers of one instant. No processor will do anything before until.
func (m *Machine) fireAt(t, until Time) {
	m.now, m.firingUntil = max(m.now, t), until
	for events := 0; m.timers.next() == t && m.fault == nil; events++ {
		if events == maxEventsAtOnce {
			m.fail(errors.New("a timer keeps firing while no time passes"))
		}
		timer := m.timers.earliest()
		timer.Stop()
		if m.followers.leader != nil && !timer.lags {
			m.rejoin()
		}
		if m.episode != nil {
			m.episode.noteTimer(timer, m.holdCycle.hold)
		}
		m.call(timer.part, timer.fire)
		if m.timers.next() != t {
			m.settle()
		}
	}
	if m.episode != nil {
		m.holdCycle.afterEvent()
	}
}

// Probe returns an input that reads e. If changed is not nil it is called at each
// change, until Watch(false).
func (m *Machine) Probe(e *Expr, changed func()) (*Input, error) {
	in := &Input{mask: ^uint64(0), changed: changed, wired: true}
	c := compiler{m: m, in: in}
	in.eval = c.level(e)
	if c.err != nil {
		return nil, c.err
	}
	m.inputs, m.probes = append(m.inputs, in), append(m.probes, in)
	m.forgetRegisters()
	in.Watch(true)
	return in, nil
}

// Buses returns the machine's buses in the board's order.
func (m *Machine) Buses() []*Bus { return m.buses }

// Bus returns the named bus, or nil.
func (m *Machine) Bus(name string) *Bus {
	for _, b := range m.buses {
		if b.spec.Name == name {
			return b
		}
	}
	return nil
}
