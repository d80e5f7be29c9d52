package cassette

import "wirewrap/runtime/sim"

// The playback amplifier works in integers, so that every host finds the same edges.
const (
	smoothingHz = 6000 // a moving average this long takes out hiss and leaves 2400 Hz
	centringHz  = 800  // a high-pass filter with a time constant this long takes out offset and hum
	envelopeHz  = 50   // the loudness is followed with a time constant this long
	squelch     = 8    // sound this many times weaker than the loudest is silence
)

// amplifier smooths and centres one channel.
type amplifier struct {
	window             []int64
	sum, centre        int64
	envelope           int64
	centring, tracking int64
}

func newAmplifier(rate int) *amplifier {
	return &amplifier{
		window:   make([]int64, max(rate/smoothingHz, 1)),
		centring: int64(rate / centringHz),
		tracking: int64(rate / envelopeHz),
	}
}

func (a *amplifier) next(frame int, sample int64) int64 {
	oldest := &a.window[frame%len(a.window)]
	a.sum += sample - *oldest
	*oldest = sample
	v := a.sum << 8
	a.centre += (v - a.centre) / a.centring
	v -= a.centre
	a.envelope += (max(v, -v) - a.envelope) / a.tracking
	return v
}

// loudest picks one channel, because a mix could cancel or add a dead channel's noise.
func (w *wav) loudest() (channel int, peak int64) {
	for c := range w.channels {
		a := newAmplifier(w.rate)
		for frame := range w.frames() {
			a.next(frame, w.sample(frame, c))
			if a.envelope > peak {
				channel, peak = c, a.envelope
			}
		}
	}
	return channel, peak
}

// edges squares the sound up with a Schmitt trigger. It returns the times at which the
// level changes, starting from low and ending low, and the peak of the loudness.
func (w *wav) edges() (edges []sim.Time, peak int64) {
	channel, peak := w.loudest()
	a, clock := newAmplifier(w.rate), w.clock()
	// The samples are inverted after each edge, so that the next edge is always a rise.
	sign, previous := int64(1), int64(0)
	for frame := 0; frame < w.frames() && len(edges) < maxEdges; frame++ {
		v := sign * a.next(frame, w.sample(frame, channel))
		if threshold := max(a.envelope/2, peak/squelch); v > threshold {
			at := clock.Time(int64(frame))
			if previous < threshold {
				// The crossing lies between two samples, so it is interpolated, in 1024ths.
				at -= clock.Time(1) * sim.Time((v-threshold)<<10/(v-previous)) >> 10
			}
			edges = append(edges, max(at, 0))
			sign, v = -sign, -v
		}
		previous = v
	}
	if len(edges)%2 == 1 {
		edges = append(edges, clock.Time(int64(w.frames())))
	}
	return edges, peak
}

const (
	recordLevel = 20000
	// holdTime is how long a steady level lasts before it fades, since tape cannot record DC.
	holdTime = 5 * sim.Millisecond
)

// matching returns samples for a recording that is no louder than a tape whose sound has a peak.
// Playback takes the loudest channel and ignores what is far below its peak, so a louder
// recording would hide the older ones.
func (w *wav) matching(peak int64, edges []sim.Time, length sim.Time) []byte {
	recording := *w
	recording.samples = w.render(edges, length, recordLevel)
	_, own := recording.loudest()
	if own <= peak || peak == 0 {
		return recording.samples
	}
	// Rounding to the file's samples must not make it the louder, nor silence it.
	step := int64(1)
	if w.width == 1 {
		step = 1 << 8
	}
	level := max(recordLevel*peak/own-step, 2*step)
	return w.render(edges, length, level)
}

// render returns samples for a recording of a length. Each is the mean level over its
// own time, which keeps the edges exact at any rate.
func (w *wav) render(edges []sim.Time, length sim.Time, level int64) (samples []byte) {
	clock, next := w.clock(), 0
	for frame := range clock.Cycles(length) {
		start, end := clock.Time(frame), clock.Time(frame+1)
		area := sim.Time(0)
		for at := start; at < end; {
			for next < len(edges) && edges[next] <= at {
				next++
			}
			until := end
			if next < len(edges) {
				until = min(until, edges[next])
			}
			if next > 0 {
				sign := sim.Time(next%2*2 - 1) // high after an odd number of edges
				held := min(until, edges[next-1]+holdTime) - at
				area += max(held, 0) * sign
			}
			at = until
		}
		samples = w.appendFrame(samples, int16(int64(area)*level/int64(end-start)))
	}
	return samples
}
