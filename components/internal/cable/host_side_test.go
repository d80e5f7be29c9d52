package cable

import (
	"fmt"
	"strings"
	"testing"

	"wirewrap/components/internal/shared/linktest"
	"wirewrap/internal/remote"
	"wirewrap/runtime/link"
	"wirewrap/runtime/sim"
	"wirewrap/runtime/sim/simtest"
)

func deliver(t *testing.T, b *simtest.Bench, e remote.Event) remote.Port {
	port := sim.Devices[remote.Port](b.Machine)[0].Device
	b.Do(func() {
		if err := port.Deliver(e); err != nil {
			t.Error(err)
		}
	})
	return port
}

func TestThePinsFollowWhatTheHostHasOnTheCable(t *testing.T) {
	b := simtest.New(t, simtest.Setup{Kind: Kind})
	for _, c := range []struct {
		event     remote.Kind
		connected uint64
	}{{remote.Attach, 0}, {remote.Connect, 1}, {remote.HangUp, 0}} {
		port := deliver(t, b, remote.Event{Kind: c.event})
		engaged := port.Engaged() == (c.connected == 1)
		if b.Get("attached") != 1 || b.Get("connected") != c.connected || !engaged || port.Telephone() {
			t.Errorf("after %s: attached %d, connected %d", c.event, b.Get("attached"), b.Get("connected"))
		}
	}
}

func TestOnlyAFramingErrorLosesACharacter(t *testing.T) {
	b := simtest.New(t, simtest.Setup{Kind: Kind, Values: sim.Values{"format": {Text: "5E1"}}})
	var heard []byte
	sim.Devices[remote.Port](b.Machine)[0].Device.Observe(func(e remote.Event) {
		heard = append(heard, e.Data...)
	})
	// The first is sound, the second has the wrong parity and the third no stop bit.
	for _, level := range "01000011" + "00100001" + "01100000" + "11" {
		b.Set("txd", uint64(level-'0'))
		b.Run(sim.Second / 1200)
	}
	if errors := b.Machine.Stats().Counters[0].Value; string(heard) != "\x01\x02" || errors != 2 {
		t.Errorf("heard % X with %d errors", heard, errors)
	}
}

type uart struct{ line link.SerialLine }

func (u *uart) Line() link.SerialLine { return u.line }

func TestBytesWaitUntilTheUARTIsSetUpAndThenGoAtItsSpeed(t *testing.T) {
	u := new(uart)
	b := simtest.New(t, linktest.Feed[link.SerialPort](t, Kind, "uart", u))
	rxd := b.Trace("rxd")
	deliver(t, b, remote.Event{Kind: remote.Data, Data: []byte{0}})
	b.Run(12 * sim.Millisecond)
	u.line = link.SerialFormat{DataBits: 5, StopHalves: 2}.At(100)
	b.Run(sim.Second)
	got := *rxd
	if len(got) != 2 || got[0].At < 12*sim.Millisecond || got[1].At-got[0].At != 60*sim.Millisecond {
		t.Errorf("rxd went %v", got)
	}
}

func TestAWrongFormatIsRefusedAtLoad(t *testing.T) {
	_, _, err := Kind.Configure(sim.Values{"format": {Text: "9N1"}})
	if !strings.HasPrefix(fmt.Sprint(err), `format: "9N1" is not`) {
		t.Errorf("got %v", err)
	}
}
