package audio

import (
	"math"
	"testing"

	"wirewrap/runtime/sim"
)

const (
	amplitude = 0.5
	gulp      = 30 * millisecond // what the device takes at a time
)

// rig joins a machine that makes a sine wave to a device with a clock of its own.
type rig struct {
	Buffer
	pitch, deviceSpeed float64
	made               int
	owed               float64
	heard              []float64
}

// run lets time pass, in which the machine keeps up or else makes nothing.
func (r *rig) run(milliseconds int, making bool) {
	samples, frames := make([]int16, 4*millisecond), make([][2]float64, gulp)
	for range milliseconds / 4 {
		if making {
			for i := range samples {
				angle := 2 * math.Pi * r.pitch * float64(r.made) / sim.SampleRate
				samples[i] = int16(amplitude * -math.MinInt16 * math.Sin(angle))
				r.made++
			}
			r.Add(samples)
		}
		for r.owed += float64(len(samples)) * r.deviceSpeed; r.owed >= gulp; r.owed -= gulp {
			r.Fill(frames)
			for _, frame := range frames {
				r.heard = append(r.heard, frame[0])
			}
		}
	}
}

// roughness returns the worst departure from a sine wave of the rig's pitch.
func (r *rig) roughness(heard []float64) (worst float64) {
	turn := 2 * math.Cos(2*math.Pi*r.pitch/r.deviceSpeed/sim.SampleRate)
	for i := 2; i < len(heard); i++ {
		worst = max(worst, math.Abs(heard[i]-turn*heard[i-1]+heard[i-2]))
	}
	return worst
}

func TestDriftIsAbsorbed(t *testing.T) {
	// In a minute, either error would be three times the reserve.
	for _, speed := range []float64{0.998, 1.002} {
		r := &rig{pitch: 5000, deviceSpeed: speed}
		r.run(60_000, true)
		last := r.heard[len(r.heard)-sim.SampleRate:]
		power := 0.0
		for _, v := range last {
			power += v * v / float64(len(last))
		}
		if level := math.Sqrt(2 * power); math.Abs(level-amplitude) > 0.005 {
			t.Errorf("speed %v: amplitude %.4f", speed, level)
		}
		if rough := r.roughness(r.heard[sim.SampleRate/2:]); r.Underruns() != 0 || rough > 0.005 {
			t.Errorf("speed %v: %d underruns, roughness %.4f", speed, r.Underruns(), rough)
		}
		if delay := len(r.samples) / millisecond; delay > 100 {
			t.Errorf("speed %v: the sound lags by %d ms", speed, delay)
		}
	}
}

func TestAStallIsCountedOnceAndDoesNotClick(t *testing.T) {
	r := &rig{pitch: 97, deviceSpeed: 1}
	r.run(1000, true)
	r.run(500, false)
	if silence := r.heard[len(r.heard)-1]; silence != 0 {
		t.Errorf("a stalled machine is heard at %v", silence)
	}
	r.run(1000, true)
	if rough := r.roughness(r.heard); r.Underruns() != 1 || rough > 0.02 || !r.playing {
		t.Errorf("%d underruns, roughness %.4f, playing %v", r.Underruns(), rough, r.playing)
	}
}

func TestAPauseIsNotAnUnderrun(t *testing.T) {
	r := &rig{pitch: 440, deviceSpeed: 1}
	r.run(500, true)
	r.Rest()
	r.run(500, false)
	r.run(500, true)
	if r.Underruns() != 0 || !r.playing {
		t.Errorf("%d underruns, playing %v", r.Underruns(), r.playing)
	}
}

func TestADeviceThatStopsLeavesNoBacklog(t *testing.T) {
	r := &rig{pitch: 440}
	r.run(4600, true)
	if len(r.samples) > 2*capacity {
		t.Errorf("%d samples are kept", len(r.samples))
	}
	r.deviceSpeed = 1
	r.run(100, true)
	if len(r.samples) > 100*millisecond {
		t.Errorf("the sound lags by %d ms", len(r.samples)/millisecond)
	}
}
