package i8253

import "wirewrap/runtime/sim"

// The control words that select the suspend view.
const (
	viewLow  = 0x50
	viewHigh = 0xD0
)

// withSuspendView wraps the chip's ordinary ports, so that reads give the saved set-up while the
// view is selected.
func (s *state) withSuspendView(h sim.Handler) sim.Handler {
	viewed := func(ordinary func(uint32) byte) func(uint32) byte {
		return func(port uint32) byte {
			if s.View == 0 || port == 1 {
				return ordinary(port)
			}
			return s.view(port)
		}
	}
	write := func(port uint32, value byte) {
		if port == controlPort {
			s.View = 0
			if value == viewLow || value == viewHigh {
				s.View = value
			}
		}
		h.Write(port, value)
	}
	return sim.Handler{Read: viewed(h.Read), Peek: viewed(h.Peek), Write: write}
}

func (s *state) view(port uint32) byte {
	n, shift := byte(0), 0
	if s.View == viewHigh {
		n, shift = 2, 8
	}
	if port != controlPort {
		return byte(s.Counters[port].Register >> shift)
	}
	c := &s.Counters[n]
	word := n<<selectShift | byte(c.Format)<<4 | byte(c.Mode)<<1
	if c.BCD {
		word |= 1
	}
	return word
}
