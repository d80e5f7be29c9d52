package loader

import (
	"fmt"
	"strconv"

	"wirewrap/loader/internal/netexpr"
	"wirewrap/runtime/sim"
)

// exactRate writes a rate, and adds the exact fraction if the short form is rounded.
func exactRate(c sim.Clock) string { return c.String() + fractionIfRounded(c) }

func fractionIfRounded(c sim.Clock) string {
	if short, err := ParseRate(c.String()); c.IsZero() || err == nil && short == c {
		return ""
	}
	return fmt.Sprintf(" (%s Hz)", c.Rate().RatString())
}

// exactTime writes a duration, and adds its picoseconds if the short form is rounded.
func exactTime(t sim.Time) string {
	if short, err := ParseDuration(t.String()); err == nil && short == t {
		return t.String()
	}
	return fmt.Sprintf("%s (%d ps)", t, int64(t))
}

// exactWire writes an expression with each of its rates as exactRate would.
func exactWire(e *sim.Expr) string { return withExactRates(e).String() }

func withExactRates(e *sim.Expr) *sim.Expr {
	if e.Op == sim.OpClock {
		// A signal is written as its name.
		name := strconv.Quote(e.Clock.String()) + fractionIfRounded(e.Clock)
		return &sim.Expr{Op: sim.OpSignal, Name: name}
	}
	out := *e
	out.Args = make([]*sim.Expr, len(e.Args))
	for i, arg := range e.Args {
		out.Args[i] = withExactRates(arg)
	}
	return &out
}

// notation is a way to write the values of a decode.
type notation struct {
	rate func(sim.Clock) string
	time func(sim.Time) string
	wire func(*sim.Expr) string
}

var (
	// readable is for people.
	readable = notation{sim.Clock.String, sim.Time.String, (*sim.Expr).String}
	// exact is for listings, which are compared and hashed.
	exact = notation{exactRate, exactTime, func(e *sim.Expr) string {
		return exactWire(netexpr.Canonical(e))
	}}
)
