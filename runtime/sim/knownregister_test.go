package sim_test

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"testing"

	"wirewrap/runtime/sim"
)

// portTraffic runs random accesses to random overlapping decodes, which the accesses themselves switch
// and move. It returns all that the registers and the processor saw, and the state's hash.
func portTraffic(t *testing.T, seed uint64, observed bool) (seen []string, hash string) {
	random := rand.New(rand.NewPCG(seed, 0))
	note := func(format string, args ...any) { seen = append(seen, fmt.Sprintf(format, args...)) }
	var parts []sim.PartSpec
	for n := range 6 {
		name, low := fmt.Sprint("device", n), random.Uint32N(12)
		d := sim.Decode{Low: low, High: low + 3, Ignore: random.Uint32N(2) << 8, Wait: random.IntN(4) / 3,
			Access: sim.Access(random.IntN(3)), Priority: random.IntN(2), Snoop: random.IntN(12) == 0}
		if random.IntN(3) == 0 {
			d.When = sim.PinOf("device0", "q")
		}
		if random.IntN(6) == 0 {
			d.Offset = sim.PinOf("device1", "q")
		}
		parts = append(parts, mapped(part(name, "q", nil, func(ctx *sim.Context) {
			q := ctx.Output("q")
			later := ctx.Timer("later", func() { q.Set(q.Get() ^ 1) })
			read := func(offset uint32) byte {
				note("%s is read at %d, at %s", name, offset, ctx.Now())
				return byte(q.Get())
			}
			ctx.Serve("data", sim.Handler{Read: read, Peek: read, Write: func(offset uint32, v byte) {
				note("%s gets %d at %d, at %s", name, v, offset, ctx.Now())
				q.Set(uint64(v & 1))
				later.After(sim.Time(v) * us)
				ctx.Stall(sim.Time(v/7) * us)
			}})
		}), 4, d))
	}
	var p scripted
	m := runAlone(t, observed, append(parts, p.part(func() {
		for tick := int64(0); tick < 900; tick += 3 {
			addr := random.Uint32N(16) | random.Uint32N(4)/3<<8
			if random.IntN(2) == 0 {
				value, wait := p.bus.Read(addr, tick)
				note("%d is read after %d", value, wait)
			} else {
				note("a write waits %d", p.bus.Write(addr, byte(random.IntN(8)), tick))
			}
		}
	}))...)
	note("%v", m.Spent("cpu"))
	state, err := m.Save()
	must(t, err)
	return seen, state.Hash()
}

func TestAnObserverThatComesLateSeesAKnownRegister(t *testing.T) {
	var core sim.Core
	cpu := part("cpu", "", nil, func(ctx *sim.Context) {
		bus := ctx.Master("bus", megahertz)
		ctx.Processor(&core, megahertz, func() {
			for ; core.Cycle < core.Deadline; core.Cycle++ {
				bus.Write(uint32(core.Cycle&1), 0, core.Cycle)
			}
		})
	})
	device := mapped(part("device", "address", nil, func(ctx *sim.Context) {
		read := func(uint32) byte { return 0 }
		ctx.Serve("data", sim.Handler{Read: read, Peek: read, Write: func(uint32, byte) {},
			Address: ctx.Output("address")})
	}), 2, sim.Decode{High: 1})

	m, seen := runAlone(t, false, cpu, device), 0
	m.Bus("mem").Observe(func(sim.BusCycle) { seen++ })
	must(t, m.Run(10*us))
	want(t, "cycles observed", seen, 10)

	core, seen = sim.Core{}, 0
	m = runAlone(t, false, cpu, device)
	_, err := m.Probe(sim.PinOf("device", "address"), func() { seen++ })
	must(t, err)
	must(t, m.Run(10*us))
	want(t, "changes of address probed", seen, 10)
}

// An observed bus searches for the decode of every access.
func TestAKnownRegisterIsReachedAsIfByASearch(t *testing.T) {
	for seed := range uint64(100) {
		seen, hash := portTraffic(t, seed, false)
		wantSeen, wantHash := portTraffic(t, seed, true)
		if !slices.Equal(seen, wantSeen) || hash != wantHash {
			t.Fatalf("seed %d: the same accesses: %v; the same state: %v", seed,
				slices.Equal(seen, wantSeen), hash == wantHash)
		}
	}
}
