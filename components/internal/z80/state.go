package z80

import "wirewrap/runtime/sim"

// The places of the registers in a bank. All but F's are their codes in an opcode,
// where 6 means (HL).
const (
	regB = iota
	regC
	regD
	regE
	regH
	regL
	regF
	regA
)

// A register pair is named by the place of its high half.
const (
	pairBC = regB
	pairDE = regD
	pairHL = regH
)

// The flags. X and Y are the undocumented bits 3 and 5.
const (
	flagC = 1 << iota
	flagN
	flagPV
	flagX
	flagH
	flagY
	flagZ
	flagS

	flagsXY   = flagX | flagY
	flagsSZPV = flagS | flagZ | flagPV
)

// trace is what an instruction leaves for the next one to notice.
type trace uint8

const (
	wroteFlags trace = 1 + iota // SCF and CCF show it in X and Y
	enabled                     // EI puts off an interrupt for one instruction
	copiedIFF2                  // an interrupt straight after LD A,I or LD A,R clears P/V
)

func (t trace) changedFlags() bool { return t == wroteFlags || t == copiedIFF2 }

type bank [8]byte

type state struct {
	Main      bank   `json:"main"`
	Alternate bank   `json:"alternate"`
	IX        uint16 `json:"ix"`
	IY        uint16 `json:"iy"`
	SP        uint16 `json:"sp"`
	PC        uint16 `json:"pc"`
	WZ        uint16 `json:"wz"`
	I         byte   `json:"i"`
	Refresh   byte   `json:"refresh"` // counts fetches; its low seven bits are R's
	R7        byte   `json:"r7"`
	IM        byte   `json:"im"`
	IFF1      bool   `json:"iff1"`
	IFF2      bool   `json:"iff2"`

	Last     trace     `json:"last"`
	Prefix   byte      `json:"prefix"` // DDh or FDh, fetched at the end of a run of prefixes
	NMI      bool      `json:"nmi"`
	Reset    bool      `json:"reset"`
	Halted   bool      `json:"halted"`
	HaltedAt sim.Ticks `json:"halted_at"` // the T-state up to which idle fetches have been counted
}

func powerOn() state {
	ones := bank{0xFF, 0xFF, 0xFF, 0xFF, 0xFF, 0xFF, 0xFF, 0xFF}
	return state{Main: ones, Alternate: ones, IX: 0xFFFF, IY: 0xFFFF, SP: 0xFFFF}
}

func word(high, low byte) uint16 { return uint16(high)<<8 | uint16(low) }

func (b *bank) pair(high byte) uint16 { return word(b[high&6], b[high&6|1]) }

func (b *bank) setPair(high byte, v uint16) { b[high&6], b[high&6|1] = byte(v>>8), byte(v) }

func (b *bank) af() uint16 { return word(b[regA], b[regF]) }

func (b *bank) setAF(v uint16) { b[regA], b[regF] = byte(v>>8), byte(v) }

func (s *state) hl() uint16 { return s.Main.pair(pairHL) }

func (s *state) r() byte { return s.R7 | s.Refresh&0x7F }

func (s *state) setR(v byte) { s.Refresh, s.R7 = v, v&0x80 }

func (s *state) setFlags(f byte) { s.Main[regF], s.Last = f, wroteFlags }

func (s *state) carry() byte { return s.Main[regF] & flagC }

// operand16 returns BC, DE, HL or SP, as bits 5 and 4 of the opcode choose.
func (s *state) operand16(op byte) uint16 {
	if op&0x30 == 0x30 {
		return s.SP
	}
	return s.Main.pair(op >> 3)
}

func (s *state) setOperand16(op byte, v uint16) {
	if op&0x30 == 0x30 {
		s.SP = v
	} else {
		s.Main.setPair(op>>3, v)
	}
}

var conditionFlags = [4]byte{flagZ, flagC, flagPV, flagS}

// holds tests NZ, Z, NC, C, PO, PE, P or M, as bits 5 to 3 of the opcode choose.
func (s *state) holds(op byte) bool {
	return (s.Main[regF]&conditionFlags[op>>4&3] != 0) == (op&8 != 0)
}
