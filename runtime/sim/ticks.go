package sim

// Ticks is a count of one clock's ticks, or the number of a tick since power-on. The methods
// of Clock and Master that take an int64 count the same thing.
type Ticks int64

// timeOf returns when a tick falls.
func (c Clock) timeOf(tick Ticks) Time { return c.Time(int64(tick)) }

// lastTick returns the last tick at or before t.
func (c Clock) lastTick(t Time) Ticks { return Ticks(c.Cycles(t)) }

// nextTick returns the first tick at or after t.
func (c Clock) nextTick(t Time) Ticks { return Ticks(c.NextCycle(t)) }
