package symbols

import (
	"slices"
	"testing"
)

func TestEachFormGivesTheRoutinesAlone(t *testing.T) {
	want := []Symbol{{"start", 0x100, 0x100}, {"add", 0x123, 0x123}}
	for form, text := range map[string]string{
		"NASM": `
-- Program origin ----------

00000100

---- No Section ------------

Value     Name
00000110  LIMIT

---- Section .text ---------

Real              Virtual           Name
             100               100  start
             104               104  start.again
             123               123  add
`,
		"LINK": " Start  Stop   Length Name   Class\r\n 00000H 00130H 00131H _TEXT  CODE\r\n\r\n" +
			"  Address         Publics by Name\r\n\r\n 0012:0003       add\r\n" +
			" 0000:0110  Abs  LIMIT\r\n 0010:0000       start\r\n\r\nProgram entry point at 0010:0000\r\n",
		"Watcom": "0010:0000*     start\n0010:0023+     add\n",
		"GNU ld": " .text          0x00000100       0x30 a.o\n" +
			"                0x00000100                start\n" +
			"                0x0000000000000123                add\n" +
			"                0x00000130                _end = .\n",
		"pasmo":     "00000000\tEQU 00104H\nLIMIT\t\tEQU 00110H\nadd\t\tEQU 00123H\nstart\t\tEQU 00100H\n",
		"sjasmplus": "start: EQU 0x00000100\nstart.again: EQU 0x00000104\nadd: EQU 0x00000123\n",
		"z88dk":     "start   = $0100 ; addr, public\nadd     = $0123 ; addr, local\n",
		"L80":       "0123 add\t0100 start\r\n\x1A\x1A",
	} {
		table, err := Parse([]byte(text))
		if err != nil || !slices.Equal(table.Symbols, want) {
			t.Errorf("%s gives %v, %v", form, table.Symbols, err)
		}
	}
}

func TestOtherFilesAreRefused(t *testing.T) {
	for _, text := range []string{"", "In 1984 IBM sold it.\n", "start: mov ax, 1\n", "MZ\x00\x01\x00\x00"} {
		if table, err := Parse([]byte(text)); err == nil {
			t.Errorf("%q gives %v", text, table.Symbols)
		}
	}
}
