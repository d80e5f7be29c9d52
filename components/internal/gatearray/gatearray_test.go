package gatearray_test

import (
	"bytes"
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"wirewrap/components/internal/gatearray"
	"wirewrap/components/internal/shared/raster/rastertest"
	"wirewrap/runtime/link"
	"wirewrap/runtime/sim"
)

// digits writes dots one hexadecimal digit each.
func digits(dots []byte) string {
	var s strings.Builder
	for _, dot := range dots {
		fmt.Fprintf(&s, "%X", dot)
	}
	return s.String()
}

func (b bench) expect(t *testing.T, x, y int, want string) {
	t.Helper()
	if got := digits(b.dots(x, y, len(want))); got != want {
		t.Errorf("at %d,%d: got %s, want %s", x, y, got, want)
	}
}

func scramble(ram []byte, seed byte) { _, _ = rand.NewChaCha8([32]byte{seed}).Read(ram[:128<<10]) }

func snapshot(frame *link.Frame) (dots []byte) {
	for y := range frame.Height {
		dots = append(dots, frame.Line(y)...)
	}
	return dots
}

func TestGraphicsFormatsAndBanks(t *testing.T) {
	for name, c := range map[string]struct {
		last int // the address of line 199's last two bytes
		want string
	}{
		"160x16": {0x3F3E, "1111BBBBEEEE4444"},
		"320x4":  {0x3F3E, "0011223333221100"},
		"640x2":  {0x3F3E, "0001101111100100"},
		"320x16": {0x7F3E, "11BBEE44"},
		"640x4":  {0x7F3E, "22211211"},
	} {
		t.Run(name, func(t *testing.T) {
			b := newBench(t, name)
			b.set(2, 9)
			for _, at := range []int{0, 0x2000, c.last} {
				copy(b.ram[at:], []byte{0x1B, 0xE4})
			}
			b.expect(t, -1, 0, "9"+c.want+"0")
			b.expect(t, 0, 1, c.want)
			b.expect(t, 0, 2, "00000000")
			b.expect(t, 640-len(c.want), 199, c.want+"9")
			b.expect(t, 0, -1, "99")
			b.expect(t, 0, 200, "99")
		})
	}
}

func TestPagesAndWrap(t *testing.T) {
	b := newBench(t, "320x16")
	b.ram[0x18000], b.ram[0x19FFE] = 0x56, 0x78
	b.Set("crt_page", 7) // the low bit is ignored in a 32 KB mode
	b.expect(t, 0, 0, "5566")
	b.CRTC(12, 0x0F, 0xFF)
	b.expect(t, 0, 0, "778800005566")
}

func TestAttributesCursorAndBlink(t *testing.T) {
	b := newBench(t, "text80")
	copy(b.ram, []byte{0xDD, 0x1E, 0xDD, 0x9E, ' ', 0x4B}) // left half blocks, the second blinking
	b.CRTC(10, 6, 7, 0, 0, 0, 2)
	b.expect(t, 0, 5, "EEEE1111EEEE111144444444")
	b.expect(t, 0, 6, "EEEE1111EEEE1111BBBBBBBB")
	b.runTo(8, 0, 0)
	b.expect(t, 0, 6, "EEEE1111EEEE111144444444")
	b.runTo(16, 0, 0)
	b.expect(t, 0, 6, "EEEE111111111111BBBBBBBB")
	b.set(3, 0)
	b.expect(t, 0, 0, "EEEE1111EEEE9999")

	wide := newBench(t, "text40")
	copy(wide.ram, []byte{0xDD, 0x1E})
	wide.expect(t, 0, 0, "EEEEEEEE11111111")
}

func TestPaletteMaskAndGraphicsBlink(t *testing.T) {
	b := newBench(t, "320x16")
	b.ram[0] = 0xF3
	b.set(0x15, 0xC)
	b.set(1, 0b0101)
	b.expect(t, 0, 0, "CC11")
	b.set(3, 2)
	b.runTo(16, 0, 0)
	b.expect(t, 0, 0, "DD99")
}

func TestBlanking(t *testing.T) {
	b := newBench(t, "320x16")
	b.ram[0] = 0x12
	b.set(2, 9)
	b.set(0x17, 4)
	b.expect(t, -1, 0, "94444")
	b.set(0, 0x13)
	b.expect(t, -1, 0, "99999")
	b.set(0, 0x1B)
	b.expect(t, -1, 0, "91122")
	b.set(4, 2)
	b.expect(t, -1, 0, "00000")
}

func TestHighBandwidthWithoutTheExpansion(t *testing.T) {
	for name, want := range map[string]string{"320x16": "11221122", "160x16": "1111222233334444"} {
		b := newBench(t, name)
		copy(b.ram, []byte{0x12, 0x34})
		b.Set("expansion", 0)
		b.expect(t, 0, 0, want)
	}
}

func TestChangesShowAtTheirDot(t *testing.T) {
	b := newBench(t, "160x16")
	copy(b.ram[0x4000:], bytes.Repeat([]byte{0x77}, 0x4000))
	b.Draw()
	b.runTo(2, 10, 101)
	b.set(0x10, 5)
	b.runTo(2, 10, 103)
	b.set(0x10, 6)
	b.set(2, 0)
	b.runTo(2, 20, 333)
	b.Set("crt_page", 1)
	b.runTo(2, 30, 650)
	b.set(2, 3)
	b.runTo(2, 41, 0)
	b.ram[0x4000+20*80], b.ram[0x4000+21*80] = 0x11, 0x11 // lines 40, just passed, and 42
	b.runTo(3, 0, 0)
	b.expect(t, 100, 9, "00000")
	b.expect(t, 100, 10, "05566")
	b.expect(t, 331, 20, "6677")
	b.expect(t, 648, 30, "0033")
	b.expect(t, 0, 40, "77")
	b.expect(t, 0, 42, "11")
}

func TestStatus(t *testing.T) {
	b := newBench(t, "text40")
	pulses, retrace, last := 0, 0, byte(0)
	for dot := 0; dot < frameDots; dot += 48 {
		b.runTo(1, 0, dot)
		status := b.status()
		pulses += int(status &^ last & 1)
		retrace += int(status >> 3 & 1)
		last = status
	}
	if pulses != 200 || retrace != 16*lineDots/48 {
		t.Errorf("%d pulses of display enable and %d samples of retrace", pulses, retrace)
	}
	idle := b.status() & 6
	b.Set("pen_trigger", 1)
	b.Set("pen_switch", 1)
	if got := b.status() & 6; idle != 4 || got != 2 {
		t.Errorf("the light pen bits went from %d to %d", idle, got)
	}
}

func TestAReadMakesTheNextWriteAnAddress(t *testing.T) {
	b := newBench(t, "text40")
	b.Write("registers", 0, 1)
	b.Peek("registers", 0)
	b.status()
	b.set(2, 5)
	b.expect(t, -1, 0, "5")
}

func TestVideoDotsAndDrawnFramesAgreeWithThePreview(t *testing.T) {
	for name := range videoModes {
		b := newBench(t, name)
		scramble(b.ram, 1)
		b.CRTC(10, 0, 7, 0, 0, 0, 1)
		b.set(2, 10)
		preview := snapshot(b.Source.Frame())
		line := slices.Clone(b.dots(0, 3, 660))
		b.Draw()
		for x, want := range line {
			b.runTo(1, 3, x)
			var got byte
			for bit := range byte(4) {
				b.Write("registers", 0, bit)
				got |= b.status() >> 4 & 1 << bit
			}
			if got != want {
				t.Fatalf("%s: dot %d is %X in the status and %X in the picture", name, x, got, want)
			}
		}
		b.runTo(4, 0, 0)
		clear(b.ram[:128<<10])
		if !bytes.Equal(snapshot(b.Source.Frame()), preview) {
			t.Errorf("%s: the frame drawn differs from the preview", name)
		}
	}
}

func TestText(t *testing.T) {
	b := newBench(t, "text40")
	copy(b.ram[80:], "H\x07i\x07\x01\x07\xC4\x07")
	if rows := b.Source.Text(); len(rows) != 25 || rows[0] != "" || rows[1] != "Hi☺─" {
		t.Errorf("got %q", rows)
	}
	if allocations := testing.AllocsPerRun(3, func() { b.Source.Text() }); allocations != 0 {
		t.Errorf("an unchanged screen took %v allocations", allocations)
	}
}

func TestTextIsReadFromGraphics(t *testing.T) {
	font := rastertest.Font(t).Data
	own := []byte{0xF0, 0x0F, 0xF0, 0x0F, 0xAA, 0x55, 0xAA, 0x00}
	near := slices.Clone(font['W'*8:][:8])
	near[7] ^= 0x80
	inverse := slices.Clone(font['x'*8:][:8])
	for i := range inverse {
		inverse[i] ^= 0xFF
	}
	noise := []byte{0x81, 0x24, 0x5A, 0xC3, 0x18, 0xE7, 0x42, 0x98}
	for name, depth := range map[string]int{"160x16": 4, "320x4": 2, "320x16": 4, "640x2": 1} {
		b := newBench(t, name)
		copy(b.ram[0x80000+'Q'*8:], own)
		banks := int(videoModes[name].addressMode + 1)
		for column, glyph := range [][]byte{font['A'*8:], own, near, noise, inverse} {
			for bit := range 64 {
				y, at := 8+bit/8, (column*8+bit%8)*depth
				address := y%banks*0x2000 + y/banks*40*banks + at/8
				lit := glyph[bit/8] >> (7 - bit%8) & 1
				b.ram[address] |= lit << (8 - depth - at%8)
			}
		}
		if rows := b.Source.Text(); len(rows) != 25 || rows[1] != "AQW x" {
			t.Errorf("%s: got %q", name, rows)
		}
		if allocations := testing.AllocsPerRun(3, func() { b.Source.Text() }); allocations != 0 {
			t.Errorf("%s: an unchanged screen took %v allocations", name, allocations)
		}
	}
}

func TestAnyProgrammingIsSafeAndDrawingIsInvisible(t *testing.T) {
	random := rand.New(rand.NewPCG(5220, 1))
	for trial := range 12 {
		drawn, plain := newBench(t, "text80"), newBench(t, "text80")
		scramble(drawn.ram, 2)
		scramble(plain.ram, 2)
		drawn.Draw()
		for step := range 150 {
			choice, r, value := random.IntN(4), byte(random.Uint32()), byte(random.IntN(1<<random.IntN(9)))
			d := sim.Time(random.Int64N(1 << (20 + random.IntN(14))))
			for _, b := range []bench{drawn, plain} {
				switch choice {
				case 0:
					b.CRTC(r&15, value)
				case 1:
					b.set(r&0x13, value|r&8)
				case 2:
					b.Set("address_mode", uint64(r&3))
				}
				b.Run(d)
			}
			if a, b := drawn.status(), plain.status(); a != b {
				t.Fatalf("trial %d: the status is %02X drawn and %02X not", trial, a, b)
			}
			if step%30 == 0 {
				drawn.Source.Frame()
				drawn.Source.Text()
			}
			if step == 75 {
				plain.Bench = plain.Twin()
			}
		}
		if drawn.Hash() != plain.Hash() {
			t.Fatalf("trial %d: the states differ", trial)
		}
	}
}

func TestDrawingAllocatesNothing(t *testing.T) {
	b := newBench(t, "text80")
	b.Draw()
	if allocations := testing.AllocsPerRun(3, func() { b.Run(20 * sim.Millisecond) }); allocations != 0 {
		t.Errorf("%v allocations", allocations)
	}
}

func TestAFontOfTheWrongSizeIsRefused(t *testing.T) {
	_, _, err := gatearray.Kind.Configure(sim.Values{
		"memory": {Text: "ram"}, "font": {Text: "short.chr", Data: make([]byte, 100)},
	})
	if err == nil || !strings.Contains(err.Error(), `"short.chr" has 100 bytes`) {
		t.Errorf("got %v", err)
	}
}
