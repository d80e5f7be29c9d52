package differential_test

import "testing"

const (
	ctrlAndAlt = 0x0C
	released   = 0x80
	insertKey  = 0x52
	deleteKey  = 0x53
)

func (s *script) emptyKeyBuffer() { s.add("poke 41a 1e 00 1e 00") }

// Every key of the 83-key keyboard, under every mixture of Shift, Ctrl and Alt.
func TestSweepKeyInterrupt(t *testing.T) {
	sweep(t, "", func(s *script) {
		for _, shift := range []int{0, 1, 2, 4, 6, 8, 9, 0x0C, 0x0E} {
			for code := 1; code <= deleteKey; code++ {
				if shift&ctrlAndAlt == ctrlAndAlt && code >= insertKey {
					continue // these restart the machine
				}
				s.emptyKeyBuffer()
				s.add("poke 417 %x %x %x", shift|s.junk()&0xF0, s.pick(0, 0, 0, 8, 0xF0), s.pick(0, 7))
				s.add("int 09 ax=%02x%02x fl=%04x", s.junk(), code, s.flags())
				s.add("int 09 ax=%04x", code|released)
			}
		}
	})
}

// Keys go down, repeat and come up in any order. Fn with P or Q needs the real NMI, so the
// transcripts try those.
func TestSweepCordlessKeyboard(t *testing.T) {
	keys := []int{
		0x54, 0x54, 0x54, 0x2A, 0x36, 0x1D, 0x38, 0x38, 0x3A, 0x01, 0x02, 0x06, 0x0B, 0x0C, 0x0D, 0x12,
		0x1A, 0x1B, 0x1E, 0x1F, 0x28, 0x30, 0x31, 0x31, 0x34, 0x35, 0x39, 0x48, 0x4B, 0x4D, 0x50, 0x55,
		0x56, 0x5D, 0x69, 0x6A, 0x7E, 0x7F,
	}
	sweep(t, "", func(s *script) {
		var down []int
		for i := range 1500 {
			if i%12 == 0 {
				s.emptyKeyBuffer()
			}
			if i%250 == 0 {
				s.add("int 16 ax=03%02x", s.IntN(5))
			}
			switch n := len(down); {
			case n > 0 && s.IntN(5) == 0:
				s.add("scan %02x", down[n-1])
			case s.IntN(4) < n:
				k := s.IntN(n)
				s.add("scan %02x", down[k]|released)
				down = append(down[:k], down[k+1:]...)
			default:
				down = append(down, s.pick(keys...))
				s.add("scan %02x", down[n])
			}
		}
	})
}

func TestSweepKeyboardService(t *testing.T) {
	sweep(t, "", func(s *script) {
		s.add("poke 480 %x 00 %x 00", 0x90, 0x9C)
		s.add("poke 41a 90 00 90 00")
		for range 60 {
			for range 1 + s.IntN(3) {
				s.add("scan %02x", 0x10+s.IntN(12))
			}
			s.call(0x16, 0, s.junk(), 0, 0, 0)
			s.call(0x16, 1+s.edgy(4)%0xFF, s.IntN(0x80)>>s.pick(0, 4, 6), s.junk(), s.junk(), s.junk())
		}
	})
}
