package z80ctc

import (
	"testing"

	"wirewrap/runtime/sim"
	"wirewrap/runtime/sim/simtest"
)

const (
	tick    = sim.Microsecond
	program = controlWord | softwareReset | constantFollows
)

func newBench(t *testing.T, setup simtest.Setup) *simtest.Bench {
	setup.Kind, setup.Values = Kind, sim.Values{"clock": {Clock: sim.Hertz(1e6)}}
	return simtest.New(t, setup)
}

func rises(changes []simtest.Change) (times []sim.Time) {
	for _, c := range changes {
		if c.Level == 1 {
			times = append(times, c.At)
		}
	}
	return times
}

func TestTimerPeriod(t *testing.T) {
	for _, c := range []struct {
		control, constant byte
		period            sim.Time
	}{{0, 1, 16}, {0, 100, 1600}, {0, 0, 4096}, {prescale256, 3, 768}, {prescale256, 0, 65536}} {
		b := newBench(t, simtest.Setup{})
		zc := b.Trace("zc1")
		b.Write("registers", 1, program|c.control, c.constant)
		b.Run((2*c.period + 2) * tick)
		if got := rises(*zc); len(got) != 2 || got[0] != (c.period+1)*tick || got[1]-got[0] != c.period*tick {
			t.Errorf("%+v: zero counts at %v", c, got)
		}
	}
}

func TestReadingAndReloading(t *testing.T) {
	b := newBench(t, simtest.Setup{})
	b.Write("registers", 0, program, 10)
	b.Run((1 + 3*16) * tick)
	b.Write("registers", 0, controlWord|constantFollows, 50)
	if got := b.Read("registers", 0); got != 7 {
		t.Errorf("count %d: a new constant must wait for zero", got)
	}
	b.Run(8 * 16 * tick)
	b.Write("registers", 0, controlWord|softwareReset)
	b.Run(sim.Second)
	if got := b.Read("registers", 0); got != 49 {
		t.Errorf("count %d after the reload and a stop, want 49", got)
	}
}

func TestCounterTakesTheSelectedEdge(t *testing.T) {
	for control, afterRise := range map[byte]byte{risingEdge: 4, 0: 5} {
		b := newBench(t, simtest.Setup{})
		b.Write("registers", 2, program|counterMode|control, 5)
		b = b.Twin()
		b.Set("trg2", 1)
		high := b.Read("registers", 2)
		b.Set("trg2", 0)
		if low := b.Read("registers", 2); high != afterRise || low != 4 {
			t.Errorf("control %02X: %d after the rise, %d after the fall", control, high, low)
		}
	}
}

func TestTriggerStartsATimer(t *testing.T) {
	b := newBench(t, simtest.Setup{})
	zc := b.Trace("zc0")
	b.Write("registers", 0, program|waitForTrigger|risingEdge, 2)
	b.Run(1000 * tick)
	b.Set("trg0", 1)
	b.Run(40 * tick)
	if got := rises(*zc); len(got) != 1 || got[0] != 1033*tick {
		t.Errorf("zero counts at %v", got)
	}
}

func TestCascadeFromABoardClock(t *testing.T) {
	b := newBench(t, simtest.Setup{Clocks: map[string]sim.Clock{"trg2": sim.Hertz(1000)},
		Wires: map[string]*sim.Expr{"trg3": sim.PinOf(simtest.Part, "zc2")}})
	intr := b.Trace("int")
	b.Write("registers", 2, program|counterMode, 10)
	b.Write("registers", 3, program|counterMode|risingEdge|interruptEnable, 7)
	b.Run(sim.Second)
	if got := rises(*intr); len(got) != 1 || got[0] != 70*sim.Millisecond {
		t.Errorf("interrupts at %v", got)
	}
}

func TestDaisyChain(t *testing.T) {
	b := newBench(t, simtest.Setup{})
	expect := func(when string, intr, ieo uint64) {
		t.Helper()
		if b.Get("int") != intr || b.Get("ieo") != ieo {
			t.Fatalf("%s: int %d, ieo %d", when, b.Get("int"), b.Get("ieo"))
		}
	}
	acknowledge := func(want uint64) {
		t.Helper()
		b.Pulse("inta")
		if b.Get("vector") != want {
			t.Fatalf("vector %02X, want %02X", b.Get("vector"), want)
		}
	}
	b.Write("registers", 0, 0x46)
	for n := range uint32(channels) {
		b.Write("registers", n, program|counterMode|interruptEnable, 1)
	}
	expect("idle", 0, 1)
	b.Pulse("trg2")
	b.Set("iei", 0)
	expect("outranked", 0, 0)
	acknowledge(0xFF)
	b.Set("iei", 1)
	acknowledge(0x44)
	b.Pulse("trg3")
	expect("a lower channel waits", 0, 0)
	b.Pulse("trg0")
	expect("a higher channel nests", 1, 0)
	acknowledge(0x40)
	b.Pulse("reti")
	expect("channel 2 is still being served", 0, 0)
	b.Pulse("reti")
	expect("channel 3's turn", 1, 0)
	b.Set("reti", 1)
	expect("a request lets RETI through", 1, 1)
	b.Set("reti", 0)
	acknowledge(0x46)
	b.Pulse("reset")
	expect("reset", 0, 1)
}

func TestWatchingChangesNothing(t *testing.T) {
	watched := newBench(t, simtest.Setup{})
	watched.Write("registers", 1, program|interruptEnable, 9)
	alone := watched.Twin()
	watched.Trace("zc1")
	for _, b := range []*simtest.Bench{watched, alone} {
		b.Run(1234 * tick)
		b.Pulse("inta")
		b.Run(5678 * tick)
	}
	if watched.Hash() != alone.Hash() {
		t.Error("the states differ")
	}
}
