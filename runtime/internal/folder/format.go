package folder

import (
	"fmt"
	"slices"
	"strings"

	"wirewrap/internal/progress"
	"wirewrap/runtime/internal/session"
	"wirewrap/runtime/sim"
)

// Contents holds files by their paths in capitals. A folder's path ends with a slash.
type Contents map[string][]byte

// System is an operating system to put on a disk.
type System struct {
	// Program is the file to run at the start, with Arguments. If it is empty, the system prompts.
	Program, Arguments string
	// Version is what DOS tells programs, as major and minor. Zero leaves it as it is.
	Version [2]byte
}

// Format is a kind of disk.
type Format interface {
	// Refusal says why a file or a folder cannot be on such a disk, or nothing if it can.
	Refusal(file File, system *System) string
	// Bytes is more than the files on such a disk can add up to.
	Bytes() int
	// Write returns an image of the files, which starts the system unless that is nil.
	Write(files Contents, system *System) ([]byte, error)
	// Read returns the files of an image.
	Read(image []byte) (Contents, error)
}

// Choice is a format that a drive may take.
type Choice struct {
	progress.Disk
	Format
}

// size returns the format's size as a user would say it.
func (c Choice) size() string {
	if strings.HasSuffix(c.Size, "K") {
		return c.Size
	}
	return fmt.Sprintf("%dK", c.Bytes()/1024)
}

// usualSetup is for a machine that does not say what its drives take.
var usualSetup = progress.Setup{System: progress.DOS, Disks: []progress.Disk{
	{Drive: "a", Size: "360K"}, {Drive: "b", Size: "360K"}, {Drive: "c", Size: "306x4x17"},
}}

// Port returns the machine's program port, or nil if it has none.
func Port(m *sim.Machine) progress.Port {
	ports := sim.Devices[progress.Port](m)
	if len(ports) == 0 {
		return nil
	}
	return ports[0].Device
}

// SetupOf returns how a machine runs programs. Without a program port it starts from no drive.
func SetupOf(m *sim.Machine) progress.Setup {
	port := Port(m)
	if port == nil {
		return usualSetup
	}
	return port.Setup()
}

// Choices returns the formats for those of the drives that the machine has, in their order.
func Choices(s *session.Session, drives ...string) ([]Choice, error) {
	setup := SetupOf(s.Machine)
	var choices []Choice
	for _, drive := range drives {
		present := slices.ContainsFunc(s.Drives, func(d sim.Device[sim.Drive]) bool {
			return d.Name == drive
		})
		for _, disk := range setup.Disks {
			if disk.Drive != drive || !present {
				continue
			}
			format, err := newFormat(setup, disk.Size)
			if err != nil {
				return nil, fmt.Errorf("the program port of %s: %w", s.Machine.Name(), err)
			}
			choices = append(choices, Choice{disk, format})
		}
	}
	return choices, nil
}

func newFormat(setup progress.Setup, size string) (Format, error) {
	if setup.System == progress.CPM {
		return newCPMFormat(setup, size)
	}
	return newDOSFormat(size)
}
