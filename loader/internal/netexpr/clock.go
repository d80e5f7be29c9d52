package netexpr

import (
	"fmt"
	"math/big"
	"slices"

	"wirewrap/runtime/sim"
)

// firstClockArg returns the position of the first argument that can pass a clock's rate through
// the operation. The arguments after it can too.
func firstClockArg(e *sim.Expr) int {
	switch e.Op {
	case sim.OpSignal, sim.OpAnd:
		return 0
	case sim.OpCond:
		return 1
	}
	return len(e.Args)
}

// CarriesClock reports whether a net is a clock, perhaps switched or gated.
func CarriesClock(e *sim.Expr) bool {
	return e.Op == sim.OpClock || slices.ContainsFunc(e.Args[firstClockArg(e):], CarriesClock)
}

// DivideClock returns x with each clock that it may select slowed by a factor.
func DivideClock(x *sim.Expr, by *big.Rat) (_ *sim.Expr, err error) {
	out := *x
	switch {
	case x.Op == sim.OpConst:
	case !CarriesClock(x):
		err = fmt.Errorf("%s is not a clock, so it takes a counter to divide it", x)
	case x.Op == sim.OpClock:
		out.Clock, err = sim.NewClock(new(big.Rat).Quo(x.Clock.Rate(), by))
	case x.Op == sim.OpSignal:
		return DivideClock(x.Args[0], by)
	default:
		out.Args = slices.Clone(x.Args)
		for i := firstClockArg(x); i < len(x.Args) && err == nil; i++ {
			if x.Op == sim.OpCond || CarriesClock(x.Args[i]) {
				out.Args[i], err = DivideClock(x.Args[i], by)
			}
			if x.Op == sim.OpAnd && i == 1 && CarriesClock(x.Args[0]) && CarriesClock(x.Args[1]) {
				err = fmt.Errorf("%s has two clocks in it, so it takes a counter to divide it", x)
			}
		}
	}
	return &out, err
}
