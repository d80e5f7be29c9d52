package snapshot

import (
	"errors"
	"fmt"
	"io"

	"wirewrap/internal/remote"
	"wirewrap/loader"
	"wirewrap/runtime/internal/session"
	"wirewrap/runtime/sim"
)

// Recording is every input that a machine was given, with the media in full.
type Recording struct {
	header
	Machine identity   `json:"machine"`
	Start   *sim.State `json:"start,omitempty"` // nil for power-on
	End     sim.Time   `json:"end_ps"`
	Events  []event    `json:"events"`
}

// event is the stored form of a session.Event.
type event struct {
	At        sim.Time       `json:"at_ps"`
	Action    session.Action `json:"action"`
	Name      string         `json:"name"`
	Position  int64          `json:"position,omitempty"`
	File      string         `json:"file,omitempty"`
	Data      []byte         `json:"data,omitempty"`
	Protected bool           `json:"protected,omitempty"`
	Remote    remote.Event   `json:"remote,omitzero"`
}

func newEvent(at sim.Time, in session.Input) event {
	return event{
		At:        at,
		Action:    in.Action,
		Name:      in.Name,
		Position:  in.Position,
		File:      in.Medium.Name,
		Data:      in.Medium.Data,
		Protected: in.Medium.ReadOnly,
		Remote:    in.Remote,
	}
}

func (e event) input() session.Input {
	return session.Input{
		Action:   e.Action,
		Name:     e.Name,
		Position: e.Position,
		Medium:   sim.Medium{Name: e.File, Data: e.Data, ReadOnly: e.Protected},
		Remote:   e.Remote,
	}
}

// ReadRecording reads a file that Record made.
func ReadRecording(path string) (*Recording, error) { return readFile(path, DecodeRecording) }

// DecodeRecording reads what Record saved.
func DecodeRecording(from io.Reader) (*Recording, error) {
	r, err := decode[Recording](from, recordingFormat)
	if err != nil {
		return nil, err
	}
	var last sim.Time
	if r.Start != nil {
		last = r.Start.Reached
	}
	for i, e := range r.Events {
		if e.At < last {
			return nil, fmt.Errorf("event %d of the recording is out of order", i+1)
		}
		last = e.At
	}
	if r.End < last || r.End > sim.MaxTime {
		return nil, errors.New("the end of the recording is out of range")
	}
	return r, nil
}

// Build makes the machine of a plan as it was when the recording began. See State.Build.
func (r *Recording) Build(plan *loader.Plan) (Restored, error) {
	return build(plan, &r.Machine, r.Start)
}

// Replay has a session give its machine the recorded inputs as it runs.
func (r *Recording) Replay(s *session.Session) error {
	events := make([]session.Event, len(r.Events))
	for i, e := range r.Events {
		events[i] = session.Event{At: e.At, Input: e.input()}
		if err := s.Check(events[i].Input); err != nil {
			return fmt.Errorf("event %d of the recording: %w", i+1, err)
		}
	}
	s.Schedule(events)
	return nil
}
