package i8251

import (
	"testing"

	"wirewrap/runtime/sim/simtest"
)

func TestTxEmptyStaysHighWhileTheTransmitterIsDisabled(t *testing.T) {
	b := simtest.New(t, simtest.Setup{Kind: Kind})
	b.Write("registers", 1, 0x4E, 0x00)
	b.Write("registers", 0, 'A')
	disabled := b.Read("registers", 1)
	b.Write("registers", 1, 0x01)
	if enabled := b.Read("registers", 1); disabled != 0x04 || enabled != 0x00 {
		t.Errorf("the status is %02X, and %02X once enabled; want 04 and 00", disabled, enabled)
	}
}

func TestTheChipTakesNothingWhileResetIsHigh(t *testing.T) {
	b := simtest.New(t, simtest.Setup{Kind: Kind})
	b.Set("reset", 1)
	b.Write("registers", 1, 0x4E, 0x22)
	if b.Get("rts") != 0 || b.Get("dtr") != 0 {
		t.Error("it took a command")
	}
}
