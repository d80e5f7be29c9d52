package i8088

import (
	"bytes"
	"errors"
	"fmt"
	"math/rand/v2"
	"slices"
	"testing"

	"wirewrap/runtime/sim"
	"wirewrap/runtime/sim/simtest"
)

// borrowerKind is a master that is not a processor. Now and then it asks for a cycle in memory.
func borrowerKind(seed uint64) *sim.Kind {
	return &sim.Kind{
		Attributes: []sim.Attribute{
			{Name: "memory", Type: sim.BusType, Default: sim.Value{Text: "mem"}},
			sim.PriorityAttribute,
		},
		Build: func(ctx *sim.Context) error {
			memory, state := ctx.Master("memory", testClock), new(struct{ Cycles, Sum uint64 })
			ctx.State(state)
			ctx.OnCycle(func(r sim.Result) { state.Sum = state.Sum*31 + uint64(r.Data) + uint64(r.Wait) })
			var next *sim.Timer
			next = ctx.Timer("next", func() {
				state.Cycles++
				random := rand.New(rand.NewPCG(seed, state.Cycles))
				memory.Start(sim.Cycle{Access: pick(random, sim.Read, sim.Write), Address: random.Uint32(),
					Data: 0x40, Start: sim.Ticks(testClock.NextCycle(ctx.Now())), Length: busCycle})
				next.After(sim.Time(random.Int64N(int64(2 * sim.Millisecond))))
			})
			ctx.OnStart(func() { next.After(sim.Millisecond) })
			return nil
		},
	}
}

// buttonKind has a pin that only the host drives.
var buttonKind = &sim.Kind{
	Pins: []sim.Pin{{Name: "pressed", Type: sim.Out}},
	Build: func(ctx *sim.Context) error {
		ctx.Expose("button", ctx.Output("pressed"))
		return nil
	},
}

// crowdedBoard is raceBoard with a reset button, another master, and a second bus on which the memory moves.
func crowdedBoard(t testing.TB, seed uint64) *sim.Board {
	board, random := raceBoard(t, 10*seed), rand.New(rand.NewPCG(seed, 3))
	board.Buses = append(board.Buses, sim.BusSpec{Name: "far", Width: 20})
	for i := range board.Parts {
		switch part := &board.Parts[i]; part.Name {
		case "ram":
			part.Decodes = append(part.Decodes, sim.Decode{Bus: "far", Region: "data", High: addressMask,
				Offset: sim.PinOf("meddler", "offset")})
		case "cpu0":
			part.Wires["reset"] = sim.PinOf("button", "pressed")
		case "cpu1", "cpu2":
			part.Values["memory"] = sim.Value{Text: pick(random, "mem", "far")}
			part.Values["clock"] = sim.Value{Clock: pick(random, testClock, sim.Hertz(90_001),
				sim.Hertz(8_000_000))}
		}
	}
	priority := sim.Values{"priority": {Int: random.Int64N(3) - 1}}
	board.Parts = append(board.Parts, simtest.Spec(t, "borrower", borrowerKind(seed), priority),
		simtest.Spec(t, "button", buttonKind, nil))
	return board
}

// racingTrials returns a machine that may race and a twin that may not.
func racingTrials(t *testing.T, board *sim.Board) (fast, slow *trial) {
	fast, slow = newTrial(t, board), newTrial(t, board)
	slow.watch(true)
	// An event may find a processor waiting within a step or suspended, so its IP is no guide.
	fast.meddler.target, slow.meddler.target = new(cpu), new(cpu)
	return fast, slow
}

func (r *trial) press(down bool) {
	r.must(r.Do(func() { sim.Devices[*sim.Output](r.Machine)[0].Device.SetBool(down) }))
}

// runWithAStop is cut short by a poll or a Break, and may go on from a saved state.
func runWithAStop(r *trial, end sim.Time, random *rand.Rand) *trial {
	stop := errors.New("stop")
	if random.IntN(2) == 0 {
		r.OnPoll(func() error { return stop })
	} else {
		r.meddler.onAccess = r.Break
	}
	if err := r.RunUntil(end); !errors.Is(err, stop) {
		r.must(err)
	}
	r.OnPoll(nil)
	r.meddler.onAccess = nil
	r.Spent("cpu0")
	if random.IntN(4) == 0 {
		r = r.restored()
		r.meddler.target = new(cpu)
	}
	r.must(r.RunUntil(end))
	return r
}

// The processors go on from where the host has found them, often in the middle of a wait.
func TestRacingChangesNothingAmidOtherMastersAndStops(t *testing.T) {
	// On this board a poll finds a processor behind the time at which its last step was resumed.
	seeds := []uint64{47}
	for seed := range *boardCount / 4 {
		seeds = append(seeds, seed)
	}
	for _, seed := range seeds {
		t.Run(fmt.Sprint(seed), func(t *testing.T) {
			random := rand.New(rand.NewPCG(seed, 4))
			fast, slow := racingTrials(t, crowdedBoard(t, seed))
			for round := range uint64(12) {
				if round%4 == 0 {
					fast.restart(seed + round)
					slow.restart(seed + round)
				}
				fast.press(round%4 == 2)
				slow.press(round%4 == 2)
				end := slow.Now() + sim.Time(random.Int64N(int64(10*sim.Millisecond)))
				slow.must(slow.RunUntil(end))
				fast = runWithAStop(fast, end, random)
				if fast.save().Hash() != slow.save().Hash() {
					t.Fatalf("round %d:\nfast %s\nslow %s", round, fast.describe(), slow.describe())
				}
			}
		})
	}
}

// portReaderBoard has three 8086s. The first runs a loop that fills its queue and then reads a port.
func portReaderBoard(t testing.TB, cycle sim.Time) *sim.Board {
	const incAX, clc, inDX = 0x40, 0xF8, 0xEC
	longShift := []byte{0xB1, 100, 0xD3, 0xE0} // MOV CL,100 and SHL AX,CL
	toStart := []byte{0xEB, 0x100 - 64}
	filler := bytes.Repeat([]byte{incAX}, 56)
	board := raceBoard(t, 0)
	meddler := board.Parts[len(board.Parts)-1]
	board.Parts = []sim.PartSpec{meddler, busyMemory(t, 4<<10, cycle, func(data []byte) {
		copy(data[0x100:], slices.Concat(filler, longShift, []byte{clc, inDX}, toStart))
		copy(data[0x200:], slices.Concat(filler, filler[:6], toStart))
	})}
	for n, clock := range []sim.Clock{sim.Hertz(8_000_000), testClock, testClock} {
		spec := simtest.Spec(t, fmt.Sprint("cpu", n), I8086, sim.Values{"clock": {Clock: clock}})
		board.Parts = append(board.Parts, spec)
	}
	return board
}

// With a full queue, an 8086 reaches a port without using the memory. Its access can then come before a
// cycle that another processor asked for earlier, and that is still waiting.
func TestRacingServesNoCycleAheadOfAnEarlierIn(t *testing.T) {
	raced := 0
	for cycle := 2 * sim.Microsecond; cycle <= 4*sim.Microsecond; cycle += 300 * sim.Nanosecond {
		fast, slow := racingTrials(t, portReaderBoard(t, cycle))
		for _, r := range []*trial{fast, slow} {
			r.must(r.Do(func() {
				for n, d := range sim.Devices[*cpu](r.Machine) {
					d.Device.Start(0, 0x100<<min(n, 1))
				}
			}))
			// The port makes another master take the memory at once.
			r.meddler.onAccess = r.meddler.changeCode
			r.must(r.Run(20 * sim.Millisecond))
		}
		raced += int(bit(sim.Devices[*cpu](fast.Machine)[0].Device.hasLearnt()))
		if fast.save().Hash() != slow.save().Hash() {
			t.Errorf("a cycle of %v:\nfast %s\nslow %s", cycle, fast.describe(), slow.describe())
		}
	}
	if raced < 5 {
		t.Errorf("only %d boards have raced", raced)
	}
}
