package play

import (
	"errors"
	"fmt"
	"maps"
	"math"
	"slices"

	"wirewrap/internal/scenario"
	"wirewrap/runtime/internal/probe"
	"wirewrap/runtime/internal/session"
	"wirewrap/runtime/link"
	"wirewrap/runtime/sim"
)

// drawnLead is long enough for any display to draw a whole frame.
const drawnLead = 100 * sim.Millisecond

func (p *Player) prepare(action scenario.Action) (task, error) {
	s := p.Session
	switch a := action.(type) {
	case scenario.Wait:
		return p.wait(a.Duration), nil
	case scenario.Type:
		_, err := s.Chords(a.Text)
		return p.typing(func() error { return s.Type(a.Text) }), err
	case scenario.Press:
		_, err := p.inputs(keyInputs(a.Keys, true)...)
		return p.typing(func() error { return s.Press(a.Keys...) }), err
	case scenario.Hold:
		return p.inputs(keyInputs(a.Keys, a.Down)...)
	case scenario.Move:
		var moves []session.Input
		for _, name := range slices.Sorted(maps.Keys(a.Positions)) {
			moves = append(moves, session.Move(name, a.Positions[name]))
		}
		return p.inputs(moves...)
	case scenario.Insert:
		return p.inputs(session.Insert(a.Drive, a.Medium))
	case scenario.Eject:
		return p.inputs(session.Eject(a.Drive))
	case scenario.Load:
		return p.load(a)
	case scenario.Remote:
		return p.remote(a)
	case scenario.Until:
		return p.until(a.Condition)
	case scenario.Expect:
		return p.expect(a.Condition)
	}
	return task{}, errors.New("this step does nothing")
}

func (p *Player) wait(d sim.Time) task {
	var end sim.Time
	return task{
		begin: func() error {
			end = p.Session.Now() + min(d, sim.Never-p.Session.Now())
			return nil
		},
		poll: func() (sim.Time, bool) {
			now := p.Session.Now()
			if !p.Pictures {
				return max(now, end), now >= end
			}
			if p.draw(now >= end-drawnLead && d >= drawnLead); now < end-drawnLead {
				return end - drawnLead, false
			}
			return max(now, end), now >= end
		},
	}
}

func (p *Player) typing(queue func() error) task {
	return task{begin: queue, poll: p.every(session.TypingPeriod, func() bool { return !p.Session.Typing() })}
}

// every polls on a grid that does not depend on how the run is sliced.
func (p *Player) every(period sim.Time, holds func() bool) func() (sim.Time, bool) {
	return func() (sim.Time, bool) {
		if holds() {
			return p.Session.Now(), true
		}
		p.draw(false)
		return session.NextMultiple(p.Session.Now(), period), false
	}
}

func keyInputs(keys []sim.Key, down bool) []session.Input {
	inputs := make([]session.Input, len(keys))
	for i, key := range keys {
		inputs[i] = session.Key(key, down)
	}
	return inputs
}

func (p *Player) inputs(inputs ...session.Input) (task, error) {
	each := func(f func(session.Input) error) error {
		for _, in := range inputs {
			if err := f(in); err != nil {
				return err
			}
		}
		return nil
	}
	return task{begin: func() error { return each(p.Session.Apply) }}, each(p.Session.Check)
}

// wakePeriod is how closely a load finds the moment at which a stopped clock starts.
const wakePeriod = 10 * sim.Microsecond

func (p *Player) load(a scenario.Load) (task, error) {
	m := p.Session.Machine
	var cpu link.Processor
	if processors := sim.Devices[link.Processor](m); a.Start || a.Processor != "" {
		if a.Processor == "" && len(processors) > 0 {
			a.Processor = processors[0].Name
		}
		var err error
		if cpu, err = session.Find(m, processors, "processor", a.Processor); err != nil {
			return task{}, err
		}
		if a.At.Bus == "" {
			a.At.Bus = cpu.MemoryBus()
		}
	}
	bus, err := Bus(m, a.At, len(a.Data))
	t := task{begin: func() (err error) {
		fault := m.Do(func() {
			if err = store(bus, a.At.Linear(), a.Data); err == nil && a.Start {
				err = start(cpu, a.At)
			}
		})
		return errors.Join(fault, err)
	}}
	if a.Start {
		// Only the board can start a stopped clock, and the wait for that is not the program's time.
		t.poll = p.every(wakePeriod, func() bool { return cpu.Activity() != link.Asleep })
		t.explain = func() string { return "the processor is still " + string(link.Asleep) }
	}
	return t, err
}

func store(bus *sim.Bus, at uint32, data []byte) error {
	for i, value := range data {
		if !bus.Poke(at+uint32(i), value) {
			return fmt.Errorf("nothing on bus %s takes a write at 0x%X", bus.Name(), at+uint32(i))
		}
	}
	return nil
}

func start(cpu link.Processor, at scenario.Address) error {
	// An offset beyond 64 KB is a linear address, whose top bits become the segment.
	cpu.Start(at.Segment+uint16(at.Offset&^math.MaxUint16>>4), uint16(at.Offset))
	if cpu.PC() != at.Linear() {
		return fmt.Errorf("the processor cannot start at %s", at)
	}
	return nil
}

// Bus returns the bus of an address, if size bytes fit on it there.
func Bus(m *sim.Machine, at scenario.Address, size int) (*sim.Bus, error) {
	name := at.Bus
	if name == "" {
		name = "mem"
		if processors := sim.Devices[link.Processor](m); len(processors) > 0 {
			name = processors[0].Device.MemoryBus()
		}
	}
	bus, err := probe.Bus(m, name)
	if err == nil && int(at.Linear())+size > 1<<bus.Width() {
		err = fmt.Errorf("bus %s ends at 0x%X", name, 1<<bus.Width()-1)
	}
	return bus, err
}
