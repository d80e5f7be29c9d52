package gatearray_test

import "testing"

// The status register works out one dot at a time, and the picture a run of them from tables.
func TestTheStatusAndThePictureAgreeWhereTheAddressWrapsAndWithOneBank(t *testing.T) {
	for name := range videoModes {
		for expansion := range uint64(2) {
			b := newBench(t, name)
			scramble(b.ram, 2)
			b.Set("expansion", expansion)
			b.Set("crt_page", 6)
			b.CRTC(10, 0, 7, 0x1F, 0xF8, 0x20, 0x03)
			b.runTo(17, 0, 0)
			for x, want := range b.dots(0, 1, 640) {
				b.runTo(17, 1, x)
				b.Write("registers", 0, byte(x%4))
				if got := b.status() >> 4 & 1; got != want>>(x%4)&1 {
					t.Fatalf("%s, expansion %d: dot %d is %X, but its bit reads %d",
						name, expansion, x, want, got)
				}
			}
		}
	}
}

func TestGraphicsShowNoCursor(t *testing.T) {
	b := newBench(t, "320x4")
	b.ram[3] = 0x0F
	b.CRTC(10, 0, 7, 0, 0, 0, 1)
	b.expect(t, 16, 0, "0000000000003333")
}
