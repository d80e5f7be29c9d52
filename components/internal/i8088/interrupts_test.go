package i8088

import (
	"slices"
	"testing"

	"wirewrap/runtime/link"
	"wirewrap/runtime/sim"
)

// wantTaken checks the interrupts so far, given as pairs of type and return offset from origin.
func wantTaken(t *testing.T, taken *[]link.Interrupt, want ...[2]int) {
	t.Helper()
	var got [][2]int
	for _, i := range *taken {
		got = append(got, [2]int{int(i.Vector), int(i.Return) - origin})
	}
	if !slices.Equal(got, want) {
		t.Errorf("took %v, want %v", got, want)
	}
}

func TestIntrIsAcknowledged(t *testing.T) {
	bothKinds(t, func(t *testing.T, kind *sim.Kind) {
		r := newRig(t, kind).load("")
		taken, inta := r.record(), r.Trace("inta")
		r.Set("vector", 0x42)
		r.Set("intr", 1)
		r.steps(3)
		wantTaken(t, taken)
		r.set("flags", flagI|flagC)
		r.step()
		want := link.Interrupt{Cause: link.Maskable, Vector: 0x42, Return: origin + 3,
			Handler: uint32(handler(0x42))}
		if !slices.Equal(*taken, []link.Interrupt{want}) || len(*inta) != 2 {
			t.Errorf("took %v with %d edges of inta", *taken, len(*inta))
		}
		r.want("flags", flagsAlwaysSet|flagC)
		if r.word(stackTop-2) != flagsAlwaysSet|flagI|flagC || r.word(stackTop-6) != origin+3 {
			t.Errorf("stack % X", r.ram[stackTop-6:stackTop])
		}
		if line := r.Machine.Stats().Interrupts[0]; line.Line != "intr" || line.Taken != 1 {
			t.Errorf("counted %+v", line)
		}
	})
}

// The data sheet gives 61 clocks for INTR and 50 for NMI, where INT 3 takes 52.
func TestInterruptClocks(t *testing.T) {
	entry := func(program, pin string) int64 {
		r := newRig(t, I8086).load("90 D2 E3" + program) // the shift lets the queue fill
		r.set("flags", flagI)
		r.set("cx", 20)
		r.steps(2)
		if pin != "" {
			r.Set(pin, 1)
		}
		return r.clocks(1)
	}
	int3 := entry("CC", "")
	if intr, nmi := entry("", "intr")-int3, entry("", "nmi")-int3; intr != 61-52 || nmi != 50-52 {
		t.Errorf("compared with INT 3, INTR takes %+d clocks and NMI %+d", intr, nmi)
	}
}

func TestNMIIsAnEdgeAndComesFirst(t *testing.T) {
	r := newRig(t, I8088).load("")
	taken := r.record()
	r.Set("nmi", 1)
	r.steps(5)
	wantTaken(t, taken, [2]int{2, 0})
	r.Set("nmi", 0)
	r.set("flags", flagI)
	r.Set("intr", 1)
	r.Pulse("nmi")
	r.steps(3)
	wantTaken(t, taken, [2]int{2, 0}, [2]int{2, 3}, [2]int{0xFF, 3})
}

func TestShadows(t *testing.T) {
	for _, c := range []struct {
		name, program string
		intr, nmi     int // where each is taken, if raised after the first instruction
	}{
		{"none", "90", 1, 1},
		{"sti", "FB", 2, 1},
		{"sti, cli", "FB FA FB", 4, 1},
		{"mov ss", "8E D0", 3, 3},
		{"mov ds", "8E D8", 3, 3},
		{"pop es", "07", 2, 2},
		{"pop ss twice", "17 17", 3, 3},
		{"mov ss, then a prefix", "8E D0 2E 90", 4, 4},
		{"lds", "C5 07", 2, 2},
	} {
		for pin, want := range map[string][2]int{"intr": {0xFF, c.intr}, "nmi": {2, c.nmi}} {
			t.Run(c.name+"/"+pin, func(t *testing.T) {
				r := newRig(t, I8088).load(c.program)
				r.set("flags", flagI)
				r.step()
				r.Set(pin, 1)
				taken := r.record()
				for i := 0; i < 10 && len(*taken) == 0; i++ {
					r.step()
				}
				wantTaken(t, taken, want)
			})
		}
	}
}

// The PCjr's self-test unmasks a waiting request and clears its "seen" flag afterwards.
func TestARequestRaisedByAWriteWaitsOneInstruction(t *testing.T) {
	bothKinds(t, func(t *testing.T, kind *sim.Kind) {
		for pin, vector := range map[string]int{"intr": 0xFF, "nmi": 2} {
			r := newLatchRig(t, kind, pin).load("FB  B0 01  E6 10  40  40")
			taken := r.record()
			r.steps(5)
			wantTaken(t, taken, [2]int{vector, 6})
		}
	})
}

func TestTrap(t *testing.T) {
	r := newRig(t, I8088).load("9D  90  8E D8  90  9D  90") // POPF sets TF; the second clears it
	r.ram[stackTop+1] = flagT >> 8
	taken := r.record()
	r.steps(20)
	wantTaken(t, taken, [2]int{1, 2}, [2]int{1, 5}, [2]int{1, 6})
}

func TestTrapFollowsINTIntoItsHandler(t *testing.T) {
	r := newRig(t, I8088).load("CD 21")
	r.set("flags", flagT)
	taken := r.record()
	r.steps(2)
	wantTaken(t, taken, [2]int{0x21, 2}, [2]int{1, int(handler(0x21)) - origin})
}

func TestInterruptedRepeatKeepsOnlyItsLastPrefix(t *testing.T) {
	for _, c := range []struct{ name, program, want string }{
		{"rep", "90 F3 A4", "dddddd"},
		{"cs rep", "2E F3 A4", "cccddd"},
		{"rep cs", "F3 2E A4", "cccc\x00\x00"},
	} {
		t.Run(c.name, func(t *testing.T) {
			r := newRig(t, I8088).load(c.program)
			copy(r.ram[0x02000:], "cccccc")
			copy(r.ram[0x12000:], "dddddd")
			r.set("ds", 0x1000)
			r.set("si", 0x2000)
			r.set("di", 0x3000)
			r.set("cx", 6)
			taken := r.record()
			r.steps(2)
			// The second element has already looked for requests, so a third is copied.
			r.Pulse("nmi")
			r.steps(20)
			wantTaken(t, taken, [2]int{2, 1})
			if got := string(r.ram[0x3000:0x3006]); got != c.want {
				t.Errorf("copied %q, want %q", got, c.want)
			}
		})
	}
}

func TestHalt(t *testing.T) {
	r := newRig(t, I8088).load("FB  F4  FA  F4")
	taken := r.record()
	r.Run(sim.Second)
	if s := r.Machine.Stats().Processors[0]; r.Get("halted") != 1 || s.Instructions != 2 ||
		s.HaltedClocks < 999_900 {
		t.Errorf("not halted: %+v", s)
	}
	r.Pulse("intr") // gone before the processor looks
	r.Run(sim.Millisecond)
	r.want("ip", origin+2)

	r.Set("intr", 1)
	r.step()
	if r.Get("halted") != 0 {
		t.Error("still halted")
	}
	r.step()
	r.Set("intr", 0)
	r.Run(sim.Millisecond)
	r.Set("intr", 1) // masked by CLI
	r.Run(sim.Millisecond)
	r.Pulse("nmi")
	r.Run(200 * sim.Microsecond)
	wantTaken(t, taken, [2]int{0xFF, 2}, [2]int{2, 4})
}

func TestSTIHaltMissesNoWaitingRequest(t *testing.T) {
	r := newRig(t, I8088).load("FB  F4")
	taken := r.record()
	r.Set("intr", 1)
	r.steps(3)
	wantTaken(t, taken, [2]int{0xFF, 2})
}

func TestWait(t *testing.T) {
	r := newRig(t, I8088).load("9B  9B  40")
	taken := r.record()
	r.step()
	r.Set("test_n", 1)
	r.steps(5)
	if got := r.clocks(10); got != 50 {
		t.Errorf("ten looks at TEST took %d clocks", got)
	}
	r.Pulse("nmi")
	r.Run(sim.Millisecond)
	wantTaken(t, taken, [2]int{2, 1})
	r.want("ip", origin+1)
	r.Set("test_n", 0)
	r.steps(2)
	r.want("ax", 1)
}

func TestReset(t *testing.T) {
	for name, program := range map[string]string{"halted": "FB F4", "repeating": "FB FD 49 26 F3 AC"} {
		t.Run(name, func(t *testing.T) {
			r := newRig(t, I8088)
			r.want("cs", 0xFFFF)
			r.load(program)
			copy(r.ram[0xFFFF0:], unhex(t, "42  EB FE"))
			r.set("ds", 0x1234)
			r.Run(sim.Millisecond)
			r.Set("reset", 1)
			r.Run(sim.Millisecond)
			r.want("dx", 0)
			r.Set("reset", 0)
			r.steps(2)
			r.want("cs", 0xFFFF)
			r.want("ip", 1)
			r.want("dx", 1)
			r.want("ds", 0)
			r.want("flags", flagsAlwaysSet)
			if r.Get("halted") != 0 {
				t.Error("still halted")
			}
		})
	}
}
