package main

import (
	"testing"

	"wirewrap/runtime/sim/simtest"
)

func TestVisitsEveryValueButZero(t *testing.T) {
	bench := simtest.New(t, simtest.Setup{Kind: lfsr})
	bench.Write("data", 0, 1)
	seen := map[byte]bool{}
	for range 255 {
		seen[bench.Read("data", 0)] = true
	}
	if len(seen) != 255 || seen[0] {
		t.Errorf("it gave %d values", len(seen))
	}
}
