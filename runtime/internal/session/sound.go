package session

import (
	"math"
	"slices"

	"wirewrap/runtime/sim"
)

// mixPeriod is the longest that sound is left in the speakers.
const mixPeriod = 50 * sim.Millisecond

var sampleClock = sim.Hertz(sim.SampleRate)

// mixer adds up the speakers. They synthesise only while somebody listens.
type mixer struct {
	speakers  []sim.Device[sim.Speaker]
	listeners []*func([]int16)
	next      int64 // the number of the first sample not yet delivered
	sum       []int32
	samples   []int16
}

// Listen hands f all sound from now on, in mono at sim.SampleRate, until stop is called.
// The slice is reused. A machine without a speaker gives silence.
func (s *Session) Listen(f func(samples []int16)) (stop func()) {
	x := &s.mixer
	if x.listeners = append(x.listeners, &f); len(x.listeners) == 1 {
		const chunk = 4096
		x.next, x.sum, x.samples = sampleClock.NextCycle(s.Now()), make([]int32, chunk), make([]int16, chunk)
		s.synthesise(true)
	}
	return func() {
		if i := slices.Index(x.listeners, &f); i >= 0 {
			if x.listeners = slices.Delete(x.listeners, i, i+1); len(x.listeners) == 0 {
				s.synthesise(false)
			}
		}
	}
}

func (s *Session) synthesise(on bool) {
	s.do(func() {
		for _, speaker := range s.mixer.speakers {
			speaker.Device.Listen(on)
		}
	})
}

// mix delivers the samples that lie before the present.
func (s *Session) mix() error {
	x := &s.mixer
	for end := sampleClock.NextCycle(s.Now()); len(x.listeners) > 0 && x.next < end; {
		sum := x.sum[:min(end-x.next, int64(len(x.sum)))]
		clear(sum)
		if err := s.Machine.Do(func() {
			for _, speaker := range x.speakers {
				speaker.Device.Mix(x.next, sum)
			}
		}); err != nil {
			return err
		}
		for i, v := range sum {
			x.samples[i] = int16(min(max(v, math.MinInt16), math.MaxInt16))
		}
		x.next += int64(len(sum))
		for _, f := range x.listeners {
			(*f)(x.samples[:len(sum)])
		}
	}
	return nil
}
