package play

import (
	"errors"
	"math/bits"

	"wirewrap/internal/scenario"
	"wirewrap/runtime/sim"
)

// keptChanges is how many of a signal's latest changes are kept uncounted. The player learns of a
// step's end only after the instruction under way, so the latest may yet fall on either side of it.
const keptChanges = 4096

// million is the duty of a signal that is always true.
const million = 1_000_000

// change is a value of a signal, from an instant on.
type change struct {
	at    sim.Time
	value uint64
}

// signalMeter follows the signal of a measure.
type signalMeter struct {
	m       *measure
	probe   *sim.Input
	pending []change
	last    change // the latest that has been counted

	rises, falls int64
	high         sim.Time
}

func (m *measure) startMeter() (err error) {
	s := &signalMeter{m: m}
	s.probe, err = m.p.probe(m.Signal, s.changed)
	if err != nil {
		return err
	}
	s.probe.Watch(true)
	s.last = change{m.p.Session.Now(), s.probe.Get()}
	m.meter = s
	return nil
}

func (s *signalMeter) changed() {
	now := s.m.p.Session.Machine.EventTime()
	if now > s.m.to.at {
		s.probe.Watch(false)
		return
	}
	s.pending = append(s.pending, change{now, s.probe.Get()})
	if len(s.pending) == 2*keptChanges {
		s.count(keptChanges)
	}
}

// count takes in the oldest pending changes. An edge counts if it comes after the start of the
// measure and no later than its end, so that measures which follow one another add up.
func (s *signalMeter) count(oldest int) {
	for _, c := range s.pending[:oldest] {
		if c.at > s.m.to.at {
			break
		}
		was, is := s.last.value != 0, c.value != 0
		switch {
		case c.at <= s.m.from.at || was == is:
		case is:
			s.rises++
		default:
			s.falls++
		}
		s.moveTo(c)
	}
	s.pending = append(s.pending[:0], s.pending[oldest:]...)
}

func (s *signalMeter) moveTo(c change) {
	if s.last.value != 0 && c.at > s.m.from.at {
		s.high += c.at - max(s.last.at, s.m.from.at)
	}
	s.last = c
}

// read returns the measure's value, once both its marks have come.
func (s *signalMeter) read() (Figure, error) {
	s.count(len(s.pending))
	s.moveTo(change{s.m.to.at, s.last.value})
	f := Figure{Name: s.m.Name}
	switch s.m.Reading {
	case scenario.Value:
		f.Value = int64(s.last.value)
	case scenario.Rises:
		f.Value = s.rises
	case scenario.Falls:
		f.Value = s.falls
	case scenario.Edges:
		f.Value = s.rises + s.falls
	case scenario.Duty:
		length := s.m.to.at - s.m.from.at
		if length <= 0 {
			return f, errors.New("it takes no time, so it has no duty")
		}
		f.Value, f.Unit = millionths(uint64(s.high), uint64(length)), Millionths
	}
	return f, nil
}

// millionths returns a part of a whole, rounded to the nearest.
func millionths(part, whole uint64) int64 {
	high, low := bits.Mul64(min(part, whole), million)
	quotient, remainder := bits.Div64(high, low, whole)
	if 2*remainder >= whole {
		quotient++
	}
	return int64(quotient)
}
