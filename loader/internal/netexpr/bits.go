package netexpr

import (
	"wirewrap/runtime/sim"
)

// PossibleBits returns the bits that may ever be set in an expression.
func PossibleBits(e *sim.Expr) (bits uint64) {
	switch e.Op {
	case sim.OpConst:
		return e.Value
	case sim.OpSignal:
		return PossibleBits(e.Args[0])
	case sim.OpBits:
		return PossibleBits(e.Args[0]) >> e.Shift & (1<<e.Value - 1)
	case sim.OpAnd:
		return min(PossibleBits(e.Args[0]), PossibleBits(e.Args[1]), 1)
	case sim.OpPack:
		for _, arg := range e.Args {
			bits = bits<<1 | min(PossibleBits(arg), 1)
		}
		return bits
	}
	return ^uint64(0)
}
