package media

import (
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"strings"
	"time"

	"wirewrap/runtime/internal/session"
	"wirewrap/runtime/sim"
)

// mount is one file in one drive.
type mount struct {
	name   string // of the drive
	drive  sim.Drive
	path   string // as the user gave it
	target string // with symbolic links followed
	lock   *Lock
	file   fs.FileInfo // as last read or written; nil if there was none
	medium sim.Medium  // until the drive has taken it

	saved, tried, seen int64 // revisions: in the file, at the last attempt, at the last check
	busy               int   // checks since the first unsaved change
	lastWrite          time.Time

	failure error  // of the last attempt
	safe    bool   // the last attempt put the data somewhere
	rescue  string // where, if not in the file
	warned  string
}

func (m *mount) read(discard bool) (medium sim.Medium, err error) {
	protected := isProtected(m.target)
	if !discard && !protected && m.lock == nil {
		if m.lock, err = Acquire(m.path); err != nil {
			return medium, err
		}
	}
	m.file, _ = os.Stat(m.target)
	medium, err = session.ReadMedium(m.path)
	if errors.Is(err, fs.ErrNotExist) {
		// The drive decides whether it can start blank.
		m.file, medium, err = nil, sim.Medium{Name: filepath.Base(m.path)}, nil
	}
	medium.ReadOnly = protected
	m.medium = medium
	return medium, err
}

// isProtected reports whether a file exists and may not be written. The mode counts
// even for a user who could ignore it.
func isProtected(path string) bool {
	info, err := os.Stat(path)
	if err != nil {
		return false
	}
	if !info.Mode().IsRegular() || info.Mode().Perm()&0o222 == 0 {
		return true
	}
	file, err := os.OpenFile(path, os.O_RDWR, 0)
	if err == nil {
		_ = file.Close()
	}
	return err != nil
}

// holds reports whether the drive has just taken this file and can change it.
func (m *mount) holds(inserted sim.Medium) bool {
	mine := m.medium
	m.medium = sim.Medium{}
	same := inserted.Name == mine.Name && len(inserted.Data) == len(mine.Data) &&
		(len(mine.Data) == 0 || &inserted.Data[0] == &mine.Data[0])
	if !same || mine.ReadOnly {
		return false
	}
	m.saved = m.drive.Revision()
	m.tried, m.seen = m.saved, m.saved
	// A cartridge says here that it is ROM, and so needs no lock.
	now, _, _ := m.drive.Image()
	return !now.ReadOnly
}

// writeBack saves any changes. The error says why they are not in the file, and where they are.
func (m *mount) writeBack() error {
	revision := m.drive.Revision()
	if revision == m.saved {
		return nil
	}
	m.tried, m.busy = revision, 0
	defer func() { m.lastWrite = time.Now() }()
	medium, _, cause := m.drive.Image()
	if cause == nil {
		cause = m.replace(medium.Data)
	}
	if cause == nil {
		m.saved, m.failure, m.safe = revision, nil, true
		m.dropRescue()
		return nil
	}
	err := m.keepElsewhere(medium)
	if m.safe = err == nil; m.safe {
		m.failure = fmt.Errorf("drive %s: %s was not updated: %w; the data is kept in %s", m.name, m.path, cause, m.rescue)
	} else {
		m.failure = fmt.Errorf("drive %s: %s was not updated: %w; nor could the data be kept elsewhere: %w", m.name, m.path, cause, err)
	}
	return m.failure
}

func (m *mount) replace(data []byte) error {
	now, err := os.Stat(m.target)
	switch {
	case err == nil && (m.file == nil || !os.SameFile(now, m.file) || now.Size() != m.file.Size() || !now.ModTime().Equal(m.file.ModTime())):
		return errors.New("another program has changed it")
	case isProtected(m.target):
		return errors.New("it has been made read-only")
	case m.lock == nil:
		return errors.New("its folder cannot be written")
	}
	if err := WriteFile(m.target, data); err != nil {
		return err
	}
	m.file, err = os.Stat(m.target)
	return err
}

// keepElsewhere writes to this mount's own rescue file: beside the image if possible,
// or else in the home folder or the temporary one.
func (m *mount) keepElsewhere(medium sim.Medium) error {
	if len(medium.Data) == 0 {
		return errors.New("no image format can hold it")
	}
	ext := filepath.Ext(medium.Name)
	if m.rescue != "" && filepath.Ext(m.rescue) == ext && WriteFile(m.rescue, medium.Data) == nil {
		return nil
	}
	home, _ := os.UserHomeDir()
	var err error
	for _, dir := range []string{filepath.Dir(m.target), home, os.TempDir()} {
		var file *os.File
		if file, err = os.CreateTemp(dir, strings.TrimSuffix(medium.Name, ext)+"-rescued-*"+ext); err != nil {
			continue
		}
		if err = fill(file, medium.Data); err == nil {
			m.dropRescue()
			m.rescue = file.Name()
			return nil
		}
	}
	return err
}

// dropRescue removes a rescue file that something newer has replaced.
func (m *mount) dropRescue() {
	if m.rescue != "" {
		_ = os.Remove(m.rescue)
		m.rescue = ""
	}
}
