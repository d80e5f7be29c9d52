package i8088

import (
	"fmt"
	"math/rand/v2"
	"testing"

	"wirewrap/runtime/sim"
	"wirewrap/runtime/sim/simtest"
)

// racingCode is mostly instructions that can be raced, in short loops. A few of them cannot.
func racingCode(memory []byte, random *rand.Rand) {
	for at := 0; at+32 <= len(memory); {
		var in instruction
		code := random.Uint64()
		new(predecoder).predecode(&in, code, &chip{}, alone)
		if !fitsInTurn(&in) && random.IntN(60) != 0 || in.op == 0xE9 {
			continue
		}
		wordOrder.PutUint64(memory[at:], code)
		at += int(in.length)
		if random.IntN(40) == 0 {
			at += copy(memory[at:], pick(random, busyLoops...))
		}
	}
}

// busyMemory is a RAM with a cycle time, repeated all through the address space.
func busyMemory(t testing.TB, size uint32, cycle sim.Time, fill func(data []byte)) sim.PartSpec {
	ram := simtest.Spec(t, "ram", &sim.Kind{
		Regions: []sim.Region{{Name: "data", Size: size}},
		Build: func(ctx *sim.Context) error {
			data := make([]byte, size)
			fill(data)
			ctx.ServeMemory("data", data)
			ctx.Memory("data", data)
			ctx.CycleTime("data", cycle)
			return nil
		},
	}, nil)
	ram.Decodes = []sim.Decode{{Bus: "mem", Region: "data", High: addressMask}}
	return ram
}

// raceBoard has up to four processors on one small memory, so that they meet in its bytes too.
func raceBoard(t testing.TB, seed uint64) *sim.Board {
	random := rand.New(rand.NewPCG(seed, 0))
	board := &sim.Board{Buses: []sim.BusSpec{{Name: "mem", Width: 20}, {Name: "io", Width: 16}}}
	for n := range 1 + random.IntN(4) {
		clock := pick(random, testClock, testClock, sim.Hertz(1_700_001))
		spec := randomProcessor(t, random, fmt.Sprint("cpu", n), "mem", clock)
		spec.Wires["hold"] = sim.Const(0)
		// These two must keep a board from racing.
		if seed%10 != 8 {
			spec.Wires["reset"] = sim.Const(0)
		}
		if seed%10 == 9 {
			spec.Values["priority"] = sim.Value{Int: int64(n)}
		}
		board.Parts = append(board.Parts, spec)
	}
	size := pick[uint32](random, 4<<10, 64<<10)
	cycle := pick[sim.Time](random, 300, 1000, 2000, 2381, 9000, 40_000) * sim.Nanosecond
	ram := busyMemory(t, size, cycle, func(data []byte) { racingCode(data, rand.New(rand.NewPCG(seed, 1))) })
	meddler := simtest.Spec(t, "meddler", meddlerKind(seed), nil)
	meddler.Decodes = []sim.Decode{{Bus: "io", Region: "ports", High: 0xEF, Ignore: 0xFF00}}
	board.Parts = append(board.Parts, ram, meddler)
	return board
}

func TestRacingChangesNothing(t *testing.T) {
	var raced uint64
	boards := *boardCount / 2
	for seed := range boards {
		board, random := raceBoard(t, seed), rand.New(rand.NewPCG(seed, 2))
		fast, slow := newTrial(t, board), newTrial(t, board)
		slow.watch(true)
		// An event may find a processor waiting within a step or suspended, so its IP is no guide.
		racing, watched := fast.meddler.target, slow.meddler.target
		fast.meddler.target, slow.meddler.target = new(cpu), new(cpu)
		for round := range 12 {
			start := random.Uint64()
			fast.restart(start)
			slow.restart(start)
			end := slow.Now() + sim.Time(random.Int64N(int64(20*sim.Millisecond)))
			slow.must(slow.RunUntil(end))
			fast.must(fast.RunUntil(end))
			if fast.save().Hash() != slow.save().Hash() {
				t.Fatalf("seed %d, round %d:\nskipping: %s\nrunning:  %s", seed, round, fast.describe(),
					slow.describe())
			}
		}
		// It has no other way to learn anything, as no memory is mapped directly.
		raced += uint64(bit(racing.hasLearnt()))
		if watched.hasLearnt() {
			t.Fatalf("seed %d: a watched processor has raced", seed)
		}
	}
	if raced < boards/2 {
		t.Errorf("only %d boards of %d have raced", raced, boards)
	}
}

func TestRacingGoesOnWhenTheTreesAreFull(t *testing.T) {
	board := raceBoard(t, 2)
	fast, slow := newTrial(t, board), newTrial(t, board)
	slow.watch(true)
	tree := &fast.meddler.target.racer.tree
	for round := range uint64(20) {
		for _, r := range []*trial{fast, slow} {
			r.meddler.target = new(cpu)
			r.restart(round)
			r.must(r.Run(10 * sim.Millisecond))
		}
		if round == 10 {
			tree.nodes = tree.nodes[:maxNodes-3]
		}
	}
	if count := len(tree.nodes); count < 10 || count >= maxNodes-3 {
		t.Errorf("the trees have %d nodes", count)
	}
	if fast.save().Hash() != slow.save().Hash() {
		t.Error("the states differ")
	}
}

func TestABoardThatIsBeingWatchedDoesNotRace(t *testing.T) {
	r := newTrial(t, raceBoard(t, 2))
	probe, err := r.Probe(sim.PinOf("meddler", "intr"), r.Break)
	r.must(err)
	for _, watched := range []bool{true, false} {
		probe.Watch(watched)
		for round := range uint64(5) {
			r.restart(round)
			r.must(r.Run(10 * sim.Millisecond))
		}
		if r.meddler.target.hasLearnt() == watched {
			t.Errorf("watched is %v, and so is whether it has raced", watched)
		}
	}
}
