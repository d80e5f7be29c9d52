package components

import (
	"slices"
	"strings"
	"testing"

	"wirewrap/runtime/sim"
)

func buildNothing(*sim.Context) error { return nil }

func TestAnEmptyRegistryTakesKindsAndListsThemByName(t *testing.T) {
	var r Registry
	latch := &sim.Kind{Name: "latch", Build: buildNothing}
	adder := &sim.Kind{Name: "adder", Build: buildNothing}
	for _, kind := range []*sim.Kind{latch, adder} {
		if err := r.Register(kind); err != nil {
			t.Fatal(err)
		}
	}
	if !slices.Equal(r.Kinds(), []*sim.Kind{adder, latch}) || r.Kind("latch") != latch {
		t.Errorf("the registry holds %v", r.Kinds())
	}
}

func TestIncompleteAndRepeatedKindsAreRefused(t *testing.T) {
	for kind, want := range map[*sim.Kind]string{
		{Name: "latch"}:                    "needs a name and a Build function",
		{Build: buildNothing}:              "needs a name and a Build function",
		{Name: "z80", Build: buildNothing}: `already a kind of part called "z80"`,
	} {
		err := Builtin().Register(kind)
		if err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%q gave %v", kind.Name, err)
		}
	}
}
