package lcdcontroller

import (
	"slices"
	"testing"
)

// newFittedBench has the settings of the manual's Figure 2-23, and character 1 in every cell.
// Line n of that character is n+1.
func newFittedBench(t *testing.T, color uint64) bench {
	b := newBench(t, color)
	b.Set("two_panels", 1)
	b.set(rMaxScanLine, 7)
	for i, value := range []byte{80, 7, 0x20, 7, 0x03, 0xC0, 4, 0x0F, 0xA0} {
		b.set(rPanelColumns+byte(i), value)
	}
	memory := b.Memory("lcd")
	copy(memory, slices.Repeat([]byte{1, 7}, 2000))
	copy(memory[fontBase+8:], []byte{1, 2, 3, 4, 5, 6, 7, 8})
	return b
}

func (b bench) tick(count int) {
	for range count {
		b.Write("diagnostic", 0, 1)
		b.Write("diagnostic", 0, 0)
	}
}

func TestTheManualsSettingsJoinTheHalves(t *testing.T) {
	b := newFittedBench(t, 1)
	b.Memory("lcd")[2*12*80] = 0
	for y := range 200 {
		first := byte(y%8 + 1)
		if y/8 == 12 {
			first = 0
		}
		if b.dots(0, y) != first || b.dots(79, y) != byte(y%8+1) {
			t.Fatalf("line %d has %02X and %02X", y, b.dots(0, y), b.dots(79, y))
		}
	}
}

func TestEachPanelRegisterMovesThePicture(t *testing.T) {
	for _, c := range []struct {
		color           uint64
		register, value byte
		column, y       int
		before, after   byte
	}{
		{0, 21, 79, 79, 0, 1, 0},
		{1, 21, 79, 79, 0, 1, 0},
		{1, 1, 10, 79, 0, 1, 1},
		{0, 22, 3, 0, 4, 5, 1},
		{0, 9, 3, 0, 4, 5, 5},
		{1, 9, 3, 0, 4, 5, 1},
		{0, 23, 2, 0, 2, 3, 0xFF},
		{0, 10, 2, 0, 2, 3, 3},
		{1, 25, 0x08, 0, 100, 5, 0},
		{1, 26, 0xC1, 79, 199, 8, 0},
		{1, 27, 0, 0, 100, 5, 1},
	} {
		b := newFittedBench(t, c.color)
		before := b.dots(c.column, c.y)
		b.set(c.register, c.value)
		if after := b.dots(c.column, c.y); before != c.before || after != c.after {
			t.Errorf("%+v: the dots went from %02X to %02X", c, before, after)
		}
	}
}

func TestTheLowerHalfOfGraphicsBeginsAtR28(t *testing.T) {
	b := newFittedBench(t, 1)
	b.Write("registers", modePort, 0x1A)
	b.set(rRows, 100)
	b.set(rMaxScanLine, 1)
	copy(b.Memory("lcd")[4000:], []byte{0xAA, 0xBB})
	b.Memory("lcd")[bankSize+4000] = 0xCC
	got := []byte{b.dots(0, 100), b.dots(0, 101)}
	b.set(rLowerGraphics+1, 0xA1)
	got = append(got, b.dots(0, 100))
	if !slices.Equal(got, []byte{0xAA, 0xCC, 0xBB}) {
		t.Errorf("the dots are % X", got)
	}
}

func TestTheDiagnosticClockShiftsOutBothHalves(t *testing.T) {
	b := newFittedBench(t, 1)
	copy(b.Memory("lcd")[fontBase+8:], []byte{0x12, 0x9A, 0, 0, 0x34})
	b.Set("panel", 0)
	b.Set("normal_clock", 0)
	inSync := func() bool { return b.Read("registers", statusPort)&statusVSync != 0 }
	b.tick(10)
	if !inSync() {
		t.Error("the frame has begun before its first fetch")
	}
	b.tick(1)
	var got []byte
	for _, ticks := range []int{3, 3, 3, 960 - 9, 99*960 - 1} {
		got = append(got, b.Read("diagnostic", 0))
		b.tick(ticks)
	}
	if !slices.Equal(got, []byte{1, 2, 3, 4, 9}) || inSync() {
		t.Errorf("the dots are % X", got)
	}
	b.tick(1)
	if !inSync() {
		t.Error("no sync follows the hundredth line")
	}
}
