package i8253

import "math"

const never = math.MaxInt64

// advance lets ticks pass, in a time that does not depend on their number.
func (c *counter) advance(ticks int64) {
	for ticks > 0 {
		step := c.untilEvent()
		if ticks < step {
			c.countDown(ticks)
			return
		}
		c.countDown(step)
		ticks -= step
		reloaded := c.event()
		if reloaded && c.Gate {
			ticks %= c.period() // whole periods change nothing
		}
	}
}

func (c *counter) enabled() bool { return c.Counting && (c.Gate || c.Mode.triggered()) }

// strobing reports whether the output is low for one tick.
func (c *counter) strobing() bool { return c.Mode >= softwareStrobe && !c.Out }

// untilEvent returns how many ticks off the next load or change of the output is.
func (c *counter) untilEvent() int64 {
	switch {
	case c.Loading || c.strobing():
		return 1
	case !c.enabled():
		return never
	case c.Mode == rateGenerator:
		return max(c.length(c.Element)-1, 1)
	case c.Mode == squareWave:
		return c.halfPeriod(c.Element, c.Out)
	case c.Armed:
		return c.length(c.Element)
	}
	return never
}

// event makes the load or change of output that is now due, and reports whether a new period
// starts here.
func (c *counter) event() (reloaded bool) {
	switch {
	case c.Loading:
		c.Element = c.Register
		c.Loading = false
		c.Counting = true
		c.Armed = true
		c.Out = c.Mode > oneShot
	case c.Mode == rateGenerator && c.Element == 1:
		c.Out = false
	case c.Mode == rateGenerator:
		c.Element, c.Out = c.Register, true
		return true
	case c.Mode == squareWave:
		c.Element, c.Out = c.Register, !c.Out
		return true
	case c.strobing():
		c.Out = true
	default:
		c.Armed, c.Out = false, c.Mode <= oneShot
	}
	return false
}

func (c *counter) countDown(ticks int64) {
	if !c.enabled() {
		return
	}
	if c.Mode == squareWave {
		// It counts in twos. The first tick evens an odd count: by 1 if the output is high, else by 3.
		odd := int64(c.Element & 1)
		if c.Out {
			odd = -odd
		}
		ticks = 2*ticks + odd
	}
	if c.BCD {
		c.Element = subtractBCD(c.Element, ticks)
	} else {
		c.Element -= uint16(ticks)
	}
}

// subtractBCD goes decade by decade, as the chip does, so a digit above 9 lasts until it borrows.
func subtractBCD(count uint16, n int64) (result uint16) {
	for shift := 0; shift < 16; shift += 4 {
		digit := int64(count>>shift&0xF) - n
		n = 0
		if digit < 0 {
			n = (9 - digit) / 10
			digit += 10 * n
		}
		result |= uint16(digit) << shift
	}
	return result
}

// length returns the number of ticks in which a count reaches zero.
func (c *counter) length(count uint16) int64 {
	n := int64(count)
	switch {
	case !c.BCD && n == 0:
		return 0x10000
	case !c.BCD:
		return n
	case n == 0:
		return 10000
	}
	return n>>12*1000 + n>>8&0xF*100 + n>>4&0xF*10 + n&0xF
}

func (c *counter) halfPeriod(count uint16, high bool) int64 {
	n := c.length(count)
	switch {
	case high:
		return (n + 1) / 2
	case n == 1:
		return c.length(0) / 2 // taking 3 from 1 passes zero
	}
	return n / 2
}

func (c *counter) period() int64 {
	if c.Mode == squareWave {
		return c.halfPeriod(c.Register, true) + c.halfPeriod(c.Register, false)
	}
	return c.length(c.Register)
}
