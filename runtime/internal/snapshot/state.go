package snapshot

import (
	"errors"
	"io"

	"wirewrap/loader"
	"wirewrap/runtime/sim"
)

// State is a saved state.
type State struct {
	header
	Machine identity   `json:"machine"`
	State   *sim.State `json:"state"`
}

// Save returns the contents of a file that holds a machine's state.
func Save(plan *loader.Plan, m *sim.Machine) ([]byte, error) {
	state, err := m.Save()
	if err != nil {
		return nil, err
	}
	return encode(&State{header{stateFormat, version}, identify(plan), state})
}

// ReadState reads a file that Save made.
func ReadState(path string) (*State, error) { return readFile(path, DecodeState) }

// DecodeState reads what Save returned.
func DecodeState(from io.Reader) (*State, error) {
	s, err := decode[State](from, stateFormat)
	if err == nil && s.State == nil {
		return nil, errors.New("the saved state is empty")
	}
	return s, err
}

// Build makes the machine of a plan as it was saved. If the library's firmware has
// changed since, the plan is given the saved firmware.
func (s *State) Build(plan *loader.Plan) (*sim.Machine, error) {
	return build(plan, &s.Machine, s.State)
}

func build(plan *loader.Plan, id *identity, state *sim.State) (*sim.Machine, error) {
	if err := id.adopt(plan); err != nil {
		return nil, err
	}
	m, err := plan.Build()
	if err == nil && state != nil {
		err = m.Restore(state)
	}
	return m, err
}
