package history

import (
	"errors"
	"fmt"
	"slices"

	"wirewrap/runtime/internal/session"
	"wirewrap/runtime/sim"
)

// DefaultLimit is how many bytes a history may take, unless the user says otherwise.
const DefaultLimit = 64 << 20

// Period is the time between states, and so the most that a step into the recent past replays.
// Taking a state costs the host about as much as running a busy PCjr for two thirds of a second.
const Period = 20 * sim.Second

// History is the past of one session's machine. It belongs to the session's goroutine.
type History struct {
	// Poll, if not nil, is called now and then during a replay, and ends it by returning an error.
	Poll func() error

	session *session.Session
	build   func() (*sim.Machine, error)
	limit   int64

	states  []*state             // oldest first
	inputs  []session.TimedInput // since the oldest state
	dropped int                  // counts the inputs before those
	trouble error                // says why there are no states
}

// Attach keeps a session's history from now on, in at most limit bytes. build makes another machine
// like the session's, at power-on.
func Attach(s *session.Session, build func() (*sim.Machine, error), limit int64) *History {
	h := &History{session: s, build: build, limit: limit}
	if at, reason := s.Committed(); at == sim.Never {
		h.trouble = errors.New(reason)
		return h
	}
	h.keepState()
	s.Attach(session.Extra{
		Every: Period,
		Tick: func() error {
			h.keepState()
			return nil
		},
		After: h.keepInput,
	})
	return h
}

// keepState adds the present. A machine that has failed has none, but can still go back.
func (h *History) keepState() {
	h.states, h.trouble = extend(h.states, h.session, h.dropped+len(h.inputs))
	h.trim()
}

// extend adds a session's present to a list of states.
func extend(states []*state, s *session.Session, inputs int) ([]*state, error) {
	before := &state{}
	if len(states) > 0 {
		before = states[len(states)-1]
	}
	now, err := capture(s, before)
	if err != nil {
		return states, err
	}
	now.inputs = inputs
	now.measure(nil)
	if len(states) > 0 {
		before.measure(now)
	}
	return append(states, now), nil
}

func (h *History) keepInput(in session.Input) {
	h.inputs = append(h.inputs, session.TimedInput{Instant: h.session.Instant(), Input: in})
}

// Oldest returns the earliest instant that the machine can go back to, and names it for the user, as
// in "the start of the history". The error says why it cannot go back at all.
func (h *History) Oldest() (oldest session.Instant, name string, err error) {
	if len(h.states) == 0 {
		return oldest, "", fmt.Errorf("the machine cannot go back: %w", h.trouble)
	}
	oldest = h.states[0].Instant
	committed, reason := h.session.Committed()
	switch {
	case committed > h.session.Now():
		return h.session.Instant(), reason, nil
	case committed > oldest.At:
		return session.Instant{At: committed}, reason, nil
	}
	return oldest, "the start of the history", nil
}

// drawingLead is how long before its goal a replay starts to draw, which is a few frames.
const drawingLead = 100 * sim.Millisecond

// GoTo takes the machine back to an instant, after any inputs that it took there. The session then
// has a new Machine. The later inputs are given again as that runs on, until there is a new one.
// After an error nothing has changed.
func (h *History) GoTo(goal session.Instant) error {
	oldest, name, err := h.Oldest()
	switch {
	case err != nil:
		return err
	case goal.Before(oldest):
		return fmt.Errorf("the machine cannot go back before %s, at %s", name, oldest.At)
	case h.session.Instant().Before(goal):
		return fmt.Errorf("the machine has not got to %s yet", goal.At)
	}
	// A state just before the goal makes the next step back a short one.
	nearby := session.Instant{At: goal.At - drawingLead}
	states := slices.Clone(h.states[:h.lastBy(nearby)+1])
	replay, err := h.replayFrom(states[len(states)-1])
	if err != nil {
		return err
	}
	defer h.measureAll()
	states, err = replay.keepStatesUntil(nearby.At, states)
	if err != nil {
		return err
	}
	replay.Draw(h.session.Drawing())
	if err := replay.RunTo(goal); err != nil {
		return err
	}
	kept := replay.taken - h.dropped
	undone := slices.Clone(h.inputs[kept:])
	h.states = states
	h.inputs = slices.Delete(h.inputs, kept, len(h.inputs))
	h.session.GoBack(replay.Session, undone)
	return nil
}

// lastBy returns the index of the last state that is not after an instant, or else of the first.
func (h *History) lastBy(instant session.Instant) int {
	later := slices.IndexFunc(h.states, func(s *state) bool { return instant.Before(s.Instant) })
	if later < 0 {
		return len(h.states) - 1
	}
	return max(later-1, 0)
}
