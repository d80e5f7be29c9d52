package timing_test

import (
	"encoding/json"
	"fmt"
	"math/rand/v2"
	"strings"
	"testing"

	"wirewrap/components"
	"wirewrap/internal/testenv"
	"wirewrap/loader"
	"wirewrap/machines"
	"wirewrap/runtime/internal/machinetest"
	"wirewrap/runtime/sim"
)

const refreshBoard = `machine "m" {
  clocks {
    cpu   = %q
    timer = "1.2 MHz"
  }
  bus "mem" { width = 20 }
  bus "io" {
    width = 8
    wait  = 1
  }
  bus "channels" {
    width = 2
    wait  = %d
  }
  part %q "cpu" {
    clock         = clock.cpu
    hold_recovery = %d
    wire {
      hold   = dma.hrq
      intr   = tick.q
      vector = 8
      nmi    = control.q[1] && pit.out0

      clock_enable = !control.q[3] || other.out0
      reset        = control.q[4] && !other.out0
    }
  }
  part "ram" "ram" {
    size = "64K"
    decode "mem" {
      at = "0-0xFFFFF"
      %s
    }
  }
  part "ram" "slow" {
    size = "64K"
    decode "mem" {
      at       = "0x10000"
      priority = 1
      %s
    }
  }
  part "i8237" "dma" {
    clock   = %s
    devices = "channels"
    refresh = true
    decode "io" { at = 0 }
    wire {
      hlda  = cpu.hlda
      dreq0 = request.q
      page0 = control.q[2]
      dreq2 = diskette.q
      page2 = 1
    }
  }
  part "i8253" "pit" {
    decode "io" { at = "0x40" }
    wire {
      clk0 = clock.timer
      clk1 = clock.timer
    }
  }
  part "register" "control" {
    decode "io" { at = "0x60" }
  }
  part "flipflop" "request" {
    wire {
      d     = !control.q[0] && !pit.out2
      clk   = pit.out1
      clear = dma.dack0
    }
  }
  part "flipflop" "tick" {
    wire {
      d     = 1
      clk   = pit.out0
      clear = cpu.inta
    }
  }
  part "i8253" "other" {
    decode "io" { at = "0x50" }
    wire {
      clk0 = clock.timer
      clk1 = clock.timer
      clk2 = clock.timer
    }
  }
  part "flipflop" "diskette" {
    wire {
      d     = 1
      clk   = other.out1
      clear = dma.dack2
    }
  }
  part "speaker" "speaker" {
    wire { in = other.out2 }
  }
  part "witness" "witness" {
    wire { in = dma.dack0 }
  }
}`

const refreshGuest = `cpu 8086
org 0x400
%%macro put 2
  mov al, %%2
  out %%1, al
%%endmacro
  mov sp, 0x400
  mov word [1 * 4], handler
  mov word [2 * 4], handler
  mov word [8 * 4], handler
  mov ax, 0x1000
  mov es, ax
  put 0x0B, %d ; channel 0's mode
  put 0x01, 0xFF
  put 0x01, %d ; and count
  put 0x0A, 0
  put 0x43, %d ; counter 1's mode
  put 0x41, %d
  put 0x43, 0x34
  put 0x40, %d
  put 0x40, 9
  sti
again:
%s
  jmp again
handler:
  inc dh
  iret
`

// quietWork keeps to memory. It has short and long instructions, with and without bus cycles.
var quietWork = []string{
	"nop", "inc bx", "add ax, [si]", "add [0x8000], bx", "stosw", "mov ax, [es:di]", "push ax\npop bp",
	"mul bx", "mov cl, 9\nshl ax, cl", "mov cx, 7\nloop $", "mov cx, 5\nrep movsb", "aam", "int 8",
	"test bl, 3\njz $+3\nnop", "mov word [0x8002], 0x1234", "lock xchg [0x8004], al", "wait",
}

// meddling looks at the parts that are left behind, or changes what they do.
var meddling = []string{
	"in al, 0\nadd bx, ax", "in al, 8", "in al, 0x41\nadd bx, ax", "hlt", "put 0x43, 0x40",
	"put 0x41, 25", "put 0x0A, 4\nmul bx\nput 0x0A, 0", "put 0x60, 1\nmul bx\nput 0x60, 0",
	"in al, 0x60\nxor al, 2\nout 0x60, al", "in al, 0x60\nxor al, 4\nout 0x60, al",
	"put 0x43, 0x92\nmul bx\nput 0x43, 0x90", "put 0x09, 5", "put 0x0B, 0x50", "put 0x0B, 0x58",
	"put 0x08, 0x10", "put 0x08, 0x08", // rotating priority, and compressed timing
	"put 0x53, 0xB6\nput 0x52, 99\nput 0x52, 0", // a tone
	// Channel 2 makes some transfers.
	"put 0x0B, 0x46\nput 0x05, 9\nput 0x05, 0\nput 0x0A, 2\nput 0x53, 0x54\nput 0x51, 211",
	// The processor is stopped for a while, or reset.
	"put 0x53, 0x16\nput 0x50, 250\nput 0x60, 8\nmov cx, 40\nloop $\nput 0x60, 0",
	"put 0x60, 0\nput 0x53, 0x18\nput 0x50, 250\nput 0x60, 16",
	// The trap flag changes.
	"pushf\npop ax\nxor ah, 1\npush ax\npopf",
}

func pick[T any](random *rand.Rand, choices ...T) T { return choices[random.IntN(len(choices))] }

func randomRefreshBoard(random *rand.Rand) string {
	const synced = "sync = \"0.9 MHz\"\nlatency = \"700ns\""
	return fmt.Sprintf(refreshBoard, pick(random, "4.8 MHz", "4.8 MHz", "7.16 MHz"), pick(random, 0, 0, 2),
		pick(random, "i8088", "i8088", "i8086", "v20"), pick(random, 0, 2, 3),
		pick(random, "", "", "wait = 1", synced), pick(random, "", "wait = 30", synced),
		pick(random, "clock.cpu", "clock.cpu", "clock.cpu", `"4 MHz"`))
}

func randomRefreshGuest(random *rand.Rand) string {
	var work []string
	for range 1 + random.IntN(12) {
		work = append(work, pick(random, quietWork...))
	}
	if random.IntN(2) == 0 {
		// An inner loop, which is recalled by whole turns if it can be.
		body := strings.Join(work[:min(len(work), 3)], "\n")
		work = append(work, "mov dl, 40\n.turn:", body, "dec dl\njnz .turn")
	}
	for i := range random.IntN(4) {
		const format = "inc byte [%d]\njnz .after%d\n%s\n.after%[2]d:"
		work = append(work, fmt.Sprintf(format, 0x9000+i, i, pick(random, meddling...)))
	}
	return fmt.Sprintf(refreshGuest, pick(random, 0x58, 0x58, 0x78, 0x50, 0x48), pick(random, 0xFF, 2),
		pick(random, 0x54, 0x56), pick(random, 18, 18, 7, 4, 41), random.IntN(256), strings.Join(work, "\n"))
}

// witnessed builds a board whose witness counts the holds that are really run.
func witnessed(t *testing.T, source string, code []byte, holds *int) *sim.Machine {
	t.Helper()
	registry := components.Builtin()
	must(t, registry.Register(&sim.Kind{
		Name: "witness",
		Pins: []sim.Pin{{Name: "in", Type: sim.In}},
		Build: func(ctx *sim.Context) error {
			var in *sim.Input
			in = ctx.Watch("in", func() { *holds += int(in.Get()) })
			ctx.Recurs(sim.Recurring{})
			return nil
		},
	}))
	l := loader.New(registry, machines.Library)
	l.Overlay = map[string][]byte{"m.hcl": []byte(source)}
	plan, err := l.Load("m.hcl", loader.Options{})
	must(t, err)
	m, err := plan.Build()
	must(t, err)
	must(t, m.Do(func() {
		for start, bytes := range map[uint32][]byte{0x400: code, 0xFFFF0: {0xEA, 0, 4, 0, 0}} {
			for i, b := range bytes {
				m.Bus("mem").Poke(start+uint32(i), b)
			}
		}
	}))
	return m
}

// restored returns a new machine in the state of another.
func restored(t *testing.T, source string, from *sim.Machine) *sim.Machine {
	t.Helper()
	state, err := from.Save()
	must(t, err)
	m := witnessed(t, source, nil, new(int))
	must(t, m.Restore(state))
	return m
}

func must(t *testing.T, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

// stateText returns a state without its memories, and the hash of all of it.
func stateText(t *testing.T, m *sim.Machine) (text, hash string) {
	t.Helper()
	state, err := m.Save()
	must(t, err)
	hash = state.Hash()
	for _, part := range state.Parts {
		clear(part.Memories)
	}
	encoded, err := json.Marshal(state)
	must(t, err)
	return string(encoded), hash
}

// twins are two of one machine. The slow one's steps are watched, so it runs every hold.
type twins struct{ fast, slow *sim.Machine }

func newTwins(t *testing.T, source string, code []byte) twins {
	t.Helper()
	slow := witnessed(t, source, code, new(int))
	slow.OnStep(func(string, int64) bool { return false })
	return twins{witnessed(t, source, code, new(int)), slow}
}

func (w twins) run(t *testing.T, d sim.Time) {
	t.Helper()
	w.runUntil(t, w.fast.Now()+d)
}

// runUntil runs both, and requires that their states are then the same.
func (w twins) runUntil(t *testing.T, limit sim.Time) {
	t.Helper()
	must(t, w.fast.RunUntil(limit))
	must(t, w.slow.RunUntil(limit))
	got, gotHash := stateText(t, w.fast)
	want, wantHash := stateText(t, w.slow)
	if gotHash != wantHash {
		t.Fatalf("the states differ:\nskipping: %s\nrunning:  %s", got, want)
	}
}

func TestSkippingRefreshChangesNothing(t *testing.T) {
	for seed := range 40 * testenv.Seeds() {
		t.Run(fmt.Sprint("seed ", seed), func(t *testing.T) {
			random := rand.New(rand.NewPCG(seed, 0))
			source, guest := randomRefreshBoard(random), randomRefreshGuest(random)
			t.Logf("%s\n%s", source, guest)
			twins := newTwins(t, source, machinetest.X86(t, guest))
			for range 12 {
				longest := pick(random, 30*sim.Microsecond, 20*sim.Millisecond)
				twins.run(t, sim.Time(random.Int64N(int64(longest))))
				if random.IntN(6) == 0 {
					twins.fast = restored(t, source, twins.fast)
				}
			}
		})
	}
}

func TestRefreshIsSkippedUnlessItIsTraced(t *testing.T) {
	source := fmt.Sprintf(refreshBoard, "4.8 MHz", 0, "i8088", 0, "", "", "clock.cpu")
	for _, work := range []string{"add ax, [si]", "hlt"} {
		var run, traced int
		code := machinetest.X86(t, fmt.Sprintf(refreshGuest, 0x58, 0xFF, 0x54, 18, 0, work))
		m := witnessed(t, source, code, &run)
		must(t, m.Run(150*sim.Millisecond))
		// There is one in every 15 us.
		if run > 10_000/20 {
			t.Errorf("%s: %d of 10,000 holds were run", work, run)
		}
		_, err := m.Probe(sim.PinOf("cpu", "hlda"), func() { traced++ })
		must(t, err)
		must(t, m.Run(15*sim.Millisecond))
		if traced < 1998 || traced > 2002 {
			t.Errorf("%s: a trace saw %d edges of 1,000 holds", work, traced)
		}
	}
}
