package parityram

import (
	"testing"

	"wirewrap/runtime/sim"
	"wirewrap/runtime/sim/simtest"
)

const victim = 0x803

// upset returns a bench on which the victim held 55h before some of its bits were inverted.
func upset(t *testing.T, masks ...uint64) *simtest.Bench {
	b := simtest.New(t, simtest.Setup{Kind: Kind, Values: sim.Values{"size": {Int: 0x1000}}})
	b.Write("data", victim, 0x55)
	b.Set("upset_address", victim)
	for _, mask := range masks {
		b.Set("upset", mask)
	}
	return b
}

func TestParityFindsAnOddNumberOfBadBits(t *testing.T) {
	for name, c := range map[string]struct {
		masks []uint64
		data  byte
		error uint64
	}{
		"none":           {nil, 0x55, 0},
		"a data bit":     {[]uint64{0x02}, 0x57, 1},
		"the parity bit": {[]uint64{0x100}, 0x55, 1},
		"two bits":       {[]uint64{0x01, 0x81}, 0xD4, 0},
		"three bits":     {[]uint64{0x07}, 0x52, 1},
		"one bit twice":  {[]uint64{0x01, 0, 0x01}, 0x55, 0},
	} {
		b := upset(t, c.masks...).Twin()
		b.Read("data", victim+1)
		b.Peek("data", victim)
		if b.Get("error") != 0 {
			t.Errorf("%s: an error before the byte was read", name)
		}
		if data := b.Read("data", victim); data != c.data || b.Get("error") != c.error {
			t.Errorf("%s: read %02X with error %d, want %02X with %d",
				name, data, b.Get("error"), c.data, c.error)
		}
	}
}

func TestWhatClearsTheError(t *testing.T) {
	b := upset(t, 1)
	for _, step := range []struct {
		name  string
		act   func()
		error uint64
	}{
		{"a refresh", func() { b.Set("refresh", 1); b.Read("data", victim); b.Set("refresh", 0) }, 0},
		{"a bad read", func() { b.Read("data", victim) }, 1},
		{"a good read", func() { b.Read("data", 0) }, 1},
		{"a write elsewhere", func() { b.Write("data", 0, 0) }, 0},
		{"the bad read again", func() { b.Read("data", victim) }, 1},
		{"clear", func() { b.Pulse("clear") }, 0},
		{"rewriting the byte", func() { b.Write("data", victim, 1); b.Read("data", victim) }, 0},
	} {
		step.act()
		if b.Get("error") != step.error {
			t.Errorf("after %s, error is %d", step.name, b.Get("error"))
		}
	}
}

func TestSoundMemoryIsMappedDirectly(t *testing.T) {
	b := upset(t, 1)
	bus := b.Machine.Bus("region.data")
	if bus.Direct(victim) != nil {
		t.Error("a bad byte can be read unchecked")
	}
	b.Write("data", victim, 0)
	if bus.Direct(victim) == nil {
		t.Error("the memory stays slow once it is mended")
	}
}

func TestAnUpsetPastTheEndMisses(t *testing.T) {
	b := upset(t)
	b.Set("upset_address", 0x1000+victim)
	b.Set("upset", 1)
	if b.Read("data", victim) != 0x55 || b.Get("error") != 0 {
		t.Error("it wrapped round")
	}
}
