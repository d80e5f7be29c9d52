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
	x.listeners = append(x.listeners, &f)
	if len(x.listeners) == 1 {
		const chunk = 4096
		x.next = sampleClock.NextCycle(s.Now())
		x.sum = make([]int32, chunk)
		x.samples = make([]int16, chunk)
		s.synthesise(true)
	}
	return func() { s.removeListener(&f) }
}

func (s *Session) removeListener(listener *func([]int16)) {
	x := &s.mixer
	i := slices.Index(x.listeners, listener)
	if i < 0 {
		return
	}
	x.listeners = slices.Delete(x.listeners, i, i+1)
	if len(x.listeners) == 0 {
		s.synthesise(false)
	}
}

func (s *Session) synthesise(on bool) {
	s.Do(func() {
		for _, speaker := range s.mixer.speakers {
			speaker.Device.Listen(on)
		}
	})
}

// mix delivers the samples that lie before the present.
func (s *Session) mix() error {
	x := &s.mixer
	end := sampleClock.NextCycle(s.Now())
	for len(x.listeners) > 0 && x.next < end {
		sum := x.sum[:min(end-x.next, int64(len(x.sum)))]
		clear(sum)
		err := s.Machine.Do(func() {
			for _, speaker := range x.speakers {
				speaker.Device.Mix(x.next, sum)
			}
		})
		if err != nil {
			return err
		}
		clip(x.samples, sum)
		x.next += int64(len(sum))
		for _, f := range x.listeners {
			(*f)(x.samples[:len(sum)])
		}
	}
	return nil
}

// clip brings sums within the range of a sample. Nearly always they are within it already, which one
// quick pass finds.
func clip(samples []int16, sums []int32) {
	samples = samples[:len(sums)]
	var spread uint32
	for i, sum := range sums {
		samples[i] = int16(sum)
		spread |= uint32(sum - math.MinInt16)
	}
	if spread <= math.MaxUint16 {
		return
	}
	for i, sum := range sums {
		samples[i] = int16(min(max(sum, math.MinInt16), math.MaxInt16))
	}
}
