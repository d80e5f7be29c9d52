package mc146818

const (
	dontCare  = 0xC0 // an alarm byte from here up matches anything
	afternoon = 0x80 // in the hours, in 12-hour form
	sunday    = 1
	april     = 4
	october   = 10
)

func (s *state) decode(b byte) int {
	if s.Bytes[registerB]&bDM != 0 {
		return int(b)
	}
	return int(b>>4)*10 + int(b&15)
}

func (s *state) encode(n int) byte {
	if s.Bytes[registerB]&bDM != 0 {
		return byte(n)
	}
	return byte(n/10<<4 | n%10)
}

func (s *state) get(address int) int { return s.decode(s.Bytes[address]) }
func (s *state) put(address, n int)  { s.Bytes[address] = s.encode(n) }

// hour returns the hours from 0 to 23, whichever form they are kept in.
func (s *state) hour() int {
	b := s.Bytes[hours]
	if s.Bytes[registerB]&b24 != 0 {
		return s.decode(b)
	}
	return s.decode(b&^afternoon)%12 + int(b/afternoon)*12
}

func (s *state) setHour(n int) {
	if s.Bytes[registerB]&b24 != 0 {
		s.put(hours, n)
	} else {
		s.Bytes[hours] = s.encode((n+11)%12+1) | byte(n/12*afternoon)
	}
}

func (s *state) matches(alarm int, b byte) bool {
	return s.Bytes[alarm] >= dontCare || s.Bytes[alarm] == b
}

// secondsToEvent returns the seconds to the next alarm or to the end of the hour, whichever is sooner.
func (s *state) secondsToEvent() int64 {
	minute, second := s.get(minutes), s.get(seconds)
	if minute > 59 || second > 59 || s.encode(minute) != s.Bytes[minutes] {
		return 1 // an invalid time is counted a second at a time
	}
	now := minute*60 + second
	for m := minute; m < 60 && s.matches(hoursAlarm, s.Bytes[hours]); m++ {
		at := m*60 + s.get(secondsAlarm)
		if s.Bytes[secondsAlarm] >= dontCare {
			at = max(m*60, now+1)
		}
		if at > now && at/60 == m && s.matches(minutesAlarm, s.encode(m)) {
			return int64(at - now)
		}
	}
	return int64(3600 - now)
}

// advance lets seconds pass, in a step for each hour and each alarm.
func (s *state) advance(n int64) {
	for n > 0 {
		step := min(n, s.secondsToEvent())
		n -= step
		if step > 1 {
			at := s.get(minutes)*60 + s.get(seconds) + int(step) - 1
			s.put(minutes, at/60)
			s.put(seconds, at%60)
		}
		if s.count(seconds, 0, 59) && s.count(minutes, 0, 59) {
			s.nextHour()
		}
		if s.matches(secondsAlarm, s.Bytes[seconds]) && s.matches(minutesAlarm, s.Bytes[minutes]) &&
			s.matches(hoursAlarm, s.Bytes[hours]) {
			s.Bytes[registerC] |= cAF
		}
	}
}

// count adds one to a field, and reports whether it wrapped.
func (s *state) count(address, first, last int) (carry bool) {
	n := s.get(address) + 1
	carry = n > last
	if carry {
		n = first
	}
	s.put(address, n)
	return carry
}

func (s *state) nextHour() {
	hour, fellBack := s.hour()+1, s.FellBack
	s.FellBack = false
	lastSunday := s.get(dayOfWeek) == sunday && s.get(dayOfMonth)+7 > s.daysInMonth()
	daylightSaving := s.Bytes[registerB]&bDSE != 0
	if daylightSaving && lastSunday && hour == 2 {
		if s.get(month) == april {
			hour = 3
		} else if s.get(month) == october && !fellBack {
			hour, s.FellBack = 1, true
		}
	}
	if hour < 24 {
		s.setHour(hour)
		return
	}
	s.setHour(0)
	s.count(dayOfWeek, 1, 7)
	if s.count(dayOfMonth, 1, s.daysInMonth()) && s.count(month, 1, 12) {
		s.count(year, 0, 99)
	}
}

func (s *state) daysInMonth() int {
	switch s.get(month) {
	case 2:
		if s.get(year)%4 == 0 {
			return 29
		}
		return 28
	case 4, 6, 9, 11:
		return 30
	}
	return 31
}
