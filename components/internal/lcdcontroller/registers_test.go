package lcdcontroller

import "testing"

func TestRegistersReadBackAtEveryPairOfPortsUntilAReset(t *testing.T) {
	b := newBench(t, 1)
	b.Write("registers", 0, 32+21)
	b.Write("registers", 7, 0x5A)
	want := []byte{21, 0x5A, 21, 0x5A, 21, 0x5A, 21, 0x5A, 0x29, 0xFF}
	for _, when := range []string{"before", "during"} {
		for port, value := range want {
			if got := b.Read("registers", uint32(port)); got != value {
				t.Errorf("%s a reset, port %d is %02X, want %02X", when, port, got, value)
			}
		}
		b.Set("reset", 1)
		b.Write("registers", 8, 0x29)
		clear(want[:9])
	}
}

func TestTheCursorCoversItsLinesAndWrapsIfItEndsBeforeItStarts(t *testing.T) {
	for _, c := range []struct{ first, last, lines byte }{
		{0, 7, 0xFF}, {2, 2, 0x04}, {6, 1, 0xC3}, {5, 31, 0xE0}, {8, 9, 0}, {0x61, 2, 0x06},
	} {
		b := newBench(t, 1)
		b.set(10, c.first)
		b.set(11, c.last)
		b.set(14, 0x01)
		b.set(15, 0x40) // the start of row 4
		var got byte
		for y := range 8 {
			got |= b.dots(0, 4*8+y) & (1 << y)
		}
		if got != c.lines {
			t.Errorf("%+v covers %08b", c, got)
		}
	}
}

func TestOnlyTheRowsAndColumnsThatAreSetAreShown(t *testing.T) {
	b := newBench(t, 1)
	for cell := range 2000 {
		copy(b.Memory("lcd")[2*cell:], []byte{1, 7})
	}
	b.set(1, 3)
	b.set(6, 2)
	if got := b.source.Text(); got[1] != "☺☺☺" || got[2] != "" || b.dots(2, 15) == 0 || b.dots(3, 15) != 0 {
		t.Errorf("the text is %q", got)
	}
	b.Set("syncs", 0)
	if b.source.Text()[0] != "" || b.Read("registers", 10) != 0xF0 {
		t.Error("the scan goes on without its syncs")
	}
}
