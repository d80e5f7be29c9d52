package audio

import (
	"math"
	"slices"
	"sync"

	"wirewrap/runtime/sim"
)

const (
	millisecond = sim.SampleRate / 1000

	// The reserve is what should be left after each Fill. It grows with every underrun, so
	// a busy host trades delay for smoothness.
	firstReserve = 40 * millisecond
	reserveStep  = 20 * millisecond
	maxReserve   = 160 * millisecond
	// maxExcess is how far beyond the reserve sound may pile up before it is skipped.
	maxExcess = 120 * millisecond
	// capacity bounds the buffer when the device has stopped taking sound.
	capacity = sim.SampleRate

	// maxBend is the greatest change of pitch, about five cents.
	maxBend = 0.003
	// catchUp is how many samples it would take to remove an excess at the rate that it causes.
	catchUp = 10 * sim.SampleRate
	// smoothing is the number of samples over which the level is averaged.
	smoothing = sim.SampleRate

	// fade is the share of a step, at a break in the sound, that is left after each sample.
	fade = 0.99
)

// Buffer is a queue of samples, safe for one writer and one reader. The zero Buffer is empty.
type Buffer struct {
	mu        sync.Mutex
	samples   []int16
	position  float64 // of the next output, within samples
	playing   bool    // or else waiting for the reserve to fill
	resting   bool    // the writer has stopped on purpose
	extra     int     // added to firstReserve
	excess    float64 // the average level above the reserve
	last      float64 // the latest output
	step      float64 // added to the output, and fading, to hide a break
	broken    bool    // the next sample does not follow from the last
	underruns int64
}

// Add queues samples.
func (b *Buffer) Add(samples []int16) {
	b.mu.Lock()
	defer b.mu.Unlock()
	if len(b.samples) > capacity {
		b.samples, b.position, b.playing = b.samples[:0], 0, false
	}
	b.samples, b.resting = append(b.samples, samples...), false
}

// Rest says that no sound will come for a while, so running dry is not an underrun.
func (b *Buffer) Rest() {
	b.mu.Lock()
	defer b.mu.Unlock()
	b.resting = true
}

// Underruns counts the times that the device wanted sound that had not been made yet.
func (b *Buffer) Underruns() int64 {
	b.mu.Lock()
	defer b.mu.Unlock()
	return b.underruns
}

// Fill writes every one of the device's frames, with silence if there is nothing else.
func (b *Buffer) Fill(frames [][2]float64) {
	b.mu.Lock()
	defer b.mu.Unlock()
	rate := b.steer(len(frames))
	for i := range frames {
		if b.playing && int(b.position)+taps > len(b.samples) {
			b.runDry()
		}
		level := 0.0
		if b.playing {
			level = interpolate(b.samples, b.position) / -math.MinInt16
			b.position += rate
		}
		if b.broken {
			b.step, b.broken = b.last-level, false
		}
		b.step *= fade
		if math.Abs(b.step) < 1e-6 {
			b.step = 0
		}
		b.last = level + b.step
		frames[i] = [2]float64{b.last, b.last}
	}
	used := min(int(b.position), len(b.samples))
	b.samples, b.position = slices.Delete(b.samples, 0, used), b.position-float64(used)
}

// steer returns how many samples to take for each of the next frames.
func (b *Buffer) steer(frames int) float64 {
	excess := len(b.samples) - frames - firstReserve - b.extra
	if !b.playing && excess >= 0 {
		b.playing, b.broken, b.excess = true, true, 0
	}
	if excess > maxExcess {
		b.position, b.broken, b.excess, excess = float64(excess), true, 0, 0
	}
	b.excess += (float64(excess) - b.excess) * min(1, float64(frames)/smoothing)
	return 1 + min(max(b.excess/catchUp, -maxBend), maxBend)
}

func (b *Buffer) runDry() {
	b.playing, b.broken = false, true
	if !b.resting {
		b.underruns++
		b.extra = min(b.extra+reserveStep, maxReserve-firstReserve)
	}
}
