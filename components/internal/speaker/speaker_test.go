package speaker

import (
	"fmt"
	"hash/crc32"
	"math"
	"math/cmplx"
	"slices"
	"testing"

	"wirewrap/runtime/sim"
	"wirewrap/runtime/sim/simtest"
)

func tone(t testing.TB, hz int64, lowpass sim.Clock) *simtest.Bench {
	return simtest.New(t, simtest.Setup{Kind: Kind, Clocks: map[string]sim.Clock{"in": sim.Hertz(hz)},
		Values: sim.Values{"full_scale": {Int: 1}, "lowpass": {Clock: lowpass}}})
}

// record listens for some slices of time, each a whole number of milliseconds.
func record(b *simtest.Bench, count int, slice sim.Time) (samples []int32) {
	device := sim.Devices[sim.Speaker](b.Machine)[0].Device
	b.Do(func() { device.Listen(true) })
	rate := sim.Hertz(sim.SampleRate)
	for range count {
		first, mix := rate.Cycles(b.Machine.Now()), make([]int32, rate.Cycles(slice))
		b.Run(slice)
		b.Do(func() { device.Mix(first, mix) })
		samples = append(samples, mix...)
	}
	return samples
}

// settled returns a second of sound, after the filters have settled.
func settled(b *simtest.Bench) []int32 { return record(b, 5, sim.Second/4)[sim.SampleRate/4:] }

// component measures the amplitude at one frequency.
func component(samples []int32, hz int64) float64 {
	var sum complex128
	for n, v := range samples {
		sum += cmplx.Rect(float64(v), 2*math.Pi*float64(hz*int64(n)%sim.SampleRate)/sim.SampleRate)
	}
	return 2 * cmplx.Abs(sum) / float64(len(samples))
}

func decibels(a, b float64) float64 { return 20 * math.Log10(a/b) }

func TestPitchAndAliasing(t *testing.T) {
	for _, hz := range []int64{440, 3517, 9001} {
		samples := settled(tone(t, hz, sim.Clock{}))
		fundamental := component(samples, hz)
		if want := 16383 * 2 / math.Pi; math.Abs(fundamental/want-1) > 0.01 {
			t.Errorf("%d Hz has amplitude %.0f, want %.0f", hz, fundamental, want)
		}
		// Whatever is not an odd harmonic is aliasing or noise.
		var total, harmonics float64
		for _, v := range samples {
			total += 2 * float64(v) * float64(v) / float64(len(samples))
		}
		for f := hz; f < sim.SampleRate/2; f += 2 * hz {
			a := component(samples, f)
			harmonics += a * a
		}
		rest := decibels(math.Sqrt(total-harmonics), fundamental)
		t.Logf("%d Hz: the rest is at %.1f dB", hz, rest)
		if !(rest < -70) {
			t.Fail()
		}
	}
}

func TestUltrasoundAndDCAreSilent(t *testing.T) {
	steady := simtest.New(t, simtest.Setup{Kind: Kind})
	record(steady, 1, sim.Millisecond)
	steady.Set("in", 2*sim.FullScale)
	if peak := slices.Max(record(steady, 1, 10*sim.Millisecond)); peak < 16000 || peak > 18000 {
		t.Errorf("a clipped step peaks at %d", peak)
	}
	for name, b := range map[string]*simtest.Bench{"DC": steady, "37 kHz": tone(t, 37287, sim.Clock{})} {
		if samples := settled(b); slices.Max(samples) > 3 || slices.Min(samples) < -3 {
			t.Errorf("%s swings from %d to %d", name, slices.Min(samples), slices.Max(samples))
		}
	}
}

func TestLowPassCorner(t *testing.T) {
	loss := decibels(component(settled(tone(t, 4800, sim.Hertz(4800))), 4800),
		component(settled(tone(t, 4800, sim.Clock{})), 4800))
	if math.Abs(loss+3.01) > 0.05 {
		t.Errorf("%.2f dB at the corner", loss)
	}
	if _, _, err := Kind.Configure(sim.Values{"lowpass": {Clock: sim.Hertz(30000)}}); err == nil {
		t.Error("a corner beyond the sample rate's reach was accepted")
	}
}

func TestSlicingAndResumingGiveTheSameSamples(t *testing.T) {
	whole, b := tone(t, 3517, sim.Hertz(4800)), tone(t, 3517, sim.Hertz(4800))
	first := record(b, 7, sim.Millisecond)
	resumed := b.Twin().Twin()
	if !slices.Equal(append(first, record(resumed, 31, 3*sim.Millisecond)...),
		record(whole, 1, 100*sim.Millisecond)) {
		t.Error("the samples differ")
	}
	unheard := tone(t, 3517, sim.Hertz(4800))
	unheard.Run(100 * sim.Millisecond)
	if unheard.Hash() != whole.Hash() {
		t.Error("listening changed the state")
	}
}

func TestGaps(t *testing.T) {
	b := tone(t, 1000, sim.Clock{})
	b.Run(sim.MaxTime / 2) // too many edges to visit, were it listening
	record(b, 1, sim.Millisecond)
	b.Run(3 * sim.Second) // a host that falls behind loses only what it missed
	if got := component(record(b, 1, 100*sim.Millisecond), 1000); math.Abs(got-10430) > 100 {
		t.Errorf("amplitude %.0f", got)
	}
}

// The other tests show that these samples are right; this one, that every host gives them.
func TestSamplesAreTheSameOnEveryHost(t *testing.T) {
	samples := record(tone(t, 3517, sim.Hertz(4800)), 1, 100*sim.Millisecond)
	if sum := crc32.ChecksumIEEE(fmt.Append(nil, samples)); sum != 0xd89827c4 {
		t.Errorf("checksum %#x", sum)
	}
}

func BenchmarkSecondOfTone(b *testing.B) {
	bench := tone(b, 1000, sim.Hertz(4800))
	for b.Loop() {
		record(bench, 50, 20*sim.Millisecond)
	}
}
