package sim_test

import (
	"bytes"
	"fmt"
	"math/rand/v2"
	"reflect"
	"testing"

	"wirewrap/runtime/sim"
)

func filled(value byte, size int) []byte { return bytes.Repeat([]byte{value}, size) }

func bridge(name string, decodes ...sim.Decode) sim.PartSpec {
	return mapped(part(name, "", nil, func(ctx *sim.Context) { ctx.ServeBus("data", ctx.Bus("far")) }),
		0x10000, decodes...)
}

// port logs its writes, and stalls the master for as many microseconds as the value.
func port(name string, log *[]string, decodes ...sim.Decode) sim.PartSpec {
	return mapped(part(name, "", nil, func(ctx *sim.Context) {
		offset := func(offset uint32) byte { return byte(offset) }
		ctx.Serve("data", sim.Handler{Read: offset, Peek: offset, Write: func(offset uint32, value byte) {
			*log = append(*log, fmt.Sprintf("%s[%d]=%d@%s", name, offset, value, ctx.Now()))
			ctx.Stall(sim.Time(value) * us)
		}})
	}), 4, decodes...)
}

func TestDecode(t *testing.T) {
	r := newRig(t,
		memory("low", filled(1, 0x1000), sim.Decode{High: 0x1FFF}),
		memory("overlay", filled(2, 0x1000), sim.Decode{High: 0xFFF, When: pinA, Access: sim.Read}),
		memory("patch", filled(3, 1), sim.Decode{Low: 0x10, High: 0x10, Priority: 1}),
		memory("paged", append(filled(4, 0x800), filled(5, 0x800)...),
			sim.Decode{Low: 0x2000, High: 0x27FF, Offset: pinB}),
		port("port", nil, sim.Decode{Low: 0x3040, High: 0x3047, Ignore: 0x4100}))
	check := func(table map[uint32]byte) {
		t.Helper()
		for addr, value := range table {
			want(t, fmt.Sprintf("read %X", addr), r.read(addr), value)
			want(t, fmt.Sprintf("peek %X", addr), r.Bus("mem").Peek(addr), value)
		}
	}
	check(map[uint32]byte{0: 1, 0x10: 3, 0x900: 1, 0x2000: 4, 0x3046: 2, 0x7141: 1, 0x3048: 0xFF, 0x12000: 4})
	r.set("a", 1)
	r.set("b", 0x1800)
	r.master.Write(0x900, 9, 0)
	check(map[uint32]byte{0: 2, 0x10: 3, 0x900: 2, 0x1900: 9, 0x2000: 5})
	want(t, "a bank is mapped directly", r.master.ReadPage(0x2000).Data != nil, true)
	name, _, offset := r.Bus("mem").Answer(0x2001, sim.Read)
	want(t, "answer", fmt.Sprint(name, offset), "paged2049")
	r.master.WriteWord(0x2002, 0x1234, 0)
	word, _ := r.master.ReadWord(0x2002, 0)
	want(t, "word", fmt.Sprintf("%X %X", word, r.read(0x2002)), "1234 34")
}

func TestWaitStates(t *testing.T) {
	var log []string
	r := newRig(t,
		memory("slow", filled(0, 0x800), sim.Decode{High: 0x7FF, Wait: 1, Delay: 1500 * sim.Nanosecond}),
		memory("fourths", filled(0, 0x800), sim.Decode{Low: 0x800, High: 0xFFF, Sync: megahertz.Divide(4)}),
		memory("thirds", filled(0, 0x800), sim.Decode{Low: 0x1000, High: 0x17FF, Sync: megahertz.Divide(3)}),
		bridge("bridge", sim.Decode{Low: 0x2000, High: 0x27FF, Wait: 2}),
		memory("beyond", filled(0, 0x800), sim.Decode{Bus: "far", High: 0x7FF, Wait: 3}),
		port("port", &log, sim.Decode{Low: 0x3000, High: 0x3003, Wait: 1}))
	for addr, waits := range map[uint32]string{0: "[3 3 3 3 3]", 0x800: "[0 3 2 1 0]", 0x1000: "[0 2 1 0 2]",
		0x2000: "[5 5 5 5 5]", 0x3000: "[8 8 8 8 8]"} {
		var got []int64
		for cycle := range int64(5) {
			got = append(got, r.master.Write(addr, 7, 120+cycle))
		}
		want(t, fmt.Sprintf("waits at %X", addr), fmt.Sprint(got), waits)
	}
}

func TestSnoopersHearWritesWithoutClaimingThem(t *testing.T) {
	var log []string
	shadow, under := filled(0, 4), filled(0, 0x800)
	r := newRig(t,
		memory("under", under, sim.Decode{High: 0x7FF}),
		port("snooper", &log, sim.Decode{High: 3, Snoop: true}),
		memory("shadow", shadow, sim.Decode{Low: 0x1000, High: 0x1003, Snoop: true}),
		port("port", &log, sim.Decode{Low: 0x1000, High: 0x1003}))
	r.master.Write(1, 5, 10)
	r.master.Write(0x1002, 6, 20)
	want(t, "log", fmt.Sprint(log), "[snooper[1]=5@10us port[2]=6@20us]")
	want(t, "values", [3]byte{r.read(1), shadow[2], r.read(0x1002)}, [3]byte{5, 6, 2})
}

func TestASnooperOfReadsLeavesTheDataAlone(t *testing.T) {
	r := newRig(t, memory("under", filled(7, 0x800), sim.Decode{High: 0x7FF}),
		port("snooper", new([]string), sim.Decode{High: 3, Snoop: true, Access: sim.Read}))
	want(t, "value", r.read(1), 7)
	for _, bus := range r.Stats().Buses {
		for _, d := range bus.Decodes {
			want(t, "accesses of "+d.Part, d.Accesses, 1)
		}
	}
}

func TestBridgeFollowsTheFarBus(t *testing.T) {
	r := newRig(t, bridge("bridge", sim.Decode{Low: 0x8000, High: 0x87FF, Offset: pinB}),
		memory("one", filled(1, 0x800), sim.Decode{Bus: "far", High: 0x7FF, When: pinA}),
		memory("two", filled(2, 0x800), sim.Decode{Bus: "far", Low: 0x800, High: 0xFFF}))
	want(t, "nothing there", r.read(0x8000), 0)
	r.set("a", 1)
	want(t, "switched in", r.read(0x8000), 1)
	r.set("b", 0x800)
	want(t, "moved", r.read(0x8000), 2)
	want(t, "mapped directly", r.Bus("mem").Direct(0x8000) != nil, true)

	_, err := tryRig(t, bridge("loop", sim.Decode{Bus: "far", High: 1}))
	wantError(t, err, `loop: this bridge leads from bus "far" round to itself`)
}

// An observed bus maps nothing directly, so it checks the page tables against the plain rules.
func TestPageTablesChangeNothing(t *testing.T) {
	for seed := range uint64(150) {
		var results [2][]int64
		var stats [2]sim.Stats
		for observed := range 2 {
			random := rand.New(rand.NewPCG(seed, 0))
			pick := func(values ...uint32) uint32 { return values[random.IntN(len(values))] }
			decode := func(bus string) sim.Decode {
				low := pick(0, 0x800, 0x1000, 0x1100)
				return sim.Decode{Bus: bus, Low: low, High: low + pick(0xFF, 0x7FF, 0xFFF),
					Ignore: pick(0, 0, 0x2000, 0x10),
					Access: sim.Access(random.IntN(3)), Priority: random.IntN(3),
					Wait: int(pick(0, 0, 1)), Snoop: random.IntN(12) == 0,
					Sync:   megahertz.Divide(int64(pick(0, 0, 0, 3, 4))),
					When:   []*sim.Expr{nil, pinA}[random.IntN(2)],
					Offset: []*sim.Expr{nil, pinB}[random.IntN(2)]}
			}
			parts := []sim.PartSpec{bridge("bridge", decode("mem"))}
			for i, bus := range []string{"mem", "mem", "mem", "mem", "far", "far"} {
				parts = append(parts,
					memory(fmt.Sprint(i), filled(byte(i), int(pick(0x100, 0x800, 0x1800))), decode(bus)))
			}
			r := newRig(t, parts...)
			if observed == 1 {
				r.Bus("mem").Observe(func(sim.BusCycle) {})
			}
			for cycle := range int64(200) {
				r.set("a", uint64(pick(0, 1)))
				r.set("b", uint64(pick(0, 0x800, 0x801)))
				addr := random.Uint32N(0x4000)
				written := r.master.Write(addr, byte(cycle), cycle)
				value, wait := r.master.Read(addr, cycle)
				results[observed] = append(results[observed], written, int64(value), wait)
			}
			stats[observed] = r.Stats()
		}
		if !reflect.DeepEqual(results[0], results[1]) || !reflect.DeepEqual(stats[0], stats[1]) {
			t.Fatalf("seed %d: observing changed the results or the counters", seed)
		}
	}
}
