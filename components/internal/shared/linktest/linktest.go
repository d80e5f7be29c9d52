package linktest

import (
	"testing"

	"wirewrap/runtime/sim"
	"wirewrap/runtime/sim/simtest"
)

// Tap returns a part for Setup.Others that stores what the part under test offers on a pin.
func Tap[T any](t testing.TB, pin string, into *T) sim.PartSpec {
	tap := simtest.Spec(t, "tap-"+pin, &sim.Kind{
		Pins: []sim.Pin{{Name: "in", Type: sim.LinkIn}},
		Build: func(ctx *sim.Context) error {
			links := sim.Accept[T](ctx, "in")
			ctx.OnStart(func() { *into, _ = links.First() })
			return nil
		},
	}, nil)
	tap.Wires["in"] = sim.PinOf(simtest.Part, pin)
	return tap
}

// Feed returns a setup in which a part of a kind is offered a value on a pin.
func Feed[T any](t testing.TB, kind *sim.Kind, pin string, value T) simtest.Setup {
	feed := simtest.Spec(t, "feed", &sim.Kind{
		Pins: []sim.Pin{{Name: "out", Type: sim.LinkOut}},
		Build: func(ctx *sim.Context) error {
			sim.Offer(ctx, "out", value)
			return nil
		},
	}, nil)
	return simtest.Setup{
		Kind:   kind,
		Wires:  map[string]*sim.Expr{pin: sim.PinOf("feed", "out")},
		Others: []sim.PartSpec{feed},
	}
}
