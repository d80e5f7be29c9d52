package timing_test

import (
	"maps"
	"testing"

	"wirewrap/runtime/internal/machinetest"
	"wirewrap/runtime/sim"
)

type causes map[string]int64

// spent returns a processor's clocks by cause, having checked that they add up.
func spent(t *testing.T, m *machinetest.Machine, processor string) causes {
	t.Helper()
	rows, sum := causes{}, int64(0)
	for _, row := range m.Machine.Spent(processor) {
		rows[row.Cause] = row.Clocks
		sum += row.Clocks
	}
	for _, p := range m.Stats().Processors {
		if p.Part == processor && p.Clocks != sum {
			t.Errorf("%v comes to %d of %d clocks", rows, sum, p.Clocks)
		}
	}
	return rows
}

// during returns where the clocks go while the machine runs for a time.
func during(t *testing.T, m *machinetest.Machine, processor string, d sim.Time) causes {
	t.Helper()
	before := spent(t, m, processor)
	m.Run(d)
	after := spent(t, m, processor)
	for cause, clocks := range before {
		after[cause] -= clocks
	}
	maps.DeleteFunc(after, func(_ string, clocks int64) bool { return clocks == 0 })
	return after
}

func wantCauses(t *testing.T, what string, got, want causes, tolerance float64) {
	t.Helper()
	all := maps.Clone(got)
	maps.Copy(all, want)
	for cause := range all {
		near(t, what+": "+cause, float64(got[cause]), float64(want[cause]), tolerance)
	}
}

// Each Z80 runs NOPs of four T-states, for 12,000 T-states.
func TestWhereAZ80sClocksGo(t *testing.T) {
	a := z80("a", "mem", "")
	for name, c := range map[string]struct {
		body string
		want causes
	}{
		"no waits": {a + ram(decode("mem", "")), causes{"executing": 12000}},
		"two wait states": {a + ram(decode("mem", "wait = 2")),
			causes{"executing": 8000, "wait states of ram": 4000}},
		"the second of two processors": {z80("A", "mem", "") + a + ram(decode("mem", "wait = 2")),
			causes{"executing": 8000, "wait states of ram": 4000}},
		"the first of two processors": {z80("b", "mem", "") + a + ram(decode("mem", "wait = 2")),
			causes{"executing": 8000, "wait states of ram": 4000}},
		"a bridge and what is beyond it": {a + bridge("wait = 1") + ram(decode("far", "wait = 3")),
			causes{"executing": 6000, "wait states of bridge": 1500, "wait states of ram": 4500}},
		"READY": {a + ram(decode("mem", "ready = clock.slow")),
			causes{"executing": 6000, "READY of ram": 6000}},
		"a READY that never comes": {a + ram(decode("mem", "ready = 0")), causes{"READY of ram": 12000}},
		"contention": {a + z80("b", "mem", "") + z80("c", "mem", "") + ram(oneMicrosecond+decode("mem", "")),
			causes{"executing": 4000, "contention for ram": 8000}},
		"a hold": {z80("a", "mem", "wire { busrq = clock.slow }") + z80("b", "mem",
			"") + ram(decode("mem", "")),
			causes{"executing": 6000, "held by b": 6000}},
		"a halt":  {a + ram("fill = 118\n"+decode("mem", "")), causes{"executing": 4, "halted": 11996}},
		"a reset": {z80("a", "mem", "wire { reset = 1 }") + ram(decode("mem", "")), causes{"stopped": 12000}},
	} {
		wantCauses(t, name, during(t, board(t, c.body), "a", 3*sim.Millisecond), c.want, 12)
	}
}

// The RAM is full of one instruction. Each figure is for one of them.
func TestWhereAn8088sClocksGo(t *testing.T) {
	for name, c := range map[string]struct {
		opcode, timing string
		each           causes
	}{
		// CLC takes two clocks, and its byte four and the wait states.
		"the queue alone": {"0xF8", "", causes{"executing": 2, "queue": 2}},
		"a slow memory":   {"0xF8", "wait = 3", causes{"executing": 2, "queue": 2, "wait states of ram": 3}},
		// NOP takes three.
		"less to wait for": {"0x90", "wait = 3", causes{"executing": 3, "queue": 1, "wait states of ram": 3}},
		// CWD takes five, so one of the wait states overlaps with it.
		"a wait that partly overlaps": {"0x99", "wait = 3", causes{"executing": 5, "wait states of ram": 2}},
		// AAA takes nine when it adjusts nothing, and hides them all.
		"a wait that overlaps": {"0x37", "wait = 3", causes{"executing": 9}},
	} {
		// An observer turns the short cuts off, and a READY makes every step an exact one.
		for _, more := range []string{"", "observed", "ready = clock.slow || !clock.slow"} {
			timing := c.timing
			if more != "observed" {
				timing += "\n" + more
			}
			m := board(t, "part \"i8088\" \"cpu\" {\nclock = clock.cpu\nio = \"far\"\n}\n"+
				ram("fill = \""+c.opcode+"\"\n"+decode("mem", timing)))
			if more == "observed" {
				m.Machine.Bus("mem").Observe(func(sim.BusCycle) {})
			}
			m.Run(sim.Millisecond)
			before := m.Stats().Processors[0].Instructions
			got := during(t, m, "cpu", sim.Millisecond)
			want := causes{}
			for cause, clocks := range c.each {
				want[cause] = clocks * (m.Stats().Processors[0].Instructions - before)
			}
			wantCauses(t, name+", "+more, got, want, 0)
		}
	}
}

// What the shared RAM is blamed for must be about what a sidecar saves.
func TestTheSharedRAMsShareIsWhatItCosts(t *testing.T) {
	const program = `
	cli
	push cs
	pop ds
again:	mov ax, [bx + 1000h]
	add ax, bx
	mul bl
	mov [bx + 1000h], ax
	inc bl
	jmp again`
	perInstruction := func(address string) (total, blamed float64) {
		m := pcjrAt(t, "clock.crystal / 3")
		m.Start(address, machinetest.X86(t, program))
		got, stats := during(t, m, "cpu", sim.Second/10), m.Stats().Processors[0]
		n := float64(stats.Instructions)
		return float64(stats.Clocks) / n, float64(got["wait states of shared_ram"]) / n
	}
	slow, blamed := perInstruction("0100:0000")
	fast, _ := perInstruction("2000:0000")
	near(t, "clocks an instruction", blamed, slow-fast, 0.15*(slow-fast))
}

// A run of fetches loses five or six clocks to each refresh, which comes every 72.
func TestRefreshIsNamed(t *testing.T) {
	got := during(t, xtWithRefresh(t, "times 4000 mov ax, 1234h"), "cpu", 5*sim.Millisecond)
	near(t, "the clocks", float64(got["refresh by dma"]), 5.5*23864/72, 0.5*23864/72+8)
}
