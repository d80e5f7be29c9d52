package sim

// edgesAtOnce bounds the edges that one event reports, so that the host still gets to poll.
const edgesAtOnce = 64

// PresentationWatch is Watch for a part that only passes a level on to the host, as a speaker does.
// changed may read Now and the input, but must drive no pin and set no timer. A waveform's edges then
// stop no processor: they are reported late, each at its own time, but before anything else happens.
func (c *Context) PresentationWatch(pin string, changed func()) *Input {
	in := c.Watch(pin, changed)
	in.edge = c.m.newLateTimer(in.hearEdges)
	in.edge.presents, in.edge.lags = true, true
	return in
}

// listen is refresh for an input from PresentationWatch. It returns when the next edge comes, of the
// waveforms that the evaluation read.
func (in *Input) listen() (next Time) {
	in.evaluateWithTaps()
	next = Never
	for _, tap := range in.taps {
		switch {
		case tap.read:
			next = min(next, tap.out.wave.until)
			if !tap.active {
				tap.out.wave.listeners++
			}
		case tap.active:
			tap.out.wave.listeners--
		}
		tap.active = tap.read
	}
	return next
}

// hearEdges reports the edge that is due, and those that follow it before anything else can happen.
func (in *Input) hearEdges() {
	m := in.part.m
	last := m.quietUntil()
	for edges := 1; ; edges++ {
		old := in.value
		next := in.listen()
		if in.value != old {
			m.call(in.part, in.changed)
		}
		if next > last || edges == edgesAtOnce {
			in.edge.At(next)
			return
		}
		m.now = next
	}
}
