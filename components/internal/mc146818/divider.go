package mc146818

import (
	"math"

	"wirewrap/runtime/sim"
)

const never = math.MaxInt64

// timeBases is the ticks in a second for each value of DV; the others stop the divider.
var timeBases = [8]int64{4194304, 1048576, 32768}

const watchCrystal = 2

// dividerFor returns the DV that suits a time base.
func dividerFor(clock sim.Clock) byte {
	for dv, hz := range timeBases[:watchCrystal] {
		if clock == sim.Hertz(hz) {
			return byte(dv)
		}
	}
	return watchCrystal
}

// ticksInSecond returns the ticks between updates, or 0 while the divider is held.
func (s *state) ticksInSecond() int64 { return timeBases[s.Bytes[registerA]&aDV>>aDVShift] }

// period returns the ticks between periodic flags, or 0.
func (s *state) period() int64 {
	rs := s.Bytes[registerA] & aRS
	if rs == 0 {
		return 0
	}
	if rs <= 2 && s.ticksInSecond() == timeBases[watchCrystal] {
		rs += 7 // this crystal enters the divider after the two fastest taps, so slower ones serve
	}
	return s.ticksInSecond() >> (16 - rs)
}

func (s *state) updating() bool { return s.ticksInSecond() != 0 && s.Bytes[registerB]&bSET == 0 }

// updateInProgress covers the warning of 244 µs and the update of 1984 µs, or 248 µs on a fast time base.
func (s *state) updateInProgress() bool {
	window := s.ticksInSecond() / 2048
	if s.ticksInSecond() == timeBases[watchCrystal] {
		window = 73
	}
	return s.updating() && s.Divider >= s.ticksInSecond()-window
}

func (r *rtc) catchUp() {
	now := r.clock.Cycles(r.ctx.Now())
	from, to := r.Divider, r.Divider+now-r.Ticks
	r.Ticks = now
	ticksInSecond := r.ticksInSecond()
	if ticksInSecond == 0 {
		return
	}
	r.Divider = to % ticksInSecond
	period := r.period()
	if period != 0 && to/period != from/period {
		r.Bytes[registerC] |= cPF
	}
	if r.updating() && to >= ticksInSecond {
		r.Bytes[registerC] |= cUF
		r.advance(to / ticksInSecond)
	}
	if r.reset.High() {
		r.Bytes[registerC] = 0
	}
}

// untilInterrupt returns the ticks to the next event that might set an enabled flag.
func (s *state) untilInterrupt() int64 {
	ticks, b := int64(never), s.Bytes[registerB]
	switch {
	case !s.updating():
	case b&bUIE != 0:
		ticks = s.ticksInSecond() - s.Divider
	case b&bAIE != 0:
		ticks = s.secondsToEvent()*s.ticksInSecond() - s.Divider
	}
	period := s.period()
	if period != 0 && b&bPIE != 0 {
		ticks = min(ticks, period-s.Divider%period)
	}
	return ticks
}
