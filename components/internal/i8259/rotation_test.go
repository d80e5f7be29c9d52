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
