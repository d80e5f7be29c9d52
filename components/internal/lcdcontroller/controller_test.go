package lcdcontroller

import (
	"math/rand/v2"
	"slices"
	"testing"

	"wirewrap/runtime/link"
	"wirewrap/runtime/sim"
	"wirewrap/runtime/sim/simtest"
)

const fontBase = 0x4000

type bench struct {
	*simtest.Bench
	source link.VideoSource
}

// newBench shows 80 columns, with no cursor. Every row of character 1 is C0h, or 03h in the alternate font.
func newBench(t *testing.T, color uint64) bench {
	var links *sim.Links[link.VideoSource]
	panel := simtest.Spec(t, "panel", &sim.Kind{
		Pins: []sim.Pin{{Name: "video", Type: sim.LinkIn, Protocol: link.VideoProtocol}},
		Build: func(ctx *sim.Context) error {
			links = sim.Accept[link.VideoSource](ctx, "video")
			return nil
		}}, nil)
	panel.Wires["video"] = sim.PinOf(simtest.Part, "video")
	b := bench{
		Bench: simtest.New(t, simtest.Setup{
			Kind: Kind, Values: sim.Values{"memory": {Text: "lcd"}}, Others: []sim.PartSpec{panel},
		}),
	}
	b.source = links.All[0]
	b.Set("color", color)
	b.set(rColumns, 80)
	b.set(rRows, 25)
	b.set(rCursorStart, 0x20)
	b.Write("registers", modePort, 0x29)
	copy(b.Memory("lcd")[fontBase+8:], slices.Repeat([]byte{0xC0}, 8))
	copy(b.Memory("lcd")[fontBase+fontSize+8:], slices.Repeat([]byte{0x03}, 8))
	return b
}

func (b bench) set(register, value byte) {
	b.Write("registers", 4, register)
	b.Write("registers", 5, value)
}

func (b bench) dots(column, y int) (bits byte) {
	for _, dot := range b.source.Frame().Line(y)[8*column:][:8] {
		bits = bits<<1 | dot&1
	}
	return bits
}

func TestAttributes(t *testing.T) {
	for _, c := range []struct {
		color                             uint64
		attribute, r18, r20, top, lastRow byte
	}{
		{0, 0x00, 0, 0, 0x00, 0x00},
		{0, 0x01, 0, 0, 0xC0, 0xFF},
		{0, 0x07, 0, 0, 0xC0, 0xC0},
		{0, 0x70, 0, 0, 0x3F, 0x3F},
		{0, 0x77, 0, 0, 0xFF, 0xFF},
		{1, 0x01, 0, 0, 0xC0, 0xC0},
		{1, 0x20, 0, 0, 0x3F, 0x3F},
		{1, 0x16, 0, 0, 0x3F, 0x3F},
		{1, 0x44, 0, 0, 0xFF, 0xFF},
		{1, 0x0F, 0, 0x00, 0xC0, 0xC0},
		{1, 0x0F, 0, 0x40, 0x3F, 0x3F},
		{1, 0x0F, 0, 0x80, 0xC0, 0xFF},
		{1, 0x0F, 0, 0xC0, 0x03, 0x03},
		{1, 0x07, 0, 0xC0, 0xC0, 0xC0},
		{1, 0x07, 1, 0x00, 0x03, 0x03},
	} {
		b := newBench(t, c.color)
		b.set(rFontSelect, c.r18)
		b.set(rIntensity, c.r20)
		copy(b.Memory("lcd"), []byte{1, c.attribute})
		if top, last := b.dots(0, 0), b.dots(0, 7); top != c.top || last != c.lastRow {
			t.Errorf("%+v: rows %02X and %02X", c, top, last)
		}
	}
}

func TestCursorAndBlink(t *testing.T) {
	b := newBench(t, 0)
	copy(b.Memory("lcd")[162:], []byte{1, 0x87})
	b.set(rMaxScanLine, 13)
	b.set(rCursorStart, 11)
	b.set(rCursorEnd, 12)
	b.set(rCursor+1, 81)
	for _, want := range [][3]byte{{0xC0, 0xFF, 0xFF}, {0xC0, 0xC0, 0xC0}, {0, 0xFF, 0xFF}, {}} {
		if got := [3]byte{b.dots(1, 13), b.dots(1, 14), b.dots(1, 15)}; got != want {
			t.Errorf("at %s the last rows are % X", b.Machine.Now(), got)
		}
		b.Run(160 * sim.Millisecond)
	}
}

func TestFortyColumnsOnAnotherPage(t *testing.T) {
	b := newBench(t, 1)
	b.Write("registers", modePort, 0x28)
	b.set(rColumns, 40)
	b.set(rStart, 4)
	copy(b.Memory("lcd")[0x800+82:], []byte{1, 7})
	if got, text := b.dots(2, 8), b.source.Text()[1]; got != 0xF0 || text != " ☺" {
		t.Errorf("dots %02X, text %q", got, text)
	}
}

func TestGraphicsAreOneBitADot(t *testing.T) {
	b := newBench(t, 1)
	b.Write("registers", modePort, 0x0A)
	b.set(rColumns, 40)
	b.set(rRows, 100)
	b.Memory("lcd")[80], b.Memory("lcd")[0x3F3F] = 0b00_01_10_11, 0x81
	if b.dots(0, 2) != 0b00_01_10_11 || b.dots(79, 199) != 0x81 {
		t.Errorf("dots %02X and %02X", b.dots(0, 2), b.dots(79, 199))
	}
	b.Set("panel", 0)
	if b.dots(0, 2) != 0 {
		t.Error("a panel with no power shows dots")
	}
}

func TestStatus(t *testing.T) {
	b := newBench(t, 1)
	var got []byte
	for _, wait := range []sim.Time{0, 1, 2, 16, 1} {
		b.Run(wait * sim.Millisecond)
		got = append(got, b.Read("registers", statusPort)&0x0F)
	}
	if !slices.Equal(got, []byte{8, 9, 0, 1, 8}) {
		t.Errorf("status % X", got)
	}
}

func TestAnyRegistersPaintAWholePanel(t *testing.T) {
	r, b := rand.New(rand.NewPCG(1, 2)), newBench(t, 1)
	for range 1000 {
		b.set(byte(r.IntN(registers)), byte(r.Uint32()))
		b.Write("registers", modePort, byte(r.Uint32()))
		b.Set([]string{"color", "two_panels", "normal_clock"}[r.IntN(3)], r.Uint64N(2))
		b.tick(r.IntN(20))
		b.Read("diagnostic", 0)
		if frame, rows := b.source.Frame(), b.source.Text(); frame.Width != 640 || len(rows) == 0 {
			t.Fatalf("%d dots across, %d rows", frame.Width, len(rows))
		}
	}
}
