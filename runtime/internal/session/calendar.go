package session

import "time"

// TimeControl names the control that sets a machine's calendar. Its position is the seconds
// since 1970, counted in local time.
const TimeControl = "time"

// SetTime sets the machine's calendar, if it has one.
func (s *Session) SetTime(now time.Time) error {
	_, offset := now.Zone()
	move := Move(TimeControl, now.Unix()+int64(offset))
	if s.Check(move) != nil {
		return nil
	}
	return s.Apply(move)
}
