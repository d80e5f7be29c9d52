package mc6845

import (
	"math/rand/v2"
	"testing"
)

// Small values make every comparator match, or just miss, within a short run.
func randomRegister(random *rand.Rand, r int) byte {
	if random.IntN(8) == 0 || r == syncWidth || r == interlaceAndSkew {
		return byte(random.Uint32()) & widths[r]
	}
	return byte(random.IntN(7))
}

func TestArithmeticAgreesWithCountingEachCharacter(t *testing.T) {
	random := rand.New(rand.NewPCG(6845, 1))
	for trial := range 600 {
		var r registers
		var fast, slow counters
		for change := range 30 {
			for range 1 + random.IntN(5) {
				i := random.IntN(lightPenHigh)
				r[i] = randomRegister(random, i)
			}
			s := r.decode(trial%2 == 0)
			fast.compare(&s)
			slow.compare(&s)
			n := random.IntN(1 << random.IntN(13))
			fast.advance(&s, int64(n))
			for range n {
				slow.step(&s, 1)
			}
			if fast != slow {
				t.Fatalf("trial %d, change %d, registers %v, %d characters:\n got %+v\nwant %+v",
					trial, change, r, n, fast, slow)
			}
		}
	}
}
