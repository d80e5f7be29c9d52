package sim_test

import (
	"slices"
	"testing"

	"wirewrap/runtime/sim"
)

// The reader below reads the first byte of the bus "far" every ten microseconds.
const (
	readEvery = 10 * us
	readings  = 9
)

// race is a processor that takes a step in each microsecond and leads whenever it can, and a reader.
type race struct {
	*rig
	banks [2][]byte
	other []byte // memory that the reader does not cover
	// writes says which byte the step at a tick sets to that tick's number, if any.
	writes func(tick int64) []byte
	// ports says which address of "mem" it reads then, if any.
	ports map[int64]uint32

	seen  []byte
	calls int
}

// The addresses on "mem" of a register that does nothing, one that sets the first byte of the first
// bank to 99, and one that selects the second bank.
const idlePort, writingPort, bankPort = 1, 2, 3

func newRace(t *testing.T, more ...sim.PartSpec) *race {
	r := &race{writes: func(int64) []byte { return nil }}
	// One block keeps the memories from sharing a part of the cover by chance.
	all := make([]byte, 8*sim.PageSize)
	r.banks = [2][]byte{all[:sim.PageSize], all[2*sim.PageSize:][:sim.PageSize]}
	r.other = all[4*sim.PageSize:]
	selected := sim.PinOf("bank", "q")
	r.rig = newRig(t, append(more,
		part("cpu", "", nil, r.buildProcessor),
		part("reader", "", nil, r.buildReader),
		memory("first", r.banks[0], sim.Decode{Bus: "far", High: sim.PageMask}),
		memory("second", r.banks[1], sim.Decode{Bus: "far", High: sim.PageMask, When: selected}),
		readPort("idle", idlePort, func(*sim.Context) func() { return func() {} }),
		readPort("writing", writingPort, func(ctx *sim.Context) func() {
			far := ctx.Bus("far")
			return func() { far.Poke(0, 99) }
		}),
		readPort("bank", bankPort, func(ctx *sim.Context) func() {
			return func() { ctx.Output("q").Set(1) }
		}))...)
	return r
}

// readPort is a register that does something when it is read.
func readPort(name string, at uint32, build func(*sim.Context) func()) sim.PartSpec {
	return mapped(part(name, "q", nil, func(ctx *sim.Context) {
		act := build(ctx)
		ctx.Serve("data", sim.Handler{
			Read:  func(uint32) byte { act(); return 0 },
			Peek:  func(uint32) byte { return 0 },
			Write: func(uint32, byte) {},
		})
	}), 1, sim.Decode{Low: at, High: at})
}

func (r *race) buildProcessor(ctx *sim.Context) {
	core, master := new(sim.Core), ctx.Master("bus", megahertz)
	ctx.Processor(core, megahertz, func() {
		core.Lead()
		defer core.EndLead()
		for ; ; core.Cycle++ {
			written := r.writes(core.Cycle)
			if written != nil {
				core.BeforeWrite(written[:1])
			}
			now := sim.Ticks(core.Cycle)
			if core.Cycle >= core.Deadline && !core.Present(now, now+1) {
				return
			}
			if written != nil {
				written[0] = byte(now)
			}
			if address, ok := r.ports[core.Cycle]; ok {
				master.Read(address, core.Cycle)
			}
		}
	})
}

func (r *race) buildReader(ctx *sim.Context) {
	far := ctx.Bus("far")
	var follower *sim.Follower
	follower = ctx.Follower(func() {
		r.calls++
		for len(r.seen) < min(int(ctx.Now()/readEvery), readings) {
			r.seen = append(r.seen, far.Peek(0))
		}
		follower.At(sim.Time(len(r.seen)+1) * readEvery)
	})
	ctx.OnStart(func() {
		if follower.Cover(far, 0, 1) {
			follower.At(readEvery)
		}
	})
}

func (r *race) expect(mostCalls int, seen ...byte) {
	r.t.Helper()
	r.run(readings*readEvery + 5*us)
	if !slices.Equal(r.seen, seen) {
		r.t.Errorf("the reader saw %v, want %v", r.seen, seen)
	}
	if r.calls > mostCalls {
		r.t.Errorf("the follower was called %d times, want %d at most", r.calls, mostCalls)
	}
}

func TestAFollowerIsSeldomCalledIfNothingThatItCoversChanges(t *testing.T) {
	r := newRace(t)
	r.writes = func(int64) []byte { return r.other }
	r.ports = map[int64]uint32{15: idlePort, 45: idlePort}
	r.expect(2, 0, 0, 0, 0, 0, 0, 0, 0, 0)
}

func TestAFollowerSeesEachWriteThatBeganBeforeItsTime(t *testing.T) {
	r := newRace(t)
	r.writes = func(int64) []byte { return r.banks[0] }
	r.expect(readings, 9, 19, 29, 39, 49, 59, 69, 79, 89)
}

func TestAFollowerComesBeforeAPartThatWritesToMemory(t *testing.T) {
	r := newRace(t)
	r.ports = map[int64]uint32{35: writingPort}
	r.expect(3, 0, 0, 0, 99, 99, 99, 99, 99, 99)
}

func TestAFollowerComesBeforeATimer(t *testing.T) {
	r := newRace(t, part("timed", "", nil, func(ctx *sim.Context) {
		far := ctx.Bus("far")
		ctx.Timer("write", func() { far.Poke(0, 7) }).At(55 * us)
	}))
	r.expect(2, 0, 0, 0, 0, 0, 7, 7, 7, 7)
}

func TestAFollowerCoversMemoryThatIsSwitchedIn(t *testing.T) {
	r := newRace(t)
	r.banks[1][0] = 1
	r.ports = map[int64]uint32{25: bankPort}
	r.writes = func(tick int64) []byte {
		if tick == 65 {
			return r.banks[1]
		}
		return nil
	}
	r.expect(4, 0, 0, 1, 1, 1, 1, 65, 65, 65)
}

func TestOnlyPlainMemoryCanBeCovered(t *testing.T) {
	r := newRace(t)
	follower := r.ctx.Follower(func() {})
	want(t, "a page of memory", follower.Cover(r.Bus("far"), 0, sim.PageSize), true)
	want(t, "a byte more", follower.Cover(r.Bus("far"), 0, sim.PageSize+1), false)
}
