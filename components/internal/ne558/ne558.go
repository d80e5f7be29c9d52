package ne558

import (
	"strconv"

	"wirewrap/runtime/sim"
)

const (
	sections  = 4
	ohmsWidth = 24
	open      = 1<<ohmsWidth - 1
)

// Kind declares the chip, along with its timing capacitors.
var Kind = &sim.Kind{
	Name:    "ne558",
	Summary: "NE558 quad one-shot, timed by four resistances",
	Doc:     "A section that is still timing ignores `trigger`. One with an open circuit stays high.",
	Omits: []string{
		"The four sections share one trigger, and there is no reset.",
		"A resistance that changes during a pulse counts as if it had held from the start.",
	},
	Attributes: []sim.Attribute{
		{
			Name: "minimum", Type: sim.DurationType, Required: true, Max: int64(sim.Second),
			Doc: "The length of a pulse at no resistance.",
		},
		{
			Name: "per_ohm", Type: sim.DurationType, Required: true, Max: int64(sim.Millisecond),
			Doc: "What each ohm adds.",
		},
	},
	Pins: []sim.Pin{
		{Name: "trigger", Type: sim.In, Doc: "A rising edge starts the pulses."},
		resistance("r0"), resistance("r1"), resistance("r2"), resistance("r3"),
		{Name: "q", Type: sim.Out, Width: sections, Doc: "A bit for each section, high while it times."},
	},
	Build: build,
}

func resistance(name string) sim.Pin {
	return sim.Pin{
		Name: name, Type: sim.In, Width: ohmsWidth, Rest: open,
		Doc: "A resistance in ohms; FFFFFFh is an open circuit.",
	}
}

type state struct {
	Timing  [sections]bool
	Started [sections]sim.Time
}

type timer struct {
	state
	ctx             *sim.Context
	minimum, perOhm sim.Time
	trigger         *sim.Input
	ohms            [sections]*sim.Input
	q               *sim.Output
	next            *sim.Timer
}

func build(ctx *sim.Context) error {
	t := &timer{
		ctx:     ctx,
		minimum: ctx.Values()["minimum"].Time,
		perOhm:  ctx.Values()["per_ohm"].Time,
		q:       ctx.Output("q"),
	}
	t.trigger = ctx.Watch("trigger", t.fire)
	for i := range t.ohms {
		t.ohms[i] = ctx.Watch("r"+strconv.Itoa(i), t.update)
	}
	t.next = ctx.Timer("pulse", t.update)
	ctx.State(&t.state)
	return nil
}

func (t *timer) fire() {
	if !t.trigger.High() {
		return
	}
	for i, timing := range t.Timing {
		if !timing {
			t.Timing[i], t.Started[i] = true, t.ctx.Now()
		}
	}
	t.update()
}

func (t *timer) update() {
	q, next := uint64(0), sim.Never
	for i, ohms := range t.ohms {
		end := sim.Never
		if ohms.Get() != open {
			end = t.Started[i] + t.minimum + t.perOhm*sim.Time(ohms.Get())
		}
		if t.ctx.Now() >= end {
			t.Timing[i] = false
		}
		if t.Timing[i] {
			q |= 1 << i
			next = min(next, end)
		}
	}
	t.q.Set(q)
	t.next.At(next)
}
