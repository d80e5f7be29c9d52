package launch

import (
	"crypto/sha256"
	"fmt"
	"slices"

	"wirewrap/internal/scenario"
	"wirewrap/runtime/internal/session"
	"wirewrap/runtime/internal/snapshot"
	"wirewrap/runtime/sim"
)

// fixedDrive is a drive whose guest takes it that the medium never changes.
type fixedDrive interface {
	// Fixed does nothing; it marks the drive.
	Fixed()
}

// savedMedium is what a drive held when its machine was restored.
type savedMedium struct {
	drive sim.Device[sim.Drive]
	name  string
	sum   [sha256.Size]byte
}

// heldBy identifies a drive's medium. It reports false if the drive is empty.
func heldBy(drive sim.Device[sim.Drive]) (savedMedium, bool) {
	// After an error the medium is in another format, which serves as well to tell a change.
	medium, loaded, _ := session.ContentsOf(drive.Device)
	hash := sha256.New()
	_, _ = medium.Data.WriteTo(hash) // Writing to a hash cannot fail.
	return savedMedium{drive, medium.Name, [sha256.Size]byte(hash.Sum(nil))}, loaded
}

// replacedMedia returns the media of a restored machine that the options will replace. It leaves
// out a drive that they empty first, which is how the user asks for another disk.
func (m *Machine) replacedMedia() (replaced []savedMedium) {
	if m.Session.Now() == 0 || m.options.resume != nil {
		return nil
	}
	for _, drive := range m.Session.Drives {
		if !m.options.fills(drive.Name) {
			continue
		}
		if saved, loaded := heldBy(drive); loaded {
			replaced = append(replaced, saved)
		}
	}
	return replaced
}

func (o *Options) fills(drive string) bool {
	first := slices.IndexFunc(o.Media, func(m Medium) bool { return m.Drive == drive })
	if first >= 0 {
		return o.Media[first].Path != ""
	}
	inDrive := func(in scenario.Insert) bool { return in.Drive == drive }
	return o.Scenario != nil && slices.ContainsFunc(o.Scenario.Media, inDrive)
}

// checkReplaced refuses a fixed disk that is not as the restored guest remembers it. DOS keeps
// its FAT in memory, and would write that over the newer one. A guest expects other media to be
// changed, so one that only has the same name as before gets a warning.
func (m *Machine) checkReplaced(saved savedMedium) error {
	now, loaded := heldBy(saved.drive)
	if !loaded || now.sum == saved.sum {
		return nil
	}
	drive := saved.drive.Name
	if _, fixed := saved.drive.Device.(fixedDrive); fixed {
		return fmt.Errorf("drive %[1]s: %[2]s differs from the disk in the saved state, "+
			"and a guest that remembers that one would damage it; "+
			"start from power-on, or leave %[2]s out to go on with the state's own copy "+
			"(to change the disk regardless, give --media %[1]s= before it)", drive, now.name)
	}
	if now.name == saved.name {
		m.options.warn(fmt.Sprintf("drive %s: %s differs from its copy in the saved state, "+
			"and replaces that", drive, now.name))
	}
	return nil
}

// warnOfRecordedMedia warns of a file that a recording will take out of its drive at once.
func (m *Machine) warnOfRecordedMedia(recording *snapshot.Recording) {
	for _, e := range recording.Events {
		atOnce := e.At <= m.Session.Now() && e.Action == session.InsertMedia
		if atOnce && m.options.fills(e.Name) {
			m.options.warn(fmt.Sprintf("drive %s: the recording puts its own copy of %s in this drive, "+
				"in place of the file that was given", e.Name, e.File))
		}
	}
}

func (m *Machine) insert(medium Medium) error {
	if medium.Path == "" {
		return m.Session.Apply(session.Eject(medium.Drive))
	}
	return m.Session.InsertFile(medium.Drive, medium.Path)
}

// laterMedia returns the media that the steps will insert.
func (m *Machine) laterMedia() (media []sim.Medium) {
	for _, step := range m.Player.Scenario.Steps {
		if in, ok := step.Action.(scenario.Insert); ok {
			media = append(media, in.Medium)
		}
	}
	return media
}
