package launch

import (
	"bytes"
	"context"
	"errors"
	"maps"
	"slices"
	"time"

	"wirewrap/loader"
	"wirewrap/runtime/internal/hostio/outfile"
	"wirewrap/runtime/internal/media"
	"wirewrap/runtime/internal/session"
	"wirewrap/runtime/internal/snapshot"
)

// Loader reads a machine's files. The scenario is nil if there is none.
type Loader func() (*loader.Plan, *loader.Scenario, error)

// Restarter replaces the machines of a group with new ones at power-on.
type Restarter struct {
	Group *Group
	// Load reads the files again for each restart. If it is nil, the plans stay as they were.
	Load Loader
	// Stop is called when a machine has lost its files and must not run on.
	Stop func()

	first    []request // how each machine was first started
	dropped  bool      // whether RunProgram has taken the place of the scenario
	restarts int
	fileErr  error
}

// request is the arguments of Start.
type request struct {
	plan    *loader.Plan
	options Options
}

// Err returns what has gone wrong with the files of the machines that were replaced.
func (r *Restarter) Err() error { return r.fileErr }

// Restart starts every machine again. changed holds, by drive, the paths of the media that the
// user has changed since the first start. If a new machine cannot be built, replaced is false
// and the old ones are untouched.
func (r *Restarter) Restart(ctx context.Context, changed map[string]string) (replaced bool, err error) {
	requests, err := r.nextRequests(ctx, changed)
	if err != nil {
		return false, err
	}
	r.restarts++
	var errs []error
	for i, next := range requests {
		errs = append(errs, r.replace(ctx, i, next))
		errs = append(errs, r.Group.Machines[i].changeMedia(changed))
	}
	r.Group.lockstep = nil
	errs = append(errs, r.Group.SetCalendars(time.Now()))
	return true, errors.Join(errs...)
}

func (r *Restarter) noteFirst() {
	if r.first != nil {
		return
	}
	for _, m := range r.Group.Machines {
		r.first = append(r.first, request{m.givenPlan, m.options})
	}
}

// nextRequests works out how to start each machine again, and makes sure that it can be built.
func (r *Restarter) nextRequests(ctx context.Context, changed map[string]string) ([]request, error) {
	r.noteFirst()
	// The first start is number 1, so the first restart is number 2.
	number := r.restarts + 2
	var requests []request
	for _, next := range r.first {
		next.options = next.options.forRestart(changed, number)
		if r.Load != nil {
			plan, scenario, err := r.Load()
			if err != nil {
				return nil, err
			}
			next.plan = plan
			if !r.dropped {
				next.options.Scenario = scenario
			}
		}
		if err := next.try(ctx); err != nil {
			return nil, err
		}
		requests = append(requests, next)
	}
	return requests, nil
}

// forRestart returns the options for a later start. It is from power-on, leaves out the media
// that have been changed, and records to files that bear its number.
func (o Options) forRestart(changed map[string]string, number int) Options {
	o.LoadState = ""
	o.Replay = ""
	o.Record = outfile.Sequel(o.Record, number)
	o.Sound = outfile.Sequel(o.Sound, number)
	o.Profile = outfile.Sequel(o.Profile, number)
	o.Media = slices.DeleteFunc(slices.Clone(o.Media), func(medium Medium) bool {
		_, replaced := changed[medium.Drive]
		return replaced
	})
	return o
}

// try builds the machine and throws it away. It opens no port and only copies the media, since
// the old machine still has those.
func (r request) try(ctx context.Context) error {
	copyMedia := func(_ *loader.Plan, s *session.Session) error {
		media.Attach(s, media.Options{Discard: true})
		return nil
	}
	options := r.options
	options.Attachments = []Attachment{copyMedia}
	options.Keeping.Tell = nil
	trial, err := Prepare(ctx, r.plan, options)
	if err != nil {
		return err
	}
	return trial.Abandon()
}

// replace closes machine i and gives its files and ports to a new one. If that cannot take them,
// as when --print finds no printer, the old machine gets them back and goes on where it was.
func (r *Restarter) replace(ctx context.Context, i int, next request) error {
	old := r.Group.Machines[i]
	state, err := old.state()
	closeErr := old.Session.Close()
	r.fileErr = errors.Join(r.fileErr, closeErr)

	m, startErr := Start(ctx, next.plan, next.options)
	if startErr != nil {
		if err == nil {
			m, err = Start(ctx, old.Plan, next.options.forResume(state))
		}
		if err != nil {
			// Running on would lose whatever the guest wrote.
			r.fileErr = errors.Join(r.fileErr, startErr, err)
			r.Stop()
			return startErr
		}
	}
	r.Group.Machines[i] = m
	return errors.Join(closeErr, startErr)
}

// forResume returns the options to go on from a state, without taking the steps again.
func (o Options) forResume(state *snapshot.State) Options {
	o.resume = state
	o.Controls = nil
	o.Script = Script{Duration: o.Duration}
	return o
}

func (m *Machine) state() (*snapshot.State, error) {
	data, err := m.save()
	if err != nil {
		return nil, err
	}
	return snapshot.DecodeState(bytes.NewReader(data))
}

// changeMedia inserts the files, by drive. It skips a drive that the machine no longer has.
func (m *Machine) changeMedia(paths map[string]string) error {
	var errs []error
	for _, drive := range slices.Sorted(maps.Keys(paths)) {
		if m.Session.Check(session.Eject(drive)) == nil {
			errs = append(errs, m.insert(Medium{Drive: drive, Path: paths[drive]}))
		}
	}
	return errors.Join(errs...)
}
