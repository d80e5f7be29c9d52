package report

import (
	"fmt"
	"math"
	"strconv"

	"wirewrap/runtime/sim"
)

// speed says which of two machines is faster and by how much, if their times can tell.
func speed(a, b contender) string {
	timeA, timeB := showTime(sim.Time(a.Value)), showTime(sim.Time(b.Value))
	resolution := max(a.Resolution, b.Resolution)
	switch {
	case a.isPaced() && b.isPaced():
		return fmt.Sprintf("Waiting and typing set the length of %s, so it does not show "+
			"whether %s or %s is faster.", a.Name, a.label, b.label)
	case a.isPaced() || b.isPaced() || endsOtherwise(a, b) || min(a.Value, b.Value) == 0:
		// No ratio would be one of speeds.
		return fmt.Sprintf("%s takes %s for %s, and %s %s.", a.label, timeA, a.Name, b.label, timeB)
	case b.beats(a):
		return faster(b, a)
	case a.beats(b):
		return faster(a, b)
	case resolution == 0:
		return fmt.Sprintf("%s and %s take the same time for %s: %s.", a.label, b.label, a.Name, timeA)
	}
	return fmt.Sprintf("%s and %s are too close to call in %s: %s and %s, each timed to within %s.",
		a.label, b.label, a.Name, timeA, timeB, resolution)
}

func faster(winner, loser contender) string {
	ratio := float64(loser.Value) / float64(winner.Value)
	low, high := loser.least()/winner.most(), loser.most()/winner.least()
	return fmt.Sprintf("%s is %s times as fast as %s in %s: %s against %s.",
		winner.label, showRatio(ratio, low, high), loser.label, winner.Name,
		showTime(sim.Time(winner.Value)), showTime(sim.Time(loser.Value)))
}

// showRatio gives a ratio above 1, or its bounds if they are too far apart for its last digit.
func showRatio(ratio, low, high float64) string {
	decimals := 1
	if ratio < 2 {
		// There must be enough to tell it from 1.
		decimals = max(2, int(math.Ceil(-math.Log10(ratio-1))))
	}
	digit := math.Pow10(-decimals)
	format := func(x float64) string { return strconv.FormatFloat(x, 'f', decimals, 64) }
	switch {
	case high-low <= digit:
		return format(ratio)
	case math.IsInf(high, 1):
		return "at least " + format(math.Floor(low/digit)*digit)
	}
	return format(math.Floor(low/digit)*digit) + " to " + format(math.Ceil(high/digit)*digit)
}
