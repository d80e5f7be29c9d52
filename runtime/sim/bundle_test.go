package sim_test

import (
	"math/rand/v2"
	"testing"

	"wirewrap/runtime/sim"
)

// levels holds a value for each pin, by its name.
type levels map[string]uint64

func oneIf(holds bool) uint64 {
	if holds {
		return 1
	}
	return 0
}

// plainValue evaluates an expression as the language defines it, with no short cuts.
func plainValue(e *sim.Expr, pins levels) (v uint64) {
	arg := func(n int) uint64 { return plainValue(e.Args[n], pins) }
	switch e.Op {
	case sim.OpConst:
		return e.Value
	case sim.OpPin:
		return pins[e.Name]
	case sim.OpSignal:
		return arg(0)
	case sim.OpNot:
		return oneIf(arg(0) == 0)
	case sim.OpBits:
		return arg(0) >> e.Shift & (1<<e.Value - 1)
	case sim.OpShl:
		return arg(0) << arg(1)
	case sim.OpBitXor:
		return arg(0) ^ arg(1)
	case sim.OpBitOr:
		return arg(0) | arg(1) | arg(2)
	}
	for n := range e.Args {
		v = v<<1 | oneIf(arg(n) != 0)
	}
	return v
}

// randomWires returns an expression that is mostly of the operations which make bundles.
func randomWires(random *rand.Rand, depth int, pins ...*sim.Expr) *sim.Expr {
	if depth <= 0 && random.IntN(8) == 0 {
		return sim.Const(random.Uint64() >> random.IntN(65))
	}
	if depth <= 0 {
		return pins[random.IntN(len(pins))]
	}
	inner := func(less int) *sim.Expr { return randomWires(random, depth-less-random.IntN(2), pins...) }
	small := func() int { return random.IntN(1 + 70>>random.IntN(6)) }
	field := func(e *sim.Expr, width int) *sim.Expr {
		return &sim.Expr{Op: sim.OpBits, Args: []*sim.Expr{e}, Shift: uint(small()), Value: uint64(width)}
	}
	switch random.IntN(9) {
	case 0:
		return op(sim.OpSignal, inner(1))
	case 1:
		return op(sim.OpNot, inner(1))
	case 2:
		return op(sim.OpNot, field(inner(1), 1))
	case 3:
		return field(inner(1), 1+random.IntN(64))
	case 4:
		return op(sim.OpShl, inner(1), sim.Const(uint64(small())))
	case 5:
		return op(sim.OpBitXor, inner(3), inner(3))
	case 6:
		return op(sim.OpBitOr, inner(2), inner(2), inner(2))
	}
	pack := op(sim.OpPack, inner(4))
	for range small() {
		pack.Args = append(pack.Args, field(inner(8), 1))
	}
	other := random.IntN(len(pack.Args))
	pack.Args[0], pack.Args[other] = pack.Args[other], pack.Args[0]
	return pack
}

func TestAWatchedWireHearsOfEveryChangeInItsPlainValue(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	for range 1500 {
		r, e, pins := newRig(t), randomWires(random, random.IntN(12), pinA, pinB), levels{}
		heard, changes := 0, 0
		in, err := r.Probe(e, func() { heard++ })
		must(t, err)
		change := func(pin string, level uint64) {
			before := plainValue(e, pins)
			pins[pin] = level
			changes += int(oneIf(plainValue(e, pins) != before))
		}
		for range 20 {
			pin := []string{"a", "b"}[random.IntN(2)]
			if random.IntN(8) == 0 {
				r.set(pin, 0)
				must(t, r.Do(r.ctx.Output(pin).Pulse))
				for _, level := range []uint64{0, 1, 0} {
					change(pin, level)
				}
			} else {
				change(pin, pins[pin]^1<<random.IntN(16))
				r.set(pin, pins[pin])
			}
			if in.Get() != plainValue(e, pins) || heard != changes {
				t.Fatalf("%s with %v is %X after %d changes, want %X after %d",
					e, pins, in.Get(), heard, plainValue(e, pins), changes)
			}
		}
	}
}

func TestAFormulaHasItsPlainValueAndReadsOnlyWhatItSays(t *testing.T) {
	random := rand.New(rand.NewPCG(3, 4))
	for range 1000 {
		e := randomWires(random, random.IntN(12), pinA, sim.PinOf("display", "x"))
		var x *sim.Argument
		var formula *sim.Formula
		display := part("display", "", wires{"f": e}, func(ctx *sim.Context) {
			x, formula = ctx.Argument("x"), ctx.Formula("f", nil)
		})
		display.Shape.Pins = []sim.Pin{
			{Name: "x", Type: sim.ArgumentOut, Width: 16}, {Name: "f", Type: sim.FormulaIn, Width: 32},
		}
		r := newRig(t, display)
		for range 10 {
			pins := levels{"a": random.Uint64N(1 << 16), "x": random.Uint64N(1 << 16)}
			r.set("a", pins["a"])
			x.Set(pins["x"] & formula.Reads(x))
			if plain := uint64(uint32(plainValue(e, pins))); formula.Get() != plain {
				t.Fatalf("%s with %v is %X, want %X", e, pins, formula.Get(), plain)
			}
		}
	}
}

func TestAPinTakesAsMuchOfItsWireAsItIsWide(t *testing.T) {
	random := rand.New(rand.NewPCG(5, 6))
	for range 1000 {
		e, width := randomWires(random, random.IntN(6), pinA, pinB), 1+random.IntN(3)*random.IntN(12)
		var in *sim.Input
		reader := part("reader", "", wires{"in": e}, func(ctx *sim.Context) { in = ctx.Input("in") })
		reader.Shape.Pins[0].Width = width
		r := newRig(t, reader)
		for range 10 {
			pins := levels{"a": random.Uint64N(1 << 16), "b": random.Uint64N(1 << 16)}
			r.set("a", pins["a"])
			r.set("b", pins["b"])
			level := plainValue(e, pins) & (1<<width - 1)
			if width == 1 {
				level = oneIf(plainValue(e, pins) != 0)
			}
			if in.Get() != level {
				t.Fatalf("%d bits of %s with %v are %X, want %X", width, e, pins, in.Get(), level)
			}
		}
	}
}

func TestAPackFollowsTheWaveformsInIt(t *testing.T) {
	source := part("source", "bit count", nil, func(ctx *sim.Context) {
		ctx.Waveform("bit", func() (uint64, sim.Time) {
			n := ctx.Now() / us
			return uint64(n), (n + 1) * us
		})
		ctx.Waveform("count", func() (uint64, sim.Time) {
			n := ctx.Now() / (2 * us)
			return uint64(n), (n + 1) * 2 * us
		})
	})
	source.Shape.Pins[0].Width = 1
	r := newRig(t, source)
	e := op(sim.OpPack, op(sim.OpSignal, sim.PinOf("source", "bit")), sim.PinOf("source", "count"), pinA)
	sampled, err := r.Probe(e, nil)
	must(t, err)
	edges := r.edges(e)
	for _, level := range []uint64{0b100, 0b010, 0b110, 0b010} {
		r.run(us)
		want(t, "the level", sampled.Get(), level)
	}
	want(t, "the edges", len(*edges), 4)
}
