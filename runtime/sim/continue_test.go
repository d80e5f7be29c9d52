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
