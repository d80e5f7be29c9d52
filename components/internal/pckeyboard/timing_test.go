package pckeyboard

import (
	"testing"

	"wirewrap/components/internal/shared/keys/keystest"
	"wirewrap/runtime/sim"
	"wirewrap/runtime/sim/simtest"
)

func TestTypingLeavesTheGuestTime(t *testing.T) { keystest.Typing(t, Kind, func(*simtest.Bench) {}) }

func TestABitTakesAHundredMicrosecondsAndTheLinesRestHigh(t *testing.T) {
	h := newHost(t)
	clock := h.Trace("clock")
	h.press("a", true)
	h.Run(5 * sim.Millisecond)
	if len(*clock) != 18 || h.Get("clock") != 1 || h.Get("data") != 1 {
		t.Fatalf("the clock went %v, and data rests at %d", *clock, h.Get("data"))
	}
	for i, edge := range *clock {
		if edge.At-(*clock)[0].At != sim.Time(i)*50*sim.Microsecond {
			t.Errorf("edge %d came at %s", i, edge.At)
		}
	}
}

func TestTenMillisecondsIsTheShortestHoldThatResets(t *testing.T) {
	for hold, want := range map[sim.Time]byte{10*sim.Millisecond - 1: 0x1F, 10 * sim.Millisecond: 0xAA} {
		h := newHost(t)
		h.press("a", true)
		h.expect(50*sim.Millisecond, 0x1E)
		h.Set("hold_clock", 1)
		h.press("s", true)
		h.Run(hold)
		h.Set("hold_clock", 0)
		h.expect(480*sim.Millisecond, want)
	}
}

func TestAKeyRepeatsOnTimeAfterAnEarlierOneIsReleased(t *testing.T) {
	h := newHost(t)
	h.press("a", true)
	h.expect(50*sim.Millisecond, 0x1E)
	h.press("s", true)
	h.press("a", false)
	h.expect(500*sim.Millisecond, 0x1F, 0x9E)
	for range 3 {
		h.expect(1100*sim.Microsecond, 0x1F)
		h.expect(98900 * sim.Microsecond)
	}
}
