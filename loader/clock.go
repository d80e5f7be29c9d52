package loader

import "wirewrap/loader/internal/netexpr"

// divideClock slows each rate that a net may select, so that a card can divide its host's clock
// even if the host switches it. Ordinary division would act on the level, 0 or 1, and give zero.
func (e *evaluator) divideClock(at site, clock, by value) value {
	n, err := by.quantity()
	if by.kind == netKind {
		e.fail(at, "a clock cannot be divided by %s, which changes while the machine runs", by).
			hint("Choose among rates with ? :, or use a counter.")
		return value{}
	}
	if err == nil && (n.kind != numberKind || n.number.Sign() <= 0) {
		err = by.mismatch("a number above zero")
	}
	if err == nil && e.spend(clock.size, at) {
		clock.expr, err = netexpr.DivideClock(clock.expr, n.number)
	}
	return e.check(clock, err, at)
}
