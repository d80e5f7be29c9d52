package snapshot_test

import (
	"fmt"
	"hash/crc32"
	"math/rand/v2"
	"slices"
	"testing"

	"wirewrap/components"
	"wirewrap/loader"
	"wirewrap/machines"
	"wirewrap/runtime/internal/machinetest"
	"wirewrap/runtime/internal/session"
	"wirewrap/runtime/sim"
)

// witness notes every frame and sample of a run.
type witness struct {
	frames  []string
	samples []int16
	seen    []int64 // frames, by screen
}

func (w *witness) watch(s *session.Session) {
	if w.seen == nil {
		w.seen = make([]int64, len(s.Screens))
	}
	s.Draw(true)
	s.Listen(func(samples []int16) { w.samples = append(w.samples, samples...) })
	s.Attach(session.Extra{Every: 5 * sim.Millisecond, Tick: func() error {
		return s.Machine.Do(func() {
			for i, screen := range s.Screens {
				if n := screen.Device.Frames(); n != w.seen[i] {
					w.seen[i] = n
					w.frames = append(w.frames,
						fmt.Sprintf("%s frame %d at %s: %08X", screen.Part, n, s.Now(),
							crc32.ChecksumIEEE(screen.Device.Picture().Pix)))
				}
			}
		})
	}})
}

func firstDifference[T comparable](a, b []T) int {
	for i := range min(len(a), len(b)) {
		if a[i] != b[i] {
			return i
		}
	}
	if len(a) != len(b) {
		return min(len(a), len(b))
	}
	return -1
}

// startAndPlay starts up and, where there is a monitor, runs some of its demo.
func startAndPlay(t *testing.T, m *machinetest.Machine) (events []session.Event) {
	s := m.Session
	s.Attach(session.Extra{After: func(in session.Input) {
		events = append(events, session.Event{At: s.Now(), Input: in})
	}})
	for s.Now() < 5*sim.Second && !slices.Contains(s.Text(), "Ready") {
		m.Run(50 * sim.Millisecond)
	}
	if s.Keyboard != nil {
		m.Type("demo\n")
	}
	m.Run(1500 * sim.Millisecond)
	t.Logf("ran for %s", s.Now())
	return events
}

func TestEveryMachineResumesAsIfUnbroken(t *testing.T) {
	const breaks = 12
	for _, entry := range loader.New(components.Builtin(), machines.Library).List() {
		if entry.Kind != "machine" {
			continue
		}
		t.Run(entry.Name, func(t *testing.T) {
			t.Parallel()
			var want, got witness
			unbroken := machinetest.New(t, entry.Name)
			want.watch(unbroken.Session)
			events := startAndPlay(t, unbroken)
			end := unbroken.Session.Now()

			random := rand.New(rand.NewPCG(uint64(crc32.ChecksumIEEE([]byte(entry.Name))), 1))
			instants := []sim.Time{end}
			for range breaks {
				instants = append(instants, sim.Time(random.Int64N(int64(end))))
			}
			if len(events) > 0 {
				// With a key on its way.
				instants = append(instants, events[0].At+sim.Time(random.Int64N(int64(3*sim.Millisecond))))
			}
			slices.Sort(instants)

			m := machinetest.New(t, entry.Name)
			for _, instant := range instants {
				got.watch(m.Session)
				m.Session.Schedule(events)
				if err := m.Session.RunUntil(instant); err != nil {
					t.Fatal(err)
				}
				for len(events) > 0 && events[0].At <= m.Session.Now() {
					events = events[1:]
				}
				m = m.Twin()
			}

			if m.Hash() != unbroken.Hash() {
				t.Errorf("the states differ after breaks at %v", instants)
			}
			if i := firstDifference(want.frames, got.frames); i >= 0 {
				t.Errorf("after breaks at %v the frames differ from %q (of %d and %d)", instants,
					want.frames[min(i, len(want.frames)-1)], len(want.frames), len(got.frames))
			}
			if i := firstDifference(want.samples, got.samples); i >= 0 {
				t.Errorf("after breaks at %v the samples differ from %s", instants,
					sim.Hertz(sim.SampleRate).Time(int64(i)))
			}
			if len(m.Session.Screens) > 0 && len(want.frames) == 0 {
				t.Error("no frame was drawn")
			}
		})
	}
}
