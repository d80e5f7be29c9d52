package i8259

import (
	"testing"

	"wirewrap/runtime/sim"
	"wirewrap/runtime/sim/simtest"
)

func TestRotationCanBeLeftOut(t *testing.T) {
	for rotation, want := range map[bool]uint64{true: 0x0D, false: 0x09} {
		b := simtest.New(t, simtest.Setup{Kind: Kind, Values: sim.Values{"rotation": {Bool: rotation}}})
		b.Write("registers", 0, 0x13)
		b.Write("registers", 1, 0x08, 0x01)
		b.Write("registers", 0, 0xC3) // level 3 is to be the lowest
		b.Set("ir1", 1)
		b.Set("ir5", 1)
		b.Pulse("inta")
		if b.Get("vector") != want {
			t.Errorf("rotation %v: vector %X", rotation, b.Get("vector"))
		}
	}
}

func TestICW3CanBeLeftOut(t *testing.T) {
	for cascading, wantMask := range map[bool]byte{true: 0x00, false: 0xBD} {
		b := simtest.New(t, simtest.Setup{Kind: Kind, Values: sim.Values{"cascading": {Bool: cascading}}})
		b.Write("registers", 0, 0x11)
		b.Write("registers", 1, 0x08, 0x09, 0xBD)
		if got := b.Read("registers", 1); got != wantMask {
			t.Errorf("cascading %v: the mask is %02X, want %02X", cascading, got, wantMask)
		}
	}
}
