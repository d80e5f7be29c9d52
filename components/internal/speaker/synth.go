package speaker

import (
	"slices"

	"wirewrap/runtime/sim"
)

const (
	backlog = 1 << 16 // samples that can wait for the host: well over its half second
	// usualStore is enough for a host that mixes ten times a second.
	usualStore = 1 << 13
	leakShift  = 9  // DC blocking: the level loses 1/512 of itself each sample
	fineBits   = 12 // the bits of fraction that the low-pass filter keeps
)

// filters is the state that the synthesis carries from one sample to the next.
type filters struct {
	Next   int64 `json:"next"`  // the number of the next sample
	Level  int64 `json:"level"` // after the last step
	Sum    int64 `json:"sum"`
	Input  int64 `json:"input"` // the low-pass filter's last
	Output int64 `json:"output"`
}

// synth keeps the slope of the sound at each sample to come. A step adds a pulse to
// the slopes, and summing them gives the samples.
type synth struct {
	filters
	// slopes starts at the next sample, and all beyond it are zero. It lies in store, and is moved
	// back to the start of that when it is short, so that the same few bytes are used again.
	slopes         []int64
	store          []int64
	pulses         *pulseTable
	gain, feedback int64 // of the low-pass filter, out of one; both zero if there is none
}

// setLowPass uses the bilinear transform, warped to be 3 dB down at the corner.
func (s *synth) setLowPass(corner int64) {
	if corner != 0 {
		sin, cos := sine(corner, 2*sim.SampleRate), cosine(corner, 2*sim.SampleRate)
		s.gain = sin * one / (sin + cos)
		s.feedback = one - 2*s.gain
	}
}

func (s *synth) reset(f filters, slopes []int64) {
	if s.store == nil {
		s.store, s.pulses = make([]int64, usualStore), pulses()
	}
	clear(s.slopes)
	s.filters = f
	s.slopes = s.store[:0]
	slopes = slopes[:min(len(slopes), backlog)]
	s.makeRoom(s.Next + int64(len(slopes)))
	s.slopes = append(s.slopes, slopes...)
}

// pending returns a copy of the slopes that have not yet become samples.
func (s *synth) pending() []int64 { return slices.Clone(s.slopes) }

// moveBack moves the slopes to the start of the store.
func (s *synth) moveBack() {
	old, distance := s.slopes, len(s.store)-cap(s.slopes)
	s.slopes = s.store[:copy(s.store, old)]
	clear(old[max(len(old)-distance, 0):])
}

// step changes the level at a position in time. It affects only the samples after that position.
func (s *synth) step(position, level int64) {
	first := max(position>>positionBits+1, s.Next)
	if first+taps-s.Next > int64(min(cap(s.slopes), backlog)) {
		s.makeRoom(first + taps)
	}
	s.slopes = s.slopes[:max(first+taps-s.Next, int64(len(s.slopes)))]
	slopes := (*[taps]int64)(s.slopes[first-s.Next:])

	size := level - s.Level
	s.Level = level
	phase := position >> blendBits & (phases - 1)
	blend := position & (1<<blendBits - 1)
	early, late := &s.pulses[phase], &s.pulses[phase+1]
	a, b := size*(1<<blendBits-blend), size*blend
	// Four taps to a turn, since the loop would otherwise cost half as much as the sums.
	for i := 0; i <= taps-4; i += 4 {
		slopes[i] += a*int64(early[i]) + b*int64(late[i])
		slopes[i+1] += a*int64(early[i+1]) + b*int64(late[i+1])
		slopes[i+2] += a*int64(early[i+2]) + b*int64(late[i+2])
		slopes[i+3] += a*int64(early[i+3]) + b*int64(late[i+3])
	}
}

// makeRoom lets the slopes grow up to a sample, dropping those that the host has left too long.
func (s *synth) makeRoom(end int64) {
	s.skipTo(end - backlog)
	switch needed := int(end - s.Next); {
	case needed <= cap(s.slopes):
	case needed <= len(s.store)/2:
		s.moveBack()
	default:
		s.store = make([]int64, 2*backlog)
		s.slopes = append(s.store[:0], s.slopes...)
	}
}

// skipTo discards the samples before n. It computes at most twice the backlog, because by then
// the filters have decayed to silence.
func (s *synth) skipTo(n int64) {
	if n <= s.Next {
		return
	}
	var dropped [256]int32
	for end := min(n, s.Next+2*backlog); s.Next < end; {
		s.mix(dropped[:min(end-s.Next, int64(len(dropped)))])
	}
	s.Next = n
}

// flat is the slopes of a level that has stopped changing.
var flat [64]int64

// mix adds the next samples to those in out.
func (s *synth) mix(out []int32) {
	s.Next += int64(len(out))
	used := s.slopes[:min(len(out), len(s.slopes))]
	s.filter(out, used)
	clear(used)
	s.slopes = s.slopes[len(used):]
	if len(s.slopes) <= 2*taps {
		s.moveBack()
	}
	for out = out[len(used):]; len(out) > 0 && !s.hasDiedAway(); {
		count := min(len(out), len(flat))
		s.filter(out, flat[:count])
		out = out[count:]
	}
}

// hasDiedAway reports whether a level that stays as it is gives only silence from now on.
func (s *synth) hasDiedAway() bool {
	var sample [1]int32
	before := s.filters
	s.filter(sample[:], flat[:1])
	settled := s.filters == before
	s.filters = before
	return settled && sample[0] == 0
}

// filter turns slopes into samples, which it adds to the first of those in out.
func (s *synth) filter(out []int32, slopes []int64) {
	// The loop works on local copies, which can stay in registers.
	sum, input, output := s.Sum, s.Input, s.Output
	gain, feedback := s.gain, s.feedback
	out = out[:len(slopes)]
	for i, slope := range slopes {
		sum += slope - sum>>leakShift
		value := sum >> (pulseBits + blendBits - fineBits)
		if gain != 0 {
			output = (gain*(value+input) + feedback*output) / one
			input, value = value, output
		}
		out[i] += int32((value + 1<<(fineBits-1)) >> fineBits)
	}
	s.Sum, s.Input, s.Output = sum, input, output
}
