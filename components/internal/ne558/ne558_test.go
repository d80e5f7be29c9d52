package ne558

import (
	"slices"
	"testing"

	"wirewrap/runtime/sim"
	"wirewrap/runtime/sim/simtest"
)

func TestPulsesFollowTheResistances(t *testing.T) {
	const ns = sim.Nanosecond
	b := simtest.New(t, simtest.Setup{
		Kind: Kind, Values: sim.Values{"minimum": {Time: 24_200 * ns}, "per_ohm": {Time: 11 * ns}},
	})
	b.Set("r0", 0)
	b.Set("r1", 50_000)
	b.Set("r2", 100_000)
	q := b.Trace("q")
	b.Pulse("trigger")
	b.Run(100_000 * ns)
	b.Pulse("trigger") // restarts only the section that has finished
	b.Run(sim.Second)
	want := []simtest.Change{{At: 0, Level: 15}, {At: 24_200 * ns, Level: 14}, {At: 100_000 * ns, Level: 15},
		{At: 124_200 * ns, Level: 14}, {At: 574_200 * ns, Level: 12}, {At: 1_124_200 * ns, Level: 8}}
	if !slices.Equal(*q, want) {
		t.Errorf("q did %v, want %v", *q, want)
	}
}
