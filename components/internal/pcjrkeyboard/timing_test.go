package pcjrkeyboard

import (
	"testing"

	"wirewrap/components/internal/shared/keys/keystest"
	"wirewrap/runtime/sim"
	"wirewrap/runtime/sim/simtest"
)

func TestTypingLeavesTheGuestTime(t *testing.T) { keystest.Typing(t, Kind, func(*simtest.Bench) {}) }

func TestAHeldKeyRepeatsTenTimesASecondAfterHalfASecond(t *testing.T) {
	b := simtest.New(t, simtest.Setup{Kind: Kind})
	trace := b.Trace("data")
	press(b, "+a")
	for _, milliseconds := range []sim.Time{500, 600, 700} {
		due := milliseconds * sim.Millisecond
		b.Run(due - 1 - b.Machine.Now())
		*trace = nil
		b.Run(20 * sim.Millisecond)
		if decode(t, *trace) != "1E" || (*trace)[0].At != due {
			t.Errorf("the repeat due at %s was %v", due, *trace)
		}
	}
	*trace = nil
	press(b, "-a")
	b.Run(sim.Second)
	if got := decode(t, *trace); got != "9E" {
		t.Errorf("the release was followed by %s", got)
	}
}

func TestARestoredKeyboardSendsTheCodesThatWereWaiting(t *testing.T) {
	b := simtest.New(t, simtest.Setup{Kind: Kind})
	press(b, "+a -a +c -c")
	b.Run(5 * sim.Millisecond)
	b = b.Twin()
	trace := b.Trace("data")
	b.Run(100 * sim.Millisecond)
	if got := decode(t, *trace); got != "9E 2E AE" {
		t.Errorf("it sent %s", got)
	}
}
