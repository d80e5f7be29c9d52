package z80

import (
	"slices"
	"testing"

	"wirewrap/runtime/sim"
	"wirewrap/runtime/sim/simtest"
)

// borrower raises its request at one T-state and drops it at another.
func borrower(t *testing.T, from, to sim.Time) simtest.Setup {
	kind := &sim.Kind{
		Pins: []sim.Pin{{Name: "request", Type: sim.Out}},
		Build: func(ctx *sim.Context) error {
			request := ctx.Output("request")
			ctx.Timer("rise", func() { request.Set(1) }).At(from * tState)
			ctx.Timer("fall", func() { request.Set(0) }).At(to * tState)
			return nil
		},
	}
	return simtest.Setup{
		Kind:   Kind,
		Values: sim.Values{"clock": {Clock: sim.Hertz(4e6)}},
		Wires:  map[string]*sim.Expr{"busrq": sim.PinOf("borrower", "request")},
		Others: []sim.PartSpec{simtest.Spec(t, "borrower", kind, nil)},
	}
}

// Zilog's manual: BUSRQ is sampled at the start of the last T-state of each machine cycle, and the
// buses are given up at its end. The next machine cycle begins a T-state after the request ends.
func TestTheBusesGoAtTheEndOfAMachineCycle(t *testing.T) {
	for _, c := range []struct {
		name    string
		program []byte
		cycles  []sim.Time // the T-states of each machine cycle
	}{
		{"nop", []byte{0x00}, []sim.Time{4}},
		{"ld a,(nn)", []byte{0x3A, 0, 0}, []sim.Time{4, 3, 3, 3}},
		{"push bc", []byte{0xC5}, []sim.Time{5, 3, 3}},
		{"add hl,bc", []byte{0x09}, []sim.Time{4, 4, 3}},
		{"jr", []byte{0x18, 0}, []sim.Time{4, 3, 5}},
		{"out (n),a", []byte{0xD3, 0}, []sim.Time{4, 3, 4}},
	} {
		var ends []sim.Time
		var length sim.Time
		for _, states := range c.cycles {
			length += states
			ends = append(ends, length)
		}
		for asked := range length {
			const released = 100
			b := onBench(simtest.New(t, borrower(t, asked, released)))
			copy(b.mem, c.program)
			busak := b.Trace("busak")
			b.Run(200 * tState)

			granted := ends[slices.IndexFunc(ends, func(end sim.Time) bool { return end > asked })]
			want := []simtest.Change{{At: granted * tState, Level: 1}, {At: released * tState}}
			if !slices.Equal(*busak, want) {
				t.Errorf("%s, asked at T%d: busak %v, want %v", c.name, asked, *busak, want)
			}
			// NOPs follow, so what is left over is the time lost.
			stats := b.Machine.Stats().Processors[0]
			lost := sim.Time(stats.Clocks-4*(stats.Instructions-1)) - length
			if lost != released+1-granted || sim.Time(stats.HeldClocks) != released-granted {
				t.Errorf("%s, asked at T%d: lost %d, held %d", c.name, asked, int64(lost), stats.HeldClocks)
			}
		}
	}
}

func TestAWriteWaitsForTheBuses(t *testing.T) {
	b := onBench(simtest.New(t, borrower(t, 5, 1e6)))
	copy(b.mem, []byte{0x32, 0x00, 0x40}) // ld (4000h),a
	b.Run(1000 * tState)
	twin := onBench(b.Twin())
	for _, b := range []bench{b, twin} {
		before := b.mem[0x4000]
		b.Run(1e6 * tState)
		if before != 0 || b.mem[0x4000] != 0xFF {
			t.Errorf("the byte is %02Xh during the hold and %02Xh after it", before, b.mem[0x4000])
		}
	}
	if b.Hash() != twin.Hash() {
		t.Error("a twin restored in the middle of the instruction has diverged")
	}
}
