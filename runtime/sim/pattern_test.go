package sim

import (
	"math/big"
	"math/rand/v2"
	"testing"
)

// syncedMemory returns a page whose wait states follow a clock, for a master with another.
func syncedMemory(master, sync Clock, latency Time) *Page {
	bus := &Bus{m: &Machine{}, reference: master}
	r := &route{Decode: Decode{Sync: sync, Latency: latency, Wait: 1}, bus: bus,
		region: &region{memory: []byte{0}}}
	r.tabulate(master)
	r.findPatterns()
	return &Page{route: r}
}

func TestTicksOfOnePatternAreFollowedByTheSameWaits(t *testing.T) {
	const crystal = 14_318_180
	slot, err := NewClock(big.NewRat(crystal, 16))
	if err != nil {
		t.Fatal(err)
	}
	random := rand.New(rand.NewPCG(1, 2))
	for _, master := range []Clock{
		Hertz(crystal).Divide(3), Hertz(crystal).Divide(2), Hertz(crystal).Divide(7),
		Hertz(3 * crystal).Divide(10), Hertz(8e6), Hertz(4e6), Hertz(9_999_991), Hertz(500_009), Hertz(25e6),
	} {
		page := syncedMemory(master, slot, 698_412)
		r, seen, unknown := page.route, map[WaitPattern]Ticks{}, 0
		const trials = 3000
		for trial := range trials {
			tick := Ticks(random.Int64N(1 + master.Cycles(MaxTime)>>random.IntN(40)))
			if got, want := r.referenceWaits(tick), r.waits(master, tick); got != want {
				t.Fatalf("%v: tick %d waits %d, want %d", master, tick, got, want)
			}
			pattern, long := page.Pattern(tick), trial%2 == 1
			if long {
				pattern = page.LongPattern(tick)
			}
			earlier, met := seen[pattern]
			seen[pattern] = tick
			if pattern == 0 {
				unknown++
				continue
			}
			for later := Ticks(0); met && later <= 600 && r.patternHolds(later, long); later++ {
				if r.waits(master, tick+later) != r.waits(master, earlier+later) {
					t.Fatalf("%v: ticks %d and %d differ %d later", master, tick, earlier, later)
				}
			}
		}
		if unknown > trials/8 {
			t.Errorf("%v: %d ticks of %d have no pattern", master, unknown, trials)
		}
	}
}

func TestASyncClockThatIsTooSlowHasNoPatterns(t *testing.T) {
	r := syncedMemory(Hertz(8e6), Hertz(15_701), 0).route
	r.High = PageMask
	if r.fills(0) {
		t.Error("its memory is mapped directly")
	}
	// A tick of 15,701 Hz lasts 509.5 of the master's.
	if got := r.referenceWaits(1); got != 1+508 {
		t.Errorf("tick 1 waits %d", got)
	}
}

// The clocks range from a few hertz to hundreds of megahertz, and half the pairs are related.
func TestTablesOfWaitsAgreeWithTheArithmeticForAnyClocks(t *testing.T) {
	random := rand.New(rand.NewPCG(3, 4))
	for range 300 {
		hertz := 10 + random.Int64N(300_000_000>>random.IntN(24))
		ratio := big.NewRat(1+random.Int64N(60), 1+random.Int64N(60))
		if random.IntN(2) == 0 {
			ratio = big.NewRat(1+random.Int64N(1e6), 500_000)
		}
		slot, err := NewClock(ratio.Mul(ratio, big.NewRat(hertz, 1)))
		if err != nil {
			continue
		}
		master := Hertz(hertz)
		latency := Time(random.Int64N(int64(master.Time(5)))) * Time(random.IntN(2))
		r := syncedMemory(master, slot, latency).route
		for range 300 {
			tick := Ticks(random.Int64N(1 + master.Cycles(MaxTime)>>random.IntN(40)))
			if got, want := r.referenceWaits(tick), r.waits(master, tick); got != want {
				t.Fatalf("%v and %v, %d ps late: tick %d waits %d, want %d",
					master, slot, latency, tick, got, want)
			}
		}
	}
}
