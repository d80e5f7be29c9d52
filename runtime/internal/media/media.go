package media

import (
	"errors"
	"fmt"
	"slices"
	"time"

	"wirewrap/runtime/internal/session"
	"wirewrap/runtime/sim"
)

const (
	// checkEvery is how long a medium must be left alone before it is written back.
	checkEvery = 500 * sim.Millisecond
	// maxBusyChecks bounds what a kill loses while the guest never stops writing.
	maxBusyChecks = 20
)

// Options says how files are treated.
type Options struct {
	// Discard lets the guest write to copies, and leaves the files alone.
	Discard bool
	// Pace is the least time, on the host's clock, between write-backs of one file, so
	// that a run at full speed does not wait on the disk.
	Pace time.Duration
	// Warn hears of each write-back that fails while the machine runs.
	Warn func(error)
}

type keeper struct {
	Options
	session *session.Session
	mounted []*mount
	opened  *mount  // read and locked, but not yet taken by its drive
	strays  []error // media ejected with their changes somewhere else
}

// Attach makes the session's InsertFile lock each file and write it back. The
// session's Close reports every medium whose changes are not in its own file.
func Attach(s *session.Session, options Options) {
	k := &keeper{Options: options, session: s}
	s.OpenMedium = k.open
	s.Attach(session.Extra{Every: checkEvery, Tick: k.tick, Before: k.before, After: k.after, Rest: k.rest, Close: k.close})
}

func (k *keeper) in(drive string) *mount {
	if i := slices.IndexFunc(k.mounted, func(m *mount) bool { return m.name == drive }); i >= 0 {
		return k.mounted[i]
	}
	return nil
}

func (k *keeper) open(drive, path string) (sim.Medium, error) {
	k.abandon()
	device, err := k.session.Drive(drive)
	if err != nil {
		return sim.Medium{}, err
	}
	m := &mount{name: drive, drive: device, path: path}
	if m.target, err = Resolve(path); err != nil {
		return sim.Medium{}, err
	}
	for _, other := range k.mounted {
		switch {
		case other.target != m.target:
		case other.name != drive:
			return sim.Medium{}, fmt.Errorf("%s is already in drive %s, and two drives cannot write one image", path, other.name)
		default:
			// The same file goes in again, so it must first hold what the guest wrote.
			if err := other.writeBack(); err != nil {
				return sim.Medium{}, err
			}
			m.lock = other.lock
		}
	}
	k.opened = m
	medium, err := m.read(k.Discard)
	if k.Discard {
		k.opened = nil
	}
	return medium, err
}

// abandon lets go of a file that its drive refused.
func (k *keeper) abandon() {
	if m := k.opened; m != nil {
		k.opened = nil
		k.release(m)
	}
}

func (k *keeper) release(m *mount) {
	if !slices.ContainsFunc(k.mounted, func(other *mount) bool { return other.lock == m.lock }) {
		m.lock.Release()
	}
}

func changesMedium(in session.Input) bool {
	return in.Action == session.InsertMedia || in.Action == session.EjectMedia
}

// before keeps a medium in its drive if its changes could be saved nowhere.
func (k *keeper) before(in session.Input) error {
	m := k.in(in.Name)
	if m == nil || !changesMedium(in) {
		return nil
	}
	if err := m.writeBack(); err != nil && !m.safe {
		return err
	}
	return nil
}

func (k *keeper) after(in session.Input) {
	if !changesMedium(in) {
		return
	}
	old := k.in(in.Name)
	k.mounted = slices.DeleteFunc(k.mounted, func(m *mount) bool { return m == old })
	if m := k.opened; m != nil && m.name == in.Name && in.Action == session.InsertMedia && m.holds(in.Medium) {
		k.opened = nil
		k.mounted = append(k.mounted, m)
	}
	k.abandon()
	if old != nil {
		if old.failure != nil {
			k.warn(old)
			k.strays = append(k.strays, old.failure)
		}
		k.release(old)
	}
}

func (k *keeper) tick() error {
	k.abandon()
	for _, m := range k.mounted {
		revision := m.drive.Revision()
		quiet := revision == m.seen
		m.seen = revision
		if revision == m.tried {
			continue
		}
		if m.busy++; (quiet || m.busy >= maxBusyChecks) && time.Since(m.lastWrite) >= k.Pace && m.writeBack() != nil {
			k.warn(m)
		}
	}
	return nil
}

func (k *keeper) rest() {
	for _, m := range k.mounted {
		if m.writeBack() != nil {
			k.warn(m)
		}
	}
}

func (k *keeper) warn(m *mount) {
	if text := m.failure.Error(); text != m.warned && k.Warn != nil {
		m.warned = text
		k.Warn(m.failure)
	}
}

func (k *keeper) close() error {
	k.abandon()
	errs := k.strays
	for _, m := range k.mounted {
		errs = append(errs, m.writeBack())
		m.lock.Release()
	}
	k.mounted = nil
	return errors.Join(errs...)
}
