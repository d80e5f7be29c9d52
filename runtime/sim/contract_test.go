package sim_test

import (
	"math"
	"testing"

	"wirewrap/runtime/sim"
)

// widget is a part of the kind "gadget", with the region "data" of 16 bytes on the bus.
func widget(in wires, build func(*sim.Context)) sim.PartSpec {
	spec := mapped(part("widget", "q", in, build), 16, sim.Decode{High: 15})
	spec.Kind.Name = "gadget"
	return spec
}

func serveZeros(ctx *sim.Context) { ctx.ServeMemory("data", make([]byte, 16)) }

func TestMistakesOfAPartNameItsKind(t *testing.T) {
	withState := func(state any) func(*sim.Context) {
		return func(ctx *sim.Context) {
			serveZeros(ctx)
			ctx.State(state)
		}
	}
	type inner struct{ Count int }
	for message, build := range map[string]func(*sim.Context){
		`serves the region "more", which it does not declare`: func(ctx *sim.Context) {
			ctx.ServeMemory("more", nil)
		},

		`declares the region "data", but Build does not serve it`: func(*sim.Context) {},

		`of 16 bytes, from only 4`: func(ctx *sim.Context) {
			ctx.ServeMemory("data", make([]byte, 4))
		},
		`needs Read and Peek`: func(ctx *sim.Context) {
			ctx.Serve("data", sim.Handler{})
		},
		`from no bus`: func(ctx *sim.Context) {
			ctx.ServeBus("data", nil)
		},
		`uses the input "q", which it does not declare`: func(ctx *sim.Context) {
			ctx.Input("q")
		},
		`calls State twice`: func(ctx *sim.Context) {
			ctx.State(new(int))
			ctx.State(new(int))
		},
		`must be given as a pointer`:               withState(inner{}),
		`the field count is not exported`:          withState(&struct{ count int }{}),
		`in Rows, the field cells is not exported`: withState(&struct{ Rows []struct{ cells []byte } }{}),
		`in Done, JSON cannot hold a func()`:       withState(&struct{ Done func() }{}),
		`in Value, an interface`:                   withState(&struct{ Value error }{}),
		`neither strings nor integers`:             withState(&map[inner]int{}),
		`two fields would be saved as "Count"`: withState(&struct {
			inner
			Count int
		}{}),
	} {
		_, err := tryRig(t, widget(nil, build))
		wantError(t, err, `widget: the kind "gadget" has a mistake: `)
		wantError(t, err, message)
	}
}

func TestAStateMayHoldWiringAndWhatItMarksAsNotSaved(t *testing.T) {
	var state struct {
		Level   float64
		pin     *sim.Output
		Derived func() `json:"-"`
	}
	r := newRig(t, widget(nil, func(ctx *sim.Context) {
		serveZeros(ctx)
		state.pin = ctx.Output("q")
		ctx.State(&state)
	}))
	want(t, "saved fields", string(r.save().Parts["widget"].Fields), `{"Level":0}`)

	state.Level = math.NaN()
	_, err := r.Save()
	wantError(t, err, `widget: the kind "gadget" has a mistake: its state cannot be saved`)
}

func explode() { panic("oops") }

type brokenControl struct{}

func (*brokenControl) Move() { explode() }

func TestAPanicNamesThePartAndShowsTheStack(t *testing.T) {
	read := func(uint32) byte { explode(); return 0 }
	for where, build := range map[string]func(*sim.Context){
		"Build":   func(*sim.Context) { explode() },
		"OnStart": func(ctx *sim.Context) { ctx.OnStart(explode) },
		"OnSave":  func(ctx *sim.Context) { ctx.OnSave(explode) },
		"a timer": func(ctx *sim.Context) { ctx.Timer("t", explode).At(us) },
		"a pin":   func(ctx *sim.Context) { ctx.Watch("a", explode) },
		"a read": func(ctx *sim.Context) {
			ctx.Serve("data", sim.Handler{Read: read, Peek: read, Write: func(uint32, byte) {}})
		},
		"an instruction": func(ctx *sim.Context) { ctx.Processor(new(sim.Core), megahertz, explode) },
		"a device":       func(ctx *sim.Context) { ctx.Expose("lever", new(brokenControl)) },
	} {
		t.Run(where, func(t *testing.T) {
			r, err := tryRig(t, widget(wires{"a": pinA}, func(ctx *sim.Context) {
				serveZeros(ctx)
				build(ctx)
			}))
			if err == nil {
				err = useEverything(r)
			}
			wantError(t, err, "widget")
			wantError(t, err, `of kind "gadget"`)
			for _, text := range []string{"oops", "sim_test.explode", "contract_test.go:"} {
				wantError(t, err, text)
			}
		})
	}
}

// useEverything returns the machine's first fault, which every later call repeats.
func useEverything(r *rig) error {
	_ = r.Do(func() { r.ctx.Output("a").Set(1) })
	r.Bus("mem").Peek(0)
	for _, lever := range sim.Devices[*brokenControl](r.Machine) {
		_ = r.Do(lever.Device.Move)
	}
	_ = r.Run(2 * us)
	_, err := r.Save()
	return err
}
