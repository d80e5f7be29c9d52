package cassette

import (
	"slices"
	"testing"

	"wirewrap/runtime/sim"
)

// pulses runs the tape and turns the input over after each of the times.
func (d deck) pulses(times ...sim.Time) {
	d.Set("motor", 1)
	for i, length := range times {
		d.Run(length)
		d.Set("in", uint64(1-i%2))
	}
	d.Set("motor", 0)
	d.Set("in", 0)
}

func TestWhatCountsAsData(t *testing.T) {
	// The first pulse is a shift too, from silence.
	for name, c := range map[string]struct {
		times []sim.Time
		data  bool
	}{
		"four shifts":              {[]sim.Time{ms, 2 * ms, ms, 2 * ms}, false},
		"five shifts":              {[]sim.Time{ms, 2 * ms, ms, 2 * ms, ms}, true},
		"shifts too small":         {slices.Repeat([]sim.Time{2 * ms, 3 * ms}, 9), false},
		"shifts just large enough": {slices.Repeat([]sim.Time{2 * ms, 3*ms + 1}, 9), true},
		"shifts too far apart":     {slices.Repeat([]sim.Time{ms, 20*ms + 1}, 9), false},
		"shifts just near enough":  {slices.Repeat([]sim.Time{ms, 20 * ms}, 9), true},
	} {
		d := newDeck(t, sim.Medium{})
		d.pulses(c.times...)
		changed, longer := d.drive().Revision() > 0, len(d.image()) > len(blankWAV)
		if changed != c.data || longer != c.data {
			t.Errorf("%s: changed %v, longer %v", name, changed, longer)
		}
	}
}

func TestRecordingsPlayBackEdgeForEdgeWithLongPausesCutShort(t *testing.T) {
	d := newDeck(t, sim.Medium{})
	d.pulses(ms, 2*ms, ms, 2*ms, ms, minPulse, 60*sim.Second, ms)
	d.pulses(ms, 2*ms, ms, 2*ms, ms, 2*ms)
	d.rewind()
	last, changes := d.Machine.Now(), d.Trace("out")
	d.Set("motor", 1)
	d.Run(10 * sim.Second)
	var got []sim.Time
	for _, change := range *changes {
		got = append(got, change.At-last)
		last = change.At
	}
	want := []sim.Time{
		ms, 2 * ms, ms, 2 * ms, ms, minPulse, maxSilence, ms,
		runOut + ms, 2 * ms, ms, 2 * ms, ms, 2 * ms,
	}
	if !slices.Equal(got, want) {
		t.Errorf("played %v, want %v", got, want)
	}
}

func TestTheTapeGoesOnFromWhereItStopped(t *testing.T) {
	d := newDeck(t, sim.Medium{})
	d.pulses(ms, 2*ms, ms, 2*ms, ms, 10*ms)
	d.rewind()
	d.Set("motor", 1)
	d.Run(10 * ms)
	d.Set("motor", 0)
	d.Run(sim.Second)
	start, changes := d.Machine.Now(), d.Trace("out")
	d.Set("motor", 1)
	d.Run(sim.Second)
	if c := *changes; len(c) != 2 || c[0].At != start || c[1].At != start+7*ms {
		t.Errorf("from %s the output went %v", start, c)
	}
}

func TestTheRewindKeyWindsBackOnlyWhenPressed(t *testing.T) {
	d := newDeck(t, sim.Medium{})
	d.save(message)
	key := sim.Devices[sim.Control](d.Machine)[0].Device
	if low, high, rest := key.Range(); low != 0 || high != 1 || rest != 0 {
		t.Errorf("the key goes from %d to %d and rests at %d", low, high, rest)
	}
	for position := range int64(2) {
		d.Do(func() { key.Move(position) })
		if heard := d.heard() > 0; key.Position() != position || heard != (position == 1) {
			t.Errorf("moved to %d, the key is at %d; heard %v", position, key.Position(), heard)
		}
	}
}
