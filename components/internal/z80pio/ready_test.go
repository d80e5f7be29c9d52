package z80pio

import (
	"testing"

	"wirewrap/runtime/sim"
	"wirewrap/runtime/sim/simtest"
)

func TestEveryAccessGivesReadyARisingEdge(t *testing.T) {
	for mode, access := range map[byte]func(*simtest.Bench){
		0x0F: func(b *simtest.Bench) { b.Write("registers", 0, 0x55) },
		0x4F: func(b *simtest.Bench) { b.Read("registers", 0) },
	} {
		b := simtest.New(t, simtest.Setup{Kind: Kind})
		b.Write("registers", 2, mode)
		changes := b.Trace("ardy")
		for range 3 {
			access(b)
			b.Run(5 * sim.Microsecond)
		}
		if len(*changes) != 5 || b.Get("ardy") != 1 {
			t.Errorf("mode word %02X: ready changed %v", mode, *changes)
		}
	}
}
