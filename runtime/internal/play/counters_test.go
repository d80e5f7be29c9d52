package play_test

import (
	"testing"

	"wirewrap/internal/scenario"
	"wirewrap/runtime/internal/machinetest"
	"wirewrap/runtime/internal/play"
	"wirewrap/runtime/sim"
)

// On this board a T-state is a microsecond. RAM has one wait state, the port two, and the far RAM 1 + 3.
const z80Board = `
machine "bench" {
  bus "mem" { width = 16 }
  bus "io" { width = 8 }
  bus "far" { width = 8 }

  part "z80" "cpu" {
    clock = "1 MHz"
    wire { int = port.q[7] }
  }
  part "rom" "rom" {
    image = "guest.rom"
    decode "mem" { at = 0 }
  }
  part "ram" "ram" {
    size = "4K"
    decode "mem" {
      at   = "0x8000"
      wait = 1
    }
  }
  part "register" "port" {
    decode "io" {
      at   = "0x10"
      wait = 2
    }
  }
  part "bridge" "bridge" {
    to = "far"
    decode "mem" {
      at   = "0xA000-0xA0FF"
      wait = 1
    }
  }
  part "register" "far_port" {
    decode "far" {
      at   = 0
      wait = 3
    }
  }
}
`

func z80Guest(t *testing.T, source string) machinetest.Option {
	return machinetest.File("guest.rom", machinetest.Z80(t, source))
}

func figures(t *testing.T, m *machinetest.Machine) []play.Figure {
	t.Helper()
	p, err := play.New(m.Session, m.Plan, &scenario.Scenario{})
	if err != nil {
		t.Fatal(err)
	}
	return append(p.Totals(m.Stats()), play.Details(m.Stats())...)
}

func expectFigures(t *testing.T, got []play.Figure, want map[string]int64) {
	t.Helper()
	for name, value := range want {
		if f, ok := play.Lookup(got, name); !ok || f.Value != value {
			t.Errorf("%s is %d (known: %v), want %d", name, f.Value, ok, value)
		}
	}
}

func TestZ80CountsFollowFromTheDataSheet(t *testing.T) {
	m := machinetest.FromSource(t, z80Board, z80Guest(t, `
        ld   b, 10        ; 7 T-states, 2 bytes
loop:   ld   (8000h), a   ; 13 and a wait, 3 bytes
        djnz loop         ; 13, or 8 the last time, 2 bytes
        ld   (0A000h), a  ; 13 and 4 waits, 3 bytes
        xor  a            ; 4, 1 byte
        out  (10h), a     ; 11 and 2 waits, 2 bytes
        in   a, (20h)     ; 11, 2 bytes; nothing answers
        halt              ; 4, 1 byte`))
	m.Run(sim.Millisecond)
	const (
		busy    = 7 + 10*14 + 9*13 + 8 + 17 + 4 + 13 + 11 + 4
		fetches = 2 + 10*5 + 3 + 1 + 2 + 2 + 1
	)
	expectFigures(t, figures(t, m), map[string]int64{
		"time": int64(sim.Millisecond), "clocks": 1000, "instructions": 1 + 20 + 5,
		"cpu.halted_clocks": 1000 - busy, "halted_time": (1000 - busy) * int64(sim.Microsecond),
		"mem.rom.accesses": fetches, "mem.ram.accesses": 10, "io.port.accesses": 1,
		"accesses":              fetches + 10 + 1 + 1,
		"mem.rom@0.wait_states": 0, "mem.ram@8000.wait_states": 10, "io.port@10.wait_states": 2,
		"mem.bridge@A000.wait_states": 4, "far.far_port@0.wait_states": 3, "wait_states": 10 + 2 + 4,
		"io.unclaimed_reads": 1, "unclaimed": 1, "interrupts": 0,
	})
}

func TestLatencyIsTheTimeSpentWithInterruptsOff(t *testing.T) {
	m := machinetest.FromSource(t, z80Board, z80Guest(t, `
        ld   sp, 9000h
        im   1
        ld   a, 80h
        out  (10h), a     ; the request rises in the last machine cycle: 4 T-states and 2 waits
        ds   5            ; 20 of NOPs
        ei                ; 4
        nop               ; 4
        ds   38h - $
        halt`))
	m.Run(sim.Millisecond)
	got := figures(t, m)
	expectFigures(t, got, map[string]int64{"interrupts": 1, "cpu.int.taken": 1, "cpu.nmi.taken": 0})
	for _, name := range []string{"cpu.int.mean_latency", "cpu.int.max_latency"} {
		f, _ := play.Lookup(got, name)
		if sim.Time(f.Value) < 28*sim.Microsecond || sim.Time(f.Value) > 34*sim.Microsecond {
			t.Errorf("%s is %s, want 28 us and at most the end of the OUT", name, f)
		}
	}
}

func TestPCjrCountsFollowFromTheManual(t *testing.T) {
	m := machinetest.New(t, "pcjr", machinetest.Plug("sidecar=pcjr-ram-128k"))
	m.Until("Ready")
	m.Run(100 * sim.Millisecond)
	change := func(d sim.Time) (moved []play.Figure) {
		before := figures(t, m)
		m.Run(d)
		for i, f := range figures(t, m) {
			f.Value -= before[i].Value
			moved = append(moved, f)
		}
		return moved
	}

	// A timer tick is 65,536 x 12 periods of the crystal, and a frame 912 x 262.
	crystal := sim.Hertz(14_318_180)
	expectFigures(t, change(crystal.Time(10*65536*12)),
		map[string]int64{"pic.ir0.taken": 10, "interrupts": 10})
	expectFigures(t, change(crystal.Time(30*912*262)), map[string]int64{"frames": 30})

	m.Start("2000:0000", machinetest.X86(t, `
        cli
        mov  cx, 100
        xor  ax, ax
        mov  ds, ax
        mov  dx, 0x300
again:  mov  [0x1000], ax   ; two cycles in shared RAM
        in   al, dx         ; nothing answers; an I/O cycle has two wait states
        loop again
        hlt`))
	expectFigures(t, change(10*sim.Millisecond), map[string]int64{
		"instructions": 5 + 300 + 1, "mem.shared_ram.accesses": 200, "mem.system_rom.accesses": 0,
		"io.unclaimed_reads": 100, "io.unclaimed_wait_states": 200, "interrupts": 0,
	})
}
