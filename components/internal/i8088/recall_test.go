package i8088

import (
	"fmt"
	"math/big"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"wirewrap/runtime/sim"
	"wirewrap/runtime/sim/simtest"
)

func ratioOfClock(t testing.TB, num, den int64) sim.Clock {
	clock, err := sim.NewClock(new(big.Rat).Mul(testClock.Rate(), big.NewRat(num, den)))
	if err != nil {
		t.Fatal(err)
	}
	return clock
}

// memoryTimings has one of each way in which wait states can depend on the tick.
func memoryTimings(t testing.TB) map[string]sim.Decode {
	return map[string]sim.Decode{
		"no waits":  {},
		"fixed":     {Wait: 2},
		"tabled":    {Sync: ratioOfClock(t, 3, 16), Latency: 3333 * sim.Nanosecond},
		"periodic":  {Sync: ratioOfClock(t, 2, 7), Latency: 1500 * sim.Nanosecond},
		"unrelated": {Sync: ratioOfClock(t, 111_861, 1_000_000), Latency: 5587 * sim.Nanosecond, Wait: 1},
	}
}

var waitingLoops = []string{
	"\xEB\xFE",                     // jmp $
	"\xB5\x01\xE2\xFE",             // mov ch, 1; loop $
	"\xB5\x01\x39\xC0\xE1\xFE",     // mov ch, 1; cmp ax, ax; loope $
	"\xFB\x90\xFA\x8B\x1C\xEB\xF9", // sti; nop; cli; mov bx, [si]; jmp back
	"\x26\x3A\x07\x75\xFB",         // cmp al, es:[bx]; jne back
	"\xFE\x07\x75\xFC",             // inc byte [bx]; jnz back
	"\xEC\xA8\x01\x74\xFB",         // in al, dx; test al, 1; jz back
	"\x93\xEB\xFD",                 // xchg ax, bx; jmp back
}

// busyLoops can be recalled by whole turns.
var busyLoops = []string{
	// mov ch, 1; mov ax, [di]; add ax, bx; rol bx, 1; test al, 3; jz store; xor ah, dl; store: stosw; loop
	"\xB5\x01\x8B\x05\x01\xD8\xD1\xC3\xA8\x03\x74\x02\x30\xD4\xAB\xE2\xF1",
	// mov ch, 2; push ax; add es:[bx], al; inc bx; pop dx; cwd; loop
	"\xB5\x02\x50\x26\x00\x07\x43\x5A\x99\xE2\xF7",
	// inc ax; jpe into the middle of the next; mov ah, 43h; dec cx; jnz back
	"\x40\x7A\x01\xB4\x43\x49\x75\xF8",
}

// usualCode fills memory with instructions that mostly have direct routines, and that jump and
// call over short distances. Cases then repeat, as they do in a real program.
func usualCode(memory []byte, random *rand.Rand) {
	loops := slices.Concat(waitingLoops, busyLoops)
	for at := 0; at+8 <= len(memory); {
		var in instruction
		code := random.Uint64()
		new(predecoder).predecode(&in, code, &chip{}, alone)
		far := in.op&0xF0 == 0xC0 && in.op&0xFC != 0xC4 || in.op == 0x9D || in.op == 0xFF
		if (in.run == nil || far) && random.IntN(30) != 0 {
			continue
		}
		if in.op == 0xE8 || in.op == 0xE9 {
			code &^= 0xFF << (8 * (in.length - 1))
		}
		wordOrder.PutUint64(memory[at:], code)
		at += int(in.length)
		if loop := loops[random.IntN(len(loops))]; random.IntN(80) == 0 {
			at += copy(memory[at:], loop)
		}
	}
}

// An observed bus maps nothing directly, so its processor recalls nothing and takes no short cut.
func TestRecallingChangesNothing(t *testing.T) {
	for _, kind := range []*sim.Kind{I8088, I8086, V20} {
		for name, waits := range memoryTimings(t) {
			for _, pins := range [][]string{{"intr", "nmi", "reset"}, {"intr", "nmi", "reset", "hold"}} {
				t.Run(fmt.Sprint(kind.Name, " ", name, " ", pins), func(t *testing.T) {
					for seed := range byte(2) {
						start := func() *rig { return noiseRig(t, kind, seed, waits, pins...) }
						compareWithTheLongWay(t, start, seed)
					}
				})
			}
		}
	}
}

// switcher is a port whose reads are as disturbing as can be: each writes to the bytes that follow
// the instruction, and every other one stalls for longer than a timetable can hold.
func switcher(t testing.TB) sim.PartSpec {
	spec := simtest.Spec(t, "switcher", &sim.Kind{
		Attributes: []sim.Attribute{{Name: "memory", Type: sim.BusType, Default: sim.Value{Text: "mem"}}},
		Regions:    []sim.Region{{Name: "data", Size: 1, Access: sim.Read}},
		Build: func(ctx *sim.Context) error {
			const incDX, decDX = 0x42, 0x4A
			memory, reads := ctx.Bus("memory"), 0
			ctx.Serve("data", sim.Handler{Peek: func(uint32) byte { return 0 }, Read: func(uint32) byte {
				reads++
				memory.Poke(origin+7, memory.Peek(origin+7)^incDX^decDX)
				ctx.Stall(sim.Time(reads/4%2) * 2 * sim.Millisecond)
				return 0
			}})
			return nil
		},
	}, nil)
	spec.Decodes = []sim.Decode{{Bus: "io", Region: "data", Low: 0x10, High: 0x10, Access: sim.Read}}
	return spec
}

func TestAPortReadLeavesTheQueueAsItWas(t *testing.T) {
	// mov cx, 101; again: mul bl; in al, 10h; inc dx, which the read changes; loop again; hlt
	const program = "B9 65 00  F6 E3  E4 10  42  E2 F9  F4"
	fast := rigFor(t, benchSetup(I8088, switcher(t))).load(program)
	slow := rigFor(t, benchSetup(I8088, switcher(t))).load(program)
	slow.Machine.Bus("mem").Observe(func(sim.BusCycle) {})
	for _, r := range []*rig{fast, slow} {
		r.Run(sim.Second)
		r.want("dx", 1)
	}
	if fast.Hash() != slow.Hash() {
		t.Errorf("fast %+v\nslow %+v", fast.cpu.state, slow.cpu.state)
	}
}

func (c *cpu) hasLearnt() bool {
	return slices.ContainsFunc(c.timings, func(t timing) bool { return t.from != 0 })
}

func compareWithTheLongWay(t *testing.T, start func() *rig, seed byte) {
	fast, slow := start(), start()
	slow.Machine.Bus("mem").Observe(func(sim.BusCycle) {})
	usualCode(fast.ram, rand.New(rand.NewPCG(uint64(seed), 1)))
	copy(slow.ram, fast.ram)
	random := rand.New(rand.NewPCG(uint64(seed), 2))
	for range 150 {
		ip, data := uint16(random.Uint32()), uint16(random.IntN(2)*0x2345)
		d := sim.Time(random.Int64N(int64(4 * sim.Millisecond)))
		for _, r := range []*rig{fast, slow} {
			r.set("ds", data)
			r.set("ss", 0)
			r.Do(func() { r.cpu.Start(0, ip) })
			r.Run(d)
		}
		if fast.cpu.state != slow.cpu.state || fast.cpu.flagsWord() != slow.cpu.flagsWord() {
			t.Fatalf("seed %d, from %04X:\nfast %+v\nslow %+v", seed, ip, fast.cpu.state, slow.cpu.state)
		}
	}
	if !fast.cpu.hasLearnt() || slow.cpu.hasLearnt() {
		t.Errorf("seed %d: only one of the two should have learnt anything", seed)
	}
	if fast.Hash() != slow.Hash() {
		t.Errorf("seed %d: memory or the counters differ:\nfast %v\nslow %v", seed,
			fast.Machine.Spent(simtest.Part), slow.Machine.Spent(simtest.Part))
	}
}

func TestALongDelayLoopIsCountedAndNotRun(t *testing.T) {
	r := newRig(t, I8088).load("B9 FF FF  E2 FE  F4") // mov cx, 65535; loop $; hlt
	r.steps(3)
	turns := 3 + 1_000_000/int(r.clocks(1))
	r.Run(sim.Second)
	if got := 0xFFFF - int(r.get("cx")); got < turns-1 || got > turns+1 {
		t.Errorf("it has gone round %d times in a million clocks", got)
	}
	r.Run(sim.Second)
	if r.get("cx") != 0 || r.cpu.core.Instructions != 1+0xFFFF+1 {
		t.Errorf("CX is %d after %d instructions", r.get("cx"), r.cpu.core.Instructions)
	}
}

// The instruction after the write is already in the queue, so each turn runs what the last one wrote.
// Of 101 turns, the first and the last increment.
func TestCodeThatChangesItselfIsNotRecalledStale(t *testing.T) {
	// again: mul bl; xor byte [next], 08h; next: inc dx, which becomes dec dx; loop again
	const program = "B9 65 00  F6 E3  80 36 0A 10 08  42  E2 F6  F4"
	r := newRig(t, I8088).load(program)
	r.Run(sim.Second)
	r.want("dx", 1)
}

// RETEM takes its mode from the stack, so a program can go on in 8080 code after it.
func TestAn8080InstructionIsNeverRecalledAsANativeOne(t *testing.T) {
	// 04h is INR B to an 8080, and natively ADD AL with the next byte. 76h is the 8080's HLT.
	r := newRig(t, V20).load(strings.Repeat("04 ", 100) + "76")
	r.cpu.setMode(true)
	r.Run(sim.Millisecond)
	r.want("ax", 0)
	r.want("ch", 100)
	if r.cpu.core.Instructions != 101 {
		t.Errorf("it halted after %d instructions", r.cpu.core.Instructions)
	}
}
