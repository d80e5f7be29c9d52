package sim

import (
	"math"
	"slices"
)

// These bound an episode, so that watching one allocates nothing.
const (
	maxActors  = 8
	maxChanged = 16
	maxLevels  = 128
)

// episode is what happened from the end of one hold to the end of the next. Its actors are the parts
// that had a share in it: their timers fired, or they watch an output that changed.
type episode struct {
	wave    *Waveform // whose edges began it
	timed   *Context  // the one actor that has timers
	actors  []*Context
	changed []*Output

	firstEdge, lastEdge Time
	spoilt              bool // something happened that would not happen again

	// These are taken at its end.
	levels  []uint64 // the wave's version, and all else that the actors' next actions depend on
	edges   []int64  // how many each of their clock pins has counted
	actions int64    // the timed actor's count, if it has one
	next    Time     // the wave's next edge
}

func newEpisode() *episode {
	return &episode{
		actors:  make([]*Context, 0, maxActors),
		changed: make([]*Output, 0, maxChanged),
		levels:  make([]uint64, 0, maxLevels),
		edges:   make([]int64, 0, maxLevels),
	}
}

func (e *episode) reset() {
	*e = episode{actors: e.actors[:0], changed: e.changed[:0], levels: e.levels[:0], edges: e.edges[:0]}
}

// noteTimer is told of a timer that is about to fire. The kernel's own have effects only through
// wires, or are the processor's.
func (e *episode) noteTimer(t *Timer, h *hold) {
	if t.part == nil || t.presents || t == h.timer {
		return
	}
	e.addActor(t.part)
	second := e.timed != nil && e.timed != t.part
	// The timer would come before the grant in some holds, and after it in others.
	racesGrant := h.Asked && !h.Granted && h.now() >= h.AskedAt+h.Notice
	e.spoilt = e.spoilt || second || racesGrant || t.part.recurring.Clock != h.core.clock
	e.timed = t.part
}

// noteRound is told of the outputs that are about to spread.
func (e *episode) noteRound(outputs []*Output, h *hold) {
	for _, o := range outputs {
		e.noteOutput(o, h)
	}
}

func (e *episode) noteOutput(o *Output, h *hold) {
	if o.wave != nil {
		e.noteEdge(o.wave, h)
	}
	if o == h.grant && h.Granted && !e.timersRest() {
		// The actors have not waited for the grant, so the hold's length depends on when it comes.
		e.spoilt = true
	}
	if e.spoilt || slices.Contains(e.changed, o) {
		return
	}
	e.spoilt = len(e.changed) == maxChanged
	if !e.spoilt {
		e.changed = append(e.changed, o)
	}
	for _, s := range o.sinks {
		if s.in.watching && s.in != h.request {
			e.addActor(s.in.part)
		}
	}
}

// noteEdge refuses an edge that comes once things are under way, as the order would then depend on
// how long the processor keeps the bus.
func (e *episode) noteEdge(w *Waveform, h *hold) {
	if e.wave == nil {
		e.wave, e.firstEdge = w, h.core.m.now
	}
	e.lastEdge = h.core.m.now
	e.spoilt = e.spoilt || w != e.wave || w.period == nil || h.Asked || e.timed != nil || !e.timersRest()
}

func (e *episode) addActor(part *Context) {
	switch {
	case part == nil || part.recurring == nil || len(e.actors) == maxActors:
		e.spoilt = true
	case !slices.Contains(e.actors, part):
		e.actors = append(e.actors, part)
	}
}

// timersRest reports whether none of the actors has a timer set.
func (e *episode) timersRest() bool {
	for _, part := range e.actors {
		for _, t := range part.timerList {
			if t.when != Never {
				return false
			}
		}
	}
	return true
}

// end takes the actors' standing, and reports whether the episode can recur.
func (e *episode) end(h *hold) bool {
	if e.spoilt || e.wave == nil || e.timed == nil || !e.timersRest() {
		return false
	}
	for _, o := range e.changed {
		if o.wave == nil && o != h.grant && !slices.Contains(e.actors, o.part) {
			return false
		}
	}
	var times int64
	e.levels, times = e.standing(e.levels[:0], h)
	for _, part := range e.actors {
		for _, pin := range part.inputs {
			if pin.clock != nil {
				e.edges = append(e.edges, pin.clock.base)
			}
		}
	}
	if count := e.timed.recurring.Actions; count != nil {
		e.actions = *count
	}
	e.next = e.wave.edge.when
	return times > 0
}

// standing appends what the actors' next actions depend on, and returns how often they can repeat.
func (e *episode) standing(levels []uint64, h *hold) (_ []uint64, times int64) {
	levels, steady := e.appendLevels(append(levels, e.wave.version), h.core.part.feeds)
	times = math.MaxInt32
	for _, part := range e.actors {
		var alsoSteady bool
		levels, alsoSteady = e.appendLevels(levels, part.feeds)
		steady = steady && alsoSteady
		if standing := part.recurring.Standing; standing != nil {
			key, own := standing()
			levels, times = append(levels, key), min(times, own)
		}
	}
	if !steady {
		return levels, 0
	}
	return levels, times
}

// appendLevels also reports whether the outputs stay as they are when no part is called.
func (e *episode) appendLevels(levels []uint64, outputs []*Output) (_ []uint64, steady bool) {
	if len(levels)+len(outputs)+maxActors > maxLevels {
		return levels, false
	}
	for _, o := range outputs {
		if w := o.wave; w != nil && w != e.wave {
			o.sample()
			if w.until != Never {
				return levels, false
			}
		}
		levels = append(levels, o.value)
	}
	return levels, true
}

// isPrivate reports whether only the actors and the hold hear of what changes.
func (e *episode) isPrivate(h *hold) bool {
	for _, o := range e.changed {
		for _, s := range o.sinks {
			if s.in.watching && s.in != h.request && !slices.Contains(e.actors, s.in.part) {
				return false
			}
		}
	}
	return true
}

// follows reports whether the episode came straight after another and ended as that one did. It has
// then left everything as it found it.
func (e *episode) follows(before *episode) bool {
	if e.timed.recurring.Actions != nil && e.actions != before.actions+1 {
		return false
	}
	return e.wave == before.wave && e.firstEdge == before.next && e.timed == before.timed &&
		slices.Equal(e.actors, before.actors) && slices.Equal(e.levels, before.levels)
}

// waveIsUnchanged reports whether the waveform is still programmed as it was in the episode.
func (e *episode) waveIsUnchanged() bool { return e.wave.version == e.levels[0] }

// countEdges moves the actors' clock pins on by n times what they counted in the episode.
func (e *episode) countEdges(before *episode, n int64) {
	i := 0
	for _, part := range e.actors {
		for _, pin := range part.inputs {
			if pin.clock != nil {
				pin.clock.base += n * (e.edges[i] - before.edges[i])
				i++
			}
		}
	}
}
