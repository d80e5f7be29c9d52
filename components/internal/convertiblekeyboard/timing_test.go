package convertiblekeyboard

import (
	"slices"
	"testing"

	"wirewrap/components/internal/shared/keys/keystest"
	"wirewrap/runtime/sim"
	"wirewrap/runtime/sim/simtest"
)

func TestTypingLeavesTheGuestTime(t *testing.T) {
	keystest.Typing(t, Kind, func(b *simtest.Bench) { b.Pulse("taken") })
}

func TestResetDropsTheCodeAndIgnoresPressesWhileItLasts(t *testing.T) {
	b, press := newBench(t)
	press(true, "a")
	b.Run(10 * sim.Millisecond)
	b.Set("reset", 1)
	press(true, "b")
	if got := take(b, 700); got != nil {
		t.Errorf("codes %X during a reset", got)
	}
}

func TestOnlyReleasingTheRepeatingKeyStopsIt(t *testing.T) {
	for key, want := range map[sim.Key][]uint64{
		"a": {0x32, 0x46, 0xB2, 0x46},
		"b": {0x32, 0x46, 0xC6},
	} {
		b, press := newBench(t)
		press(true, "a", "b")
		press(false, key)
		if got := take(b, 550); !slices.Equal(got, want) {
			t.Errorf("releasing %s gave %X", key, got)
		}
	}
}

func TestRestartNeedsBothShiftKeysDownWhetherOrNotTheirCodesWereTaken(t *testing.T) {
	for _, wait := range []int{0, 30} {
		for released, pulses := range map[sim.Key]int{"ctrl": 0, "fn": 0, "a": 1} {
			b, press := newBench(t)
			restart := b.Trace("restart")
			press(true, "ctrl", "fn", "a")
			press(false, released)
			take(b, wait)
			press(true, "delete")
			codes := take(b, 30)
			if len(*restart) != 2*pulses || (codes == nil) != (pulses == 1) {
				t.Errorf("%d ms after releasing %s: restart %v, codes %X", wait, released, *restart, codes)
			}
		}
	}
}
