package z80

import (
	"fmt"
	"math/rand/v2"
	"testing"

	"wirewrap/internal/testenv"
	"wirewrap/runtime/sim"
	"wirewrap/runtime/sim/simtest"
)

const bankSize = 16 << 10

var boardClock = sim.Hertz(4e6)

func pick[T any](random *rand.Rand, choices ...T) T { return choices[random.IntN(len(choices))] }

// randomBoard has one or two processors, memories of every sort that hold random code, and a meddler.
func randomBoard(t testing.TB, seed uint64) *sim.Board {
	random := rand.New(rand.NewPCG(seed, 0))
	board := &sim.Board{Buses: []sim.BusSpec{{Name: "mem", Width: 16}, {Name: "io", Width: 8}}}
	for n := range pick(random, 1, 1, 1, 2) {
		spec := simtest.Spec(t, fmt.Sprint("cpu", n), Kind, sim.Values{
			"clock":   {Clock: pick(random, boardClock, sim.Hertz(3_500_000))},
			"m1_wait": {Int: pick[int64](random, 0, 0, 1, 12)},
		})
		spec.Wires["nmi"] = sim.PinOf("meddler", "nmi")
		for _, pin := range []string{"int", "busrq", "reset"} {
			spec.Wires[pin] = pick(random, sim.Const(0), sim.PinOf("meddler", pin))
		}
		board.Parts = append(board.Parts, spec)
	}
	for n := range uint32(4) {
		board.Parts = append(board.Parts, randomBank(t, random, n))
	}
	meddler := simtest.Spec(t, "meddler", meddlerKind(seed), nil)
	meddler.Decodes = []sim.Decode{{Bus: "io", Region: "ports", High: 0xEF, Wait: random.IntN(2)}}
	meddler.Wires["echo"] = sim.PinOf("delay", "q")
	board.Parts = append(board.Parts, meddler, randomDelay(t, random))
	return board
}

// randomDelay repeats the meddler's data a little later, and sets its pin early whenever it may.
func randomDelay(t testing.TB, random *rand.Rand) sim.PartSpec {
	delay := sim.Time(random.IntN(20)) * 50 * sim.Nanosecond
	spec := simtest.Spec(t, "delay", &sim.Kind{
		Pins: []sim.Pin{{Name: "d", Type: sim.In, Width: 8}, {Name: "q", Type: sim.Out, Width: 8}},
		Build: func(ctx *sim.Context) error {
			var d *sim.Input
			q := ctx.Output("q")
			later := ctx.Timer("later", func() { q.Set(d.Get()) })
			d = ctx.Watch("d", func() {
				if !q.SetEarly(d.Get(), delay) {
					later.After(delay)
				}
			})
			return nil
		},
	}, nil)
	spec.Wires["d"] = sim.PinOf("meddler", "data")
	return spec
}

// randomBank is a memory with a place of its own, which can also be switched over its neighbour.
func randomBank(t testing.TB, random *rand.Rand, n uint32) sim.PartSpec {
	code := make([]byte, bankSize)
	for i := range code {
		code[i] = byte(random.Uint32())
	}
	spec := simtest.Spec(t, fmt.Sprint("bank", n), &sim.Kind{
		Regions: []sim.Region{{Name: "data", Size: bankSize}},
		Build: func(ctx *sim.Context) error {
			ctx.ServeMemory("data", code)
			ctx.Memory("data", code)
			return nil
		},
	}, nil)
	at := func(place uint32) sim.Decode {
		d := pick(random, sim.Decode{}, sim.Decode{}, sim.Decode{}, sim.Decode{Wait: 2})
		d.Bus, d.Region = "mem", "data"
		d.Low, d.High = place*bankSize, (place+1)*bankSize-1
		return d
	}
	own, cover := at(n), at((n+1)%4)
	if random.IntN(6) == 0 {
		own.Ready = sim.PinOf("meddler", "ready")
	}
	cover.Access, cover.When = pick(random, 0, sim.Read, sim.Write), sim.PinOf("meddler", "bank")
	spec.Decodes = []sim.Decode{own, cover}
	return spec
}

// meddler changes the board's wires, both when one of its ports is used and at times of its own.
type meddler struct {
	ctx    *sim.Context
	random *rand.Rand
	calm   *sim.Timer
	echo   *sim.Input
	// Seen is a hash of the accesses to its ports and of its timer, each with the time and the echo.
	Seen uint64
}

var meddlerPins = []sim.Pin{
	{Name: "bank", Type: sim.Out}, {Name: "int", Type: sim.Out}, {Name: "nmi", Type: sim.Out},
	{Name: "busrq", Type: sim.Out}, {Name: "reset", Type: sim.Out},
	{Name: "ready", Type: sim.Out, Rest: 1},
}

func meddlerKind(seed uint64) *sim.Kind {
	return &sim.Kind{
		Pins: append([]sim.Pin{
			{Name: "data", Type: sim.Out, Width: 8}, {Name: "echo", Type: sim.In, Width: 8},
		}, meddlerPins...),
		Regions: []sim.Region{{Name: "ports", Size: 256}},
		Build: func(ctx *sim.Context) error {
			m := &meddler{ctx: ctx, random: rand.New(rand.NewPCG(seed, 1))}
			m.connect()
			return nil
		},
	}
}

func (m *meddler) connect() {
	ctx := m.ctx
	ctx.State(&m.Seen)
	m.echo = ctx.Watch("echo", func() { m.note(0) })
	m.echo.Watch(m.random.IntN(4) == 0)
	ctx.Serve("ports", sim.Handler{
		Peek:  func(uint32) byte { return 0 },
		Read:  func(port uint32) byte { return m.access(uint64(port)) },
		Write: func(port uint32, v byte) { m.access(uint64(port)<<8 | uint64(v)) },
	})
	m.calm = ctx.Timer("calm", func() {
		for _, pin := range meddlerPins[1:] {
			ctx.Output(pin.Name).Set(pin.Rest)
		}
	})
	var own *sim.Timer
	own = ctx.Timer("own", func() {
		m.note(0)
		m.meddle()
		own.After(m.upTo(40 * sim.Microsecond))
	})
	ctx.OnStart(func() { own.After(sim.Microsecond) })
}

func (m *meddler) upTo(d sim.Time) sim.Time { return sim.Time(m.random.Int64N(int64(d))) }

func (m *meddler) note(v uint64) { m.Seen = ((m.Seen*31+v)*31+m.echo.Get())*31 + uint64(m.ctx.Now()) }

func (m *meddler) access(what uint64) byte {
	m.note(what)
	m.ctx.Output("data").Set(what)
	if m.random.IntN(4) == 0 {
		m.meddle()
	}
	return byte(m.random.Uint32())
}

func (m *meddler) meddle() {
	m.ctx.Output("data").Set(m.random.Uint64())
	out := m.ctx.Output(pick(m.random, meddlerPins...).Name)
	out.Set(out.Get() ^ 1)
	m.calm.After(m.upTo(100 * sim.Microsecond))
}

// A machine whose every step is watched runs no instruction as plain, never continues and sets no pin
// early. The states are compared often, so that some are saved in the middle of a wait.
func TestPlainInstructionsChangeNoState(t *testing.T) {
	for seed := range 60 * testenv.Seeds() {
		quick, watched := buildBoard(t, seed), buildBoard(t, seed)
		watched.OnStep(func(string, int64) bool { return false })
		for slice := range 8 {
			if hashAfterSlice(t, quick) != hashAfterSlice(t, watched) {
				t.Fatalf("seed %d: the states differ after slice %d", seed, slice)
			}
		}
	}
}

func buildBoard(t *testing.T, seed uint64) *sim.Machine {
	m, err := sim.Build(randomBoard(t, seed))
	if err != nil {
		t.Fatal(err)
	}
	return m
}

func hashAfterSlice(t *testing.T, m *sim.Machine) string {
	if err := m.Run(3 * sim.Millisecond); err != nil {
		t.Fatal(err)
	}
	state, err := m.Save()
	if err != nil {
		t.Fatal(err)
	}
	return state.Hash()
}
