package sim_test

import (
	"testing"

	"wirewrap/runtime/sim"
)

func TestABreakEndsOneRunAtTheNextInstruction(t *testing.T) {
	var core sim.Core
	var r *rig
	steps := 0
	r = newRig(t, stepper("cpu", 1e6, &core, func() {
		steps++
		if steps == 3 {
			r.Break()
		}
	}))
	r.run(sim.Millisecond)
	want(t, "steps before the break", steps, 3)
	want(t, "the time of the break", r.Now(), 30*us)
	r.Break()
	r.run(50 * us)
	want(t, "steps after a break between runs", steps, 8)
}
