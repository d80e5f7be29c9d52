package sim_test

import (
	"errors"
	"fmt"
	"testing"

	"wirewrap/runtime/sim"
)

func TestAPollEndsARunThatCanThenGoOn(t *testing.T) {
	r, enough := newRig(t), errors.New("enough")
	edges := r.edges(clock(1e6))
	r.OnPoll(func() error { return enough })
	want(t, "the error", r.Run(sim.MaxTime), enough)
	state, err := r.Save()
	must(t, err)
	must(t, newRig(t).Restore(state))
	r.OnPoll(nil)
	must(t, r.RunUntil(sim.Millisecond))
	want(t, "edges", len(*edges), 2000)
}

func TestAGatedClockIsARateOnEitherSide(t *testing.T) {
	gate := op(sim.OpNot, clock(1000))
	for _, wire := range []*sim.Expr{op(sim.OpAnd, gate, clock(1e6)), op(sim.OpAnd, clock(1e6), gate)} {
		var in *sim.ClockInput
		r := newRig(t, part("counter", "", wires{"clk": wire}, func(ctx *sim.Context) {
			in = ctx.ClockInput("clk", sim.Rising, nil)
		}))
		r.run(750 * us)
		want(t, wire.String(), in.Clock(), megahertz)
	}
}

// ladder is forty buses, each with two bridges to the next, and memory on the last.
func ladder(snoop bool) *sim.Board {
	board := &sim.Board{Buses: []sim.BusSpec{{Name: "0", Width: 12}}}
	for i := range 40 {
		near, far := fmt.Sprint(i), fmt.Sprint(i+1)
		bridge := mapped(part("bridge"+near, "", nil,
			func(ctx *sim.Context) { ctx.ServeBus("data", ctx.Bus("far")) }), 0x800,
			sim.Decode{Bus: near, High: 0xFFF, Access: sim.ReadWrite, Snoop: snoop},
			sim.Decode{Bus: near, High: 0xFFF})
		bridge.Values["far"] = sim.Value{Text: far}
		board.Buses, board.Parts = append(board.Buses, sim.BusSpec{Name: far, Width: 12}),
			append(board.Parts, bridge)
	}
	board.Parts = append(board.Parts, memory("ram", []byte{7}, sim.Decode{Bus: "40", High: 0xFFF}))
	return board
}

func TestBridgesCannotDoubleTheWorkAtEachBus(t *testing.T) {
	m, err := sim.Build(ladder(false))
	must(t, err)
	m.Bus("40").Observe(nil)
	want(t, "the byte beyond", m.Bus("0").Peek(0), 7)
	_, err = sim.Build(ladder(true))
	wantError(t, err, "more than 256 bridges")
}
