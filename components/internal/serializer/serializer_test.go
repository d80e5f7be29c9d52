package serializer_test

import (
	"fmt"
	"math/rand/v2"
	"strings"
	"testing"

	"wirewrap/components/internal/serializer"
	"wirewrap/components/internal/shared/raster"
	"wirewrap/components/internal/shared/raster/rastertest"
	"wirewrap/runtime/sim"
	"wirewrap/runtime/sim/simtest"
)

type bench struct {
	*rastertest.Bench
	ram       []byte
	left, top int
}

func (b bench) expect(t *testing.T, x, y int, want string) {
	t.Helper()
	var got strings.Builder
	for _, dot := range b.Source.Frame().Line(b.top + y)[b.left+x:][:len(want)] {
		fmt.Fprintf(&got, "%X", dot)
	}
	if got.String() != want {
		t.Errorf("at %d,%d: got %s, want %s", x, y, &got, want)
	}
}

func (b bench) runToField(n int64) {
	for b.Source.Frames()%32 != n {
		b.Run(sim.Millisecond)
	}
}

func newColor(t *testing.T, mode, color uint64) bench {
	dots, crtc := int64(16), []byte{0x38, 0x28, 0x2D, 0x0A, 0x1F, 6, 0x19, 0x1C, 2, 7, 6, 7, 0, 0, 0, 2}
	switch mode & 3 {
	case 1:
		dots = 8
		copy(crtc, []byte{0x71, 0x50, 0x5A})
	case 2:
		copy(crtc[4:], []byte{0x7F, 6, 0x64, 0x70, 2, 1})
	}
	b := rastertest.New(t, simtest.Setup{
		Kind:   serializer.Color,
		Values: sim.Values{"memory": {Text: "ram"}, "font": rastertest.Font(t)},
	}, rastertest.Divided(rastertest.Crystal, dots))
	b.CRTC(0, crtc...)
	b.Set("mode", mode)
	b.Set("color", color)
	return bench{b, b.Memory("ram"), raster.BorderWidth, raster.BorderHeight}
}

func TestColorGraphics(t *testing.T) {
	for _, c := range []struct {
		name        string
		mode, color uint64
		want        string // the border's last dot, then a byte of 1Bh
	}{
		{"green, red and brown", 0x0A, 0x01, "111224466"},
		{"cyan, magenta and white", 0x0A, 0x20, "000335577"},
		{"bright", 0x0A, 0x30, "000BBDDFF"},
		{"cyan, red and white", 0x0E, 0x20, "000334477"},
		{"two colours", 0x1E, 0x0E, "0000EE0EE"},
		{"disabled", 0x02, 0x01, "111111111"},
	} {
		t.Run(c.name, func(t *testing.T) {
			b := newColor(t, c.mode, c.color)
			b.ram[0], b.ram[0x2000+99*80] = 0x1B, 0x1B
			b.expect(t, -1, 0, c.want)
			b.expect(t, -1, 199, c.want)
			if burst := b.Source.Frame().Burst[0]; burst != (c.mode&4 == 0) {
				t.Errorf("burst is %v", burst)
			}
		})
	}
}

func TestColorText(t *testing.T) {
	b := newColor(t, 0x29, 5)
	copy(b.ram, []byte{0xDD, 0x1E, 0xDD, 0x9E, ' ', 0x4B})
	b.expect(t, -1, 6, "5EEEE1111EEEE1111BBBBBBBB")
	b.runToField(24)
	b.expect(t, -1, 6, "5EEEE11111111111144444444")
	b.Set("mode", 0x09)
	b.expect(t, 8, 0, "EEEE9999")
	if rows := b.Source.Text(); len(rows) != 25 || rows[0] != "▌▌" {
		t.Errorf("got %q", rows)
	}
	wide := newColor(t, 0x28, 0)
	copy(wide.ram, []byte{0xDD, 0x1E})
	wide.expect(t, 0, 0, "EEEEEEEE11111111")
}

func TestColorGraphicsAreReadAsText(t *testing.T) {
	b := newColor(t, 0x1E, 15)
	for y, bits := range rastertest.Font(t).Data['G'*8:][:8] {
		b.ram[y%2*0x2000+y/2*80+79] = bits
	}
	if got := b.Source.Text()[0]; got != strings.Repeat(" ", 79)+"G" {
		t.Errorf("got %q", got)
	}
}

var monoClock = sim.Hertz(16_257_000)

// newMonochrome's font has two dots at each side of every row.
func newMonochrome(t *testing.T) bench {
	values := sim.Values{
		"memory": {Text: "ram"}, "clock": {Clock: monoClock},
		"font": {Data: []byte(strings.Repeat("\xC3", 256*14))},
	}
	b := rastertest.New(t, simtest.Setup{
		Kind: serializer.Monochrome, Values: values,
	}, rastertest.Divided(monoClock, 9))
	b.CRTC(0, 0x61, 0x50, 0x52, 0x0F, 0x19, 6, 0x19, 0x19, 2, 0x0D, 0x0B, 0x0C, 0, 0, 0, 1)
	return bench{b, b.Memory("ram"), 16, 8}
}

func TestMonochromeAttributes(t *testing.T) {
	for _, c := range []struct {
		name            string
		code, attribute byte
		row             int
		want            string
	}{
		{"normal", 'A', 0x07, 0, "770000770"},
		{"bright", 'A', 0x0F, 0, "FF0000FF0"},
		{"a colour is normal", 'A', 0x34, 12, "770000770"},
		{"hidden", 'A', 0x08, 0, "000000000"},
		{"reversed", 'A', 0x70, 0, "007777007"},
		{"reversed and bright", 'A', 0xF0, 0, "00FFFF00F"},
		{"underlined", 'A', 0x01, 12, "777777777"},
		{"above the underline", 'A', 0x01, 11, "770000770"},
		{"lines join up", 0xC4, 0x07, 0, "770000777"},
	} {
		t.Run(c.name, func(t *testing.T) {
			b := newMonochrome(t)
			copy(b.ram[1999*2:], []byte{c.code, c.attribute})
			b.expect(t, 79*9, 24*14+c.row, c.want)
		})
	}
}

func TestMonochromeBlinkCursorAndDots(t *testing.T) {
	b := newMonochrome(t)
	copy(b.ram, []byte{'A', 0x87, ' ', 0x00})
	b.Set("blink", 1)
	b.expect(t, 0, 11, "770000770777777777")
	for x, want := range "770000770" {
		b.Run(monoClock.Time(int64(370*882+x)) - b.Machine.Now())
		if lit := b.Get("lit") != 0; lit != (want == '7') {
			t.Errorf("dot %d: lit is %v", x, lit)
		}
	}
	b.runToField(24)
	b.expect(t, 0, 11, "000000000000000000")
	if signal := b.Source.Signal(); sim.Second/signal.Line != 18431 || sim.Second/signal.Frame != 49 {
		t.Errorf("a line takes %s and a frame %s", signal.Line, signal.Frame)
	}
}

func TestAnyProgrammingIsSafeAndDrawingIsInvisible(t *testing.T) {
	for trial := range uint64(12) {
		var hashes [2]string
		for i := range hashes {
			random := rand.New(rand.NewPCG(trial, 0))
			b, pin := newColor(t, 0x29, 0), "mode"
			if trial%2 == 0 {
				b, pin = newMonochrome(t), "blink"
			}
			if i == 0 {
				b.Draw()
			}
			for range 40 {
				b.CRTC(byte(random.IntN(16)), byte(random.Uint32()))
				b.Set(pin, random.Uint64())
				b.Run(sim.Time(random.Int64N(1 << 33)))
				if i == 0 && b.Machine.Now()%8 == 0 {
					b.Source.Frame()
					b.Source.Text()
				}
			}
			hashes[i] = b.Hash()
		}
		if hashes[0] != hashes[1] {
			t.Errorf("trial %d: the states differ", trial)
		}
	}
}
