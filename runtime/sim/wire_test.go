package sim_test

import (
	"fmt"
	"testing"

	"wirewrap/runtime/sim"
)

func buffer(name string, from *sim.Expr) sim.PartSpec {
	return part(name, "q", wires{"d": from}, func(ctx *sim.Context) {
		var d *sim.Input
		q := ctx.Output("q")
		d = ctx.Watch("d", func() { q.Set(d.Get()) })
	})
}

func TestOperators(t *testing.T) {
	r := newRig(t)
	r.set("a", 13)
	r.set("b", 3)
	for o, value := range map[sim.Op]uint64{
		sim.OpAnd: 1, sim.OpOr: 1, sim.OpBitAnd: 1, sim.OpBitOr: 15, sim.OpBitXor: 14,
		sim.OpShl: 104, sim.OpShr: 1, sim.OpPack: 3,
		sim.OpAdd: 16, sim.OpSub: 10, sim.OpMul: 39, sim.OpDiv: 4, sim.OpMod: 1,
		sim.OpEq: 0, sim.OpNe: 1, sim.OpLt: 0, sim.OpLe: 0, sim.OpGt: 1, sim.OpGe: 1,
	} {
		in, err := r.Probe(op(o, pinA, pinB), nil)
		must(t, err)
		want(t, op(o, pinA, pinB).String(), in.Get(), value)
		want(t, "folded", op(o, sim.Const(13), sim.Const(3)).Fold().Value, value)
	}
	field, err := r.Probe(&sim.Expr{Op: sim.OpBits, Shift: 1, Value: 2, Args: []*sim.Expr{pinA}}, nil)
	must(t, err)
	want(t, "bits", field.Get(), 2)
	want(t, "division by zero", op(sim.OpDiv, sim.Const(1), sim.Const(0)).Fold().Value, 0)
	_, err = r.Probe(sim.PinOf("rig", "c"), nil)
	wantError(t, err, "no output rig.c")
}

func TestChangesSpreadInRounds(t *testing.T) {
	var seen []uint64
	r := newRig(t, buffer("late", pinA),
		part("watcher", "", wires{"a": pinA, "b": pinB, "late": sim.PinOf("late", "q")},
			func(ctx *sim.Context) {
				b, late := ctx.Watch("b", func() {}), ctx.Input("late")
				ctx.Watch("a", func() { seen = []uint64{b.Get(), late.Get()} })
			}))
	differ, delayed := r.edges(op(sim.OpNe, pinA, pinB)), r.edges(op(sim.OpNe, pinA, sim.PinOf("late", "q")))
	// Two timers of one instant count as one change.
	r.ctx.Timer("a", func() { r.ctx.Output("a").Set(1) }).After(us)
	r.ctx.Timer("b", func() { r.ctx.Output("b").Set(1) }).After(us)
	r.run(us)
	want(t, "b and the buffer, as a's callback saw them", fmt.Sprint(seen), "[1 0]")
	want(t, "edges between outputs set together", len(*differ), 0)
	want(t, "edges across a buffer", fmt.Sprint(*delayed), "[1us 1us]")
}

func TestPulseCrossesPartsInNoTime(t *testing.T) {
	r := newRig(t, buffer("one", pinA), buffer("two", sim.PinOf("one", "q")))
	edges := r.edges(sim.PinOf("two", "q"))
	must(t, r.Do(r.ctx.Output("a").Pulse))
	want(t, "edges", fmt.Sprint(*edges), "[0s 0s]")
}

func TestOscillationNamesItsNets(t *testing.T) {
	r := newRig(t, buffer("ping", op(sim.OpAnd, pinA, op(sim.OpNot, sim.PinOf("pong", "q")))),
		buffer("pong", sim.PinOf("ping", "q")))
	wantError(t, r.Do(func() { r.ctx.Output("a").Set(1) }), "oscillates: ping.q, pong.q never settle")
}

func TestWaveformCostsNothingUnlessItMatters(t *testing.T) {
	var calls int
	var wave *sim.Waveform
	half := us
	out := sim.PinOf("wave", "q")
	r := newRig(t, part("wave", "q", nil, func(ctx *sim.Context) {
		wave = ctx.Waveform("q", func() (uint64, sim.Time) {
			calls++
			n := ctx.Now() / half
			return uint64(n & 1), (n + 1) * half
		})
	}))
	edges := r.edges(op(sim.OpAnd, out, pinA))
	r.edges(op(sim.OpCond, pinB, out, sim.Const(0)))
	r.run(1000 * us)
	want(t, "calls behind closed gates", calls, 0)

	r.set("a", 1)
	r.run(2 * us)
	half = 5 * us
	must(t, r.Do(wave.Invalidate))
	r.run(8 * us)
	want(t, "edges", fmt.Sprint(*edges), "[1.001ms 1.002ms 1.005ms 1.01ms]")

	r.set("a", 0)
	calls = 0
	r.run(1005 * us)
	sampled, err := r.Probe(out, nil)
	must(t, err)
	want(t, "sampled twice", sampled.Get()+sampled.Get(), 2)
	want(t, "calls for that", calls, 1)
}

func TestClockInput(t *testing.T) {
	var clk *sim.ClockInput
	var calls int
	source := op(sim.OpCond, op(sim.OpEq, pinA, sim.Const(2)), pinB,
		op(sim.OpCond, pinA, clock(2e6), op(sim.OpAnd, clock(1e6), op(sim.OpNot, pinB))))
	r := newRig(t, part("counter", "", wires{"clk": source}, func(ctx *sim.Context) {
		clk = ctx.ClockInput("clk", sim.Falling, func() { calls++ })
	}))
	for i, step := range []struct {
		pin   string
		level uint64
		ticks int64
		next  sim.Time
	}{
		{"a", 0, 10, 11 * us}, {"b", 1, 10, sim.Never}, {"b", 0, 20, 31 * us}, {"a", 1, 40, 40*us + us/2},
		{"a", 2, 40, sim.Never}, {"b", 1, 40, sim.Never}, {"b", 0, 41, sim.Never},
	} {
		r.set(step.pin, step.level)
		r.run(10 * us)
		want(t, fmt.Sprint("ticks at step ", i), clk.Ticks(), step.ticks)
		want(t, fmt.Sprint("next tick at step ", i), clk.Time(step.ticks+1), step.next)
	}
	want(t, "callbacks: four switches and an edge", calls, 5)
}
