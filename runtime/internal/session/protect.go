package session

import (
	"fmt"
	"slices"
)

// Protect write-protects every medium that is put in a drive from now on. The run is refused if
// the drive then still holds an unprotected one from before.
func (s *Session) Protect(name string) error {
	drive, err := s.Drive(name)
	if err != nil {
		return err
	}
	s.protected = append(s.protected, name)
	s.Attach(Extra{Begin: func() error {
		// An error is about the medium's format, which does not matter here.
		held, loaded, _ := ContentsOf(drive)
		if loaded && !held.ReadOnly {
			const format = "drive %s holds a medium from the machine's file or state, " +
				"which cannot be protected; insert one with --media"
			return fmt.Errorf(format, name)
		}
		return nil
	}})
	return nil
}

// Protects reports whether Protect has been called for a drive.
func (s *Session) Protects(drive string) bool { return slices.Contains(s.protected, drive) }
