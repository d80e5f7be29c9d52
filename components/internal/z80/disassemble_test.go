package z80

import (
	"bytes"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"testing"
)

// documented lists an instruction for each opcode of Zilog's manual, or nearly each.
func documented() (all [][]byte) {
	for n := range 256 {
		op := byte(n)
		if !bytes.Contains([]byte{0xCB, 0xDD, 0xED, 0xFD}, []byte{op}) {
			all = append(all, []byte{op, 0x34, 0x12})
		}
		all = append(all, []byte{0xCB, op})
		if op&7 == 6 {
			all = append(all, []byte{0xDD, 0xCB, 0x7F, op}, []byte{0xFD, 0xCB, 0x80, op})
		}
	}
	const extended = "\x40\x41\x42\x43\x44\x45\x46\x47\x48\x49\x4A\x4B\x4D\x4F\x50\x51\x52\x53\x56\x57" +
		"\x58\x59\x5A\x5B\x5E\x5F\x60\x61\x62\x67\x68\x69\x6A\x6F\x72\x73\x78\x79\x7A\x7B" +
		"\xA0\xA1\xA2\xA3\xA8\xA9\xAA\xAB\xB0\xB1\xB2\xB3\xB8\xB9\xBA\xBB"
	for _, op := range []byte(extended) {
		all = append(all, []byte{0xED, op, 0x34, 0x12})
	}
	for _, op := range []byte("\x09\x21\x22\x23\x29\x2A\x34\x36\x66\x75\x7E\x86\xBE\xE1\xE3\xE5\xE9\xF9") {
		all = append(all, []byte{0xDD, op, 0xFF, 0x12}, []byte{0xFD, op, 0x00, 0x12})
	}
	return all
}

func TestAnAssemblerTurnsTheDisassemblyBackIntoItsBytes(t *testing.T) {
	if _, err := exec.LookPath("pasmo"); err != nil {
		t.Skip("needs pasmo")
	}
	b := newBench(t)
	var lines []string
	var starts []int
	end := 0
	for _, code := range documented() {
		copy(b.mem[end:], code)
		decoded := inspector{b.cpu}.Disassemble(uint32(end))
		lines, starts = append(lines, " "+decoded.Text), append(starts, end)
		end += len(decoded.Bytes)
	}
	source, output := filepath.Join(t.TempDir(), "all.z80"), filepath.Join(t.TempDir(), "all.bin")
	if err := os.WriteFile(source, []byte(strings.Join(lines, "\n")+"\n"), 0o666); err != nil {
		t.Fatal(err)
	}
	if messages, err := exec.Command("pasmo", source, output).CombinedOutput(); err != nil {
		t.Fatalf("pasmo: %v\n%s", err, messages)
	}
	got, err := os.ReadFile(output)
	if err != nil {
		t.Fatal(err)
	}
	for at := range end {
		if at >= len(got) || got[at] != b.mem[at] {
			line, _ := slices.BinarySearch(starts, at+1)
			t.Fatalf("%q does not assemble to % X", lines[line-1], b.mem[starts[line-1]:][:4])
		}
	}
}

func TestAPrefixThatIsOverruledStandsAlone(t *testing.T) {
	for _, next := range []byte{0xDD, 0xED, 0xFD} {
		if got := disassembleBytes([]byte{0xFD, next}); got.Text != "db 0xFD" || len(got.Bytes) != 1 {
			t.Errorf("before %02X: %+v", next, got)
		}
	}
}
