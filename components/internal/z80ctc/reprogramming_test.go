package z80ctc

import (
	"slices"
	"testing"

	"wirewrap/runtime/sim"
	"wirewrap/runtime/sim/simtest"
)

func TestChangingTheEdgeStartsAWaitingTimer(t *testing.T) {
	for edge, want := range map[byte][]sim.Time{0: nil, risingEdge: {133 * tick}} {
		b := newBench(t, simtest.Setup{})
		zc := b.Trace("zc0")
		b.Write("registers", 0, program|waitForTrigger, 2)
		b.Run(100 * tick)
		b.Write("registers", 0, controlWord|waitForTrigger|edge)
		b.Run(40 * tick)
		if got := rises(*zc); !slices.Equal(got, want) {
			t.Errorf("edge bit %02X: zero counts at %v", edge, got)
		}
	}
}

func TestABoardClockTriggersATimerAtItsNextEdge(t *testing.T) {
	b := newBench(t, simtest.Setup{Clocks: map[string]sim.Clock{"trg0": sim.Hertz(1000)}})
	zc := b.Trace("zc0")
	b.Write("registers", 0, program|waitForTrigger, 2)
	b.Run(1040 * tick)
	if got := rises(*zc); !slices.Equal(got, []sim.Time{1033 * tick}) {
		t.Errorf("zero counts at %v", got)
	}
}

func TestANewPrescalerKeepsTheCount(t *testing.T) {
	b := newBench(t, simtest.Setup{})
	b.Write("registers", 0, program, 10)
	b.Run((1 + 3*16) * tick)
	b.Write("registers", 0, controlWord|prescale256)
	b.Run(2 * 256 * tick)
	if got := b.Read("registers", 0); got != 5 {
		t.Errorf("the count is %d after three short steps and two long ones", got)
	}
}

func TestCountingEdgesPulsesAtZeroAndReloads(t *testing.T) {
	b := newBench(t, simtest.Setup{})
	zc := b.Trace("zc1")
	b.Write("registers", 1, program|counterMode, 3)
	for range 7 {
		b.Run(10 * tick)
		b.Pulse("trg1")
	}
	if !slices.Equal(rises(*zc), []sim.Time{30 * tick, 60 * tick}) || len(*zc) != 4 || b.Get("int") != 0 {
		t.Errorf("zc went %v, and int is %d", *zc, b.Get("int"))
	}
}

func TestDisablingAnInterruptWithdrawsItsRequest(t *testing.T) {
	for enable, want := range map[byte]uint64{0: 0, interruptEnable: 1} {
		b := newBench(t, simtest.Setup{})
		b.Write("registers", 1, program|interruptEnable, 1)
		b.Run(20 * tick)
		b.Write("registers", 1, controlWord|enable)
		if b.Get("int") != want {
			t.Errorf("enable bit %02X leaves int at %d", enable, b.Get("int"))
		}
	}
}
