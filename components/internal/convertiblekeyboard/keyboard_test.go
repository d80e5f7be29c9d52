package convertiblekeyboard

import (
	"slices"
	"testing"

	"wirewrap/runtime/sim"
	"wirewrap/runtime/sim/simtest"
)

func newBench(t *testing.T) (*simtest.Bench, func(down bool, keys ...sim.Key)) {
	b := simtest.New(t, simtest.Setup{Kind: Kind})
	k := sim.Devices[sim.Keyboard](b.Machine)[0].Device
	return b, func(down bool, keys ...sim.Key) {
		for _, key := range keys {
			b.Do(func() { k.Press(key, down) })
		}
	}
}

func take(b *simtest.Bench, milliseconds int) (codes []uint64) {
	for range milliseconds {
		b.Run(sim.Millisecond)
		if b.Get("full") != 0 {
			codes = append(codes, b.Get("code"))
			b.Pulse("taken")
		}
	}
	return codes
}

func TestInternalCodes(t *testing.T) {
	for key, want := range map[sim.Key][]uint64{
		"escape": {0x01, 0x81}, "delete": {0x0F, 0x8F}, "`": {0x11, 0x91}, `\`: {0x1E, 0x9E},
		"]":     {0x2D, 0xAD},
		"enter": {0x3E, 0xBE}, "keypad-star": {0x4E, 0xCE}, "space": {0x56, 0xD6}, "right-alt": {0x5A, 0xDA},
		"down": {0x5E, 0xDE}, "end": {0x52, 0x5F, 0xDF, 0xD2},
	} {
		b, press := newBench(t)
		press(true, key)
		press(false, key)
		if got := take(b, 30); !slices.Equal(got, want) {
			t.Errorf("%s gave %X", key, got)
		}
	}
}

func TestSeventyEightKeys(t *testing.T) {
	codes := map[uint8]bool{}
	for _, stroke := range usLayout().Strokes {
		codes[uint8(stroke.Code)] = true
	}
	if len(codes) != 78 {
		t.Errorf("%d keys", len(codes))
	}
}

func TestDebounceWaitingAndTypematic(t *testing.T) {
	b, press := newBench(t)
	full := b.Trace("full")
	press(true, "a", "b")
	b.Run(100 * sim.Millisecond)
	if got := take(b, 650); !slices.Equal(got, []uint64{0x32, 0x46, 0x46, 0x46}) {
		t.Errorf("codes %X", got)
	}
	for i, ms := range []sim.Time{5, 106, 606, 706} {
		if at := (*full)[2*i].At; at != ms*sim.Millisecond {
			t.Errorf("code %d came at %s", i, at)
		}
	}
}

func TestRestartAndReset(t *testing.T) {
	b, press := newBench(t)
	restart := b.Trace("restart")
	press(true, "ctrl", "delete")
	press(false, "delete")
	take(b, 30)
	press(true, "fn", "delete")
	if len(*restart) != 2 {
		t.Errorf("restart %v", *restart)
	}
	b.Set("reset", 1)
	press(true, "a")
	b.Set("reset", 0)
	if got := take(b, 30); got != nil {
		t.Errorf("codes %X after a reset", got)
	}
}
