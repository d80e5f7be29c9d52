package modem

import (
	"testing"

	"wirewrap/internal/remote"
	"wirewrap/runtime/sim"
)

func TestOnlyCallsThatGetThroughAreCounted(t *testing.T) {
	b := connect(t, "pcjr")
	b.send("^H,D 1\r")
	b.want(2, "1")
	b.deliver(remote.Busy, "")
	b.want(3, `\.\.BUSY|OK|`)
	if got := b.Machine.Stats().Counters[0]; got.Value != 1 {
		t.Errorf("counted %+v", got)
	}
}

func TestTheLineIsEngagedWhileItRingsIsOffHookOrIsUnplugged(t *testing.T) {
	for name, engage := range map[string]func(*bench){
		"ringing":   func(b *bench) { b.deliver(remote.Ring, "") },
		"off hook":  func(b *bench) { b.send("^P\r") },
		"unplugged": func(b *bench) { b.Set("dial_tone", 0) },
	} {
		b := newBench(t, "pcjr")
		before := b.port.Engaged()
		engage(b)
		if before || !b.port.Engaged() || !b.port.Telephone() {
			t.Errorf("%s: engaged went from %v to %v", name, before, b.port.Engaged())
		}
	}
}

func TestARingLastsTwoSecondsInSixUntilTheCallerGivesUp(t *testing.T) {
	b := newBench(t, "pcjr")
	ri := b.Trace("ri")
	b.deliver(remote.Ring, "")
	b.deliver(remote.Data, "abc")
	if got := b.port.Room(); got != remote.MaxQueue-3 {
		t.Errorf("a caller has room for %d bytes", got)
	}
	b.Run(7 * sim.Second)
	b.deliver(remote.HangUp, "")
	b.Run(20 * sim.Second)
	for i, second := range []sim.Time{0, 2, 6, 7} {
		if len(*ri) != 4 || (*ri)[i].At != second*sim.Second || b.port.Engaged() {
			t.Fatalf("ri went %v", *ri)
		}
	}
}

func TestAFarEndThatSpeaksAndHangsUpAtOnceIsStillHeard(t *testing.T) {
	b := newBench(t, "pcjr")
	b.send("^D 1\r")
	b.want(2, "1")
	b.deliver(remote.Connect, "")
	b.deliver(remote.Data, "closed")
	b.deliver(remote.HangUp, "")
	b.want(2, `\.*CONNECTED|OK|closed`)
	b.wantPins(1, 1)
	b.Run(2 * sim.Second)
	b.wantPins(1, 0)
}

func TestDroppingDTROrPullingTheCordEndsACall(t *testing.T) {
	for pin, offHook := range map[string]uint64{"dtr": 0, "dial_tone": 1} {
		b := connect(t, "pcjr")
		b.Set(pin, 0)
		b.Run(3 * sim.Second)
		b.wantPins(offHook, 0)
		b.wantLine("hangup", "")
	}
}
