package i8237

import (
	"bytes"
	"math/rand/v2"
	"slices"
	"testing"

	"wirewrap/runtime/sim"
	"wirewrap/runtime/sim/simtest"
)

const tick = sim.Microsecond

type bench struct{ *simtest.Bench }

func newBench(t testing.TB, reduced bool) bench {
	return bench{simtest.New(t, simtest.Setup{Kind: Kind,
		Values: sim.Values{"clock": {Clock: sim.Hertz(1e6)}, "devices": {Text: "dma"},
			"reduced": {Bool: reduced}},
		Wires: map[string]*sim.Expr{"hlda": sim.PinOf(simtest.Part, "hrq")}})}
}

func (b bench) out(port uint32, values ...byte) { b.Write("registers", port, values...) }
func (b bench) in(port uint32) byte             { return b.Read("registers", port) }
func (b bench) word(port uint32) uint16         { return uint16(b.in(port)) | uint16(b.in(port))<<8 }

func (b bench) program(mode byte, address, length uint16) {
	n := uint32(mode & 3)
	b.out(modePort, mode)
	b.out(2*n, byte(address), byte(address>>8))
	b.out(2*n+1, byte(length-1), byte((length-1)>>8))
	b.out(singleMaskPort, byte(n))
}

// toDACK is the time from a request to its acknowledge: a clock in SI, one in S0, and S1.
const toDACK = 3 * tick

// request holds a request until it is acknowledged, as the data sheet requires.
func (b bench) request(pin string) {
	b.Set(pin, 1)
	b.Run(toDACK)
	b.Set(pin, 0)
	b.Run(10*tick - toDACK)
}

func TestSingleTransfersWrapWithinThePage(t *testing.T) {
	b := newBench(t, false)
	b.Set("page2", 3)
	b.program(0x46, 0xFFFF, 2)
	tc := b.Trace("tc")
	for _, data := range []byte{0x11, 0x22, 0x33} {
		b.Memory("dma")[2] = data
		b.request("dreq2")
	}
	if m := b.Memory("mem"); m[0x3FFFF] != 0x11 || m[0x30000] != 0x22 || m[0x30001] != 0 {
		t.Errorf("memory holds %x %x %x", m[0x3FFFF], m[0x30000], m[0x30001])
	}
	if want := []simtest.Change{{At: 13 * tick, Level: 1}, {At: 16 * tick}}; !slices.Equal(*tc, want) {
		t.Errorf("tc: %v", *tc)
	}
	if first, second := b.in(commandPort), b.in(commandPort); first != 0x04 || second != 0 {
		t.Errorf("status reads %x, then %x", first, second)
	}
	if address, count := b.word(4), b.word(5); address != 1 || count != 0xFFFF {
		t.Errorf("address %x, count %x", address, count)
	}
}

func TestTimeOnTheBus(t *testing.T) {
	for _, c := range []struct {
		name           string
		command, mode  byte
		address        uint16
		asking, clocks sim.Time
	}{
		{"single", 0, 0x49, 0, 3, 4},
		{"block", 0, 0x89, 0, 3, 4 + 3*3},
		{"block across a high byte", 0, 0x89, 0xFE, 3, 4 + 3 + 4 + 3},
		{"compressed", compressed, 0x89, 0, 3, 3 + 3*2},
		{"demand", 0, 0x09, 0, 7, 4 + 3},
	} {
		b := newBench(t, false)
		b.out(commandPort, c.command)
		b.program(c.mode, c.address, 4)
		hrq := b.Trace("hrq")
		b.Set("dreq1", 1)
		b.Run(c.asking * tick)
		b.Set("dreq1", 0)
		b.Run(50 * tick)
		// The request is seen in SI, and the transfers follow a clock of S0.
		want := []simtest.Change{{At: tick, Level: 1}, {At: (2 + c.clocks) * tick}}
		if !slices.Equal(*hrq, want) {
			t.Errorf("%s: hrq %v, want %v", c.name, *hrq, want)
		}
	}
}

func TestAutoinitializeAndDecrement(t *testing.T) {
	for reduced, want := range map[bool]string{false: "cbcb", true: "cbbb"} {
		b := newBench(t, reduced)
		copy(b.Memory("mem"), "abc")
		b.program(0x7B, 2, 2)
		var got []byte
		for range 4 {
			b.request("dreq3")
			got = append(got, b.Memory("dma")[3])
		}
		if string(got) != want {
			t.Errorf("reduced %v: the device got %q", reduced, got)
		}
	}
}

func TestPriority(t *testing.T) {
	for command, want := range map[byte][2]int{0: {8, 0}, rotatingPriority: {4, 4}} {
		b := newBench(t, false)
		b.program(0x41, 0, 100)
		b.program(0x42, 0, 100)
		b.out(commandPort, disable)
		one, two := b.Trace("dack1"), b.Trace("dack2")
		b.Set("dreq1", 1)
		b.Set("dreq2", 1)
		b.Run(20 * tick)
		b.out(commandPort, command)
		b.Run(4 * 6 * tick) // a single transfer takes SI, S0 and four more
		if got := [2]int{len(*one), len(*two)}; got != want {
			t.Errorf("command %x: edges %v, want %v", command, got, want)
		}
	}
}

func TestMemoryToMemory(t *testing.T) {
	for command, want := range map[byte]string{memoryToMemory: "wire\x00", memoryToMemory |
		addressHold: "wwww\x00"} {
		b := newBench(t, false)
		copy(b.Memory("mem"), "wirewrap")
		b.program(0x88, 0, 100)
		b.program(0x85, 0x100, 4)
		b.out(commandPort, command)
		b.out(requestPort, setBit)
		b.Run(100 * tick)
		if got := b.Memory("mem")[0x100:0x105]; !bytes.Equal(got, []byte(want)) ||
			b.in(masterClearPort) != want[3] || b.in(commandPort) != 0x02 {
			t.Errorf("command %x copied %q", command, got)
		}
	}
}

func TestEndOfProcessAndReset(t *testing.T) {
	for pin, want := range map[string]uint16{"eop": 2, "reset": 1} {
		b := newBench(t, false)
		b.program(0x81, 0, 100)
		b.Set("dreq1", 1)
		b.Run(toDACK)
		b.Set("dreq1", 0)
		b.Run(4 * tick)
		b.Pulse(pin)
		b.request("dreq1")
		if got := b.word(2); got != want || b.Get("hrq") != 0 {
			t.Errorf("%s: %d transfers, hrq %d", pin, got, b.Get("hrq"))
		}
	}
}

func TestCheckout(t *testing.T) {
	b := newBench(t, true)
	b.program(0x46, 0, 1)
	b.out(commandPort, 0x44)
	b.out(requestPort, setBit|3)
	for pointer, want := range map[byte]byte{3: 0x0B, 7: 0x44, 9: 0x46, 11: 0x08} {
		b.out(0, pointer)
		if b.in(1) != want {
			t.Errorf("register %d reads %x, want %x", pointer, b.in(1), want)
		}
	}
}

func TestAnyProgrammingSurvivesARestore(t *testing.T) {
	for _, reduced := range []bool{false, true} {
		r, b := rand.New(rand.NewPCG(1, 2)), newBench(t, reduced)
		for range 4 {
			for range 200 {
				b.out(r.Uint32N(16), byte(r.Uint32()))
				b.Set([]string{"dreq1", "dreq2", "dreq3"}[r.IntN(3)], r.Uint64N(2))
				b.Run(sim.Time(r.IntN(9)) * tick)
			}
			twin := b.Twin()
			b.Run(99 * tick)
			twin.Run(99 * tick)
			if b.Hash() != twin.Hash() {
				t.Fatal("the restored controller went another way")
			}
		}
	}
}
