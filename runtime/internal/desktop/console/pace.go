package console

import (
	"time"

	"wirewrap/runtime/sim"
)

const (
	// maxSlice is the most that machines run between two looks at the window. It is less than
	// any display's frame, so that catching up skips none.
	maxSlice = 10 * time.Millisecond
	// maxDebt is the most lost time that is made up. A longer stall is forgotten, so that the
	// machine does not race after the host has slept.
	maxDebt = 250 * time.Millisecond
)

// pacer keeps emulated time level with the wall clock. The sound device cannot be trusted
// with that: there may be none, or one that takes samples at any rate.
type pacer struct {
	paused, fast bool
	behind       bool      // there is more to run at once
	reached      time.Time // the wall-clock instant that the machines have run to
}

func (p *pacer) restart() { p.reached = time.Time{} }

// owed returns how long to run now.
func (p *pacer) owed(now time.Time) sim.Time {
	var slice time.Duration
	switch {
	case p.paused || p.reached.IsZero():
		p.reached, p.behind = now, false
	case p.fast:
		p.reached, p.behind, slice = now, true, maxSlice
	default:
		debt := min(now.Sub(p.reached), maxDebt)
		slice = min(debt, maxSlice)
		p.reached, p.behind = now.Add(slice-debt), debt > slice
	}
	return sim.Time(slice) * sim.Nanosecond
}
