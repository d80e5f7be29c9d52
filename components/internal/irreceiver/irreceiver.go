package irreceiver

import "wirewrap/runtime/sim"

// Kind is the receiver.
var Kind = &sim.Kind{
	Name:    "ir-receiver",
	Summary: "40 kHz infra-red receiver with a test emitter",
	Doc: "Two cycles in a row of 33 to 50 kHz on `test` raise `data`, which stays high until 220 " +
		"µs after the last. That turns the cordless keyboard's burst of 62.5 µs into half of a " +
		"bit cell.",
	Omits: []string{
		"Range, gain control and stray light. The pass band is an estimate, as the manual gives " +
			"only its centre.",
	},
	Pins: []sim.Pin{
		{Name: "light", Type: sim.In, Doc: "The envelope of a transmitter's signal, passed on as it is."},
		{Name: "test", Type: sim.In, Doc: "Drives the test emitter, with a carrier."},
		{Name: "data", Type: sim.Out, Doc: "High while a signal is received."},
	},
	Build: build,
}

const (
	shortestCycle = 20 * sim.Microsecond
	longestCycle  = 30 * sim.Microsecond
	cyclesToLock  = 2
	holdTime      = 220 * sim.Microsecond
)

type state struct {
	LastRise sim.Time `json:"last_rise"`
	Cycles   int      `json:"cycles"` // how many in a row have been within the pass band
}

type receiver struct {
	state
	ctx         *sim.Context
	light, test *sim.Input
	data        *sim.Output
	hold        *sim.Timer
}

func build(ctx *sim.Context) error {
	r := &receiver{state: state{LastRise: -sim.Second}, ctx: ctx, data: ctx.Output("data")}
	r.light = ctx.Watch("light", r.drive)
	r.test = ctx.Watch("test", r.demodulate)
	r.hold = ctx.Timer("hold", r.drive)
	ctx.State(&r.state)
	return nil
}

func (r *receiver) drive() { r.data.SetBool(r.light.High() || r.hold.When() != sim.Never) }

func (r *receiver) demodulate() {
	if !r.test.High() {
		return
	}
	cycle := r.ctx.Now() - r.LastRise
	r.LastRise = r.ctx.Now()
	if cycle < shortestCycle || cycle > longestCycle {
		r.Cycles = 0
		return
	}
	r.Cycles = min(r.Cycles+1, cyclesToLock)
	if r.Cycles == cyclesToLock {
		r.hold.After(holdTime)
		r.drive()
	}
}
