package i8088

import (
	"slices"
	"testing"

	"wirewrap/runtime/sim"
)

func TestQueueHidesAChangeToCodeAlreadyFetched(t *testing.T) {
	for kind, capacity := range map[*sim.Kind]uint16{I8088: 4, I8086: 6} {
		for distance := range uint16(8) {
			// After a NOP for alignment, the slow SHL fills the queue and STOSB turns a
			// NOP that follows it into INC DX.
			r := newRig(t, kind).load("90  D2 E3  AA")
			r.set("ax", 0x42)
			r.set("cx", 20)
			r.set("di", origin+4+distance)
			r.steps(12)
			if seen := r.get("dx") == 1; seen != (distance >= capacity) {
				t.Errorf("%s: a change %d bytes ahead: seen = %v", kind.Name, distance, seen)
			}
		}
	}
}

func TestAJumpEmptiesTheQueue(t *testing.T) {
	r := newRig(t, I8088).load("D2 E3  AA  EB 00") // SHL BL, CL; STOSB; JMP to the changed byte
	r.set("ax", 0x42)
	r.set("cx", 20)
	r.set("di", origin+5)
	r.steps(4)
	r.want("dx", 1)
}

// Short instructions run as fast as their bytes arrive.
func TestFetchesPayWaitStates(t *testing.T) {
	for _, c := range []struct {
		name   string
		kind   *sim.Kind
		timing sim.Decode
		want   int64 // for each MOV AX, 1234h
	}{
		{"no waits", I8088, sim.Decode{}, 3 * 4},
		{"two waits", I8088, sim.Decode{Wait: 2}, 3 * 6},
		{"a slot every eight clocks", I8088, sim.Decode{Sync: testClock.Divide(8)}, 3 * 8},
		{"a slot every five clocks", I8088, sim.Decode{Sync: testClock.Divide(5)}, 3 * 5},
		{"a word at a time", I8086, sim.Decode{}, 3 * 4 / 2},
		{"a word with two waits", I8086, sim.Decode{Wait: 2}, 3 * 6 / 2},
	} {
		r := newSlowRig(t, c.kind, c.timing).load("")
		copy(r.ram[origin:], slices.Repeat([]byte{0xB8, 0x34, 0x12}, 40))
		r.steps(4)
		if got := r.clocks(20); got != 20*c.want {
			t.Errorf("%s: 20 instructions took %d clocks, want %d", c.name, got, 20*c.want)
		}
	}
}

// The data sheet's clocks for each repetition, with four more for each word on the 8088.
func TestRepeatedStringClocks(t *testing.T) {
	for _, c := range []struct {
		kind    *sim.Kind
		program string
		wait    int
		want    int64
	}{
		{I8088, "F3 A4", 0, 17}, {I8088, "F3 A5", 0, 25}, {I8086, "F3 A5", 0, 17},
		{I8088, "F3 AA", 0, 10}, {I8088, "F3 AB", 0, 14}, {I8088, "F3 AB", 3, 20},
		{I8088, "F3 AC", 0, 13}, {I8088, "F3 A7", 0, 30}, {I8088, "F3 AE", 0, 15},
	} {
		r := newSlowRig(t, c.kind, sim.Decode{Wait: c.wait}).load(c.program)
		r.set("cx", 100)
		r.set("si", 0x2000)
		r.set("di", 0x3000)
		r.steps(10)
		if got := r.clocks(10); got != 10*c.want {
			t.Errorf("%s, %s, %d waits: ten repetitions took %d clocks, want %d", c.kind.Name,
				c.program, c.wait, got, 10*c.want)
		}
	}
}

func TestAddressesWrap(t *testing.T) {
	bothKinds(t, func(t *testing.T, kind *sim.Kind) {
		r := newRig(t, kind).load("A3 FF FF  26 A3 10 40") // MOV [FFFFh], AX; MOV ES:[4010h], AX
		r.set("ax", 0x1234)
		r.set("ds", 0x2000)
		r.set("es", 0xFFFF)
		r.steps(2)
		if r.ram[0x2FFFF] != 0x34 || r.ram[0x20000] != 0x12 {
			t.Error("a word at offset FFFFh did not wrap within its segment")
		}
		if r.word(0x4000) != 0x1234 {
			t.Error("an address above 1 MB did not wrap")
		}
	})
}

func TestPortsCarryWordsLowByteFirst(t *testing.T) {
	bothKinds(t, func(t *testing.T, kind *sim.Kind) {
		r := newRig(t, kind).load("E7 20  EF  E5 21") // OUT 20h, AX; OUT DX, AX; IN AX, 21h
		r.set("ax", 0x1234)
		r.set("dx", 0x22)
		r.steps(3)
		if got := r.Memory("io")[0x20:0x24]; !slices.Equal(got, []byte{0x34, 0x12, 0x34, 0x12}) {
			t.Errorf("ports hold % X", got)
		}
		r.want("ax", 0x3412)
	})
}

func TestAStoppedClockCostsItsLengthAndNoMore(t *testing.T) {
	free, r := newRig(t, I8088).load(mixedLoop), newRig(t, I8088).load(mixedLoop)
	free.steps(40)
	r.steps(10)
	r.Set("clock_enable", 0)
	r.Run(500 * sim.Microsecond)
	if r.cpu.core.Instructions != 10 {
		t.Error("the processor ran on")
	}
	r.Set("clock_enable", 1)
	r.steps(30)
	if lost := r.cpu.core.Cycle - free.cpu.core.Cycle; lost != 500 || r.cpu.Regs != free.cpu.Regs {
		t.Errorf("lost %d clocks; registers %04X, want %04X", lost, r.cpu.Regs, free.cpu.Regs)
	}
}

// cycleStarts runs a program, and returns the ticks at which its bus cycles began, from the first.
func (r *rig) cycleStarts(count int) (starts []int64) {
	r.Machine.Bus("mem").Observe(func(c sim.BusCycle) { starts = append(starts, testClock.Cycles(c.Time)) })
	for len(starts) < count {
		r.step()
	}
	for i := count - 1; i >= 0; i-- {
		starts[i] -= starts[0]
	}
	return starts[:count]
}

// POP asks for its operand three clocks into the fetch that follows its opcode. The bus unit has
// chosen another fetch by then, however long this one lasts, and to cancel that costs two clocks.
func TestALateRequestCancelsTheNextFetch(t *testing.T) {
	for wait, want := range map[int][]int64{0: {0, 4, 10}, 3: {0, 7, 16}, 6: {0, 10, 22}} {
		r := newSlowRig(t, I8088, sim.Decode{Wait: wait}).load("58")
		if got := r.cycleStarts(3); !slices.Equal(got, want) {
			t.Errorf("%d wait states: cycles start at %v, want %v", wait, got, want)
		}
	}
}

// These are the bus cycles of INT F0h on a real 5150, which goes on fetching up to the vector's
// second word.
func TestSoftwareInterruptOfThe8088(t *testing.T) {
	want := []int64{0, 4, 8, 12, 16, 20, 24, 28, 32}
	if got := newRig(t, I8088).load("CD F0").cycleStarts(len(want)); !slices.Equal(got, want) {
		t.Errorf("cycles start at %v, want %v", got, want)
	}
}
