package speaker

import (
	"sync"

	"wirewrap/runtime/sim"
)

const (
	cutoff = 20000 // Hz; with this many taps the stop band starts at half the sample rate
	taps   = 32

	// A step lies at one of the phases between two samples, or a blend of two of them.
	phaseBits    = 6
	blendBits    = 8
	positionBits = phaseBits + blendBits
	phases       = 1 << phaseBits

	pulseBits = 20      // each pulse adds up to exactly 1<<pulseBits
	one       = 1 << 30 // 1.0 in the fixed point that sine uses
)

// pulseTable holds, for each phase, how much of a band-limited step falls in each sample.
type pulseTable [phases + 1][taps]int32

// pulses integrates a sinc under a Blackman window.
var pulses = sync.OnceValue(func() *pulseTable {
	const points = taps * phases
	var area [points + 1]int64
	for i := range int64(points) {
		x := 2*i + 1 - points // from the centre to the middle of this slice, in half slices
		window := (42*one + 50*cosine(x, 2*points) + 8*cosine(x, points)) / 100
		area[i+1] = area[i] + sine(x*cutoff, 2*phases*sim.SampleRate)*window/one/x
	}
	risen := func(i int) int32 { return int32(area[min(max(i, 0), points)] << pulseBits / area[points]) }
	table := new(pulseTable)
	for phase := range table {
		var before int32
		for i := range taps - 1 {
			now := risen((i+1)*phases - phase)
			table[phase][i], before = now-before, now
		}
		table[phase][taps-1] = 1<<pulseBits - before
	}
	return table
})

// sine returns the sine of n/d of a turn, scaled by the constant one. It avoids the math package,
// which may round differently from one processor to another.
func sine(n, d int64) int64 {
	const twoPi = 6746518852 // scaled by one
	n = (n%d + d) % d
	switch {
	case 4*n > 3*d:
		n, d = 2*(n-d), 2*d
	case 4*n > d:
		n, d = d-2*n, 2*d
	}
	x := twoPi * n / d
	sum, term := x, x
	for k := int64(2); term != 0; k += 2 {
		term = -term * x / one * x / one / (k * (k + 1))
		sum += term
	}
	return sum
}

func cosine(n, d int64) int64 { return sine(4*n+d, 4*d) }
