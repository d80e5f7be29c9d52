package mc6845_test

import (
	"math/rand/v2"
	"testing"

	"wirewrap/runtime/sim"
)

// A change to any register has display enable worked out from the counters again.
func TestDisplayEnableIsTheSameFromTheColumnAndFromTheCounters(t *testing.T) {
	const skewRegister, cursorLow = 8, 15
	random := rand.New(rand.NewPCG(6845, 3))
	for trial := range 200 {
		polled, counted := newBench(t, "hd46505s"), newBench(t, "hd46505s")
		for step := range 400 {
			if random.IntN(50) == 0 {
				r, value := byte(random.IntN(10)), byte(random.IntN(24))
				if r == skewRegister {
					value = byte(random.Uint32())
				}
				polled.set(r, value)
				counted.set(r, value)
			}
			d := sim.Time(random.IntN(1<<random.IntN(6))) * char
			polled.Run(d)
			counted.Run(d)
			counted.set(cursorLow, byte(step))
			if a, b := polled.Get("de"), counted.Get("de"); a != b {
				t.Fatalf("trial %d, step %d: de is %d when polled and %d when counted", trial, step, a, b)
			}
		}
	}
}
