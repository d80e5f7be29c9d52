package z80

import (
	"fmt"
	"strings"
	"testing"

	"wirewrap/runtime/link"
	"wirewrap/runtime/sim"
)

func TestRegistersAreListedWithTheirWidthsAndStartAsOnes(t *testing.T) {
	p := inspector{newBench(t).cpu}
	var got []string
	for _, r := range p.Registers() {
		v, _ := p.Register(r.Name)
		if !r.Part {
			got = append(got, fmt.Sprintf("%s/%d=%X", r.Name, r.Bits, v))
		} else if r.Bits != 8 || v != 0xFF {
			t.Errorf("%+v holds %X", r, v)
		}
	}
	const want = "af/16=FFFF bc/16=FFFF de/16=FFFF hl/16=FFFF ix/16=FFFF iy/16=FFFF sp/16=FFFF pc/16=0 " +
		"af'/16=FFFF bc'/16=FFFF de'/16=FFFF hl'/16=FFFF i/8=0 r/8=0 im/2=0 iff1/1=0 iff2/1=0"
	if text := strings.Join(got, " "); text != want || p.MemoryBus() != "mem" {
		t.Errorf("got %s", text)
	}
}

func TestTheDebuggerIsToldWhyTheProcessorWaitsAndCanStartIt(t *testing.T) {
	b := newBench(t, halt)
	p := inspector{b.cpu}
	want := func(activity link.Activity, pc uint32) {
		t.Helper()
		if p.Activity() != activity || p.PC() != pc {
			t.Errorf("it is %s at %04X, want %s at %04X", p.Activity(), p.PC(), activity, pc)
		}
	}
	want(link.Running, 0)
	b.Run(sim.Millisecond)
	want(link.Halted, 1)
	b.Do(func() { p.Start(0, 0x100) })
	b.step()
	want(link.Running, 0x101)
	if b.Get("halted") != 0 {
		t.Error("the halted pin stayed high")
	}
	b.Set("reset", 1)
	want(link.InReset, 0)
	b.Set("reset", 0)
	b.Do(func() { p.Start(0, 0x200) })
	b.step()
	want(link.Running, 0x201)
}
