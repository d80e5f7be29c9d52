package play

import (
	"encoding/binary"
	"errors"
	"fmt"

	"wirewrap/internal/scenario"
	"wirewrap/runtime/sim"
)

// measure follows one scenario.Measure through a run.
type measure struct {
	scenario.Measure
	p        *Player
	from, to mark
	bus      *sim.Bus
	meter    *signalMeter // for a measure of a signal
	value    *Figure      // nil until it is known
}

// mark is the start or the end of a measure.
type mark struct {
	scenario.Mark
	instant
	probe  *sim.Input // for an edge
	high   bool       // the level of the probe when it was last seen
	waited sim.Time   // Session.Waited when it came
	count  int64
	read   bool // whether count and the processors are known
}

func (p *Player) newMeasure(spec scenario.Measure) (m *measure, err error) {
	m = &measure{
		Measure: spec,
		p:       p,
		from:    mark{Mark: spec.From, instant: instant{at: sim.Never}},
		to:      mark{Mark: spec.To, instant: instant{at: sim.Never}},
	}
	if spec.Memory != nil {
		m.bus, err = Bus(p.Session.Machine, *spec.Memory, spec.Size)
		return m, err
	}
	_, known := p.figure(spec.Counter)
	if spec.Counter != "" && !known {
		return m, p.refuseCounter(spec.Counter)
	}
	if spec.Signal != "" {
		if err := m.startMeter(); err != nil {
			return m, err
		}
	}
	for _, k := range []*mark{&m.from, &m.to} {
		if k.Signal == "" {
			continue
		}
		k.probe, err = p.probe(k.Signal, func() { m.signalChanged(k) })
		if err != nil {
			return m, err
		}
	}
	m.from.watch()
	if spec.From == (scenario.Mark{}) {
		m.reach(&m.from, p.Session.Now())
	}
	return m, nil
}

// watch starts to look for the mark's edge, if it has one.
func (k *mark) watch() {
	if k.probe != nil {
		k.probe.Watch(true)
		k.high = k.probe.High()
	}
}

func (m *measure) signalChanged(k *mark) {
	was := k.high
	k.high = k.probe.High()
	if k.high != was && k.high != k.Falling {
		k.probe.Watch(false)
		m.reach(k, m.p.Session.Machine.EventTime())
		m.p.Session.Break()
	}
}

func (m *measure) reach(k *mark, at sim.Time) {
	k.at = at
	k.waited = m.p.Session.Waited()
	if k.probe == nil {
		k.resolution = m.p.resolution()
	}
	if k == &m.from {
		m.to.watch()
	}
}

func (m *measure) stepEnded(label string, at sim.Time) {
	if label != "" && label == m.from.Step {
		m.reach(&m.from, at)
	}
	if label != "" && label == m.to.Step && m.from.at != sim.Never {
		m.reach(&m.to, at)
	}
}

// readCounters reads the counters for each mark that has just been reached. They cannot be read
// from a callback, so signalChanged stops the machine and the player calls this.
func (m *measure) readCounters() {
	for _, k := range [...]*mark{&m.from, &m.to} {
		if k.at == sim.Never || k.read {
			continue
		}
		k.read = true
		if m.Counter != "" {
			figure, _ := m.p.figure(m.Counter)
			k.count = figure.Value
		} else if m.IsTime() {
			k.readProcessors(m.p)
		}
	}
}

func (p *Player) finishMeasures() error {
	var errs []error
	for _, m := range p.measures {
		if err := m.finish(); err != nil {
			errs = append(errs, &Failure{m.Place, "measure " + m.Name, err})
		}
	}
	return errors.Join(errs...)
}

func (m *measure) finish() error {
	if m.To == (scenario.Mark{}) {
		m.reach(&m.to, m.p.Session.Now())
		m.readCounters()
	}
	f := Figure{Name: m.Name}
	switch {
	case m.Memory != nil:
		var value [8]byte
		m.p.peek(m.bus, *m.Memory, value[:m.Size])
		f.Value = int64(binary.LittleEndian.Uint64(value[:]))
	case m.Optional && m.to.at == sim.Never:
		return nil
	case m.from.at == sim.Never:
		return errors.New(`its "from" never came`)
	case m.to.at == sim.Never:
		return errors.New(`its "to" never came after its "from"`)
	case m.meter != nil:
		var err error
		f, err = m.meter.read()
		if err != nil {
			return err
		}
	case m.Counter != "":
		counter, _ := m.p.figure(m.Counter)
		f.Value = m.to.count - m.from.count
		f.Unit = counter.Unit
	default:
		f.Value = int64(m.to.at - m.from.at)
		f.Unit = Picoseconds
	}
	m.value = &f
	if m.Min != nil && f.Value < *m.Min {
		return fmt.Errorf("%s is below the minimum of %s", f, Figure{Unit: f.Unit, Value: *m.Min})
	}
	if m.Max != nil && f.Value > *m.Max {
		return fmt.Errorf("%s is above the maximum of %s", f, Figure{Unit: f.Unit, Value: *m.Max})
	}
	return nil
}
