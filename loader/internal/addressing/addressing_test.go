package addressing_test

import (
	"math/rand/v2"
	"slices"
	"testing"

	"wirewrap/loader/internal/addressing"
	"wirewrap/runtime/sim"
)

const width = 6

func matching(decodes ...*sim.Decode) (addresses []uint32) {
	for address := range uint32(1 << width) {
		if !slices.ContainsFunc(decodes, func(d *sim.Decode) bool { return !d.Matches(address) }) {
			addresses = append(addresses, address)
		}
	}
	return addresses
}

func TestAnswersAgreeWithTryingEveryAddress(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	decode := func() *sim.Decode {
		a, b := random.Uint32N(1<<width), random.Uint32N(1<<width)
		ignore := random.Uint32N(1<<width) & random.Uint32N(1<<width) * random.Uint32N(2)
		return &sim.Decode{Low: min(a, b), High: max(a, b), Ignore: ignore}
	}
	for range 3000 {
		a, b := decode(), decode()
		shared := matching(a, b)
		if addressing.IsEmpty(a, width) != (len(matching(a)) == 0) {
			t.Fatalf("%+v matches %v", a, matching(a))
		}
		// With mirrors, Covers may miss a cover, but it never claims a false one.
		covered, claimed := len(shared) == len(matching(b)), addressing.Covers(a, b, width)
		if claimed != covered && (claimed || a.Ignore|b.Ignore == 0) {
			t.Fatalf("%+v covers %+v: %v", a, b, claimed)
		}
		low, high, found := addressing.Overlap(a, b, width)
		run := 0
		for run < len(shared) && shared[run] == shared[0]+uint32(run) {
			run++
		}
		if found != (run > 0) || found && (low != shared[0] || high != shared[run-1]) {
			t.Fatalf("%+v and %+v share %v, not %d to %d", a, b, shared, low, high)
		}
	}
}

func TestAPatternIsARangeWithMirrors(t *testing.T) {
	for digits, want := range map[string]addressing.Range{
		"101001": {Low: 0b101001, High: 0b101001},
		"1x01xx": {Low: 0b100100, High: 0b100111, Ignore: 0b010000},
		"x1":     {Low: 1, High: 1, Ignore: 0b111110},
	} {
		if got, err := addressing.ParsePattern(digits, width); got != want || err != nil {
			t.Errorf("%s is %+v, %v", digits, got, err)
		}
	}
}

func TestAddressesHaveAsManyDigitsAsSuitTheBus(t *testing.T) {
	for _, c := range []struct {
		low, high int64
		width     int
		want      string
	}{
		{1, 1, 4, "01h"}, {1, 2, 9, "001h-002h"}, {0, 0xFF, 20, "00000h-000FFh"},
		{1, 0xFFF, 16, "01h-FFFh"}, {1, 0x1000, 16, "0001h-1000h"},
	} {
		if got := addressing.FormatRange(c.low, c.high, c.width); got != c.want {
			t.Errorf("got %s, want %s", got, c.want)
		}
	}
}
