package cable

import (
	"testing"

	"wirewrap/internal/remote"
	"wirewrap/runtime/sim"
	"wirewrap/runtime/sim/simtest"
)

func TestBytesCrossAtTheSetSpeedOnceTheGuestIsReady(t *testing.T) {
	b := simtest.New(t, simtest.Setup{
		Kind: Kind, Values: sim.Values{"baud": {Int: 1000}, "format": {Text: "7E2"}},
		Wires: map[string]*sim.Expr{"txd": sim.PinOf(simtest.Part, "rxd")},
	})
	var heard []byte
	port := sim.Devices[remote.Port](b.Machine)[0].Device
	port.Observe(func(e remote.Event) { heard = append(heard, e.Data...) })
	b.Set("ready", 0)
	for _, e := range []remote.Event{
		{Kind: remote.Connect},
		{Kind: remote.Data, Data: []byte("ab\xe3")},
		{Kind: remote.HangUp},
	} {
		b.Do(func() {
			if err := port.Deliver(e); err != nil {
				t.Error(err)
			}
		})
	}
	b.Run(sim.Second)
	b.Set("ready", 1)
	// Two characters of 11 bits, and the third up to the middle of its first stop bit.
	b.Run(31 * sim.Millisecond)
	if string(heard) != "ab" || b.Get("connected") != 1 {
		t.Errorf("after 31 bits: heard %q, connected %d", heard, b.Get("connected"))
	}
	b.Run(2 * sim.Millisecond)
	if string(heard) != "abc" || b.Get("connected") != 0 || b.Get("attached") != 1 {
		t.Errorf("after 33 bits: heard %q, connected %d", heard, b.Get("connected"))
	}
	tooLong := remote.Event{Kind: remote.Data, Data: make([]byte, remote.MaxQueue+1)}
	if port.Deliver(tooLong) == nil || port.Deliver(remote.Event{Kind: remote.Ring}) == nil {
		t.Error("a flood and a ring must both be refused")
	}
}
