package i8088

import (
	"bytes"
	"math/rand/v2"
	"slices"
	"testing"
)

type registers = map[string]uint16

// clocksOf times one instruction from a full queue, which is what the data sheet assumes.
// Operands and the stack are at even addresses, and other registers are zero.
func (r *rig) clocksOf(code string, changes registers) int64 {
	r.t.Helper()
	v := vectorCase{Bytes: unhex(r.t, code)}
	v.Initial.Queue = slices.Concat(v.Bytes, bytes.Repeat([]byte{nop}, capacity8086))
	clear(r.ram[:stackTop])
	copy(r.ram[origin:], v.Initial.Queue)
	for _, name := range modelRegisters {
		r.set(name, registers{"ip": origin, "bx": 0x2000, "sp": stackTop}[name])
	}
	for name, value := range changes {
		r.set(name, value)
	}
	clocks, err := r.runVector(v, 0)
	if err != nil {
		r.t.Fatalf("%s: %v", code, err)
	}
	return clocks
}

// A sum is the instruction's own clocks, then those of its effective address.
func TestInstructionsTakeTheDataSheetsClocks(t *testing.T) {
	r := newRig(t, I8086)
	for _, c := range []struct {
		text, code string
		registers  registers
		want       int64
	}{
		{"add bx,cx", "01 CB", nil, 3},
		{"add cx,[bx]", "03 0F", nil, 9 + 5},
		{"add [bx],cx", "01 0F", nil, 16 + 5},
		{"cmp [bx],cx", "39 0F", nil, 9 + 5},
		{"add ax,n", "05 01 00", nil, 4},
		{"add al,n", "04 01", nil, 4},
		{"add bx,n", "81 C3 01 00", nil, 4},
		{"add bx,n8", "83 C3 01", nil, 4},
		{"test bx,cx", "85 CB", nil, 3},
		{"test [bx],cx", "85 0F", nil, 9 + 5},
		{"test ax,n", "A9 01 00", nil, 4},
		{"test bx,n", "F7 C3 01 00", nil, 5},
		{"test word [bx],n", "F7 07 01 00", nil, 11 + 5},
		{"inc bx", "43", nil, 2},
		{"inc bl", "FE C3", nil, 3},
		{"inc word [bx]", "FF 07", nil, 15 + 5},
		{"neg bx", "F7 DB", nil, 3},
		{"cbw", "98", nil, 2},
		{"cwd", "99", nil, 5},
		{"daa", "27", nil, 4},
		{"aaa", "37", registers{"ax": 10}, 8},
		{"mul cl at its quickest", "F6 E1", registers{"cx": 3}, 70},
		{"mul cx at its quickest", "F7 E1", registers{"cx": 3}, 118},
		{"imul cl at its quickest", "F6 E9", registers{"cx": 3}, 80},
		{"imul cx at its quickest", "F7 E9", registers{"cx": 3}, 128},
		{"div cl at its quickest", "F6 F1", registers{"cx": 3}, 80},
		{"div cx at its quickest", "F7 F1", registers{"cx": 3}, 144},
		{"idiv cl at its quickest", "F6 F9", registers{"cx": 3}, 101},
		{"idiv cx at its quickest", "F7 F9", registers{"cx": 3}, 165},
		{"shl bx,1", "D1 E3", nil, 2},
		{"shl word [bx],1", "D1 27", nil, 15 + 5},
		{"shl bx,cl", "D3 E3", registers{"cx": 3}, 8 + 4*3},
		{"shl word [bx],cl", "D3 27", registers{"cx": 3}, 20 + 5 + 4*3},
		{"mov bx,cx", "89 CB", nil, 2},
		{"mov cx,[bx]", "8B 0F", nil, 8 + 5},
		{"mov [bx],cx", "89 0F", nil, 9 + 5},
		{"mov bx,n", "BB 01 00", nil, 4},
		{"mov word [bx],n", "C7 07 01 00", nil, 10 + 5},
		{"mov ax,[n]", "A1 00 20", nil, 10},
		{"mov es,bx", "8E C3", nil, 2},
		{"mov es,[bx]", "8E 07", nil, 8 + 5},
		{"mov bx,es", "8C C3", nil, 2},
		{"xchg ax,bx", "93", nil, 3},
		{"xchg bx,cx", "87 CB", nil, 4},
		{"xchg [bx],cx", "87 0F", nil, 17 + 5},
		{"xlat", "D7", nil, 11},
		{"lea cx,[bx]", "8D 0F", nil, 2 + 5},
		{"lea cx,[si]", "8D 0C", nil, 2 + 5},
		{"lea cx,[n]", "8D 0E 00 20", nil, 2 + 6},
		{"lea cx,[bx+si]", "8D 08", nil, 2 + 7},
		{"lea cx,[bp+di]", "8D 0B", nil, 2 + 7},
		{"lea cx,[bx+di]", "8D 09", nil, 2 + 8},
		{"lea cx,[bp+si]", "8D 0A", nil, 2 + 8},
		{"lea cx,[bp+2]", "8D 4E 02", nil, 2 + 9},
		{"lea cx,[bx+200h]", "8D 8F 00 02", nil, 2 + 9},
		{"lea cx,[bx+si+2]", "8D 48 02", nil, 2 + 11},
		{"lea cx,[bx+di+2]", "8D 49 02", nil, 2 + 12},
		{"lea cx,[es:bx]", "26 8D 0F", nil, 2 + 5 + 2},
		{"les cx,[bx]", "C4 0F", nil, 16 + 5},
		{"sahf", "9E", nil, 4},
		{"push es", "06", nil, 10},
		{"push word [bx]", "FF 37", nil, 16 + 5},
		{"pushf", "9C", nil, 10},
		{"pop bx", "5B", nil, 8},
		{"pop es", "07", nil, 8},
		{"pop word [bx]", "8F 07", nil, 17 + 5},
		{"popf", "9D", nil, 8},
		{"in al,n", "E4 10", nil, 10},
		{"in al,dx", "EC", nil, 8},
		{"out dx,al", "EE", nil, 8},
		{"movsb", "A4", nil, 18},
		{"cmpsb", "A6", nil, 22},
		{"scasb", "AE", nil, 15},
		{"lodsb", "AC", nil, 12},
		{"stosb", "AA", nil, 11},
		{"rep stosb", "F3 AA", nil, 9},
		{"jmp short", "EB 10", nil, 15},
		{"jmp near", "E9 11 00", nil, 15},
		{"jmp bx", "FF E3", nil, 11},
		{"jz, not taken", "74 10", nil, 4},
		{"loop, taken", "E2 10", registers{"cx": 3}, 17},
		{"loop, not taken", "E2 10", registers{"cx": 1}, 5},
		{"loope, not taken", "E1 10", registers{"cx": 3}, 6},
		{"jcxz, not taken", "E3 10", registers{"cx": 3}, 6},
		{"call bx", "FF D3", nil, 16},
		{"call [bx]", "FF 17", nil, 21 + 5},
		{"call far [bx]", "FF 1F", nil, 37 + 5},
		{"int3", "CC", nil, 52},
		{"into, not taken", "CE", nil, 4},
		{"into, taken", "CE", registers{"flags": of}, 53},
		{"clc", "F8", nil, 2},
		{"cmc", "F5", nil, 2},
		{"cli", "FA", nil, 2},
		{"sti", "FB", nil, 2},
		{"cld", "FC", nil, 2},
		{"esc reg", "D8 C0", nil, 2},
		{"esc [bx]", "D8 07", nil, 8 + 5},
	} {
		if got := r.clocksOf(c.code, c.registers); got != c.want {
			t.Errorf("%s took %d clocks, want %d", c.text, got, c.want)
		}
	}
}

// For these a real 80C86 differs from the data sheet, or depends on where the code lies. The
// figures are the least and the most in the SingleStepTests/8086 recordings of such instructions.
func TestInstructionsTakeTheClocksOfARealChip(t *testing.T) {
	r := newRig(t, I8086)
	for _, c := range []struct {
		text, code  string
		registers   registers
		least, most int64
	}{
		{"add word [bx],n", "81 07 01 00", nil, 23, 23},
		{"cmp word [bx],n", "81 3F 01 00", nil, 16, 17},
		{"neg word [bx]", "F7 1F", nil, 20, 21},
		{"not word [bx]", "F7 17", nil, 20, 21},
		{"aad", "D5 0A", nil, 61, 61},
		{"aam", "D4 0A", nil, 77, 77},
		{"mov [n],ax", "A3 00 20", nil, 11, 11},
		{"mov [bx],es", "8C 07", nil, 13, 13},
		{"lahf", "9F", nil, 2, 2},
		{"push bx", "53", nil, 10, 11},
		{"out n,al", "E6 10", nil, 11, 11},
		{"jmp far", "EA 00 20 00 00", nil, 15, 17},
		{"jmp [bx]", "FF 27", nil, 21, 22},
		{"jmp far [bx]", "FF 2F", nil, 28, 29},
		{"jnz, taken", "75 10", nil, 17, 19},
		{"loopne, taken", "E0 10", registers{"cx": 3}, 18, 21},
		{"jcxz, taken", "E3 10", nil, 18, 21},
		{"call near", "E8 11 00", nil, 17, 19},
		{"call far", "9A 00 20 00 00", nil, 29, 31},
		{"ret", "C3", nil, 16, 16},
		{"ret n", "C2 02 00", nil, 21, 21},
		{"retf", "CB", nil, 26, 26},
		{"retf n", "CA 02 00", nil, 28, 28},
		{"int", "CD 21", nil, 52, 54},
		{"iret", "CF", nil, 32, 32},
	} {
		if got := r.clocksOf(c.code, c.registers); got < c.least || got > c.most {
			t.Errorf("%s took %d clocks, want %d to %d", c.text, got, c.least, c.most)
		}
	}
}

// The signed byte forms are left out: a real chip takes 99 clocks for some IMULs, where the data
// sheet gives 98 at most.
func TestMultiplyAndDivideStayWithinTheDataSheetsClocks(t *testing.T) {
	r, random := newRig(t, I8086), rand.New(rand.NewPCG(80, 86))
	for _, c := range []struct {
		text, code  string
		least, most int64
	}{
		{"mul cl", "F6 E1", 70, 77},
		{"mul cx", "F7 E1", 118, 133},
		{"imul cx", "F7 E9", 128, 154},
		{"div cl", "F6 F1", 80, 90},
		{"div cx", "F7 F1", 144, 162},
		{"idiv cx", "F7 F9", 165, 184},
	} {
		var clocks []int64
		for range 2000 {
			v := func() uint16 { return uint16(random.Uint32()) }
			n := r.clocksOf(c.code, registers{"ax": v(), "cx": v(), "dx": v()})
			if r.get("sp") == stackTop { // A divide error takes longer.
				clocks = append(clocks, n)
			}
		}
		if least, most := slices.Min(clocks), slices.Max(clocks); least < c.least || most > c.most {
			t.Errorf("%s took %d to %d clocks, want %d to %d", c.text, least, most, c.least, c.most)
		}
	}
}
