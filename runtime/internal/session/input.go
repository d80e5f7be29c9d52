package session

import (
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"wirewrap/internal/remote"
	"wirewrap/runtime/sim"
)

// Action is what an Input does. Its values are part of the format of recordings.
type Action string

// The actions.
const (
	KeyDown     Action = "key_down"
	KeyUp       Action = "key_up"
	MoveControl Action = "move"
	InsertMedia Action = "insert"
	EjectMedia  Action = "eject"
	RemoteEvent Action = "remote"
)

// Input is one thing that the user does to a machine.
type Input struct {
	Action   Action
	Name     string       // of the key, control, drive or port
	Position int64        // for MoveControl
	Medium   sim.Medium   // for InsertMedia
	Remote   remote.Event // for RemoteEvent
}

// Event is an input and its time.
type Event struct {
	At sim.Time
	Input
}

// Key presses or releases a key.
func Key(key sim.Key, down bool) Input {
	if down {
		return Input{Action: KeyDown, Name: string(key)}
	}
	return Input{Action: KeyUp, Name: string(key)}
}

// Move sets a control.
func Move(control string, position int64) Input {
	return Input{Action: MoveControl, Name: control, Position: position}
}

// Insert puts a medium in a drive.
func Insert(drive string, medium sim.Medium) Input {
	return Input{Action: InsertMedia, Name: drive, Medium: medium}
}

// Eject empties a drive.
func Eject(drive string) Input { return Input{Action: EjectMedia, Name: drive} }

// Remote brings an event from the far end of a serial cable or a telephone line.
func Remote(port string, e remote.Event) Input {
	return Input{Action: RemoteEvent, Name: port, Remote: e}
}

// Apply gives the machine an input now.
func (s *Session) Apply(in Input) error {
	if err := s.Check(in); err != nil {
		return err
	}
	for _, e := range s.extras {
		if e.Before != nil {
			if err := e.Before(in); err != nil {
				return err
			}
		}
	}
	var refusal error
	if err := s.Machine.Do(func() { refusal = s.perform(in) }); err != nil {
		return err
	}
	if refusal != nil {
		return refusal
	}
	if in.Action == InsertMedia {
		same := func(old Input) bool { return old.Name == in.Name && old.Medium.Name == in.Medium.Name }
		s.inserted = append(slices.DeleteFunc(s.inserted, same), in)
	}
	for _, e := range s.extras {
		if e.After != nil {
			e.After(in)
		}
	}
	return nil
}

// Inserted returns the last insertion of each file in each drive.
func (s *Session) Inserted() []Input { return s.inserted }

// Schedule has RunUntil apply each event at its time. They must be in order.
func (s *Session) Schedule(events []Event) { s.scheduled = events }

// Check says why the machine could not take an input, short of trying a medium.
func (s *Session) Check(in Input) error {
	switch in.Action {
	case KeyDown, KeyUp:
		return s.checkKey(sim.Key(in.Name))
	case InsertMedia, EjectMedia:
		_, err := s.Drive(in.Name)
		return err
	case RemoteEvent:
		_, err := s.Port(in.Name)
		return err
	case MoveControl:
		control, err := s.Control(in.Name)
		if err != nil {
			return err
		}
		if low, high, _ := control.Range(); in.Position < low || in.Position > high {
			return fmt.Errorf("control %q goes from %d to %d, not to %d", in.Name, low, high, in.Position)
		}
		return nil
	}
	return fmt.Errorf("there is no action %q", in.Action)
}

// refused is a drive's reason for not taking a medium.
type refused struct{ error }

func (r refused) Unwrap() error { return r.error }

// perform carries out an input that has passed Check.
func (s *Session) perform(in Input) error {
	switch in.Action {
	case KeyDown, KeyUp:
		s.Keyboard.Press(sim.Key(in.Name), in.Action == KeyDown)
	case MoveControl:
		control, _ := s.Control(in.Name)
		control.Move(in.Position)
	case RemoteEvent:
		port, _ := s.Port(in.Name)
		return port.Deliver(in.Remote)
	case EjectMedia:
		drive, _ := s.Drive(in.Name)
		drive.Eject()
	case InsertMedia:
		drive, _ := s.Drive(in.Name)
		if err := drive.Insert(in.Medium); err != nil {
			return refused{fmt.Errorf("drive %s: %s: %w", in.Name, in.Medium.Name, err)}
		}
	}
	return nil
}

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

// Find returns the device of a name, or an error that lists those there are.
func Find[T any](m *sim.Machine, devices []sim.Device[T], what, name string) (none T, err error) {
	if i := slices.IndexFunc(devices, func(d sim.Device[T]) bool { return d.Name == name }); i >= 0 {
		return devices[i].Device, nil
	}
	names := make([]string, len(devices))
	for i, d := range devices {
		names[i] = d.Name
	}
	if len(names) == 0 {
		names = []string{"none"}
	}
	return none, fmt.Errorf("%s has no %s %q; it has %s", m.Name(), what, name, strings.Join(names, ", "))
}

// Choose is Find for where the name may be left out if there is only one such device.
func Choose[T any](m *sim.Machine, devices []sim.Device[T], what, name string) (chosen sim.Device[T], err error) {
	switch {
	case len(devices) == 0:
		return chosen, fmt.Errorf("%s has no %s", m.Name(), what)
	case name == "" && len(devices) == 1:
		return devices[0], nil
	case name == "":
		return chosen, fmt.Errorf("%s has more than one %s; name one, such as %s or %s", m.Name(), what, devices[0].Name, devices[1].Name)
	}
	chosen.Name = name
	chosen.Device, err = Find(m, devices, what, name)
	return chosen, err
}

// InsertFile puts a file in a drive, by way of OpenMedium.
func (s *Session) InsertFile(drive, path string) error {
	if _, err := s.Drive(drive); err != nil {
		return err
	}
	medium, err := s.OpenMedium(drive, path)
	if err != nil {
		return err
	}
	err = s.Apply(Insert(drive, medium))
	// A file that is not there is offered as a blank, which only some drives take.
	if _, missing := os.Stat(path); errors.As(err, new(refused)) && errors.Is(missing, fs.ErrNotExist) {
		return fmt.Errorf("drive %s: there is no file %s", drive, path)
	}
	return err
}

// MaxMediumSize is the size of the largest image that ReadMedium takes.
const MaxMediumSize = 512 << 20

// ReadMedium takes a copy of a file. One that nobody may write is a protected medium.
func ReadMedium(path string) (sim.Medium, error) {
	// Opening a pipe would wait for ever, so look first.
	info, err := os.Stat(path)
	switch {
	case err != nil:
		return sim.Medium{}, err
	case !info.Mode().IsRegular():
		return sim.Medium{}, fmt.Errorf("%s is not a regular file", path)
	case info.Size() > MaxMediumSize:
		return sim.Medium{}, fmt.Errorf("%s has %d bytes; the limit is %d", path, info.Size(), MaxMediumSize)
	}
	file, err := os.Open(path)
	if err != nil {
		return sim.Medium{}, err
	}
	defer func() { _ = file.Close() }()
	data := make([]byte, info.Size())
	if _, err := io.ReadFull(file, data); err != nil {
		return sim.Medium{}, fmt.Errorf("%s: %w", path, err)
	}
	return sim.Medium{Name: filepath.Base(path), Data: data, ReadOnly: info.Mode().Perm()&0o222 == 0}, nil
}
