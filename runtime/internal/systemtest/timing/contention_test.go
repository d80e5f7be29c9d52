package timing_test

import (
	"errors"
	"fmt"
	"math/rand/v2"
	"reflect"
	"slices"
	"strings"
	"testing"

	"wirewrap/runtime/internal/machinetest"
	"wirewrap/runtime/sim"
)

// board is a machine with a 4 MHz clock, a 1 kHz clock and the buses mem and far.
func board(t *testing.T, body string, options ...machinetest.Option) *machinetest.Machine {
	t.Helper()
	return machinetest.FromSource(t, boardSource(body), options...)
}

func boardSource(body string) string {
	return `machine "m" {
  clocks {
    cpu  = "4 MHz"
    slow = "1 kHz"
  }
  bus "mem" { width = 16 }
  bus "far" { width = 16 }
` + body + "\n}"
}

// z80 runs the NOPs of an empty RAM, one in each microsecond.
func z80(name, bus, more string) string {
	return fmt.Sprintf("part \"z80\" %q {\nclock = clock.cpu\nio = \"\"\nmemory = %q\n%s\n}\n", name,
		bus, more)
}

func ram(body string) string { return "part \"ram\" \"ram\" {\nsize = \"64K\"\n" + body + "\n}\n" }

func decode(bus, more string) string { return fmt.Sprintf("decode %q {\nat = 0\n%s\n}\n", bus, more) }

func bridge(more string) string {
	return "part \"bridge\" \"bridge\" {\nto = \"far\"\nsize = \"64K\"\n" + decode("mem", more) + "}\n"
}

const oneMicrosecond = "cycle = \"1us\"\n"

func TestInstructionsInTenMilliseconds(t *testing.T) {
	const slowReady = "ready = clock.slow"
	for name, c := range map[string]struct {
		body string
		want []float64
	}{
		"alone, a cycle no longer than a fetch costs nothing": {
			z80("a", "mem", "") + ram(oneMicrosecond+decode("mem", "")), []float64{10_000}},
		"with no cycle nobody waits": {
			z80("a", "mem", "") + z80("b", "mem", "") + ram(decode("mem", "")), []float64{10_000, 10_000}},
		"three take turns": {
			z80("a", "mem", "") + z80("b", "mem", "") + z80("c", "mem",
				"") + ram(oneMicrosecond+decode("mem", "")),
			[]float64{3333, 3333, 3333}},
		"from two buses": {
			z80("a", "mem", "") + z80("b", "far",
				"") + ram(oneMicrosecond+decode("mem", "")+decode("far", "")),
			[]float64{5000, 5000}},
		"across a bridge": {
			z80("a", "mem", "") + z80("b", "far", "") + bridge("") + ram(oneMicrosecond+decode("far", "")),
			[]float64{5000, 5000}},
		"the higher priority takes all that it can use": {
			z80("a", "mem", "") + z80("b", "mem", "priority = 1") + ram(oneMicrosecond+decode("mem", "")),
			[]float64{0, 10_000}},
		"the others share what it leaves": {
			z80("a", "mem", "") + z80("b", "mem", "") + z80("c", "mem", "priority = 1") +
				ram("cycle = \"500ns\"\n"+decode("mem", "")),
			[]float64{5000, 5000, 10_000}},
		"READY half of the time": {
			z80("a", "mem", "") + ram(decode("mem", slowReady)), []float64{5000}},
		"READY on a bridge": {
			z80("a", "mem", "") + bridge(slowReady) + ram(decode("far", "")), []float64{5000}},
		"READY beyond a bridge": {
			z80("a", "mem", "") + bridge("") + ram(decode("far", slowReady)), []float64{5000}},
		"READY of a card that only listens": {
			z80("a", "mem", "") + ram(decode("mem", "")) + "part \"register\" \"r\" {\n" +
				decode("mem", slowReady+"\nlength = \"64K\"\nsnoop = true\naccess = \"read\"") + "}",
			[]float64{5000}},
		"READY in turn, from two buses": {
			z80("a", "mem", "") + z80("b", "far", "") +
				ram(decode("mem", slowReady)+decode("far", "ready = !clock.slow")),
			[]float64{5000, 5000}},
	} {
		m := board(t, c.body)
		m.Run(10 * sim.Millisecond)
		for i, p := range m.Stats().Processors {
			near(t, name+": "+p.Part, float64(p.Instructions), c.want[i], 2)
			near(t, name+": the clocks of "+p.Part, float64(p.Clocks), 40_000, 8)
		}
	}
}

// The reader's cycle is stretched in the middle of its instruction, and gets the byte that the
// other processor writes later.
func TestREADYWaitsForAnotherProcessor(t *testing.T) {
	m := board(t, z80("reader", "mem", "")+z80("writer", "far", "")+`
  part "ram" "left" {
    size  = "4K"
    image = "reader.bin"
    decode "mem" { at = 0 }
  }
  part "rom" "right" {
    image = "writer.bin"
    decode "far" { at = 0 }
  }
  part "fifo" "mailbox" {
    decode "far" { at = "0x8000" }
    decode "mem" {
      at    = "0x8000"
      ready = !mailbox.empty
    }
  }`,
		machinetest.File("reader.bin", machinetest.Z80(t, " ld de,100h\n ld b,3\n"+
			"next: ld a,(8000h)\n ld (de),a\n inc de\n djnz next\n halt")),
		machinetest.File("writer.bin",
			machinetest.Z80(t, "next: djnz $\n inc c\n ld a,c\n ld (8000h),a\n jr next")))
	m.Run(sim.Millisecond / 2)
	twin := m.Twin()
	for _, m := range []*machinetest.Machine{m, twin} {
		if stalls := m.Machine.Stalls(); len(stalls) != 1 || stalls[0].Part != "mailbox" {
			t.Errorf("stalls: %v", stalls)
		}
		m.Run(5 * sim.Millisecond)
		if got := m.Peek(0x100, 4); !slices.Equal(got, []byte{0, 1, 2, 0}) {
			t.Errorf("the reader got % X", got)
		}
	}
}

func TestAResetFreesAProcessorThatHangsOnREADY(t *testing.T) {
	for _, cpu := range []string{`"z80" "cpu" {`, `"i8088" "cpu" {`} {
		m := board(t, "part "+cpu+`
    clock = clock.cpu
    io    = "far"
    wire { reset = reset.q }
  }
  part "switches" "reset" {
    width   = 1
    control = "reset"
  }
  part "switches" "ready" {
    width   = 1
    control = "ready"
  }
`+ram(decode("mem", "ready = ready.q")))
		m.Run(sim.Second)
		stalls := m.Machine.Stalls()
		if len(stalls) != 1 || !strings.Contains(stalls[0].String(), "READY of ram") ||
			!strings.Contains(stalls[0].String(), "test.hcl:") {
			t.Errorf("%s stalls: %v", cpu, stalls)
		}
		m.Control("reset", 1)
		m.Run(sim.Millisecond)
		if stalls := m.Machine.Stalls(); stalls != nil {
			t.Errorf("%s in reset, stalls: %v", cpu, stalls)
		}
		m.Control("ready", 1)
		m.Control("reset", 0)
		m.Run(sim.Millisecond)
		if p := m.Stats().Processors[0]; p.Instructions < 100 || p.Clocks < 4_008_000 ||
			p.Clocks > 4_008_100 {
			t.Errorf("%s after the reset: %+v", cpu, p)
		}
	}
}

// Two 8088s each add 1 to a word 200 times. Only LOCK makes that come to 400.
func TestLockKeepsASharedMemory(t *testing.T) {
	for prefix, whole := range map[string]bool{"lock": true, "": false} {
		m := board(t, `
  part "i8088" "cpu" {
    for_each = range(2)
    clock    = clock.cpu
    io       = "far"
  }
`+ram("cycle = \"500ns\"\nimage = \"add.bin\"\n"+decode("mem", "")),
			machinetest.File("add.bin", machinetest.X86(t, `
start:	mov cx, 200
again:	`+prefix+` inc word [8000h]
	loop again
	hlt
	times 0FFF0h - ($ - $$) db 0
	jmp 0:start`)))
		m.Run(20 * sim.Millisecond)
		if sum := m.Word(0x8000); (sum == 400) != whole {
			t.Errorf("with %q the sum is %d", prefix, sum)
		}
	}
}

// copier is a script that copies 100 bytes with timed cycles of four clocks, and then raises done.
const copier = `
  part "script" "copier" {
    clock   = clock.cpu
    bus     = "mem"
    outputs = { done = 1 }
    source  = <<-EOT
      state = fields(n = 0)
      def start():
          bus_read(0x1000, got)
      def got(value):
          bus_write(0x2000 + state.n, value + state.n, put)
      def put(value):
          state.n += 1
          if state.n < 100:
              bus_read(0x1000 + state.n, got)
          else:
              pins.done = 1
    EOT
  }
`

func TestAScriptsCyclesTakeBusTime(t *testing.T) {
	for body, microseconds := range map[string]float64{
		ram(decode("mem", "")):                                      200,
		ram(decode("mem", "wait = 4")):                              400,
		ram(decode("mem", "ready = !clock.slow")):                   700,
		ram(oneMicrosecond+decode("mem", "")) + z80("a", "mem", ""): 400,
	} {
		m := board(t, copier+body)
		var at sim.Time
		if _, err := m.Machine.Probe(sim.PinOf("copier", "done"),
			func() { at = m.Machine.EventTime() }); err != nil {
			t.Fatal(err)
		}
		m.Run(sim.Millisecond)
		near(t, body, at.Seconds()*1e6, microseconds, 1)
		if got := m.Machine.Bus("mem").Peek(0x2000 + 99); got != 99 {
			t.Errorf("%s: the last byte is %d", body, got)
		}
	}
}

func TestAnUntimedCycleCannotIgnoreREADY(t *testing.T) {
	m := board(t, ram(decode("mem", "ready = clock.slow"))+`
  part "script" "hasty" {
    clock  = clock.cpu
    bus    = "mem"
    source = "def start():\n  after('go', 700 * US)\ndef timer_go():\n  bus_read(5)\n"
  }`)
	err := m.Machine.Run(sim.Millisecond)
	if err == nil || !strings.Contains(err.Error(), "hasty: its access to address 5h cannot wait") {
		t.Errorf("got %v", err)
	}
}

// dma is an 8237 with the bus to itself, whose registers are on far.
const dma = `
  part "i8237" "dma" {
    clock = clock.cpu
    decode "far" { at = 0 }
    wire { hlda = dma.hrq }
  }
`

// startBlock has channel 1 write a block of 256 bytes at 4000h.
func startBlock(t *testing.T, m *machinetest.Machine) {
	err := m.Machine.Do(func() {
		for _, write := range [][2]byte{{11, 0x85}, {2, 0}, {2, 0x40}, {3, 0xFF}, {3, 0}, {9, 5}} {
			m.Machine.Bus("far").Poke(uint32(write[0]), write[1])
		}
	})
	if err != nil {
		t.Fatal(err)
	}
}

func TestDMAWaitsLikeAnyMaster(t *testing.T) {
	for body, microseconds := range map[string]float64{
		ram(decode("mem", "")):                    256 * 0.75,
		ram(oneMicrosecond + decode("mem", "")):   256,
		ram(decode("mem", "ready = !clock.slow")): 500 + 256*0.75,
	} {
		m := board(t, dma+body)
		var at sim.Time
		if _, err := m.Machine.Probe(sim.PinOf("dma", "hrq"),
			func() { at = m.Machine.EventTime() }); err != nil {
			t.Fatal(err)
		}
		startBlock(t, m)
		m.Run(sim.Millisecond)
		near(t, body, at.Seconds()*1e6, microseconds, 1)
		if got := m.Machine.Bus("mem").Peek(0x40FF); got != 0xFF {
			t.Errorf("%s: the last byte is %02Xh", body, got)
		}
	}
}

// Random code on unlike processors, with a script, DMA, holds, READY and a busy memory all at once.
func TestACrowdedBoardRunsTheSameHoweverSlicedOrRestored(t *testing.T) {
	for seed := range byte(4) {
		noise := make([]byte, 1<<16)
		_, _ = rand.NewChaCha8([32]byte{seed}).Read(noise) // It cannot fail.
		build := func() *machinetest.Machine {
			z := z80("z", "mem", "wire {\nnmi = clock.slow * 3\nbusrq = clock.slow * 7\n}")
			waits := decode("mem", "wait = 1\nready = clock.slow * 13 || clock.slow")
			m := board(t, copier+dma+z+`
  bus "io" { width = 8 }
  part "i8088" "x" {
    clock = "4.77 MHz"
    wire {
      nmi   = clock.slow * 5
      hold  = clock.slow * 11 && clock.slow
      reset = clock.slow * 2 && clock.slow * 50 && clock.slow / 4
    }
  }
`+ram("cycle = \"300ns\"\nimage = \"noise.bin\"\n"+waits),
				machinetest.File("noise.bin", noise))
			startBlock(t, m)
			return m
		}
		whole, sliced := build(), build()
		whole.Run(20 * sim.Millisecond)
		end, random := whole.Machine.Now(), rand.New(rand.NewPCG(uint64(seed), 0))
		for now := sim.Time(0); now < end; now = sliced.Machine.Now() {
			sliced.Run(min(end-now, 1+sim.Time(random.Int64N(int64(20*sim.Microsecond)))))
			if random.IntN(100) == 0 {
				sliced = sliced.Twin()
			}
		}
		if whole.Stats().Processors[0].Instructions < 100 {
			t.Errorf("seed %d hardly ran: %+v", seed, whole.Stats())
		}
		wantSameState(t, whole.Machine, sliced.Machine)
	}
}

func wantSameState(t *testing.T, a, b *sim.Machine) {
	t.Helper()
	x, errA := a.Save()
	y, errB := b.Save()
	if err := errors.Join(errA, errB); err != nil {
		t.Fatal(err)
	}
	if x.Hash() == y.Hash() {
		return
	}
	t.Errorf("the states at %s and %s differ", x.Now, y.Now)
	for name, part := range x.Parts {
		if other := y.Parts[name]; !reflect.DeepEqual(part, other) {
			t.Logf("%s:\n%s %s %v\n%s %s %v", name, part.Fields, part.Waits, part.Timers,
				other.Fields, other.Waits, other.Timers)
		}
	}
}
