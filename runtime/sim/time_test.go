package sim_test

import (
	"fmt"
	"math/big"
	"math/rand/v2"
	"slices"
	"testing"

	"wirewrap/runtime/sim"
)

func TestClocksDoNotDrift(t *testing.T) {
	const seconds = 99 * 24 * 3600
	cpu := sim.Hertz(14318180).Divide(3)
	want(t, "ticks in 99 days", cpu.Cycles(seconds*sim.Second), seconds/3*14318180)
	want(t, "time of the last", cpu.Time(seconds/3*14318180), seconds*sim.Second)
	random := rand.New(rand.NewPCG(1, 2))
	for range 10000 {
		n := 1 + random.Int64N(4e13)
		at := cpu.Time(n)
		if cpu.Cycles(at) != n || cpu.Cycles(at-1) != n-1 || cpu.NextCycle(at) != n ||
			cpu.NextCycle(at+1) != n+1 {
			t.Fatalf("tick %d is not at %d", n, at)
		}
		if cpu.Divide(4).Time(n/4) != cpu.Time(n/4*4) {
			t.Fatalf("a divided clock is out of step at tick %d", n)
		}
	}
	want(t, "beyond time", cpu.Time(1<<62), sim.Never)
	want(t, "the zero clock", sim.Clock{}.Time(1), sim.Never)
}

func TestClockText(t *testing.T) {
	cpu := sim.Hertz(14318180).Divide(3)
	want(t, "display", fmt.Sprint(cpu, 1500*us, sim.Never), "4.772727 MHz 1.5ms never")
	text, err := cpu.MarshalText()
	must(t, err)
	var back sim.Clock
	must(t, back.UnmarshalText(text))
	want(t, string(text), back, cpu)
	wantError(t, back.UnmarshalText([]byte("1e99")), "not a rate")
	_, err = sim.NewClock(big.NewRat(2e9, 1))
	wantError(t, err, "1 GHz")
}

func TestTimersFireByTimeThenByAge(t *testing.T) {
	r := newRig(t)
	random := rand.New(rand.NewPCG(3, 4))
	var timers []*sim.Timer
	var fired, due []sim.Time // each a time plus the timer's number
	for i := range sim.Time(50) {
		timers = append(timers, r.ctx.PresentationTimer(func() { fired = append(fired, r.EventTime()+i) }))
	}
	for range 500 {
		timers[random.IntN(50)].After(sim.Time(random.IntN(20)) * us)
		timers[random.IntN(25)].Stop()
	}
	for i, timer := range timers {
		if timer.When() != sim.Never {
			due = append(due, timer.When()+sim.Time(i))
		}
	}
	r.run(19 * us)
	slices.Sort(due)
	if len(due) < 25 || !slices.Equal(fired, due) {
		t.Errorf("fired %v, want %v", fired, due)
	}
}

func TestRunsThatCannotGoOn(t *testing.T) {
	r := newRig(t)
	wantError(t, r.Run(sim.Never), "100 days")
	var stuck *sim.Timer
	stuck = r.ctx.Timer("stuck", func() { stuck.After(0) })
	stuck.After(us)
	wantError(t, r.Run(sim.Second), "board stopped at 1us: a timer keeps firing")

	r = newRig(t)
	r.ctx.Timer("bug", func() { panic("oops") }).After(us)
	wantError(t, r.Run(sim.Second), "a part failed: oops")
	wantError(t, r.Run(sim.Second), "oops")
}

func TestPhase(t *testing.T) {
	dot := sim.Hertz(14_318_180)
	character := dot.Divide(16)
	for _, first := range []int64{0, 16 * 1_000_000_000_000} {
		for n := first + 1; n < first+40; n++ {
			at := dot.Time(n)
			if before, after := character.Phase(at-1, 16),
				character.Phase(at, 16); before != int((n-1)%16) || after != int(n%16) {
				t.Errorf("at dot %d the phase goes from %d to %d", n, before, after)
			}
		}
	}
}
