package z80

import (
	"fmt"
	"strings"

	"wirewrap/runtime/link"
)

var (
	registerNames = strings.Fields("b c d e h l (hl) a")
	pairNames     = strings.Fields("bc de hl sp")
	shiftNames    = strings.Fields("rlc rrc rl rr sla sra sll srl")
	aluNames      = []string{"add a,", "adc a,", "sub ", "sbc a,", "and ", "xor ", "or ", "cp "}
	blockNames    = strings.Fields(
		"ldi cpi ini outi ldd cpd ind outd ldir cpir inir otir lddr cpdr indr otdr")
)

// The unprefixed opcodes outside 40h-BFh, a row for each eight. Capitals stand for
// operands: N a byte, W a word, E a branch's target, X the pair HL, H and L its
// halves, and M the byte that it points to.
var lowOpcodes, highOpcodes = opcodeRows(`
	nop; ld bc,W; ld (bc),a; inc bc; inc b; dec b; ld b,N; rlca
	ex af,af'; add X,bc; ld a,(bc); dec bc; inc c; dec c; ld c,N; rrca
	djnz E; ld de,W; ld (de),a; inc de; inc d; dec d; ld d,N; rla
	jr E; add X,de; ld a,(de); dec de; inc e; dec e; ld e,N; rra
	jr nz,E; ld X,W; ld (W),X; inc X; inc H; dec H; ld H,N; daa
	jr z,E; add X,X; ld X,(W); dec X; inc L; dec L; ld L,N; cpl
	jr nc,E; ld sp,W; ld (W),a; inc sp; inc M; dec M; ld M,N; scf
	jr c,E; add X,sp; ld a,(W); dec sp; inc a; dec a; ld a,N; ccf`), opcodeRows(`
	ret nz; pop bc; jp nz,W; jp W; call nz,W; push bc; add a,N; rst 0x00
	ret z; ret; jp z,W; -; call z,W; call W; adc a,N; rst 0x08
	ret nc; pop de; jp nc,W; out (N),a; call nc,W; push de; sub N; rst 0x10
	ret c; exx; jp c,W; in a,(N); call c,W; -; sbc a,N; rst 0x18
	ret po; pop X; jp po,W; ex (sp),X; call po,W; push X; and N; rst 0x20
	ret pe; jp (X); jp pe,W; ex de,hl; call pe,W; -; xor N; rst 0x28
	ret p; pop af; jp p,W; di; call p,W; push af; or N; rst 0x30
	ret m; ld sp,X; jp m,W; ei; call m,W; -; cp N; rst 0x38`)

// The opcodes from 40h to 7Fh after EDh.
var extendedOpcodes = opcodeRows(`
	in b,(c); out (c),b; sbc hl,bc; ld (W),bc; neg; retn; im 0; ld i,a
	in c,(c); out (c),c; adc hl,bc; ld bc,(W); neg; reti; im 0; ld r,a
	in d,(c); out (c),d; sbc hl,de; ld (W),de; neg; retn; im 1; ld a,i
	in e,(c); out (c),e; adc hl,de; ld de,(W); neg; retn; im 2; ld a,r
	in h,(c); out (c),h; sbc hl,hl; ld (W),hl; neg; retn; im 0; rrd
	in l,(c); out (c),l; adc hl,hl; ld hl,(W); neg; retn; im 0; rld
	in f,(c); out (c),0; sbc hl,sp; ld (W),sp; neg; retn; im 1; nop
	in a,(c); out (c),a; adc hl,sp; ld sp,(W); neg; retn; im 2; nop`)

func opcodeRows(rows string) []string {
	return strings.Split(strings.ReplaceAll(strings.TrimSpace(rows), "\n\t", "; "), "; ")
}

// decoder reads one instruction.
type decoder struct {
	addr  uint16
	peek  func(uint16) byte
	bytes []byte
	pair  string // hl, ix or iy
}

func disassemble(addr uint16, peek func(uint16) byte) link.Instruction {
	d := decoder{addr: addr, peek: peek, pair: "hl"}
	text := d.instruction()
	name, _, _ := strings.Cut(text, " ")
	repeats := len(d.bytes) == 2 && d.bytes[0] == 0xED && d.bytes[1]&0xF4 == 0xB0
	return link.Instruction{Bytes: d.bytes, Text: text, Calls: name == "call" || name == "rst" || repeats}
}

func (d *decoder) next() byte {
	d.bytes = append(d.bytes, d.peek(d.addr))
	d.addr++
	return d.bytes[len(d.bytes)-1]
}

func (d *decoder) instruction() string {
	op := d.next()
	if op == 0xDD || op == 0xFD {
		if after := d.peek(d.addr); after == 0xDD || after == 0xED || after == 0xFD {
			return fmt.Sprintf("db 0x%02X", op)
		}
		d.pair, op = map[byte]string{0xDD: "ix", 0xFD: "iy"}[op], d.next()
	}
	const operands = "bcdeHLMa"
	switch {
	case op == 0xCB:
		return d.bitInstruction()
	case op == 0xED:
		return d.extended(d.next())
	case op == 0x76:
		return "halt"
	case op < 0x40:
		return d.expand(lowOpcodes[op])
	case op < 0x80:
		return d.expand(fmt.Sprintf("ld %c,%c", operands[op>>3&7], operands[op&7]))
	case op < 0xC0:
		return d.expand(aluNames[op>>3&7] + string(operands[op&7]))
	}
	return d.expand(highOpcodes[op-0xC0])
}

func (d *decoder) extended(op byte) string {
	switch {
	case op&0xC0 == 0x40:
		return d.expand(extendedOpcodes[op-0x40])
	case op&0xE4 == 0xA0:
		return blockNames[op>>1&0x0C|op&3]
	}
	return fmt.Sprintf("db 0xED,0x%02X", op)
}

func (d *decoder) bitInstruction() string {
	memory := d.expand("M")
	op := d.next()
	operand := registerNames[op&7]
	switch {
	case d.pair == "hl":
	case op&7 == 6 || op>>6 == 1:
		operand = memory
	default:
		operand = memory + "," + operand
	}
	if op < 0x40 {
		return shiftNames[op>>3] + " " + operand
	}
	return fmt.Sprintf("%s %d,%s", []string{"bit", "res", "set"}[op>>6-1], op>>3&7, operand)
}

func (d *decoder) expand(pattern string) string {
	// Beside (IX+d), H and L are themselves.
	half := d.pair
	if d.pair == "hl" || strings.Contains(pattern, "M") {
		half = ""
	}
	var text strings.Builder
	for _, c := range pattern {
		text.WriteString(d.operand(c, half))
	}
	return text.String()
}

func (d *decoder) operand(c rune, half string) string {
	switch c {
	case 'N':
		return fmt.Sprintf("0x%02X", d.next())
	case 'W':
		low := d.next()
		return fmt.Sprintf("0x%04X", word(d.next(), low))
	case 'E':
		e := int8(d.next())
		return fmt.Sprintf("0x%04X", d.addr+uint16(e))
	case 'X':
		return d.pair
	case 'H':
		return half + "h"
	case 'L':
		return half + "l"
	case 'M':
		if d.pair == "hl" {
			return "(hl)"
		}
		e := int(int8(d.next()))
		if e < 0 {
			return fmt.Sprintf("(%s-0x%02X)", d.pair, -e)
		}
		return fmt.Sprintf("(%s+0x%02X)", d.pair, e)
	}
	return string(c)
}
