package differential_test

import (
	"fmt"
	"maps"
	"slices"
	"testing"
)

// columns has the width of each mode.
var columns = map[int]int{0: 40, 1: 40, 2: 80, 3: 80, 4: 40, 5: 40, 6: 80, 8: 20, 9: 40, 10: 80}

// ownFont points the glyph vectors at a pattern, so that nothing depends on either ROM's font.
func (s *script) ownFont() {
	s.add("fill 2000 800")
	s.add("poke 110 00 20 00 00")
	s.add("poke 7c 00 24 00 00")
}

func TestSweepVideoModesAndColours(t *testing.T) {
	for name, plugs := range map[string]string{"128K": "", "64K": "memory="} {
		t.Run(name, func(t *testing.T) {
			sweep(t, plugs, func(s *script) {
				s.add("fill 3000 100")
				for range 40 {
					s.call(0x10, 0, s.edgy(11)|s.pick(0, 0, 0x80), s.junk(), s.junk(), s.junk())
					s.call(0x10, 0x0B, s.junk(), word(s.edgy(2), s.junk()), 0, 0)
					s.add("int 10 ax=10%02x bx=%04x dx=%x ds=300", s.edgy(3), s.IntN(1<<16), s.IntN(99))
					s.call(0x10, 0x05, s.pick(0x80, 0x81, 0x82, 0x83, 0x80|s.junk()), s.IntN(1<<16), 0, 0)
					s.call(0x10, 0x01, s.junk(), 0, s.IntN(1<<16), 0)
					s.call(0x10, s.pick(0x03, 0x0F, 0x11+s.IntN(0xEF)), s.junk(), 0, 0, 0)
				}
			})
		})
	}
}

func TestSweepVideoDrawing(t *testing.T) {
	for mode, width := range columns {
		t.Run(fmt.Sprint(mode), func(t *testing.T) {
			sweep(t, "", func(s *script) {
				s.ownFont()
				s.add("int 10 ax=%04x", mode)
				s.add("fill 18000 8000")
				for range 25 {
					s.draw(width, mode < 4)
				}
			})
		})
	}
}

func (s *script) draw(width int, text bool) {
	page := s.pick(0, 0, s.IntN(8))
	s.call(0x10, 0x05, s.pick(0, page), 0, 0, 0)
	s.call(0x10, 0x02, s.junk(), word(page, 0), 0, word(s.edgy(25), s.edgy(width)))
	s.call(0x10, s.pick(0x09, 0x0A), s.junk(), word(page, s.junk()), 1+s.edgy(4), 0)
	s.call(0x10, 0x08, s.junk(), word(page, 0), 0, 0)
	if !text {
		s.remark("graphics")
	}
	s.call(0x10, 0x03, s.junk(), word(page, 0), 0, 0)
	for range 2 {
		character := s.pick(s.junk(), s.junk(), '\b', '\n', '\r')
		s.call(0x10, 0x0E, character, s.IntN(1<<16), 0, 0)
	}

	x, y := s.pick(s.IntN(8*width), s.IntN(1<<16)), s.pick(s.IntN(200), s.IntN(1<<16))
	s.call(0x10, 0x0C, s.junk(), s.junk(), x, y)
	s.call(0x10, 0x0D, s.junk(), s.junk(), x^s.IntN(2), y)

	top, left := s.IntN(25), s.IntN(width)
	bottom, right := top+s.IntN(25-top), left+s.IntN(width-left)
	rows := s.IntN(bottom - top + 1)
	if text || rows == 0 {
		bottom, right = s.pick(bottom, bottom, 25), s.pick(right, right, 79, 80)
	}
	s.call(0x10, s.pick(0x06, 0x07), rows, word(s.junk(), 0), word(top, left), word(bottom, right))
}

func TestSweepLightPen(t *testing.T) {
	sweep(t, "light_pen=light-pen", func(s *script) {
		for _, mode := range slices.Sorted(maps.Keys(columns)) {
			s.add("int 10 ax=%04x", mode)
			s.add("int 10 ax=0600 bx=7f00 dx=18%02x", columns[mode]-1)
			for _, pressed := range []int{1, 1, 1, 0} {
				s.add("control pen.x %d", 12000+s.IntN(40000))
				s.add("control pen.y %d", 12000+s.IntN(40000))
				s.add("control pen.switch %d", pressed)
				// Cleared while the beam passes the pen, the latch would catch a later line.
				s.add("retrace")
				s.add("out 3db 0")
				s.add("wait 40")
				s.call(0x10, 0x04, s.junk(), s.junk(), s.junk(), s.junk())
			}
			s.remark("released")
		}
	})
}
