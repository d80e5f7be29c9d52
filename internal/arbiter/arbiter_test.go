package arbiter

import (
	"testing"

	"wirewrap/runtime/sim"
	"wirewrap/runtime/sim/simtest"
)

func TestGrants(t *testing.T) {
	type step struct{ request, grant uint64 }
	for name, c := range map[string]struct {
		priorities []int64
		steps      []step
	}{
		"equals take turns": {nil, []step{{0b111, 0b001}, {0b110, 0b010}, {0b111, 0b010}, {0b101, 0b100},
			{0b011, 0b001}, {0, 0}, {0b111, 0b010}}},
		"a priority waits for the holder, and then wins": {[]int64{0, 0, 1},
			[]step{{0b001, 0b001}, {0b111, 0b001}, {0b110, 0b100}, {0, 0}, {0b111, 0b100}}},
	} {
		values := sim.Values{"width": {Int: 3}, "priorities": {Ints: c.priorities}}
		b := simtest.New(t, simtest.Setup{Kind: Kind, Values: values})
		for i, s := range c.steps {
			b = b.Twin()
			b.Set("request", s.request)
			if got := b.Get("grant"); got != s.grant {
				t.Errorf("%s, step %d: grant %03b, want %03b", name, i, got, s.grant)
			}
		}
		b.Set("enable", 0)
		if b.Get("grant") != 0 {
			t.Errorf("%s: it grants a bus that it does not have", name)
		}
	}
}
