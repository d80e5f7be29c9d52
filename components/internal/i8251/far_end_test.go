package i8251

import (
	"testing"

	"wirewrap/components/internal/shared/linktest"
	"wirewrap/runtime/link"
	"wirewrap/runtime/sim"
	"wirewrap/runtime/sim/simtest"
)

func TestTheFarEndLearnsTheModeAndTheSpeedOfTheClock(t *testing.T) {
	for mode, want := range map[byte]link.SerialLine{
		0x4D: link.SerialFormat{DataBits: 8, StopHalves: 2}.At(100_000),
		0x92: link.SerialFormat{DataBits: 5, Parity: link.OddParity, StopHalves: 3}.At(100_000 / 16),
		0xFB: {Format: link.SerialFormat{DataBits: 7, Parity: link.EvenParity, StopHalves: 4},
			Bit: 64 * clock},
	} {
		var port link.SerialPort
		far := linktest.Tap(t, "format", &port)
		b := simtest.New(t, simtest.Setup{
			Kind: Kind, Clocks: map[string]sim.Clock{"txc": sim.Hertz(1e5)}, Others: []sim.PartSpec{far},
		})
		b.Write("registers", control, mode, enable)
		b.Run(3 * clock)
		if got := port.Line(); got != want {
			t.Errorf("mode %02X is %+v, want %+v", mode, got, want)
		}
	}
}

func TestADisabledReceiverForgetsAndTakesNothing(t *testing.T) {
	b := newBench(t, false, mode8N1, enable)
	feed(b, "0100000101", bit)
	before := b.Get("rxrdy")
	b.Write("registers", control, 0x02) // DTR alone
	b.Set("dsr", 1)
	feed(b, "0010000101", bit)
	status := b.Read("registers", control)
	if before != 1 || status != 0x85 || b.Get("dtr") != 1 || b.Read("registers", 0) != 'A' {
		t.Errorf("rxrdy was %d, and the status is %02X", before, status)
	}
}

func TestABreakHoldsTheLineUntilAReset(t *testing.T) {
	b := newBench(t, false, mode8N1, 0x29)
	if b.Get("txd") != 0 || b.Get("rts") != 1 || b.Get("txrdy") != 1 {
		t.Error("the command did not reach the pins")
	}
	b.Pulse("reset")
	if b.Get("txd") != 1 || b.Get("rts") != 0 || b.Get("txrdy") != 0 {
		t.Error("the reset did not reach the pins")
	}
}
