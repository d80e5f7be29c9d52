package i8259

// The bits of the second diagnostic register. Its top two are OCW2's SL and EOI.
const (
	showsReadISR     = 0x01
	showsPoll        = 0x02
	showsAEOI        = 0x04
	showsLTIM        = 0x08
	showsSpecialMask = 0x10
)

// diagnostic returns one of the two registers in which a gate-array copy shows its set-up.
func (s *state) diagnostic(register uint32) byte {
	if register == 0 {
		return s.ICW2&^levelMask | s.OCW2&levelMask
	}
	value := s.OCW2 & (ocw2SL | ocw2EOI) << 1
	show := func(bit byte, on bool) {
		if on {
			value |= bit
		}
	}
	show(showsSpecialMask, s.SpecialMask)
	show(showsLTIM, s.ICW1&icw1LTIM != 0)
	show(showsAEOI, s.ICW4&icw4AEOI != 0)
	show(showsPoll, s.Poll)
	show(showsReadISR, s.ReadISR)
	return value
}
