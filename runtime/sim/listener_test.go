package sim_test

import (
	"errors"
	"slices"
	"testing"

	"wirewrap/runtime/sim"
)

// listener is a part that notes the times at which a wire changes, by PresentationWatch.
func listener(wire *sim.Expr, in **sim.Input, times *[]sim.Time) sim.PartSpec {
	return part("listener", "", wires{"in": wire}, func(ctx *sim.Context) {
		*in = ctx.PresentationWatch("in", func() { *times = append(*times, ctx.Now()) })
	})
}

// idler is a processor that does nothing, and counts its turns.
func idler(turns *int) sim.PartSpec {
	return part("cpu", "", nil, func(ctx *sim.Context) {
		core := new(sim.Core)
		ctx.Processor(core, megahertz, func() {
			*turns++
			core.Cycle = core.Deadline
		})
	})
}

func TestAListenerHearsTheSameEdgesAsAnyInput(t *testing.T) {
	wire := op(sim.OpAdd, op(sim.OpAnd, pinA, op(sim.OpAnd, clock(3000), clock(50_000))), clock(7000))
	var in *sim.Input
	var heard []sim.Time
	r, plain := newRig(t, listener(wire, &in, &heard), idler(new(int))), newRig(t)
	heard = nil
	edges := plain.edges(wire)
	for step := range uint64(6) {
		for _, r := range []*rig{r, plain} {
			r.run(1234 * us)
			r.set("a", step&1)
		}
	}
	if len(heard) < 200 || !slices.Equal(heard, *edges) {
		t.Errorf("the listener heard %v, want %v", heard, *edges)
	}
}

func TestAListenerStopsNoProcessor(t *testing.T) {
	var in *sim.Input
	var heard []sim.Time
	turns := 0
	r := newRig(t, listener(clock(100_000), &in, &heard), idler(&turns))
	heard = nil
	r.run(sim.Millisecond)
	want(t, "edges", len(heard), 200)
	want(t, "turns", turns, 1)

	must(t, r.Do(func() { in.Watch(false) }))
	r.run(sim.Millisecond)
	want(t, "edges with the watch off", len(heard), 200)
}

func TestAPollEndsARunOfNothingButAListenersEdges(t *testing.T) {
	var in *sim.Input
	var heard []sim.Time
	r, enough := newRig(t, listener(clock(1e9), &in, &heard)), errors.New("enough")
	r.OnPoll(func() error { return enough })
	want(t, "the error", r.Run(sim.MaxTime), enough)
}
