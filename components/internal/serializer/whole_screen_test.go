package serializer_test

import (
	"math/rand/v2"
	"testing"

	"wirewrap/components/internal/shared/raster/rastertest"
)

// scrolled fills memory at random, and starts the screen so late in it that the addresses wrap.
func (b bench) scrolled(start, cursor int, field int64) {
	random := rand.New(rand.NewPCG(6845, 3))
	for i := range b.ram[:0x4000] {
		b.ram[i] = byte(random.Uint32())
	}
	b.CRTC(12, byte(start>>8), byte(start), byte(cursor>>8), byte(cursor))
	b.runToField(field)
}

func (b bench) expectEveryDot(t *testing.T, width, height int, want func(x, y int) byte) {
	t.Helper()
	frame := b.Source.Frame()
	for y := range height {
		for x, got := range frame.Line(b.top + y)[b.left:][:width] {
			if got != want(x, y) {
				t.Fatalf("the dot at %d,%d is %X, want %X", x, y, got, want(x, y))
			}
		}
	}
}

func TestEveryDotOfColorTextFollowsItsCharacterAndAttribute(t *testing.T) {
	const start, cursor = 0x1F10, 0x2005
	font := rastertest.Font(t).Data
	for mode, columns := range map[uint64]int{0x08: 40, 0x09: 80, 0x28: 40, 0x29: 80} {
		for _, field := range []int64{4, 12, 20} {
			b := newColor(t, mode, 0)
			b.scrolled(start, cursor, field)
			b.expectEveryDot(t, 640, 200, func(x, y int) byte {
				x = x * columns / 80
				address := start + y/8*columns + x/8
				code, attribute := b.ram[2*address%0x4000], b.ram[2*address%0x4000+1]
				lit := font[int(code)*8+y%8]<<(x%8) >= 0x80
				background := attribute >> 4
				if mode&0x20 != 0 && background >= 8 {
					background -= 8
					lit = lit && field < 16
				}
				if lit || address == cursor && y%8 >= 6 && field%16 < 8 {
					return attribute & 15
				}
				return background
			})
		}
	}
}

func TestEveryDotOfColorGraphicsComesFromItsBankAndNoCursorShows(t *testing.T) {
	const start = 0xF10
	for mode, colours := range map[uint64][]byte{0x0A: {9, 2, 4, 6}, 0x1A: {0, 9}} {
		b := newColor(t, mode, 9)
		b.CRTC(10, 0, 1)
		b.scrolled(start, start+5, 4)
		bits := len(colours) / 2
		b.expectEveryDot(t, 640, 200, func(x, y int) byte {
			data := b.ram[y%2*0x2000+(2*start+y/2*80+x/8)%0x2000]
			return colours[data<<(x%8/bits*bits)>>(8-bits)]
		})
	}
}

func TestEveryDotOfMonochromeTextFollowsItsCharacterAndAttribute(t *testing.T) {
	const start, cursor = 0x710, 0x805
	for _, field := range []int64{4, 12, 20} {
		b := newMonochrome(t)
		b.Set("blink", 1)
		b.scrolled(start, cursor, field)
		b.expectEveryDot(t, 720, 350, func(x, y int) byte {
			address, dot, row := start+y/14*80+x/9, x%9, y%14
			code, attribute := b.ram[2*address%0x1000], b.ram[2*address%0x1000+1]
			lit := dot < 2 || dot == 6 || dot == 7 || dot == 8 && code >= 0xC0 && code <= 0xDF
			lit = lit && attribute&0x77 != 0 || attribute&7 == 1 && row == 12
			lit = lit && (attribute < 0x80 || field < 16)
			lit = lit || address == cursor && (row == 11 || row == 12) && field%16 < 8
			switch reversed := attribute&0x77 == 0x70; {
			case lit == reversed:
				return 0
			case reversed:
				return 7
			}
			return 7 | attribute&8
		})
	}
}

func TestTextIsReadOnlyWhileVideoIsEnabled(t *testing.T) {
	mono, color := newMonochrome(t), newColor(t, 0x29, 0)
	for _, b := range []bench{mono, color} {
		copy(b.ram, "H\x07i\x07")
		if got := b.Source.Text(); len(got) != 25 || got[0] != "Hi" {
			t.Errorf("read %q", got)
		}
	}
	mono.Set("enable", 0)
	color.Set("mode", 0x21)
	for _, b := range []bench{mono, color} {
		b.expect(t, 0, 1, "00000000")
		if got := b.Source.Text(); got != nil {
			t.Errorf("read %q from a blank screen", got)
		}
	}
}
