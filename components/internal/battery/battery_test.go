package battery

import (
	"testing"

	"wirewrap/runtime/sim"
	"wirewrap/runtime/sim/simtest"
)

const hour = 3600 * sim.Second

func newBench(t *testing.T, capacity int64) *simtest.Bench {
	return simtest.New(t, simtest.Setup{
		Kind:   Kind,
		Values: sim.Values{"capacity": {Int: capacity}, "low_percent": {Int: 10}},
	})
}

func TestTheMarksAreCrossedWhenTheChargeHasFlowed(t *testing.T) {
	b := newBench(t, 1000)
	for i, step := range []struct {
		load, charger uint64
		run           sim.Time
		low, empty    uint64
	}{
		{0, 50_000, 5 * hour, 0, 0}, // a full battery takes no more
		{100_000, 0, 4 * hour, 0, 0},
		{600_000, 100_000, hour - sim.Millisecond, 0, 0},
		{600_000, 100_000, 2 * sim.Millisecond, 1, 0},
		{100_000, 0, hour - sim.Second, 1, 0},
		{100_000, 0, 2 * sim.Second, 1, 1},
		{16_000_000, 0, 1000 * hour, 1, 1}, // and an empty one gives no more
		{0, 100_000, hour - sim.Second, 1, 0},
		{0, 100_000, 2 * sim.Second, 0, 0},
	} {
		b.Set("load", step.load)
		b.Set("charger", step.charger)
		b.Run(step.run)
		if low, empty := b.Get("low"), b.Get("empty"); low != step.low || empty != step.empty {
			t.Errorf("after step %d, low is %d and empty is %d", i, low, empty)
		}
	}
}

func TestATrickleFromALargeBatteryOutlastsAnyRun(t *testing.T) {
	b := newBench(t, 100_000)
	b.Set("load", 1)
	b.Run(2000 * hour)
	if b.Get("low") != 0 {
		t.Error("2 mAh have drained 100 Ah")
	}
}

func TestARestoredBatteryRunsDownAtTheSameTime(t *testing.T) {
	b := newBench(t, 1)
	b.Set("load", 3600)
	b.Run(500*sim.Second + sim.Nanosecond)
	twin := b.Twin()
	b.Run(500 * sim.Second)
	twin.Run(500 * sim.Second)
	if twin.Get("empty") != 1 || b.Hash() != twin.Hash() {
		t.Error("the restored battery went another way")
	}
}
