package i8088

import "iter"

// opcodeTable holds the routine for each first byte.
type opcodeTable [256]func(c *cpu, op byte)

// opcodeRow gives a routine to the opcodes that match a pattern of 0, 1 and x for either.
type opcodeRow struct {
	pattern string
	run     func(c *cpu, op byte)
}

// fill enters rows in the table. Where two patterns match, the later one wins.
func (t *opcodeTable) fill(rows []opcodeRow) {
	for _, row := range rows {
		for op := range matching(row.pattern) {
			t[op] = row.run
		}
	}
}

// matching yields the opcodes that fit a pattern.
func matching(pattern string) iter.Seq[int] {
	var mask, value int
	for _, digit := range pattern {
		mask = mask<<1 | int(bit(digit != 'x'))
		value = value<<1 | int(bit(digit == '1'))
	}
	return func(yield func(int) bool) {
		// With the fixed bits set, a carry passes over them to the next free one.
		for op := value; op < 256 && yield(op); {
			op = ((op|mask)+1)&^mask | value
		}
	}
}

// intelOpcodes is the 8088's and the 8086's table. They decode only some of the bits of most
// opcodes, which is where their undocumented aliases come from.
var intelOpcodes opcodeTable

func init() {
	intelOpcodes.fill([]opcodeRow{
		{"00xxx00x", (*cpu).aluToRM},
		{"00xxx01x", (*cpu).aluToRegister},
		{"00xxx10x", (*cpu).aluToAccumulator},
		{"000xx110", (*cpu).pushSegment},
		{"000xx111", (*cpu).popSegment},
		{"001xx110", (*cpu).prefix},
		{"0010x111", (*cpu).daaDas},
		{"0011x111", (*cpu).aaaAas},
		{"0100xxxx", (*cpu).incDecRegister},
		{"01010xxx", (*cpu).pushRegister},
		{"01011xxx", (*cpu).popRegister},
		{"011xxxxx", (*cpu).jumpConditional},
		{"100000xx", (*cpu).aluImmediate},
		{"1000010x", (*cpu).testRM},
		{"1000011x", (*cpu).xchgRM},
		{"1000100x", (*cpu).movToRM},
		{"1000101x", (*cpu).movToRegister},
		{"10001100", (*cpu).movFromSegment},
		{"10001101", (*cpu).lea},
		{"10001110", (*cpu).movToSegment},
		{"10001111", (*cpu).popRM},
		{"10010xxx", (*cpu).xchgAccumulator},
		{"10011000", (*cpu).cbw},
		{"10011001", (*cpu).cwd},
		{"10011010", (*cpu).callFar},
		{"10011011", (*cpu).wait},
		{"10011100", (*cpu).pushf},
		{"10011101", (*cpu).popf},
		{"10011110", (*cpu).sahf},
		{"10011111", (*cpu).lahf},
		{"1010xxxx", (*cpu).stringInstruction},
		{"1010000x", (*cpu).movToAccumulator},
		{"1010001x", (*cpu).movFromAccumulator},
		{"1010100x", (*cpu).testAccumulator},
		{"1011xxxx", (*cpu).movImmediateToRegister},
		{"110000xx", (*cpu).returnNear},
		{"1100010x", (*cpu).lesLds},
		{"1100011x", (*cpu).movImmediateToRM},
		{"110010xx", (*cpu).returnFar},
		{"11001100", (*cpu).int3},
		{"11001101", (*cpu).intN},
		{"11001110", (*cpu).into},
		{"11001111", (*cpu).iret},
		{"1101000x", (*cpu).shiftByOne},
		{"1101001x", (*cpu).shiftByCL},
		{"11010100", (*cpu).aam},
		{"11010101", (*cpu).aad},
		{"11010110", (*cpu).salc},
		{"11010111", (*cpu).xlat},
		{"11011xxx", (*cpu).escape},
		{"1110000x", (*cpu).loopWhile},
		{"11100010", (*cpu).loop},
		{"11100011", (*cpu).jcxz},
		{"1110x10x", (*cpu).in},
		{"1110x11x", (*cpu).out},
		{"11101000", (*cpu).callNear},
		{"11101001", (*cpu).jumpNear},
		{"11101010", (*cpu).jumpFar},
		{"11101011", (*cpu).jumpShort},
		{"111100xx", (*cpu).prefix},
		{"11110100", (*cpu).hlt},
		{"11110101", (*cpu).cmc},
		{"1111011x", (*cpu).unaryGroup},
		{"1111100x", (*cpu).clcStc},
		{"11111010", (*cpu).cli},
		{"11111011", (*cpu).sti},
		{"1111110x", (*cpu).cldStd},
		{"1111111x", (*cpu).indirectGroup},
	})
}
