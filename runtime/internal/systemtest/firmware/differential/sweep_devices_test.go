package differential_test

import "testing"

func TestSweepClockAndSmallServices(t *testing.T) {
	sweep(t, "", func(s *script) {
		s.add("out 21 ff")
		for range 60 {
			s.call(0x1A, 1, s.junk(), 0, s.pick(0, 0x18, s.junk()), s.pick(0xAE, 0xAF, 0xFFFF, s.junk()))
			s.add("poke 440 %x", s.IntN(3))
			for range 2 {
				s.call(0x08, s.junk(), s.junk(), s.junk(), s.junk(), s.junk())
			}
			s.add("peek 440 1")
			s.call(0x1A, s.pick(0, 0, 0x80, s.junk()), s.IntN(4), s.junk(), s.junk(), s.junk())
			s.call(0x15, s.pick(0, 1, 4+s.IntN(0xFC)), s.junk(), s.junk(), s.junk(), s.junk())
			others := []int{0, 1, 3, 4, 6, 7, 0x0A, 0x0D, 0x0F, 0x11, 0x12, 0x1B, 0x1C, 0x20, 0x60, 0xBF}
			s.call(s.pick(others...), s.junk(), s.junk(), s.junk(), s.junk(), s.junk())
		}
	})
}

func TestSweepSerialPortsAndPrinters(t *testing.T) {
	for name, plugs := range map[string]string{
		"nothing":          "",
		"modem":            "modem=pcjr-internal-modem serial=ibm-compact-printer",
		"serial printer":   "serial=ibm-compact-printer",
		"parallel printer": "sidecar=pcjr-parallel",
	} {
		t.Run(name, func(t *testing.T) {
			sweep(t, plugs, func(s *script) {
				s.add("int 17 ax=0100")
				s.add("poke 478 1")
				for range 25 {
					port := s.pick(0, 0, 0, 1, 2, 3)
					s.call(0x14, s.pick(0, 0, 1, 3, 4+s.IntN(0xFC)), s.junk(), s.junk(), 0, port)
					s.add("wait 150")
					s.call(0x17, s.edgy(3), 0x20+s.IntN(0x5F), s.junk(), s.junk(), port)
					if name == "parallel printer" {
						s.remark("parallel")
					}
					s.add("wait 150")
				}
			})
		})
	}
}

func TestSweepDiskette(t *testing.T) {
	sweep(t, "diskette=two-drive-adapter", func(s *script) {
		s.add("insert a 360")
		s.add("insert b 720")
		s.add("fill 2000 4000")
		for range 50 {
			function := s.pick(0, 1, 2, 2, 2, 3, 3, 4, 6+s.IntN(0xFA))
			place := word(s.IntN(40), s.pick(1+s.IntN(9), 1+s.IntN(9), 1, s.edgy(10)))
			drive := word(s.pick(0, 1, s.edgy(2)), s.pick(0, 0, 1, 3+s.IntN(0xFD)))
			s.call(0x13, function, s.pick(1, 1, 2, s.edgy(10)), 0x2000+s.IntN(0x2000), place, drive)
			s.add("poke 440 ff")
		}
		s.add("image a")
		s.add("image b")
		s.stopMotor()
	})
}
