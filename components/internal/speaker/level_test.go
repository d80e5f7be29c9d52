package speaker

import (
	"math"
	"testing"

	"wirewrap/runtime/sim"
	"wirewrap/runtime/sim/simtest"
)

func TestLoudnessFollowsTheVolumeAndClipsAtFullScale(t *testing.T) {
	for _, c := range []struct {
		volume, fullScale, level int64
		step                     float64
	}{{50, 1, 1, 0.5}, {10, 1, 1, 0.1}, {100, 8, 2, 0.25}, {30, 8, 100, 0.3}} {
		beat := &sim.Expr{Op: sim.OpClock, Clock: sim.Hertz(1000)}
		square := &sim.Expr{Op: sim.OpCond, Args: []*sim.Expr{beat, sim.Const(uint64(c.level)), sim.Const(0)}}
		b := simtest.New(t, simtest.Setup{
			Kind:   Kind,
			Values: sim.Values{"volume": {Int: c.volume}, "full_scale": {Int: c.fullScale}},
			Wires:  map[string]*sim.Expr{"in": square},
		})
		// The fundamental of a square wave is 2/π of its step.
		got := component(settled(b), 1000) * math.Pi / 2 / math.MaxInt16
		if math.Abs(got/c.step-1) > 0.005 {
			t.Errorf("%+v: the step is %.4f of the highest sample", c, got)
		}
	}
}

func TestTheLowPassCornerMustBeAudible(t *testing.T) {
	for hertz, taken := range map[int64]bool{19: false, 20: true, 20_000: true, 20_001: false} {
		_, _, err := Kind.Configure(sim.Values{"lowpass": {Clock: sim.Hertz(hertz)}})
		if (err == nil) != taken {
			t.Errorf("%d Hz gave %v", hertz, err)
		}
	}
}
