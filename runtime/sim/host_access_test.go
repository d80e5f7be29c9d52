package sim_test

import (
	"fmt"
	"testing"

	"wirewrap/runtime/sim"
)

// mixedBoard has memory, a port and a bridge to more memory.
func mixedBoard(t *testing.T, log *[]string) *rig {
	return newRig(t,
		memory("ram", filled(1, 0x800), sim.Decode{High: 0x7FF, Wait: 2}),
		port("port", log, sim.Decode{Low: 0x1000, High: 0x1003, Wait: 1}),
		bridge("bridge", sim.Decode{Low: 0x2000, High: 0x2FFF}),
		memory("beyond", filled(2, 0x800), sim.Decode{Bus: "far", Low: 0x100, High: 0x8FF}))
}

func TestPeekAndPokeReachEveryKindOfRegionAndAreNotCounted(t *testing.T) {
	var log []string
	r := mixedBoard(t, &log)
	bus, before := r.Bus("mem"), fmt.Sprint(r.Stats())
	for _, c := range []struct {
		address uint32
		taken   bool
		after   byte
	}{
		{0x0005, true, 9}, {0x1_0006, true, 9}, {0x1002, true, 2}, {0x2100, true, 9},
		{0x2000, false, 0x00}, {0x3000, false, 0xFF},
	} {
		var taken bool
		must(t, r.Do(func() { taken = bus.Poke(c.address, 9) }))
		want(t, fmt.Sprintf("poking %X", c.address), taken, c.taken)
		want(t, fmt.Sprintf("peeking %X", c.address), bus.Peek(c.address), c.after)
	}
	want(t, "the port's writes", fmt.Sprint(log), "[port[2]=9@0s]")
	want(t, "the counters", fmt.Sprint(r.Stats()), before)
}

func TestABusSaysWhereAnAddressLeads(t *testing.T) {
	r := mixedBoard(t, nil)
	bus := r.Buses()[0]
	want(t, "the bus", fmt.Sprint(bus.Name(), bus.Width()), "mem16")
	want(t, "an unknown bus", r.Bus("none"), nil)
	want(t, "beyond the bridge", bus.Beyond(0x1_2000, sim.Read), r.Bus("far"))
	want(t, "beyond memory", bus.Beyond(0, sim.Read), nil)
	want(t, "beyond nothing", bus.Beyond(0x3000, sim.Read), nil)
	part, decode, offset := bus.Answer(0x1_1003, sim.Write)
	want(t, "the answer", fmt.Sprintf("%s %X %d", part, decode.Low, offset), "port 1000 3")
	part, decode, offset = bus.Answer(0x3000, sim.Write)
	want(t, "no answer", part == "" && decode == nil && offset == 0, true)
}

func TestAnObserverSeesEachCycleUntilItLeaves(t *testing.T) {
	r := mixedBoard(t, nil)
	var seen []sim.BusCycle
	r.Bus("mem").Observe(func(c sim.BusCycle) { seen = append(seen, c) })
	r.master.Write(0x1_0010, 7, 3)
	r.master.Read(0x3000, 5)
	r.Bus("mem").Observe(nil)
	r.master.Read(0x10, 6)
	want(t, "the cycles", fmt.Sprint(seen), fmt.Sprint([]sim.BusCycle{
		{Master: "rig", Part: "ram", Access: sim.Write, Address: 0x10, Data: 7, Wait: 2, Time: 3 * us},
		{Master: "rig", Access: sim.Read, Address: 0x3000, Data: 0xFF, Time: 5 * us},
	}))
	want(t, "memory is direct again", r.Bus("mem").Direct(0) != nil, true)
}

func TestAWordIsOneAccessAndCountsOutliveARestore(t *testing.T) {
	var log []string
	r := mixedBoard(t, &log)
	r.master.WriteWord(0x1002, 0x0300, 0)
	word, _ := r.master.ReadWord(0x1002, 0)
	r.master.ReadWord(0x10, 0)
	r.master.WriteWord(0x3000, 0, 0)
	r.master.ReadWord(0x3000, 0)
	r.master.Read(0x3000, 0)
	want(t, "the port's writes", fmt.Sprint(log), "[port[2]=0@0s port[3]=3@0s]")
	want(t, "the port's word", word, 0x0302)
	twin := mixedBoard(t, nil)
	must(t, twin.Restore(r.save()))
	for _, r := range []*rig{r, twin} {
		bus := r.Stats().Buses[0]
		ram, port := bus.Decodes[0], bus.Decodes[1]
		want(t, "memory", [2]int64{ram.Accesses, ram.WaitStates}, [2]int64{1, 2})
		want(t, "the port", [2]int64{port.Accesses, port.WaitStates}, [2]int64{2, 2})
		want(t, "unclaimed", [2]int64{bus.UnclaimedReads, bus.UnclaimedWrites}, [2]int64{2, 1})
	}
}

func TestGuardedMemorySeesItsAccessesOnlyWhileGuarded(t *testing.T) {
	var guard func(bool)
	r := newRig(t, mapped(part("ram", "", nil, func(ctx *sim.Context) {
		read := func(uint32) byte { return 2 }
		handler := sim.Handler{Read: read, Peek: read, Write: func(uint32, byte) {}}
		guard = ctx.ServeGuarded("data", filled(1, 0x800), handler)
	}), 0x800, sim.Decode{High: 0x7FF}))
	got := fmt.Sprint(r.read(0))
	for _, on := range []bool{true, true, false, false} {
		guard(on)
		got += fmt.Sprint(r.read(0))
		want(t, "mapped directly", r.Bus("mem").Direct(0) != nil, !on)
	}
	want(t, "the reads", got, "12211")
}

func TestAMasterThatReadsItselfComesToAnEnd(t *testing.T) {
	var r *rig
	r = newRig(t, mapped(part("mirror", "", nil, func(ctx *sim.Context) {
		read := func(uint32) byte { return r.read(0) & 0xF0 }
		ctx.Serve("data", sim.Handler{Read: read, Peek: read, Write: func(uint32, byte) {}})
	}), 1, sim.Decode{}))
	for range 2 {
		want(t, "what is left of the floating bus", r.read(0), 0xF0)
	}
}

func TestDevicesAreFoundByWhatTheyCanDo(t *testing.T) {
	r := newRig(t, part("panel", "", nil, func(ctx *sim.Context) {
		ctx.Expose("dial", megahertz)
		ctx.Expose("number", 7)
		ctx.Expose("timer", us)
	}))
	found := sim.Devices[fmt.Stringer](r.Machine)
	want(t, "the devices", fmt.Sprint(found), "[{dial panel 1 MHz} {timer panel 1us}]")
}

func TestInterruptLatencyRunsFromRequestToAcknowledgement(t *testing.T) {
	var line *sim.InterruptLine
	board := func() *rig {
		return newRig(t, part("pic", "", nil, func(ctx *sim.Context) { line = ctx.InterruptLine("irq") }))
	}
	r := board()
	for _, wait := range []sim.Time{5 * us, 2 * us} {
		r.run(100 * us)
		line.Request()
		r.run(wait)
		line.Take()
	}
	twin := board()
	must(t, twin.Restore(r.save()))
	want(t, "the counts", twin.Stats().Interrupts[0], sim.InterruptStats{
		Part: "pic", Line: "irq", Taken: 2, TotalLatency: 7 * us, MaxLatency: 5 * us})
}
