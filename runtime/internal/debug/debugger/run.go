package debugger

import (
	"errors"
	"fmt"
	"strings"

	"wirewrap/internal/scenario"
	"wirewrap/loader"
	"wirewrap/runtime/internal/play"
	"wirewrap/runtime/internal/session"
	"wirewrap/runtime/link"
	"wirewrap/runtime/sim"
)

const (
	// runLimit is how long a command runs the machine, unless it is given a time.
	runLimit = scenario.DefaultTimeout
	// pollPeriod is how often a running machine's screen, and Ctrl-C, are looked at.
	pollPeriod = 10 * sim.Millisecond
)

type processor struct {
	link.Processor
	name     string
	begun    bool   // whether it has begun any instruction
	last     uint32 // the address of the last that it began
	executed int64  // how many it had executed before that one
	// waiting says that the machine stopped before this processor's next instruction, and
	// will ask about it again.
	waiting bool
}

func (d *Debugger) processorNamed(name string) *processor {
	for _, p := range d.processors {
		if p.name == name {
			return p
		}
	}
	return nil
}

func (d *Debugger) beforeInstruction(name string, executed int64) (stop bool) {
	p := d.processorNamed(name)
	if p == nil {
		return false
	}
	pc := p.PC()
	if !p.waiting && p.atNewInstruction(pc, executed) {
		d.executing(p, pc)
	}
	p.waiting = len(d.hits) > 0 || p == d.selected && d.arrived != nil && d.arrived()
	if !p.waiting {
		p.begun = true
		p.last = pc
		p.executed = executed
	}
	return p.waiting
}

// atNewInstruction reports whether a breakpoint at pc should be hit. A processor stays at one
// address through a reset and through each turn of a repeat, and those do not count.
func (p *processor) atNewInstruction(pc uint32, executed int64) bool {
	if !p.begun || pc != p.last {
		return true
	}
	return executed != p.executed && !p.Disassemble(pc).Calls
}

// errTimeout is what run returns when its time is up.
var errTimeout = errors.New("timed out")

// run lets the machine go until ready, which may be nil, holds. If something stops it first, it
// says what, and where.
func (d *Debugger) run(duration sim.Time, ready func() bool) (err error) {
	limit := d.session.Now() + min(duration, sim.MaxTime)
	d.running, d.hits = true, nil
	defer func() { d.running, d.arrived = false, nil }()
	d.session.Machine.OnPoll(d.poll)
	for ready == nil || !ready() {
		if d.session.Now() >= limit {
			return errTimeout
		}
		nextPoll := session.NextMultiple(d.session.Now(), pollPeriod)
		err := d.session.RunUntil(min(limit, nextPoll))
		if err != nil && !errors.Is(err, session.ErrInterrupted) {
			return Failure{err}
		}
		select {
		case <-d.done:
			return Failure{fmt.Errorf("interrupted at %s", d.session.Now())}
		case <-d.Interrupts:
			d.hits = append(d.hits, "Interrupted")
		default:
		}
		if len(d.hits) > 0 {
			d.printf("%s\n", strings.Join(d.hits, "\n"))
			d.where()
			break
		}
	}
	return nil
}

// poll stops a slow machine promptly at Ctrl-C. It leaves the signal in its channel for run.
func (d *Debugger) poll() error {
	select {
	case <-d.done:
	default:
		if len(d.Interrupts) == 0 {
			return nil
		}
	}
	return session.ErrInterrupted
}

// where shows the time, and the selected processor's next instruction.
func (d *Debugger) where() {
	if d.selected == nil {
		d.printf("At %s\n", d.session.Now())
		return
	}
	idle := ""
	if activity := d.selected.Activity(); activity != link.Running {
		idle = ", " + string(activity)
	}
	d.printf("%s at %s%s\n", d.selected.name, d.session.Now(), idle)
	for _, stall := range d.machine.Stalls() {
		d.printf("%s\n", stall)
	}
	d.list(d.selected.PC(), 1)
}

// runTo runs until arrived holds before one of the selected processor's instructions. It does
// not ask before the first.
func (d *Debugger) runTo(arrived func() bool) error {
	first, there := true, false
	d.arrived = func() bool {
		there = !first && arrived()
		first = false
		return there
	}
	err := d.run(runLimit, func() bool { return there })
	switch {
	case errors.Is(err, errTimeout):
		return Failure{fmt.Errorf("%s has not got there in %s; it is %s",
			d.selected.name, runLimit, d.selected.Activity())}
	case err != nil:
		return err
	}
	if len(d.hits) == 0 {
		d.where()
	}
	return nil
}

func (d *Debugger) step(a *arguments) error {
	a.processor()
	left := a.count(1)
	if err := a.end(); err != nil {
		return err
	}
	return d.runTo(func() bool {
		left--
		return left == 0
	})
}

func (d *Debugger) next(a *arguments) error {
	p := a.processor()
	if err := a.end(); err != nil {
		return err
	}
	instruction := p.Disassemble(p.PC())
	after := p.PC() + uint32(len(instruction.Bytes))
	stack, _ := p.Register("sp")
	return d.runTo(func() bool {
		if !instruction.Calls {
			return true
		}
		// A recursive call comes back to the same place, but with more on the stack.
		sp, _ := p.Register("sp")
		return p.PC() == after && int16(sp-stack) >= 0
	})
}

func (d *Debugger) proceed(a *arguments) (err error) {
	duration := runLimit
	if a.more() {
		duration, err = loader.ParseDuration(a.rest())
		if err != nil {
			return err
		}
	}
	err = d.run(duration, nil)
	if errors.Is(err, errTimeout) {
		d.printf("Ran for %s\n", duration)
		d.where()
		return nil
	}
	return err
}

func (d *Debugger) until(a *arguments) error {
	text := a.phrase()
	if err := a.end(); err != nil {
		return err
	}
	err := d.run(runLimit, func() bool { return strings.Contains(d.session.Transcript(), text) })
	if errors.Is(err, errTimeout) {
		screen := play.Quote(d.session.Transcript())
		return Failure{fmt.Errorf("%q is not on the screen after %s\n%s", text, runLimit, screen)}
	}
	return err
}

func (d *Debugger) typeText(a *arguments) error {
	text := a.phrase()
	if err := a.end(); err != nil {
		return err
	}
	return d.deliver(d.session.Type(text))
}

func (d *Debugger) press(a *arguments) error {
	keys, err := scenario.ParseChord(a.rest())
	a.fail(err)
	if a.end() != nil {
		return a.err
	}
	return d.deliver(d.session.Press(keys...))
}

// deliver runs until the keys have reached the guest. If a breakpoint stops it first, the rest
// are typed when the machine next runs.
func (d *Debugger) deliver(queueing error) error {
	if queueing != nil {
		return queueing
	}
	err := d.run(runLimit, func() bool { return !d.session.Typing() })
	if errors.Is(err, errTimeout) {
		return Failure{fmt.Errorf("the keys have not all gone after %s", runLimit)}
	}
	return err
}
