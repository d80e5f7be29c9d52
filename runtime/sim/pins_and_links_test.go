package sim_test

import (
	"errors"
	"fmt"
	"testing"

	"wirewrap/runtime/sim"
	"wirewrap/runtime/sim/simtest"
)

func TestConfigureFillsDefaultsAndReshapesACopy(t *testing.T) {
	kind := &sim.Kind{
		Name: "latch",
		Attributes: []sim.Attribute{
			{Name: "width", Required: true}, {Name: "rest", Default: sim.Value{Int: 5}},
		},
		Pins: []sim.Pin{{Name: "q", Type: sim.Out}},
		Reshape: func(v sim.Values, shape *sim.Shape) error {
			if v["width"].Int > 32 {
				return sim.Blame("width", "%w", errors.ErrUnsupported)
			}
			shape.Pin("q").Width = int(v["width"].Int)
			return nil
		},
	}
	values, shape, err := kind.Configure(sim.Values{"width": {Int: 8}})
	must(t, err)
	want(t, "the default", values["rest"].Int, 5)
	want(t, "the instance's pin", shape.Pin("q").Bits(), 8)
	want(t, "the kind's pin", kind.Pins[0].Bits(), 1)
	want(t, "an attribute", kind.Attribute("width"), &kind.Attributes[0])
	want(t, "no attribute", kind.Attribute("q"), nil)
	_, _, err = kind.Configure(nil)
	wantError(t, err, `width: a part of kind "latch" needs this attribute`)
	_, _, err = kind.Configure(sim.Values{"width": {Int: 33}})
	want(t, "the cause", errors.Is(err, errors.ErrUnsupported), true)
}

func TestDeclarationsHaveWordsForMessages(t *testing.T) {
	want(t, "the words",
		fmt.Sprint(sim.Read, sim.Write, sim.Access(0), sim.ClockIn, sim.SizeType, sim.TableType),
		"read write read-write clock input size map of integers")
	for pin, isInput := range map[sim.PinType]bool{
		sim.In: true, sim.ClockIn: true, sim.LinkIn: true, sim.Out: false, sim.LinkOut: false,
	} {
		want(t, pin.String(), pin.IsInput(), isInput)
	}
}

func TestPinsRestAndDropWhatTheyCannotCarry(t *testing.T) {
	inputs, calls := map[string]*sim.Input{}, map[string]int{}
	var q *sim.Output
	kind := &sim.Kind{
		Pins: []sim.Pin{
			{Name: "bit"}, {Name: "nibble", Width: 4}, {Name: "same", Width: 4, Rest: 2},
			{Name: "open", Width: 4, Rest: 9}, {Name: "q", Type: sim.Out, Width: 3, Rest: 5},
		},
		Build: func(ctx *sim.Context) error {
			for _, name := range []string{"bit", "nibble", "same", "open"} {
				inputs[name] = ctx.Watch(name, func() { calls[name]++ })
			}
			q = ctx.Output("q")
			return nil
		},
	}
	spec, level := simtest.Spec(t, "chip", kind, nil), sim.Const(0x32)
	spec.Wires = wires{"bit": level, "nibble": level, "same": level}
	newRig(t, spec)
	for name, level := range map[string]uint64{"bit": 1, "nibble": 2, "same": 2, "open": 9} {
		want(t, name, inputs[name].Get(), level)
		want(t, name+" is wired", inputs[name].Wired(), name != "open")
	}
	want(t, "who heard of power-on", fmt.Sprint(calls), "map[bit:1 nibble:1]")
	want(t, "the output at rest", q.Get(), 5)
	q.Set(0x1E)
	want(t, "the output", q.Get(), 6)
	q.SetBool(true)
	want(t, "true", q.Get(), 1)
}

func TestAnInputThatIsNotWatchedIsSilentButCurrent(t *testing.T) {
	r, calls := newRig(t), 0
	in, err := r.Probe(pinA, func() { calls++ })
	must(t, err)
	in.Watch(false)
	r.set("a", 3)
	want(t, "the level", in.Get(), 3)
	in.Watch(true)
	want(t, "the level once watched", in.Get(), 3)
	want(t, "calls so far", calls, 0)
	r.set("a", 3)
	r.set("a", 4)
	want(t, "calls", calls, 1)
}

func TestAClockPinCountsTheEdgeThatItIsTold(t *testing.T) {
	var clk *sim.ClockInput
	r := newRig(t, part("counter", "", wires{"clk": pinA}, func(ctx *sim.Context) {
		clk = ctx.ClockInput("clk", sim.Rising, nil)
	}))
	var got string
	for _, edge := range []sim.Edge{sim.Rising, sim.Falling} {
		clk.SetEdge(edge)
		for _, level := range []uint64{4, 0} {
			r.set("a", level)
			got += fmt.Sprint(clk.Ticks())
		}
	}
	want(t, "the ticks", got, "1112")
	want(t, "wired", clk.Wired(), true)
}

func TestAWaveformMustChangeInTheFuture(t *testing.T) {
	r := newRig(t, part("wave", "q", nil, func(ctx *sim.Context) {
		ctx.Waveform("q", func() (uint64, sim.Time) { return 0, 3 * us })
	}))
	r.edges(sim.PinOf("wave", "q"))
	wantError(t, r.Run(10*us), "stopped at 3us: wave.q: the next change must be in the future")
}

func TestTheFirstFailureStopsTheMachineAndNamesThePart(t *testing.T) {
	r := newRig(t)
	r.ctx.PresentationTimer(func() {
		r.ctx.Fail(errors.ErrUnsupported)
		r.ctx.Fail(errors.New("later"))
	}).After(2 * us)
	err := r.Run(sim.Second)
	wantError(t, err, "board stopped at 2us: rig: unsupported")
	want(t, "the cause", errors.Is(err, errors.ErrUnsupported), true)
	want(t, "the time", r.Now(), 2*us)
}

func TestLinksArriveInTheOrderOfTheirWire(t *testing.T) {
	offering := func(name string) sim.PartSpec {
		return simtest.Spec(t, name, &sim.Kind{
			Pins: []sim.Pin{{Name: "out", Type: sim.LinkOut}},
			Build: func(ctx *sim.Context) error {
				sim.Offer(ctx, "out", ctx.Name())
				return nil
			},
		}, nil)
	}
	var links *sim.Links[string]
	accepting := simtest.Spec(t, "taker", &sim.Kind{
		Pins: []sim.Pin{{Name: "in", Type: sim.LinkIn}},
		Build: func(ctx *sim.Context) error {
			links = sim.Accept[string](ctx, "in")
			return nil
		},
	}, nil)
	newRig(t, accepting)
	_, ok := links.First()
	want(t, "a link with no wire", ok, false)

	accepting.Wires["in"] = op(sim.OpList, sim.PinOf("two", "out"), sim.PinOf("one", "out"))
	newRig(t, accepting, offering("one"), offering("two"))
	first, ok := links.First()
	want(t, "the links", fmt.Sprintln(links.All, first, ok), "[two one] two true\n")

	_, err := tryRig(t, accepting, offering("two"))
	wantError(t, err, `one.out does not offer what "in" takes`)
}

func TestABusIsFromOneTo24BitsWide(t *testing.T) {
	for width, fits := range map[int]bool{0: false, 1: true, 24: true, 25: false} {
		_, err := sim.Build(&sim.Board{Buses: []sim.BusSpec{{Name: "mem", Width: width}}})
		want(t, fmt.Sprint("a width of ", width), err == nil, fits)
	}
}
