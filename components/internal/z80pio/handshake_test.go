package z80pio

import "testing"

func TestEachModeRaisesReadyOnlyForItsOwnDirection(t *testing.T) {
	for word, want := range map[byte][2]uint64{0x0F: {0, 1}, 0x4F: {1, 0}, 0xCF: {0, 0}} {
		b := newBench(t)
		b.control(portB, word, 0)
		b.expectData(controlSelect|portB, 0xFF)
		b.expect("brdy", 0)
		b.Read("registers", portB)
		b.expect("brdy", want[0])
		b.control(portB, word, 0)
		b.Write("registers", portB, 1)
		b.expect("brdy", want[1])
		b.expect("ardy", 0)
	}
}

func TestPortBCannotBeBidirectional(t *testing.T) {
	b := newBench(t)
	b.control(portB, 0x0F, 0x8F)
	b.Write("registers", portB, 0x12)
	b.expect("pb", 0x12)
}

func TestOnlyTheEndOfAStrobeInterruptsAndNotInBitMode(t *testing.T) {
	for word, want := range map[byte]uint64{0x4F: 1, 0xCF: 0} {
		b := newBench(t)
		b.control(portB, word, 0, 0x83)
		b.Set("bstb_n", 0)
		b.expect("int", 0)
		b.Set("bstb_n", 1)
		b.expect("int", want)
	}
}

func TestANewMaskDropsARequestAndDisablingOnlyHidesIt(t *testing.T) {
	b := newBench(t)
	b.control(portA, 0x83)
	b.strobe("astb_n")
	b.control(portA, 0x03)
	b.expect("int", 0)
	b.control(portA, 0x87)
	b.expect("int", 1)
	b.control(portA, 0x97, 0xFF)
	b.expect("int", 0)
}

func TestResetKeepsOnlyTheVectorAndMasksEveryBit(t *testing.T) {
	b := newBench(t)
	b.control(portA, 0x24, 0x97, 0x00)
	b.Pulse("reset")
	b.Set("pa_in", 0)
	b.control(portA, 0xCF, 0xFF, 0xC7)
	b.expect("int", 0)
	b.control(portA, 0x4F)
	b.strobe("astb_n")
	b.serve(0x24)
}
