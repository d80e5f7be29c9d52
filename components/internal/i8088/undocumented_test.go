package i8088

import "testing"

func TestSALCFillsALWithTheCarry(t *testing.T) {
	for flags, want := range map[uint16]uint16{0: 0x1200, cf: 0x12FF} {
		r := newRig(t, I8088).load("D6")
		r.set("ax", 0x1234)
		r.set("flags", flags)
		r.step()
		r.want("ax", want)
	}
}

func TestShiftSixSetsEveryBitUnlessItsCountIsZero(t *testing.T) {
	r := newRig(t, I8088).load("D0 F0  D3 F3  D1 F2") // on AL by 1, on BX by CL, on DX by 1
	r.steps(3)
	r.want("ax", 0x00FF)
	r.want("bx", 0)
	r.want("dx", 0xFFFF)
}

func TestARepeatPrefixNegatesASignedQuotient(t *testing.T) {
	r := newRig(t, I8088).load("B0 2B  B3 07  F3 F6 FB") // 43 by 7, with REP IDIV BL
	r.steps(3)
	r.want("ax", 1<<8|(0x100-6))
}
