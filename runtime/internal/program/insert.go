package program

import (
	"errors"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"wirewrap/internal/progress"
	"wirewrap/internal/scenario"
	"wirewrap/runtime/internal/folder"
	"wirewrap/runtime/internal/session"
)

const (
	// maxCommand is the room in a command tail, less its count, its first space and its end.
	maxCommand = 125
	// maxProgram is more than any address space that DOS has, with room for overlays.
	maxProgram = 32 << 20
)

// Loaded is a program whose disk is in a drive.
type Loaded struct {
	Name string // as the guest knows it
	Disk *folder.Disk
}

// Insert puts a disk that starts the program in one of the drives that the machine starts from,
// other than those that are occupied.
func Insert(s *session.Session, p scenario.Program, occupied []string) (*Loaded, error) {
	port := folder.Port(s.Machine)
	if port == nil {
		return nil, fmt.Errorf("%s does not say how it runs programs: it has no program-port part",
			s.Machine.Name())
	}
	setup := port.Setup()
	choices, err := bootChoices(s, setup, occupied)
	if err != nil {
		return nil, err
	}
	f, err := find(p.Path)
	if err != nil {
		return nil, err
	}
	system := &folder.System{Program: strings.ToUpper(f.file.Path), Arguments: p.Arguments}
	system.Version, err = parseVersion(p.Version, setup.System)
	if err != nil {
		return nil, err
	}
	if err := f.check(choices[0], system, setup.System); err != nil {
		return nil, fmt.Errorf("%s cannot run on %s: %w",
			folder.List([]string{f.file.Path}), s.Machine.Name(), err)
	}
	disk, err := f.insert(s, choices, system)
	if errors.Is(err, folder.ErrNoRoom) {
		err = fmt.Errorf("%s: %w%s", p.Path, err, folder.Advice(setup.DiskAdvice))
	}
	return &Loaded{Name: system.Program, Disk: disk}, err
}

// bootChoices stops at an occupied drive, since the machine would start from that.
func bootChoices(s *session.Session, setup progress.Setup, occupied []string) ([]folder.Choice, error) {
	drives := setup.Boot
	first := slices.IndexFunc(drives, func(drive string) bool { return slices.Contains(occupied, drive) })
	if first >= 0 {
		drives = drives[:first]
	}
	choices, err := folder.Choices(s, drives...)
	switch {
	case err != nil || len(choices) > 0:
		return choices, err
	case first >= 0:
		return nil, fmt.Errorf("a program needs drive %s for its own disk; put yours in another drive",
			setup.Boot[first])
	}
	return nil, fmt.Errorf("%s has no drive to start a program from%s",
		s.Machine.Name(), folder.Advice(setup.DiskAdvice))
}

func parseVersion(text string, system progress.System) (version [2]byte, err error) {
	if text == "" || system != progress.DOS {
		return version, nil
	}
	first, second, _ := strings.Cut(text, ".")
	major, majorErr := strconv.ParseUint(first, 10, 8)
	minor, minorErr := strconv.ParseUint((second + "00")[:max(2, len(second))], 10, 8)
	if majorErr != nil || minorErr != nil || major == 0 || len(second) > 2 {
		return version, fmt.Errorf("%q is not a version of DOS, such as 3.30", text)
	}
	return [2]byte{byte(major), byte(minor)}, nil
}

func (f found) check(format folder.Format, system *folder.System, kind progress.System) error {
	if f.file.Size > maxProgram {
		return fmt.Errorf("it has %d bytes, which no disk holds", f.file.Size)
	}
	code, err := f.folder.Read(f.file.Path)
	if err != nil {
		return err
	}
	if err := checkCode(f.file.Path, code, kind); err != nil {
		return err
	}
	reason := format.Refusal(f.file, system)
	if reason != "" {
		return fmt.Errorf("%s; rename it", reason)
	}
	room := maxCommand
	if kind == progress.CPM || extension(system.Program) == ".BAT" {
		room -= len("/C " + system.Program + " ")
	}
	unprintable := func(r rune) bool { return r < ' ' || r > '~' }
	switch {
	case strings.ContainsFunc(system.Arguments, unprintable):
		return errors.New("its arguments must be printable ASCII")
	case len(system.Arguments) > room:
		return fmt.Errorf("its arguments have %d characters, and there is room for %d",
			len(system.Arguments), room)
	}
	return nil
}

// insert prefers a disk with all the files. Failing that, a program that was named by itself gets
// as many as fit.
func (f found) insert(
	s *session.Session, choices []folder.Choice, system *folder.System,
) (*folder.Disk, error) {
	disk, err := folder.Insert(s, choices, func(choice folder.Choice) (*folder.Disk, error) {
		return f.folder.Disk(choice, system)
	})
	if err == nil || !f.alone {
		return disk, err
	}
	largestFirst := slices.Clone(choices)
	slices.Reverse(largestFirst)
	advice := folder.SetupOf(s.Machine).DiskAdvice
	return folder.Insert(s, largestFirst, func(choice folder.Choice) (*folder.Disk, error) {
		return f.folder.DiskAround(choice, system, advice)
	})
}
