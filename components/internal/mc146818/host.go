package mc146818

import (
	"fmt"
	"path/filepath"
	"slices"
	"time"

	"wirewrap/runtime/sim"
)

// The century that the host takes the two-digit year to lie in.
var (
	earliest = time.Date(1980, 1, 1, 0, 0, 0, 0, time.UTC)
	latest   = earliest.AddDate(100, 0, 0).Add(-time.Second)
)

func parseStart(text string) (time.Time, error) {
	for _, layout := range []string{time.DateTime, "2006-01-02T15:04:05", "2006-01-02 15:04", time.DateOnly} {
		t, err := time.Parse(layout, text)
		if err != nil {
			continue
		}
		if t.Before(earliest) || t.After(latest) {
			return t, sim.Blame("start",
				"the year must be from %d to %d, not %d", earliest.Year(), latest.Year(), t.Year())
		}
		return t, nil
	}
	return time.Time{}, sim.Blame("start", "%q is not a date and time such as \"1986-04-02 09:00:00\"", text)
}

func (s *state) setTime(t time.Time) {
	s.put(seconds, t.Second())
	s.put(minutes, t.Minute())
	s.setHour(t.Hour())
	s.put(dayOfWeek, int(t.Weekday())+sunday)
	s.put(dayOfMonth, t.Day())
	s.put(month, int(t.Month()))
	s.put(year, t.Year()%100)
	s.FellBack = false
}

// timeControl is the sim.Control with which the user sets the time.
type timeControl struct{ r *rtc }

func (d timeControl) Range() (low, high, rest int64) {
	return earliest.Unix(), latest.Unix(), d.r.start.Unix()
}

func (d timeControl) Position() int64 {
	r := d.r
	r.catchUp()
	y := earliest.Year() + (r.get(year)+100-earliest.Year()%100)%100
	t := time.Date(y, time.Month(r.get(month)), r.get(dayOfMonth),
		r.hour(), r.get(minutes), r.get(seconds), 0, time.UTC)
	return min(max(t.Unix(), earliest.Unix()), latest.Unix())
}

func (d timeControl) Move(position int64) {
	d.r.catchUp()
	d.r.setTime(time.Unix(position, 0).UTC())
	d.r.drive()
}

// medium is the file that the RAM came from.
type medium struct {
	Inserted bool   `json:"inserted"`
	Name     string `json:"name"`
	ReadOnly bool   `json:"read_only"`
	Revision int64  `json:"revision"`
}

// battery is the sim.Drive that keeps the RAM in a file. Ejecting forgets the file, and leaves
// the RAM as it is.
type battery struct{ r *rtc }

func (b battery) Insert(m sim.Medium) error {
	if len(m.Data) != 0 && len(m.Data) != size {
		return fmt.Errorf("an image of the clock's RAM has %d bytes, not %d; name a new file to start blank",
			size, len(m.Data))
	}
	var image [size]byte
	copy(image[:], m.Data)
	copy(b.r.Bytes[firstRAM:], image[firstRAM:])
	b.r.Medium = medium{true, filepath.Base(m.Name), m.ReadOnly, b.r.Medium.Revision}
	return nil
}

func (b battery) Eject()          { b.r.Medium = medium{Revision: b.r.Medium.Revision} }
func (b battery) Revision() int64 { return b.r.Medium.Revision }

func (b battery) Image() (sim.Medium, bool, error) {
	b.r.catchUp()
	m := b.r.Medium
	return sim.Medium{Name: m.Name, Data: slices.Clone(b.r.Bytes[:]), ReadOnly: m.ReadOnly}, m.Inserted, nil
}
