package loader_test

import (
	"fmt"
	"strings"
	"testing"

	"wirewrap/loader"
	"wirewrap/runtime/sim"
)

// runZ80 runs a program on a small board with more parts on it.
func runZ80(t testing.TB, parts string, program ...byte) rig {
	t.Helper()
	r := newRig(t, load(t, adderCircuits+`
circuit "echo" {
  region "ports" { width = 2 }
  part "register" "r" {
    decode "ports" { at = "0-3" }
    wire { read = r.address }
  }
}
machine "m" {
  bus "mem" { width = 16 }
  bus "io" { width = 16 }
  part "z80" "cpu" { clock = "4 MHz" }
  part "ram" "ram" {
    size = "4K"
    decode "mem" { at = 0 }
  }
`+parts+"\n}"))
	if err := r.Do(func() {
		for i, b := range program {
			r.Bus("mem").Poke(uint32(i), b)
		}
	}); err != nil {
		t.Fatal(err)
	}
	if err := r.Run(sim.Millisecond); err != nil {
		t.Fatal(err)
	}
	return r
}

func (r rig) expectBytes(bus string, from uint32, want ...byte) {
	r.t.Helper()
	for i, b := range want {
		if got := r.Bus(bus).Peek(from + uint32(i)); got != b {
			r.t.Errorf("%s %#x = %#x, want %#x", bus, from+uint32(i), got, b)
		}
	}
}

// These are the Z80's instructions. IN A,(n) puts A on the high address lines.
const (
	loadA  = 0x3E
	inA    = 0xDB
	outA   = 0xD3
	storeA = 0x32
	fetchA = 0x3A
	jump   = 0xC3
	halt   = 0x76
)

func TestPartsAnswerTheAddressBeforeItIsRead(t *testing.T) {
	// The flip-flop is a part between the address and the data, as a key matrix is.
	const port = `
  clocks { slow = "100 kHz" }
  part "register" "rows" {
    decode "io" {
      at = "0b1111_1110"
      %s
    }
    wire { read = bits(rows.address, 15, 8) + 128 * odd.q }
  }
  part "flipflop" "odd" {
    wire {
      set   = rows.address[8]
      clear = !rows.address[8]
    }
  }`
	for _, waits := range []string{"", "wait = 3", "ready = clock.slow"} {
		r := runZ80(t, fmt.Sprintf(port, waits),
			loadA, 0x21, inA, 0xFE, storeA, 0, 1,
			loadA, 0x42, inA, 0xFE, storeA, 1, 1, halt)
		r.expectBytes("mem", 0x100, 0xA1, 0x42)
		r.expectBytes("io", 0x10FE, 0x10)
		r.expect("rows.address", 0x42FE)
	}
}

func TestDrivingAnAddressAllocatesNothing(t *testing.T) {
	r := runZ80(t, `
  part "register" "rows" {
    decode "io" { at = "0b1111_1110" }
    wire { read = bits(rows.address, 15, 8) + 1 }
  }
  part "flipflop" "odd" {
    wire { set = rows.address[8] }
  }`, inA, 0xFE, jump, 0, 0)
	if n := testing.AllocsPerRun(5, func() { _ = r.Run(sim.Millisecond) }); n != 0 {
		t.Errorf("%v allocations in a millisecond", n)
	}
}

func TestAnAddressInACircuitIsItsRegions(t *testing.T) {
	r := runZ80(t, "part \"echo\" \"e\" {\n decode \"io\" { at = 64 }\n}", halt)
	r.expectBytes("io", 64, 0, 1, 2, 3)
}

func TestASnooperSeesTheDataOfARead(t *testing.T) {
	r := runZ80(t, `
  part "register" "spy" {
    decode "mem" {
      at     = "0-1"
      snoop  = true
      access = "read"
    }
  }`, fetchA, 3, 0, storeA, 0, 1, fetchA, 0, 0, halt)
	r.expect("spy.snooped", fetchA)
	r.expect("spy.q", 0)
	r.expectBytes("mem", 0x100, storeA)
}

const scrambled = `
  part "ram" "far" {
    size = "8K"
    decode "mem" { at = "0x4000" }
    decode "mem" {
      at    = "0x8000"
      lines = %s
    }
  }`

func TestLinesPermuteAndDropAddressLines(t *testing.T) {
	for _, c := range []struct {
		lines         string
		written, seen uint32
		direct        bool
	}{
		{"[0, 1]", 1, 2, false},
		{"[2, 1]", 7, 3, false},
		{"[11, 12, 10, 9, 8, 7, 6, 5, 4, 3, 2, 1, 0]", 0x805, 0x1005, true},
		{"[12, 11, 10, 9, 8, 7, 6, 5, 4, 3, 2, 0, 1]", 0x805, 0x806, false},
	} {
		r := runZ80(t, fmt.Sprintf(scrambled, c.lines),
			loadA, 0x55, storeA, byte(c.written), 0x80|byte(c.written>>8), halt)
		r.expectBytes("mem", 0x4000+c.seen, 0x55)
		if direct := r.Bus("mem").Direct(0x8000) != nil; direct != c.direct {
			t.Errorf("%s: mapped directly is %v", c.lines, direct)
		}
	}
}

func TestLinesMustBeOnTheBus(t *testing.T) {
	for lines, want := range map[string]string{"[16]": "from 0 to 15", "[]": "not 0"} {
		source := "machine \"m\" {\n bus \"mem\" { width = 16 }" + fmt.Sprintf(scrambled, lines) + "\n}"
		_, err := newLoader(source).Load("test.hcl", loader.Options{})
		if !strings.Contains(fmt.Sprint(err), want) {
			t.Errorf("%s: got %v, want %q", lines, err, want)
		}
	}
}
