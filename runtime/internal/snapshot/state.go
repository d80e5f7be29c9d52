package snapshot

import (
	"cmp"
	"encoding/json"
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

// CheckSave returns the error that Save would, if the machine's state is too large already.
func CheckSave(plan *loader.Plan, m *sim.Machine) error {
	state, err := m.Save()
	if err != nil {
		return err
	}
	text, err := json.Marshal(&State{header{stateFormat, version}, identify(plan), state})
	return cmp.Or(err, extentOf(text).check())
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

// Restored is a machine that has been made from a file.
type Restored struct {
	Machine *sim.Machine
	// Plan is the one that the machine was built from, and so the one to save it with. It is a
	// copy with the file's firmware if the library's has changed since.
	Plan *loader.Plan
}

// Build makes the machine of a plan as it was saved. It does not change the plan.
func (s *State) Build(plan *loader.Plan) (Restored, error) {
	return build(plan, &s.Machine, s.State)
}

// build makes the machine that id describes. With no state, it is at power-on.
func build(plan *loader.Plan, id *identity, state *sim.State) (Restored, error) {
	plan, err := id.withSavedFirmware(plan)
	if err != nil {
		return Restored{}, err
	}
	if err := id.checkHardware(plan); err != nil {
		return Restored{}, err
	}
	m, err := plan.Build()
	if err == nil && state != nil {
		err = m.Restore(state)
	}
	return Restored{Machine: m, Plan: plan}, err
}
