package z80

import (
	"math/rand/v2"
	"slices"
	"testing"

	"wirewrap/runtime/link"
	"wirewrap/runtime/sim"
)

const (
	nop  = 0x00
	halt = 0x76
	ei   = 0xFB
)

func TestInterruptModes(t *testing.T) {
	for _, c := range []struct {
		name       string
		im, vector byte
		handler    uint16
		states     int64
	}{
		{"mode 0 with RST 10h", 0x46, 0xD7, 0x0010, 13},
		{"mode 0 with CALL", 0x46, 0xCD, 0xCDCD, 19},
		{"mode 1", 0x56, 0x20, 0x0038, 13},
		{"mode 2", 0x5E, 0x20, 0x1234, 19},
		{"mode 2 keeps bit 0", 0x5E, 0x21, 0x5612, 19},
	} {
		t.Run(c.name, func(t *testing.T) {
			b := newBench(t, 0xED, c.im, ei, nop, nop)
			copy(b.mem[0x20:], []byte{0x34, 0x12, 0x56})
			var seen link.Interrupt
			inspector{b.cpu}.OnInterrupt(func(i link.Interrupt) { seen = i })
			b.Set("vector", uint64(c.vector))
			b.Set("int", 1)
			b.steps(3) // the instruction after EI runs first
			if states := b.step(); states != c.states || b.cpu.PC != c.handler || b.top() != 4 ||
				b.cpu.IFF1 || b.cpu.IFF2 {
				t.Errorf("%d T-states to %+v, returning to %04X", states, b.cpu.state, b.top())
			}
			if want := (link.Interrupt{Cause: link.Maskable, Vector: c.vector, Return: 4,
				Handler: uint32(c.handler)}); seen != want {
				t.Errorf("reported %+v, want %+v", seen, want)
			}
		})
	}
}

func TestNMIKeepsIFF2ForRETN(t *testing.T) {
	b := newBench(t, ei)
	copy(b.mem[nmiAddress:], []byte{0xED, 0x45})
	b.step()
	b.Set("nmi", 1)
	if states := b.step(); states != 11 || b.cpu.PC != nmiAddress || b.cpu.IFF1 || !b.cpu.IFF2 {
		t.Fatalf("%d T-states to %+v", states, b.cpu.state)
	}
	b.steps(2)
	if b.cpu.PC != 2 || !b.cpu.IFF1 {
		t.Errorf("a level must not interrupt twice: %+v", b.cpu.state)
	}
}

func TestHaltFetchesUntilAnInterrupt(t *testing.T) {
	b := newBench(t, ei, halt)
	b.Run(101 * tState)
	if b.Get("halted") != 1 {
		t.Fatal("not halted")
	}
	b.Set("int", 1)
	b.step()
	// The fetch under way ends at T-state 104, and is the 26th.
	if b.cpu.core.Cycle != 104+13 || b.cpu.r() != 27 || b.top() != 2 || b.Get("halted") != 0 {
		t.Errorf("T-state %d, %+v", b.cpu.core.Cycle, b.cpu.state)
	}
}

func TestMaskedInterruptLeavesHaltAlone(t *testing.T) {
	b := newBench(t, halt)
	b.Run(sim.Millisecond)
	b.Set("int", 1)
	b.Run(sim.Millisecond)
	if b.cpu.PC != 1 || b.Get("halted") != 1 {
		t.Errorf("%+v", b.cpu.state)
	}
}

func TestPrefixesHoldOffInterrupts(t *testing.T) {
	b := newBench(t, 0xDD, 0xDD, 0xDD, 0xFD, 0x21, 0x34, 0x12)
	b.step()
	b.Set("nmi", 1)
	b = onBench(b.Twin())
	b.steps(4)
	if b.cpu.IY != 0x1234 || b.cpu.IX != 0xFFFF || b.cpu.PC != nmiAddress || b.top() != 7 ||
		b.cpu.core.Cycle != 12+14+11 {
		t.Errorf("T-state %d, %+v", b.cpu.core.Cycle, b.cpu.state)
	}
}

func TestInterruptAfterLoadAIClearsParity(t *testing.T) {
	b := newBench(t, ei, 0xED, 0x57)
	b.steps(2)
	before := b.cpu.Main[regF]
	b.Set("int", 1)
	b.step()
	if before&flagPV == 0 || b.cpu.Main[regF]&flagPV != 0 {
		t.Errorf("F went from %02X to %02X", before, b.cpu.Main[regF])
	}
}

func TestOnlyRETIIsAnnounced(t *testing.T) {
	for op, edges := range map[byte]int{0x4D: 2, 0x45: 0, 0x5D: 0} {
		b := newBench(t, 0xED, op)
		trace := b.Trace("reti")
		b.step()
		if len(*trace) != edges {
			t.Errorf("ED %02X: %v", op, *trace)
		}
	}
}

func TestReset(t *testing.T) {
	b := newBench(t, 0xED, 0x5E, 0xED, 0x47, ei, halt)
	b.Run(sim.Millisecond)
	b.Set("reset", 1)
	b.Run(sim.Millisecond)
	b.Set("reset", 0)
	b.step()
	if s := b.cpu.state; s.PC != 0 || s.I != 0 || s.IM != 0 || s.IFF1 || s.Halted || b.Get("halted") != 0 {
		t.Errorf("%+v", s)
	}
}

func TestRandomCodeIsTheSameHoweverItIsSliced(t *testing.T) {
	for seed := range uint64(8) {
		random := rand.New(rand.NewPCG(seed, 80))
		whole := newBench(t)
		for i := range 1 << 16 {
			whole.mem[i] = byte(random.Uint32())
		}
		sliced := onBench(whole.Twin())
		for range 20 {
			whole.Run(200 * sim.Microsecond)
			for sliced.Machine.Now() < whole.Machine.Now() {
				sliced.Run(min(sim.Time(1+random.IntN(5e6)), whole.Machine.Now()-sliced.Machine.Now()))
			}
			whole.Pulse("nmi")
			sliced.Pulse("nmi")
		}
		if whole.Hash() != sliced.Hash() {
			t.Errorf("seed %d:\n%+v\n%+v", seed, whole.cpu.state, sliced.cpu.state)
		}
	}
}

func TestRunningAllocatesNothing(t *testing.T) {
	b := newBench(t, busyLoop...)
	if n := testing.AllocsPerRun(5, func() { b.Run(sim.Millisecond) }); n != 0 {
		t.Errorf("%v allocations", n)
	}
}

func TestRegisters(t *testing.T) {
	b := newBench(t, 0xD9, 0x08) // exx; ex af,af'
	p := sim.Devices[link.Processor](b.Machine)[0].Device
	for name, v := range map[string]uint32{"bc": 0x11234, "a": 0x56, "f": 0x78, "r": 0xFF} {
		b.Do(func() { p.SetRegister(name, v) })
	}
	b.steps(2)
	for name, want := range map[string]uint32{"bc'": 0x1234, "af'": 0x5678, "r": 0x81, "pc": 2} {
		if got, _ := p.Register(name); got != want {
			t.Errorf("%s is %X, want %X", name, got, want)
		}
	}
	if _, ok := p.Register("ax"); ok {
		t.Error("there is no ax")
	}
}

func disassembleBytes(code []byte) link.Instruction {
	padded := slices.Concat(code, make([]byte, 4))
	return disassemble(0x100, func(addr uint16) byte { return padded[addr-0x100] })
}

func TestDisassemble(t *testing.T) {
	for text, code := range map[string][]byte{
		"ld hl,0x1234": {0x21, 0x34, 0x12}, "jr nz,0x00FE": {0x20, 0xFC}, "out (0x3C),a": {0xD3, 0x3C},
		"ld h,(ix-0x02)":    {0xDD, 0x66, 0xFE},
		"ld iyh,iyl":        {0xFD, 0x65},
		"ld (iy+0x01),0x02": {0xFD, 0x36, 1, 2},
		"ex de,hl":          {0xDD, 0xEB}, "jp (ix)": {0xDD, 0xE9}, "sbc a,(hl)": {0x9E},
		"sll c":             {0xCB, 0x31},
		"res 1,(ix+0x05),b": {0xDD, 0xCB, 5, 0x88}, "bit 7,(iy+0x00)": {0xFD, 0xCB, 0, 0x78},
		"otdr": {0xED, 0xBB}, "cpi": {0xED, 0xA1}, "ld sp,(0x8000)": {0xED, 0x7B, 0, 0x80},
		"db 0xED,0x00": {0xED, 0}, "call pe,0x0005": {0xEC, 5, 0},
	} {
		got := disassembleBytes(code)
		if got.Text != text || !slices.Equal(got.Bytes, code) ||
			got.Calls != (text == "otdr" || code[0] == 0xEC) {
			t.Errorf("% X is %+v, want %q", code, got, text)
		}
	}
}

func TestDisassemblerAgreesWithTheProcessorOnLengths(t *testing.T) {
	b := newBench(t)
	for _, prefix := range [][]byte{nil, {0xCB}, {0xED}, {0xDD}, {0xFD, 0xCB, 0}} {
		for op := range 256 {
			code := append(slices.Clone(prefix), byte(op), 0, 0, 0)
			decoded := disassembleBytes(code)
			if name := decoded.Text[:2]; decoded.Calls || name == "jp" || name == "re" &&
				decoded.Text[2] == 't' || decoded.Text == "db 0xDD" {
				continue
			}
			copy(b.mem[0x100:], code)
			b.Do(func() { inspector{b.cpu}.Start(0, 0x100) })
			b.step()
			if got := int(b.cpu.PC) - 0x100; got != len(decoded.Bytes) {
				t.Errorf("%q took %d bytes, not %d", decoded.Text, got, len(decoded.Bytes))
			}
		}
	}
}
