package loader

import (
	"wirewrap/loader/internal/quantity"
	"wirewrap/runtime/sim"
)

var quantityKinds = [...]valueKind{
	quantity.Number:   numberKind,
	quantity.Rate:     rateKind,
	quantity.Duration: durationKind,
}

// parseQuantity is quantity.Parse with its result as a value, which is unknown after an error.
func parseQuantity(text string, hours bool) (value, error) {
	q, err := quantity.Parse(text, hours)
	if err != nil {
		return value{}, err
	}
	return value{kind: quantityKinds[q.Kind], number: q.Amount}, nil
}

// ParseInt reads an integer or a size as a machine file may write it.
func ParseInt(text string) (int64, error) { return stringValue(text).integer() }

// ParseDuration reads a duration such as "10s" or "1.5 ms".
func ParseDuration(text string) (sim.Time, error) { return stringValue(text).duration() }

// ParseRate reads a rate such as "4.77 MHz".
func ParseRate(text string) (sim.Clock, error) { return stringValue(text).clock() }
