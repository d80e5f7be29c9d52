package accuracy_test

import (
	"archive/zip"
	"encoding/binary"
	"fmt"
	"io/fs"
	"os"
	"strconv"
	"strings"
	"testing"

	"wirewrap/internal/testenv"
	"wirewrap/runtime/internal/machinetest"
	"wirewrap/runtime/link"
	"wirewrap/runtime/sim"
)

// suiteKeys are the database's names for the suites, in the order in which the guest runs them.
var suiteKeys = [...]string{"MemoryTest", "OpcodeTest", "VidramTest", "MemEATest", "3DGameTest"}

type microseconds [len(suiteKeys)]float64

// The part of TOPBENCH 0.40a that holds the suites and their timer, as offsets in its loaded
// image. The whole program is too large for a 128 KB machine.
const suitesFrom, suitesTo = 0x7E20, 0xA030

// suitesAt is how far after the guest the suites are put.
const suitesAt = 0x100

func topbenchFile(t *testing.T, name string) []byte {
	t.Helper()
	archive, err := zip.OpenReader(testenv.Software(t, "topbench.zip"))
	if err != nil {
		t.Fatal(err)
	}
	defer archive.Close()
	data, err := fs.ReadFile(archive, name)
	if err != nil {
		t.Fatal(err)
	}
	return data
}

// realTimes returns what an owner of a real machine submitted to the database.
func realTimes(t *testing.T, entry string) (times microseconds) {
	t.Helper()
	_, text, _ := strings.Cut(string(topbenchFile(t, "DATABASE.INI")), "["+entry+"]")
	for i, key := range suiteKeys {
		_, value, _ := strings.Cut(text, key+"=")
		value, _, _ = strings.Cut(value, "\r")
		var err error
		times[i], err = strconv.ParseFloat(value, 64)
		if err != nil {
			t.Fatalf("%s of %s: %v", key, entry, err)
		}
	}
	return times
}

// The offsets of an EXE header's fields.
const (
	relocationCount  = 6
	headerParagraphs = 8
	stackSegment     = 14
	stackPointer     = 16
	entryOffset      = 20
	entrySegment     = 22
	relocationTable  = 24
)

const bareBoard = `machine "bare" {
  bus "mem" { width = 20 }
  bus "io" { width = 16 }
  part "i8088" "cpu" { clock = "100 MHz" }
  part "ram" "ram" {
    size = "1024K"
    decode "mem" { at = 0 }
  }
}`

// unpackSuites returns the suites as they would be at a segment. The program is compressed, so it
// is loaded as DOS would load it and unpacks itself, up to its first interrupt.
func unpackSuites(t *testing.T, segment uint16) []byte {
	t.Helper()
	exe := topbenchFile(t, "TOPBENCH.EXE")
	field := func(at uint16) uint16 { return binary.LittleEndian.Uint16(exe[at:]) }
	base := segment - suitesFrom/16
	prefix := base - 0x10
	image := exe[field(headerParagraphs)<<4:]
	for i := range field(relocationCount) {
		entry := field(relocationTable) + 4*i
		at := image[int(field(entry+2))<<4+int(field(entry)):]
		binary.LittleEndian.PutUint16(at, binary.LittleEndian.Uint16(at)+base)
	}

	m := machinetest.FromSource(t, bareBoard)
	m.Poke(uint32(base)<<4, image...)
	m.Poke(uint32(prefix)<<4+2, 0x00, 0xA0) // the top of memory
	cpu := sim.Devices[link.Processor](m.Machine)[0].Device
	unpacked := false
	cpu.OnInterrupt(func(link.Interrupt) {
		unpacked = true
		m.Machine.Break()
	})
	err := m.Machine.Do(func() {
		for name, value := range map[string]uint16{
			"ds": prefix, "es": prefix, "ss": base + field(stackSegment), "sp": field(stackPointer),
		} {
			cpu.SetRegister(name, uint32(value))
		}
		cpu.Start(base+field(entrySegment), field(entryOffset))
	})
	if err == nil {
		err = m.Machine.Run(sim.Second)
	}
	if err != nil || !unpacked {
		t.Fatalf("TOPBENCH.EXE has not unpacked itself: %v", err)
	}
	return m.Peek(uint32(segment)<<4, suitesTo-suitesFrom)
}

// ourTimes runs the suites from a segment, and returns the mean of ten runs of each.
func ourTimes(t *testing.T, m *machinetest.Machine, segment, screen uint16) (times microseconds) {
	t.Helper()
	const rounds, doneAt, sumsAt = 10, 2, 4
	source, err := os.ReadFile("testdata/suites.asm")
	if err != nil {
		t.Fatal(err)
	}
	guest := machinetest.X86(t, fmt.Sprintf("ROUNDS equ %d\nSUITES_AT equ %d\nSCREEN equ %d\n%s",
		rounds, suitesAt, screen, source))
	m.Until("Ready")
	m.Start(fmt.Sprintf("%04X:0000", segment), append(guest, unpackSuites(t, segment+suitesAt/16)...))
	address := uint32(segment) << 4
	m.UntilMemory(address+doneAt, 1)
	for i := range times {
		times[i] = float64(m.Word(address+sumsAt+2*uint32(i))) / rounds
	}
	return times
}
