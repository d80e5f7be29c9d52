package sim_test

import (
	"errors"
	"testing"

	"wirewrap/runtime/sim"
)

// continuing has a processor that takes three ticks for each instruction, and a timer that calls
// event every ten.
type continuing struct {
	*sim.Machine
	core          sim.Core
	turns, events int
}

func newContinuing(t *testing.T, event func(*continuing)) *continuing {
	c := new(continuing)
	cpu := part("cpu", "", nil, func(ctx *sim.Context) {
		ctx.Processor(&c.core, megahertz, func() {
			c.turns++
			for c.core.Cycle < c.core.Deadline || c.core.Continue() {
				want(t, "the events before an instruction", int64(c.events), c.core.Cycle/10)
				c.core.Cycle += 3
			}
		})
		var timer *sim.Timer
		timer = ctx.Timer("event", func() {
			c.events++
			event(c)
			timer.After(10 * us)
		})
		ctx.OnStart(func() { timer.After(10 * us) })
	})
	var err error
	c.Machine, err = sim.Build(&sim.Board{Parts: []sim.PartSpec{cpu}})
	must(t, err)
	return c
}

func TestAProcessorContinuesPastEventsUpToTheLimit(t *testing.T) {
	c := newContinuing(t, func(*continuing) {})
	must(t, c.Run(100*us))
	want(t, "turns", c.turns, 1)
	want(t, "events", c.events, 10)
	want(t, "the time", c.Now(), 102*us)
}

func TestAProcessorDoesNotContinuePastABreakOrAPause(t *testing.T) {
	c := newContinuing(t, func(c *continuing) { c.Break() })
	must(t, c.Run(100*us))
	want(t, "the time of the break", c.Now(), 12*us)

	c = newContinuing(t, func(c *continuing) { c.core.Pause(sim.Halted, true) })
	must(t, c.Run(100*us))
	want(t, "the tick of the pause", c.core.Cycle, 12)
}

func TestAProcessorThatContinuesCanBeInterruptedByTheHost(t *testing.T) {
	c, enough := newContinuing(t, func(*continuing) {}), errors.New("enough")
	c.OnPoll(func() error { return enough })
	want(t, "the error", c.Run(sim.Second), enough)
	want(t, "stopped within 10 ms", c.Now() < 10*sim.Millisecond, true)
}

// earlyCase is a write at 10 µs, by an instruction that ends at 12, whose data a part delays.
type earlyCase struct {
	name    string
	delay   sim.Time
	event   sim.Time // of another timer, if not zero
	watched bool     // the delayed pin has a watcher
	rival   bool     // a second part hears of the data, afterwards
	ripple  bool     // the part changes another pin too
	early   bool
}

func (c earlyCase) run(t *testing.T) (early bool, level uint64) {
	var p scripted
	var q *sim.Output
	data := sim.PinOf("port", "data")
	port := mapped(part("port", "data", nil, func(ctx *sim.Context) {
		read := func(uint32) byte { return 0 }
		write := func(_ uint32, v byte) { ctx.Output("data").Set(uint64(v)) }
		ctx.Serve("data", sim.Handler{Read: read, Peek: read, Write: write})
		if event := ctx.Timer("event", func() {}); c.event != 0 {
			ctx.OnStart(func() { event.At(c.event) })
		}
	}), 1, sim.Decode{})
	delay := part("delay", "q other", wires{"d": data}, func(ctx *sim.Context) {
		q = ctx.Output("q")
		ctx.Watch("d", func() {
			ctx.Output("other").SetBool(c.ripple)
			early = q.SetEarly(7, c.delay)
		})
	})
	others := part("others", "", wires{"d": data, "q": sim.PinOf("delay", "q")}, func(ctx *sim.Context) {
		ctx.Watch("d", func() {}).Watch(c.rival)
		ctx.Watch("q", func() {}).Watch(c.watched)
	})
	runAlone(t, false, port, delay, others, p.part(func() {
		p.bus.Write(0, 0, 5) // This makes the register known.
		p.IdleUntil = 12
		p.bus.Write(0, 1, 10)
	}))
	return early, q.Get()
}

func TestAPinIsSetEarlyOnlyIfNothingCouldTell(t *testing.T) {
	for _, c := range []earlyCase{
		{name: "due as the instruction ends", delay: 2 * us, early: true},
		{name: "due after it", delay: 2*us + 1},
		{name: "a later event", delay: us, event: 11*us + 1, early: true},
		{name: "an event at that time", delay: us, event: 11 * us},
		{name: "a watcher", delay: us, watched: true},
		{name: "a part yet to hear", delay: us, rival: true},
		{name: "a change yet to spread", delay: us, ripple: true},
	} {
		early, level := c.run(t)
		want(t, c.name, early, c.early)
		want(t, "the level with "+c.name, level, 7*oneIf(c.early))
	}
}
