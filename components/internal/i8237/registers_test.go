package i8237

import "testing"

func TestStatusShowsRequestsFromPinsAndFromSoftware(t *testing.T) {
	b := newBench(t, false)
	b.out(8, 0x04) // A disabled chip leaves them waiting.
	b.Set("dreq1", 1)
	b.out(9, 0x04|3, 0x04|2, 2)
	if got := b.in(8); got != 0xA0 {
		t.Errorf("status is %02X, want channels 1 and 3", got)
	}
	b.out(8, 0x44) // The pins are now active low.
	if got := b.in(8); got != 0xD0 {
		t.Errorf("status is %02X, want channels 0, 2 and 3", got)
	}
}

func TestEachChannelHasItsOwnWordsAndAllShareOneBytePointer(t *testing.T) {
	b := newBench(t, false)
	for port := range byte(8) {
		b.out(uint32(port), port, 0x10+port)
	}
	b.in(0)
	if got := b.in(7); got != 0x17 {
		t.Errorf("after a low byte of port 0, port 7 gave %02X", got)
	}
	b.in(0)
	b.out(12, 0)
	for port := range uint16(8) {
		if got := b.word(uint32(port)); got != 0x1000+0x101*port {
			t.Errorf("port %d holds %04X", port, got)
		}
	}
	for _, port := range []uint32{9, 10, 11, 12, 14, 15} {
		if got := b.in(port); got != 0xFF {
			t.Errorf("port %d, which cannot be read, gave %02X", port, got)
		}
	}
}

func TestTheReducedChipReadsBackWhatWasWritten(t *testing.T) {
	b := newBench(t, true)
	b.out(8, 0x04)
	b.out(11, 0x45, 0x4A, 0x87)
	b.out(9, 0x04, 0x06)
	b.out(15, 0xF5)
	b.out(10, 0x05, 0x02)
	for selector, want := range map[byte]byte{
		3: 0x03, 7: 0x04, 8: 0x45, 9: 0x4A, 10: 0x87, 11: 0x04, 12: 0xFF,
	} {
		b.out(0, selector)
		if got := b.in(1); got != want || b.in(0) != selector {
			t.Errorf("register %d is %02X, want %02X", selector, got, want)
		}
	}
	b.out(14, 0)
	b.out(0, 3)
	if got := b.in(1); got != 0 {
		t.Errorf("the cleared masks are %02X", got)
	}
}
