package i8253

import (
	"slices"
	"testing"

	"wirewrap/runtime/sim"
	"wirewrap/runtime/sim/simtest"
)

func TestSuspendView(t *testing.T) {
	b := simtest.New(t, simtest.Setup{Kind: Kind, Clocks: map[string]sim.Clock{"clk0": sim.Hertz(1e6)},
		Values: sim.Values{"channel1": {}, "suspend_view": {Bool: true}}})
	b.Write("registers", 3, 0x34, 0xB7)
	b.Write("registers", 0, 0x34, 0x12)
	b.Write("registers", 2, 0x78, 0x56)
	b.Run(0x35 * tick)
	for command, want := range map[byte][]byte{
		viewLow: {0x34, 0xFF, 0x78, 0x34}, viewHigh: {0x12, 0xFF, 0x56, 0xB7},
	} {
		b.Write("registers", 3, command)
		var got []byte
		for port := range uint32(4) {
			got = append(got, b.Read("registers", port))
		}
		if !slices.Equal(got, want) {
			t.Errorf("after %X the ports read % X", command, got)
		}
	}
	b.Write("registers", 3, 0)
	if readCount(b) != 0x1200 {
		t.Error("the view outlived another control word, or disturbed the count")
	}
}
