package audio

import (
	"math"
	"sync"
)

const (
	taps   = 16
	phases = 512
)

// kernel is a Blackman-windowed sinc at each fraction of a sample. A straight line between
// samples would make high notes flutter as the fraction drifts.
var kernel = sync.OnceValue(func() *[phases][taps]float32 {
	var k [phases][taps]float32
	for phase := range k {
		for tap := range taps {
			x := math.Pi * (float64(tap-(taps/2-1)) - float64(phase)/phases)
			weight := 1.0
			if x != 0 {
				weight = math.Sin(x) / x * (0.42 + 0.5*math.Cos(2*x/taps) + 0.08*math.Cos(4*x/taps))
			}
			k[phase][tap] = float32(weight)
		}
	}
	return &k
})

// interpolate returns the level in the middle of the taps samples from position on.
func interpolate(samples []int16, position float64) float64 {
	first := int(position)
	var sum float32
	for tap, weight := range &kernel()[int((position-float64(first))*phases)] {
		sum += weight * float32(samples[first+tap])
	}
	return float64(sum)
}
