package sim_test

import (
	"fmt"
	"testing"

	"wirewrap/runtime/sim"
)

func bitField(e *sim.Expr, low uint, width uint64) *sim.Expr {
	return &sim.Expr{Op: sim.OpBits, Shift: low, Value: width, Args: []*sim.Expr{e}}
}

func TestExpressionsAreWrittenAsAMachineFileWouldWriteThem(t *testing.T) {
	sum := op(sim.OpAdd, pinA, pinB)
	choice := op(sim.OpCond, pinA, sum, sim.Const(0))
	for text, e := range map[string]*sim.Expr{
		"15":                          sim.Const(15),
		"0x10":                        sim.Const(16),
		`"2 kHz"`:                     clock(2000),
		"ready":                       {Op: sim.OpSignal, Name: "ready", Args: []*sim.Expr{sum}},
		"[rig.a, rig.b]":              op(sim.OpList, pinA, pinB),
		"!rig.a":                      op(sim.OpNot, pinA),
		"!(rig.a + rig.b)":            op(sim.OpNot, sum),
		"rig.a ? (rig.a + rig.b) : 0": choice,
		"rig.a[3]":                    bitField(pinA, 3, 1),
		"(rig.a + rig.b)[0]":          bitField(sum, 0, 1),
		"bits(rig.a + rig.b, 6, 4)":   bitField(sum, 4, 3),
		"shl(rig.a + rig.b, 2)":       op(sim.OpShl, sum, sim.Const(2)),

		"(rig.a ? (rig.a + rig.b) : 0) <= rig.b": op(sim.OpLe, choice, pinB),
	} {
		want(t, "the text", e.String(), text)
	}
}

func TestComparisonsAndLogicGiveTheirTruthTables(t *testing.T) {
	// The operands are 0 and 0, 0 and 2, 2 and 0, then 2 and 2.
	for o, table := range map[sim.Op]string{
		sim.OpAnd: "0001", sim.OpOr: "0111", sim.OpEq: "1001", sim.OpNe: "0110",
		sim.OpLt: "0100", sim.OpLe: "1101", sim.OpGt: "0010", sim.OpGe: "1011",
		sim.OpPack: "0123", sim.OpDiv: "0001", sim.OpMod: "0000",
	} {
		var got string
		for row := range uint64(4) {
			got += fmt.Sprint(op(o, sim.Const(row&2), sim.Const(row&1*2)).Fold().Value)
		}
		want(t, op(o, pinA, pinB).String(), got, table)
	}
}

func TestOnlyOperationsOnConstantsAreFolded(t *testing.T) {
	for _, e := range []*sim.Expr{
		pinA, clock(1000), op(sim.OpList, sim.Const(1)), op(sim.OpAdd, sim.Const(1), pinA),
	} {
		want(t, e.String(), e.Fold(), e)
	}
	want(t, "!0", op(sim.OpNot, sim.Const(0)).Fold().String(), "1")
	want(t, "a field", bitField(sim.Const(0b1101_0110), 2, 4).Fold().Value, 0b0101)
}

func TestWalkVisitsAnExpressionThenItsOperands(t *testing.T) {
	var visited []string
	visit := func(e *sim.Expr) { visited = append(visited, e.String()) }
	op(sim.OpOr, op(sim.OpNot, pinA), pinB).Walk(visit)
	(*sim.Expr)(nil).Walk(visit)
	want(t, "the order", fmt.Sprint(visited), "[!rig.a || rig.b !rig.a rig.a rig.b]")
}

func TestAFieldOfAPinChangesOnlyWithItsOwnBits(t *testing.T) {
	r := newRig(t)
	edges := r.edges(bitField(pinA, 4, 2))
	for _, level := range []uint64{0x0F, 0x1F, 0xDF, 0xFF} {
		r.run(us)
		r.set("a", level)
	}
	want(t, "the edges", fmt.Sprint(*edges), "[2us 4us]")
}

func TestAClockAsALevelIsHighForTheFirstHalfOfEachPeriod(t *testing.T) {
	r := newRig(t)
	in, err := r.Probe(clock(250_000), nil)
	must(t, err)
	var got string
	for range 8 {
		got += fmt.Sprint(in.Get())
		r.run(us)
	}
	want(t, "the levels", got, "11001100")
}

func TestAListIsNoLevel(t *testing.T) {
	_, err := newRig(t).Probe(op(sim.OpList, pinA), nil)
	wantError(t, err, "[rig.a] is a list of links")
}
