package pckeyboard

import (
	"bytes"
	"testing"

	"wirewrap/runtime/sim"
	"wirewrap/runtime/sim/simtest"
)

type host struct {
	*simtest.Bench
	t *testing.T
}

func newHost(t *testing.T) host { return host{simtest.New(t, simtest.Setup{Kind: Kind}), t} }

func (h host) keyboard() sim.Keyboard { return sim.Devices[sim.Keyboard](h.Machine)[0].Device }

func (h host) press(key sim.Key, down bool) { h.Do(func() { h.keyboard().Press(key, down) }) }

// expect runs for d, taking the data line at each fall of the clock.
func (h host) expect(d sim.Time, want ...byte) {
	h.t.Helper()
	clock, data, level := h.Trace("clock"), h.Trace("data"), h.Get("data")
	h.Run(d)
	var got []byte
	var frame, count uint64
	for _, edge := range *clock {
		for _, change := range *data {
			if change.At < edge.At {
				level = change.Level
			}
		}
		if edge.Level != 0 {
			continue
		}
		frame, count = frame|level<<count, count+1
		if count == 9 {
			if frame&1 == 0 {
				h.t.Error("a start bit is 0")
			}
			got, frame, count = append(got, byte(frame>>1)), 0, 0
		}
	}
	if !bytes.Equal(got, want) || count != 0 {
		h.t.Errorf("got % X and %d bits, want % X", got, count, want)
	}
}

func TestMakeAndBreakCodes(t *testing.T) {
	for key, codes := range map[sim.Key][]byte{
		"a": {0x1E, 0x9E}, "f10": {0x44, 0xC4}, "delete": {0x53, 0xD3},
		"print-screen": {0x2A, 0x37, 0xB7, 0xAA}, "break": {0x1D, 0x46, 0xC6, 0x9D},
	} {
		h := newHost(t)
		h.press(key, true)
		h.press(key, false)
		h.expect(20*sim.Millisecond, codes...)
	}
}

func TestCodesWaitWhileTheHostHoldsALine(t *testing.T) {
	for _, pin := range []string{"hold_data", "hold_clock"} {
		h := newHost(t)
		h.Set(pin, 1)
		h.press("a", true)
		h.expect(5 * sim.Millisecond)
		if !h.keyboard().Busy() {
			t.Errorf("%s: not busy with a code waiting", pin)
		}
		h.Bench = h.Twin()
		h.Set(pin, 0)
		h.expect(5*sim.Millisecond, 0x1E)
	}
}

func TestALongHoldOfTheClockResets(t *testing.T) {
	h := newHost(t)
	h.Set("hold_clock", 1)
	h.press("a", true)
	h.expect(20 * sim.Millisecond)
	h.Set("hold_clock", 0)
	h.expect(sim.Second, 0xAA)
}

func TestTheLastKeyHeldRepeats(t *testing.T) {
	h := newHost(t)
	h.press("a", true)
	h.press("s", true)
	h.expect(490*sim.Millisecond, 0x1E, 0x1F)
	h.expect(260*sim.Millisecond, 0x1F, 0x1F, 0x1F)
	h.press("s", false)
	h.expect(sim.Second, 0x9F)
}
