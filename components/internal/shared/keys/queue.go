package keys

import (
	"slices"

	"wirewrap/runtime/sim"
)

// Event is an emulated key going down or up.
type Event struct {
	Code Code `json:"code"`
	Down bool `json:"down"`
}

// Queue translates the host's presses and keeps them until the keyboard is ready.
// The zero Queue is empty. Its fields are exported only so that they are saved.
type Queue struct {
	Events    []Event   `json:"events,omitempty"`
	Held      []heldKey `json:"held,omitempty"`      // the keys that the host holds, oldest first
	Modifiers []Code    `json:"modifiers,omitempty"` // those that will be down after the last event
}

type heldKey struct {
	Key     sim.Key `json:"key"`
	Code    Code    `json:"code"`
	With    []Code  `json:"with,omitempty"`
	Without []Code  `json:"without,omitempty"`
}

// Len returns the number of events waiting.
func (q *Queue) Len() int { return len(q.Events) }

// Pop takes the oldest event.
func (q *Queue) Pop() (event Event, ok bool) {
	if len(q.Events) == 0 {
		return event, false
	}
	event, q.Events = q.Events[0], q.Events[1:]
	return event, true
}

// Press queues what a host key does. It ignores keys that the layout lacks and the
// host's own auto-repeat. A chord's modifiers last until its key is released or
// another is pressed.
func (q *Queue) Press(l *Layout, key sim.Key, down bool) {
	stroke, known := l.Strokes[key]
	i := q.find(key)
	switch {
	case !down && i >= 0:
		q.release(l, i)
		q.setModifiers(l)
	case down && i < 0 && known:
		if stroke.Shifted != nil && (q.find("shift") >= 0 || q.find("right-shift") >= 0) {
			stroke = *stroke.Shifted
		}
		q.press(l, heldKey{key, stroke.Code, stroke.With, stroke.Without})
	}
}

func (q *Queue) find(key sim.Key) int {
	return slices.IndexFunc(q.Held, func(h heldKey) bool { return h.Key == key })
}

func (q *Queue) press(l *Layout, h heldKey) {
	if l.IsModifier(h.Code) {
		q.Held = append(q.Held, h)
		q.setModifiers(l)
		return
	}
	// Two host keys may share an emulated one, which must come up to go down again.
	same := slices.IndexFunc(q.Held, func(old heldKey) bool { return old.Code == h.Code })
	if same >= 0 {
		q.release(l, same)
	}
	for i, old := range q.Held {
		if !l.IsModifier(old.Code) {
			q.Held[i].With, q.Held[i].Without = nil, nil
		}
	}
	q.Held = append(q.Held, h)
	q.setModifiers(l)
	q.Events = append(q.Events, Event{h.Code, true})
}

func (q *Queue) release(l *Layout, i int) {
	if code := q.Held[i].Code; !l.IsModifier(code) {
		q.Events = append(q.Events, Event{code, false})
	}
	q.Held = slices.Delete(q.Held, i, i+1)
}

// setModifiers queues the changes that leave just the wanted modifiers down.
func (q *Queue) setModifiers(l *Layout) {
	var wanted, hidden []Code
	for _, h := range q.Held {
		wanted = append(wanted, h.With...)
		hidden = append(hidden, h.Without...)
		if l.IsModifier(h.Code) {
			wanted = append(wanted, h.Code)
		}
	}
	wanted = slices.DeleteFunc(wanted, func(code Code) bool { return slices.Contains(hidden, code) })
	for i := len(q.Modifiers) - 1; i >= 0; i-- {
		if code := q.Modifiers[i]; !slices.Contains(wanted, code) {
			q.Events = append(q.Events, Event{code, false})
			q.Modifiers = slices.Delete(q.Modifiers, i, i+1)
		}
	}
	for _, code := range wanted {
		if !slices.Contains(q.Modifiers, code) {
			q.Events = append(q.Events, Event{code, true})
			q.Modifiers = append(q.Modifiers, code)
		}
	}
}
