package folder

import (
	"cmp"
	"errors"
	"fmt"
	"os"
	"slices"

	"wirewrap/runtime/internal/session"
)

// Insert makes a disk in each format in turn, and inserts the first that holds the files and that
// its drive takes.
func Insert(s *session.Session, choices []Choice, fill func(Choice) (*Disk, error)) (*Disk, error) {
	var noRoom, refusal error
	for i, choice := range choices {
		disk, err := fill(choice)
		if errors.Is(err, ErrNoRoom) {
			// A drive surely takes its first format, so the message is about that.
			if i == 0 || choices[i-1].Drive != choice.Drive {
				noRoom = err
			}
			continue
		}
		if err != nil {
			return nil, err
		}
		refusal = s.Apply(session.Insert(choice.Drive, disk.Medium))
		if refusal == nil {
			return disk, nil
		}
	}
	return nil, cmp.Or(noRoom, refusal)
}

// IsFor is like [Is] for a path that is to go in a drive. If that takes no disk of files, as a
// cartridge slot does not, a zip is left for it to find its own image in.
func IsFor(s *session.Session, drive, path string) bool {
	info, statErr := os.Stat(path)
	choices, err := Choices(s, drive)
	isFile := statErr == nil && !info.IsDir()
	if isFile && err == nil && len(choices) == 0 {
		return false
	}
	return Is(path)
}

// InsertFolder puts a disk of a folder's or a zip's files in a drive. At power-on, a disk in a drive
// that the machine starts from gets the system too, if there is room.
func InsertFolder(s *session.Session, drive, path string, protected bool) (*Disk, error) {
	choices, err := Choices(s, drive)
	if err != nil {
		return nil, err
	}
	if len(choices) == 0 {
		return nil, fmt.Errorf("%s holds files, and drive %s takes no disk of files", path, drive)
	}
	f, err := Open(path)
	if err != nil {
		return nil, err
	}
	setup := SetupOf(s.Machine)
	starts := s.Now() == 0 && slices.Contains(setup.Boot, drive)
	disk, err := Insert(s, choices, func(choice Choice) (*Disk, error) {
		disk, err := f.diskWithSystem(choice, starts)
		if err == nil {
			disk.Medium.ReadOnly = protected
		}
		return disk, err
	})
	if errors.Is(err, ErrNoRoom) {
		return nil, fmt.Errorf("%s: %w%s", path, err, Advice(setup.DiskAdvice))
	}
	return disk, err
}

func (f *Folder) diskWithSystem(choice Choice, wanted bool) (*Disk, error) {
	if !wanted {
		return f.Disk(choice, nil)
	}
	disk, err := f.Disk(choice, &System{})
	if !errors.Is(err, ErrNoRoom) {
		return disk, err
	}
	disk, err = f.Disk(choice, nil)
	if err == nil {
		disk.Notes = append(disk.Notes, "the files leave no room for a system, so the disk does not start")
	}
	return disk, err
}

// Advice returns a machine's advice as the end of a message.
func Advice(text string) string {
	if text == "" {
		return ""
	}
	return "; " + text
}
