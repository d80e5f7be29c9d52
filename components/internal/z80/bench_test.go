package z80

import (
	"testing"

	"wirewrap/runtime/sim"
	"wirewrap/runtime/sim/simtest"
)

// tState is one tick of the bench's clock.
const tState = 250 * sim.Nanosecond

type bench struct {
	*simtest.Bench
	cpu *cpu
	mem []byte
}

func onBench(b *simtest.Bench) bench {
	return bench{b, sim.Devices[inspector](b.Machine)[0].Device.cpu, b.Memory("mem")}
}

func newBench(t testing.TB, program ...byte) bench {
	b := onBench(simtest.New(t, simtest.Setup{
		Kind:   Kind,
		Values: sim.Values{"clock": {Clock: sim.Hertz(4e6)}},
		// With nothing on busrq, the processor takes its usual short cuts.
		Wires: map[string]*sim.Expr{"busrq": sim.Const(0)},
	}))
	copy(b.mem, program)
	return b
}

// step runs one instruction or interrupt response, and returns its T-states.
func (b bench) step() int64 {
	start := b.cpu.core.Cycle
	b.Run(max(sim.Time(start)*tState-b.Machine.Now(), 0) + sim.Picosecond)
	return b.cpu.core.Cycle - start
}

func (b bench) steps(n int) {
	for range n {
		b.step()
	}
}

func (b bench) top() uint16 { return word(b.mem[b.cpu.SP+1], b.mem[b.cpu.SP]) }

// busyLoop mixes loads, arithmetic, index registers, calls and a block move.
var busyLoop = []byte{
	0x21, 0x00, 0x40, // ld hl,4000h
	0x11, 0x00, 0x50, // ld de,5000h
	0x01, 0x10, 0x00, // ld bc,16
	0xED, 0xB0, // ldir
	0x7E,       // loop: ld a,(hl)
	0x80,       // add a,b
	0x77,       // ld (hl),a
	0x23,       // inc hl
	0xCB, 0x11, // rl c
	0xDD, 0xAE, 0x05, // xor (ix+5)
	0xCD, 0x1C, 0x00, // call sub
	0x10, 0xF2, // djnz loop
	0xC3, 0x00, 0x00, // jp 0
	0xE5, 0x19, 0xE1, 0xC9, // sub: push hl; add hl,de; pop hl; ret
}

func BenchmarkBusyLoop(b *testing.B) {
	z := newBench(b, busyLoop...)
	for b.Loop() {
		z.Run(10 * sim.Millisecond)
	}
	b.ReportMetric(z.Machine.Now().Seconds()/b.Elapsed().Seconds(), "x-real-time")
}
