package cli

import (
	"wirewrap/loader"
	"wirewrap/runtime/internal/session"
	"wirewrap/runtime/sim"
)

// sharedMedia reads each file once for all the machines that start together, since a drive never
// changes the bytes that it is given. It is for machines that write nothing back.
type sharedMedia struct {
	read map[string]sim.Medium // by path
}

// attach is a launch.Attachment.
func (m *sharedMedia) attach(_ *loader.Plan, s *session.Session) error {
	open := s.OpenMedium
	s.OpenMedium = func(drive, path string) (sim.Medium, error) {
		if medium, ok := m.read[path]; ok {
			return medium, nil
		}
		medium, err := open(drive, path)
		if err == nil && m.read != nil {
			m.read[path] = medium
		}
		return medium, err
	}
	return nil
}

func newSharedMedia() *sharedMedia { return &sharedMedia{read: map[string]sim.Medium{}} }

// close has each file read afresh from now on, as it may change.
func (m *sharedMedia) close() { m.read = nil }
