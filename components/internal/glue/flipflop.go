package glue

import "wirewrap/runtime/sim"

// FlipFlop is a D flip-flop.
var FlipFlop = &sim.Kind{
	Name:    "flipflop",
	Glue:    true,
	Summary: "A D flip-flop with set and clear",
	Doc: "With a `width` it is a row of them on one clock, such as a 74LS273. " +
		"A `d` that changes together with `clk`, as a register's `q` does with its `written`, is " +
		"taken at its new level. " +
		"However fast a board clock on `clk` is, it costs nothing while `d` equals `q`.",
	Attributes: []sim.Attribute{
		{Name: "initial", Type: sim.IntType, Max: 1<<32 - 1, Doc: "The level of `q` at power-on."},
		widthAttribute(1, 32),
	},
	Pins: []sim.Pin{
		{Name: "d", Type: sim.In, Doc: "The level to store."},
		{Name: "clk", Type: sim.ClockIn, Doc: "A rising edge stores `d`."},
		{Name: "set", Type: sim.In, Doc: "Holds every bit of `q` at 1."},
		{Name: "clear", Type: sim.In, Doc: "Holds `q` at 0, even against `set`."},
		{Name: "q", Type: sim.Out, Doc: "The level stored."},
	},
	Reshape: func(v sim.Values, shape *sim.Shape) error {
		width := setWidth(v, shape, "d", "q")
		if initial := v["initial"].Int; initial >= 1<<width {
			return sim.Blame("initial", "%d does not fit in a width of %d", initial, width)
		}
		return nil
	},
	Build: buildFlipFlop,
}

type flipFlop struct {
	d, set, clear *sim.Input
	clk           *sim.ClockInput
	q             *sim.Output
	tick          *sim.Timer
	ones          uint64 // q with every bit set
	onRate        bool   // clk follows a clock, not a level
}

func buildFlipFlop(ctx *sim.Context) error {
	f := &flipFlop{q: ctx.Output("q"), ones: 1<<ctx.Values()["width"].Int - 1}
	f.d, f.set, f.clear = ctx.Watch("d", f.update), ctx.Watch("set", f.update), ctx.Watch("clear", f.update)
	f.clk = ctx.ClockInput("clk", sim.Rising, f.clockChanged)
	f.tick = ctx.Timer("tick", f.store)
	f.q.Set(uint64(ctx.Values()["initial"].Int))
	ctx.OnStart(func() {
		f.followClock()
		f.update()
	})
	ctx.OnRestore(f.followClock)
	ctx.Recurs(sim.Recurring{})
	return nil
}

// followClock watches d only under a clock; a level reports its own edges.
func (f *flipFlop) followClock() {
	f.onRate = !f.clk.Clock().IsZero()
	f.d.Watch(f.onRate)
}

func (f *flipFlop) clockChanged() {
	if !f.onRate && f.clk.Clock().IsZero() {
		f.store()
		return
	}
	f.followClock()
	f.update()
}

func (f *flipFlop) store() {
	f.q.Set(f.d.Get())
	f.update()
}

// update applies set and clear, and waits for a tick only if it would change q.
func (f *flipFlop) update() {
	next := sim.Never
	switch {
	case f.clear.High():
		f.q.Set(0)
	case f.set.High():
		f.q.Set(f.ones)
	case f.onRate && f.d.Get() != f.q.Get():
		next = f.clk.Time(f.clk.Ticks() + 1)
	}
	f.tick.At(next)
}
