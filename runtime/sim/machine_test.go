package sim_test

import (
	"encoding/json"
	"fmt"
	"math/rand/v2"
	"slices"
	"testing"

	"wirewrap/runtime/sim"
)

// processor stirs a cell of shared memory, and now and then writes the port at 1000h or
// halts until "wake" changes. Any change in the order of instructions shows in its sum.
func processor(name string, hz int64, hold, wake *sim.Expr) sim.PartSpec {
	return part(name, "", wires{"hold": hold, "wake": wake}, func(ctx *sim.Context) {
		var core sim.Core
		var state struct{ Sum uint32 }
		var held *sim.Input
		bus := ctx.Master("bus", sim.Hertz(hz))
		held = ctx.Watch("hold", func() { core.Pause(sim.Held, held.High()) })
		ctx.Watch("wake", func() { core.Pause(sim.Halted, false) })
		ctx.State(&state)
		ctx.Processor(&core, sim.Hertz(hz), func() {
			for core.Cycle < core.Deadline {
				value, wait := bus.Read(0, core.Cycle)
				state.Sum = state.Sum*69069 + uint32(value) + 1
				wait += bus.Write(0, byte(state.Sum>>24), core.Cycle+1)
				if state.Sum>>8%5 == 0 {
					wait += bus.Write(0x1000, byte(state.Sum>>16), core.Cycle+6)
				}
				core.Cycle += 7 + wait
				core.Instructions++
				if state.Sum>>8%23 == 0 {
					core.Pause(sim.Halted, true)
				}
			}
		})
	})
}

// busyBoard has two processors. A write to its port may hold the second for a while.
func busyBoard(t *testing.T) *rig {
	return newRig(t,
		processor("first", 1000003, sim.Const(0), clock(9001)),
		processor("second", 3579545, sim.PinOf("port", "hold"), clock(20011)),
		memory("ram", filled(0, 0x800), sim.Decode{High: 0x7FF, Wait: 1}),
		mapped(part("port", "hold",
			wires{"clk": op(sim.OpCond, sim.PinOf("port", "hold"), clock(7e5), clock(3e5))},
			func(ctx *sim.Context) {
				hold, total, clk := ctx.Output("hold"), ctx.Counter("total"),
					ctx.ClockInput("clk", sim.Rising, nil)
				release, peek := ctx.Timer("release", func() { hold.Set(0) }), func(uint32) byte { return 0 }
				ctx.Serve("data", sim.Handler{Read: peek, Peek: peek, Write: func(_ uint32, value byte) {
					*total += clk.Ticks()
					hold.Set(uint64(value & 1))
					release.After(sim.Time(value) * us / 8)
				}})
			}), 1, sim.Decode{Low: 0x1000, High: 0x1000}))
}

func (r *rig) save() *sim.State {
	saved, err := r.Save()
	must(r.t, err)
	text, err := json.Marshal(saved)
	must(r.t, err)
	state := new(sim.State)
	must(r.t, json.Unmarshal(text, state))
	return state
}

func TestResultsDoNotDependOnHowARunIsMade(t *testing.T) {
	for name, between := range map[string]func(*rig) *rig{
		"sliced":  func(r *rig) *rig { return r },
		"counted": func(r *rig) *rig { r.Stats(); return r },
		"watched": func(r *rig) *rig {
			if r.Now() == 0 {
				r.edges(clock(777777))
				r.Bus("mem").Observe(func(sim.BusCycle) {})
			}
			return r
		},
		"restored": func(r *rig) *rig {
			twin := busyBoard(r.t)
			must(r.t, twin.Restore(r.save()))
			return twin
		},
	} {
		t.Run(name, func(t *testing.T) {
			random := rand.New(rand.NewPCG(5, 6))
			whole, r := busyBoard(t), busyBoard(t)
			for range 40 {
				for range 10 {
					r = between(r)
					before := r.Now()
					r.run(1 + sim.Time(random.Int64N(int64(20*us))))
					if r.Now() <= before {
						t.Fatalf("time went from %v to %v", before, r.Now())
					}
				}
				must(t, whole.RunUntil(r.Now()))
				if whole.save().Hash() != r.save().Hash() {
					t.Fatalf("the states differ at %v", r.Now())
				}
			}
			if s := r.Stats().Processors[1]; s.Instructions < 100 || s.HeldClocks == 0 ||
				s.HaltedClocks == 0 {
				t.Errorf("the board was not exercised: %+v", s)
			}
		})
	}
}

// stepper takes ten clocks an instruction, and calls step at the start of each.
func stepper(name string, hz int64, core *sim.Core, step func()) sim.PartSpec {
	return part(name, "", nil, func(ctx *sim.Context) {
		ctx.Processor(core, sim.Hertz(hz), func() {
			for core.Cycle < core.Deadline {
				step()
				core.Cycle += 10
			}
		})
	})
}

func TestProcessorsTakeTurnsInOrderOfTime(t *testing.T) {
	var slow, fast sim.Core
	var order string
	r := newRig(t, stepper("slow", 1e6, &slow, func() { order += "S" }), stepper("fast", 3e6, &fast, func() {
		order += "f"
	}))
	r.run(20 * us)
	want(t, "order", order, "SfffSfff")
}

func TestPausesAreCounted(t *testing.T) {
	var core sim.Core
	r := newRig(t, stepper("cpu", 1e6, &core, func() {}))
	r.run(1)
	want(t, "a picosecond is an instruction", r.Now(), 10*us)
	for i, reason := range []sim.Pause{sim.Held, sim.Halted, sim.Stopped} {
		must(t, r.Do(func() { core.Pause(reason, true) }))
		r.run(sim.Time(i+1) * 100 * us)
		must(t, r.Do(func() { core.Pause(reason, false) }))
	}
	s := r.Stats().Processors[0]
	want(t, "clocks", [4]int64{s.Clocks, s.HeldClocks, s.HaltedClocks, s.StoppedClocks},
		[4]int64{610, 100, 200, 300})
}

func TestAHeldProcessorNeverResumesInThePast(t *testing.T) {
	var master, victim sim.Core
	var starts []sim.Time
	var r *rig
	r = newRig(t, stepper("master", 1e6, &master, func() {
		if master.Cycle == 0 {
			master.Sync(9) // ahead of the victim
			victim.Pause(sim.Held, true)
			r.ctx.Timer("release", func() { victim.Pause(sim.Held, false) }).At(21 * us)
		}
	}), stepper("victim", 1e6, &victim, func() {
		starts = append(starts, victim.Clock().Time(victim.Cycle))
	}))
	r.run(40 * us)
	want(t, "first instruction", slices.Min(starts), 21*us)
}

func TestEventsComeBeforeTheAccessThatFollowsThem(t *testing.T) {
	var core sim.Core
	var log []string
	var r *rig
	r = newRig(t, stepper("cpu", 1e6, &core, func() { r.master.Write(0, 0, core.Cycle+5) }),
		port("port", &log, sim.Decode{}))
	r.ctx.Timer("event", func() {
		log = append(log, fmt.Sprint("event@", r.EventTime()))
		r.Break()
	}).At(13 * us)
	r.run(sim.Second)
	want(t, "log", fmt.Sprint(log), "[port[0]=0@5us event@13us port[0]=0@15us]")
	want(t, "stopped by Break at", r.Now(), 20*us)
}

func TestRunningAllocatesNothing(t *testing.T) {
	r := busyBoard(t)
	r.run(sim.Millisecond)
	want(t, "allocations", testing.AllocsPerRun(10, func() { r.run(sim.Millisecond) }), 0)
}

func TestRestoreRefusesWhatDoesNotFit(t *testing.T) {
	for text, spoil := range map[string]func(*sim.State){
		`part "extra" that this machine lacks`: func(s *sim.State) { s.Parts["extra"] = sim.PartState{} },
		"saved with 1 bytes but has 2048": func(s *sim.State) {
			s.Parts["ram"].Memories["data"] = []byte{0}
		},
		"time is out of range":              func(s *sim.State) { s.Now = -1 },
		"first: the processor's saved time": func(s *sim.State) { delete(s.Parts, "first") },
	} {
		state := busyBoard(t).save()
		spoil(state)
		wantError(t, busyBoard(t).Restore(state), text)
	}
}

func TestSteppingChangesNothing(t *testing.T) {
	plain, stepped := busyBoard(t), busyBoard(t)
	begun, stop := map[string]int64{}, false
	stepped.OnStep(func(processor string, _ int64) bool {
		stop = !stop
		if !stop {
			begun[processor]++
		}
		return stop
	})
	for stepped.Now() < 3000*us {
		must(t, stepped.RunUntil(3000*us))
	}
	must(t, plain.RunUntil(stepped.Now()))
	want(t, "the state", stepped.save().Hash(), plain.save().Hash())
	for _, p := range plain.Stats().Processors {
		want(t, "the steps of "+p.Part, begun[p.Part], p.Instructions)
	}
}
