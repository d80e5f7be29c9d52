package session

import (
	"fmt"
	"strings"

	"wirewrap/internal/remote"
	"wirewrap/runtime/sim"
)

// Drive returns the named drive.
func (s *Session) Drive(name string) (sim.Drive, error) {
	return Find(s.Machine, s.Drives, "drive", name)
}

// Control returns the named control.
func (s *Session) Control(name string) (sim.Control, error) {
	return Find(s.Machine, s.Controls, "control", name)
}

// Port returns the named serial cable or telephone line.
func (s *Session) Port(name string) (remote.Port, error) {
	return Find(s.Machine, s.Ports, "port", name)
}

// Find returns the device of a name, or an error that lists the names. what is the word for such
// a device, as in "drive".
func Find[T any](m *sim.Machine, devices []sim.Device[T], what, name string) (none T, err error) {
	for _, d := range devices {
		if d.Name == name {
			return d.Device, nil
		}
	}
	var names []string
	for _, d := range devices {
		names = append(names, d.Name)
	}
	if len(names) == 0 {
		names = []string{"none"}
	}
	return none, fmt.Errorf("%s has no %s %q; it has %s",
		m.Name(), what, name, strings.Join(names, ", "))
}

// Choose finds a device as Find does, but takes an empty name if the machine has only one.
func Choose[T any](
	m *sim.Machine, devices []sim.Device[T], what, name string,
) (chosen sim.Device[T], err error) {
	switch {
	case len(devices) == 0:
		return chosen, fmt.Errorf("%s has no %s", m.Name(), what)
	case name == "" && len(devices) == 1:
		return devices[0], nil
	case name == "":
		return chosen, fmt.Errorf("%s has more than one %s; name one, such as %s or %s",
			m.Name(), what, devices[0].Name, devices[1].Name)
	}
	chosen.Name = name
	chosen.Device, err = Find(m, devices, what, name)
	return chosen, err
}
