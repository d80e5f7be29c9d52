package snapshot

import (
	"bytes"
	"fmt"
	"os"
	"testing"

	"wirewrap/loader"
	"wirewrap/runtime/internal/session"
)

// haltingROM is firmware that only halts, so a machine that runs it counts nothing.
func haltingROM(size int) []byte { return bytes.Repeat([]byte{0xF4}, size) }

// stateWithOlderFirmware returns a state of the counter after 5 ticks with the dial at 2, and
// the same machine's plan with other firmware.
func stateWithOlderFirmware(t *testing.T) (*State, *loader.Plan) {
	rom := must(os.ReadFile("testdata/counter.bin"))
	plan := shipped(rom, nil)
	s := session.New(must(plan.Build()))
	if err := s.Apply(session.Move("dial", 2)); err != nil {
		t.Fatal(err)
	}
	expectCounts(t, s, 5, 10)
	file := must(Save(plan, s.Machine))
	return must(DecodeState(bytes.NewReader(file))), shipped(haltingROM(len(rom)), nil)
}

// useSharedPlan restores, runs and saves one machine, and then starts another from cold. The
// first must run the saved firmware, and the second the plan's.
func useSharedPlan(t *testing.T, state *State, plan *loader.Plan) {
	hash := plan.Hash()
	restored := must(state.Build(plan))
	expectCounts(t, session.New(restored.Machine), 10, 20)
	must(restored.Plan.Expr("pit.out0"))
	file := must(Save(restored.Plan, restored.Machine))
	again := must(must(DecodeState(bytes.NewReader(file))).Build(plan))
	expectCounts(t, session.New(again.Machine), 15, 30)

	if plan.Hash() != hash {
		t.Error("the plan has changed")
	}
	const resetAddress = 0xFFFF0
	first := must(plan.Build()).Bus("mem").Peek(resetAddress)
	if first != 0xF4 {
		t.Errorf("a new machine starts at a %02X, and not at the plan's HLT", first)
	}
}

func TestLoadingAStateLeavesThePlanAlone(t *testing.T) {
	state, plan := stateWithOlderFirmware(t)
	useSharedPlan(t, state, plan)
}

func TestGoroutinesShareAPlanAndAState(t *testing.T) {
	state, plan := stateWithOlderFirmware(t)
	for i := range 8 {
		t.Run(fmt.Sprint(i), func(t *testing.T) {
			t.Parallel()
			useSharedPlan(t, state, plan)
		})
	}
}
