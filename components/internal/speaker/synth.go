package speaker

import "wirewrap/runtime/sim"

const (
	ringSize  = 1 << 16 // samples that can wait for the host: well over its half second
	leakShift = 9       // DC blocking: the level loses 1/512 of itself each sample
	fineBits  = 12      // the bits of fraction that the low-pass filter keeps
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
	slopes         *[ringSize]int64
	end            int64 // the slopes from here on are zero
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
	if s.slopes == nil {
		s.slopes, s.pulses = new([ringSize]int64), pulses()
	}
	clear(s.slopes[:])
	s.filters, s.end = f, f.Next
	for _, slope := range slopes[:min(len(slopes), ringSize)] {
		*s.slope(s.end) = slope
		s.end++
	}
}

func (s *synth) slope(n int64) *int64 { return &s.slopes[n&(ringSize-1)] }

// pending returns a copy of the slopes that have not yet become samples.
func (s *synth) pending() (slopes []int64) {
	for n := s.Next; n < s.end; n++ {
		slopes = append(slopes, *s.slope(n))
	}
	return slopes
}

// step changes the level at a position in time. It affects only the samples after that position.
func (s *synth) step(position, level int64) {
	first := max(position>>positionBits+1, s.Next)
	s.end = first + taps
	s.skipTo(s.end - ringSize)
	size := level - s.Level
	s.Level = level
	phase := position >> blendBits & (phases - 1)
	blend := position & (1<<blendBits - 1)
	early, late := &s.pulses[phase], &s.pulses[phase+1]
	a, b := size*(1<<blendBits-blend), size*blend
	for i, slopes := int64(0), s.slopes; i < taps; i++ {
		slopes[(first+i)&(ringSize-1)] += a*int64(early[i]) + b*int64(late[i])
	}
}

// skipTo discards the samples before n. It computes at most two rings of them, because by then
// the filters have decayed to silence.
func (s *synth) skipTo(n int64) {
	if n <= s.Next {
		return
	}
	var dropped [256]int32
	for end := min(n, s.Next+2*ringSize); s.Next < end; {
		s.mix(dropped[:min(end-s.Next, int64(len(dropped)))])
	}
	s.Next = n
}

// mix adds the next samples to those in out.
func (s *synth) mix(out []int32) {
	// The loop works on local copies, which can stay in registers.
	next := s.Next
	sum := s.Sum
	input := s.Input
	output := s.Output
	s.Next += int64(len(out))
	for i := range out {
		slope := s.slope(next)
		lastInput := input
		lastOutput := output
		change := *slope - sum>>leakShift
		sum, *slope = sum+change, 0
		value := sum >> (pulseBits + blendBits - fineBits)
		if s.gain != 0 {
			output = (s.gain*(value+input) + s.feedback*output) / one
			input, value = value, output
		}
		sample := int32((value + 1<<(fineBits-1)) >> fineBits)
		out[i] += sample
		settled := change == 0 && input == lastInput && output == lastOutput
		if next >= s.end && settled && sample == 0 {
			break // it has died away, and the rest is silence too
		}
		next++
	}
	s.Sum, s.Input, s.Output = sum, input, output
}
