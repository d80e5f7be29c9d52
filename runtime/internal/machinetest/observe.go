package machinetest

import (
	"encoding/binary"
	"image"
	"slices"

	"wirewrap/internal/scenario"
	"wirewrap/runtime/internal/play"
	"wirewrap/runtime/sim"
)

// Text returns the screen's rows, as lines.
func (m *Machine) Text() string { return m.Session.Transcript() }

// Picture returns a copy of the screen, dot for dot.
func (m *Machine) Picture() *image.RGBA {
	picture := *m.Session.Picture()
	picture.Pix = slices.Clone(picture.Pix)
	return &picture
}

// Stats returns the counters.
func (m *Machine) Stats() sim.Stats { return m.Machine.Stats() }

// Hash identifies the machine's state.
func (m *Machine) Hash() string {
	m.t.Helper()
	state, err := m.Machine.Save()
	m.must(err)
	return state.Hash()
}

// Peek reads the first processor's memory.
func (m *Machine) Peek(address uint32, count int) []byte {
	m.t.Helper()
	bus, err := play.Bus(m.Machine, scenario.Address{Offset: address}, count)
	m.must(err)
	data := make([]byte, count)
	for i := range data {
		data[i] = bus.Peek(address + uint32(i))
	}
	return data
}

// Word reads two bytes, the low one first.
func (m *Machine) Word(address uint32) uint16 {
	m.t.Helper()
	return binary.LittleEndian.Uint16(m.Peek(address, 2))
}

// Signal returns the level of a wire expression.
func (m *Machine) Signal(source string) uint64 {
	m.t.Helper()
	expr, err := m.Plan.Expr(source)
	m.must(err)
	in, err := m.Machine.Probe(expr, nil)
	m.must(err)
	return in.Get()
}

// Image returns what a drive holds.
func (m *Machine) Image(name string) (medium sim.Medium) {
	m.t.Helper()
	drive, err := m.Session.Drive(name)
	m.must(err)
	var ok bool
	m.must(m.Machine.Do(func() { medium, ok, err = drive.Image() }))
	m.must(err)
	if !ok {
		m.t.Fatalf("drive %s is empty", name)
	}
	return medium
}

// Sound runs for d and returns what was heard.
func (m *Machine) Sound(d sim.Time) (heard []int16) {
	m.t.Helper()
	defer m.Session.Listen(func(samples []int16) { heard = append(heard, samples...) })()
	m.Run(d)
	return heard
}

// Pitch returns the frequency of a single steady tone in hertz, or 0 for silence. It
// ignores the first quarter, in which the speaker's filters settle.
func Pitch(samples []int16) float64 {
	samples = samples[len(samples)/4:]
	if len(samples) == 0 {
		return 0
	}
	low, high := float64(slices.Min(samples)), float64(slices.Max(samples))
	// Two thresholds keep ringing from counting as cycles.
	lower, upper := low+(high-low)/3, high-(high-low)/3
	var rises []float64
	armed := false
	for i, sample := range samples {
		if v := float64(sample); v < lower {
			armed = true
		} else if armed && v > upper {
			rises, armed = append(rises, float64(i)-(v-upper)/(v-float64(samples[i-1]))), false
		}
	}
	if len(rises) < 2 || high-low < 16 {
		return 0
	}
	return float64(len(rises)-1) * sim.SampleRate / (rises[len(rises)-1] - rises[0])
}
