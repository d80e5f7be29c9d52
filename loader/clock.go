package loader

import "wirewrap/loader/internal/netexpr"

// divideClock slows each rate that a net may select, so that a card can divide its host's
// clock whether or not the host switches it. Dividing the square wave would give zero.
func (e *evaluator) divideClock(at site, clock, by value) value {
	n, err := by.quantity()
	if by.kind == netKind {
		e.fail(at, "a clock cannot be divided by %s, which changes while the machine runs", by).
			hint("Choose among rates with ? :, or use a counter.")
		return value{}
	} else if err == nil && (n.kind != numberKind || n.number.Sign() <= 0) {
		err = by.mismatch("a number above zero")
	}
	if err == nil && e.spend(clock.size, at) {
		clock.expr, err = netexpr.DivideClock(clock.expr, n.number)
	}
	return e.check(clock, err, at)
}
