package cli

import (
	"bytes"
	"errors"
	"fmt"
	"maps"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"wirewrap/loader"
	"wirewrap/runtime/internal/desktop/filewatch"
	"wirewrap/runtime/internal/experiment/lockstep"
	"wirewrap/runtime/internal/media"
	"wirewrap/runtime/internal/session"
	"wirewrap/runtime/internal/snapshot"
)

// loadFunc reads a machine's files again. The scenario is nil unless a flag names one.
type loadFunc func() (*loader.Plan, *loader.Scenario, error)

// rebuilder holds the machines of a window, and replaces them with fresh ones. It overwrites
// each runner in place, so that the command reports on the last.
type rebuilder struct {
	cmd     *cobra.Command
	runners []*runner
	group   *lockstep.Group
	load    loadFunc // nil to keep the plans
	watcher filewatch.Watcher
	stop    func()

	first   []runnerFlags // as the command line gave them
	builds  int           // since the first
	trouble error         // with files, to be reported at the end
}

// rebuild starts every machine from cold. After a mistake the old ones keep running.
func (b *rebuilder) rebuild(changed map[string]string) (*lockstep.Group, error) {
	fresh := make([]runner, len(b.runners))
	for i, r := range b.runners {
		if len(b.first) == i {
			b.first = append(b.first, r.flags)
		}
		fresh[i] = *r
		fresh[i].flags = b.first[i].cold(changed, b.builds+2)
		if err := b.try(&fresh[i]); err != nil {
			return nil, err
		}
	}
	b.builds++
	var errs []error
	for i, r := range b.runners {
		errs = append(errs, b.replace(r, &fresh[i]))
		for _, drive := range slices.Sorted(maps.Keys(changed)) {
			errs = append(errs, changeMedium(r.session, drive, changed[drive]))
		}
	}
	b.regroup()
	return b.group, errors.Join(append(errs, b.setClocks())...)
}

// cold returns the flags for a machine's nth build: from power-on, without the media that have
// been changed since, and with files of its own to record to.
func (f runnerFlags) cold(changed map[string]string, n int) runnerFlags {
	f.loadState, f.replay, f.record, f.wav = "", "", numbered(f.record, n), numbered(f.wav, n)
	f.media = slices.DeleteFunc(slices.Clone(f.media), func(text string) bool {
		drive, _, _ := strings.Cut(text, "=")
		_, replaced := changed[strings.TrimSpace(drive)]
		return replaced
	})
	return f
}

// numbered turns play.wav into play-2.wav. A device or a pipe keeps its name.
func numbered(path string, n int) string {
	if info, err := os.Stat(path); path == "" || err == nil && !info.Mode().IsRegular() {
		return path
	}
	ext := filepath.Ext(path)
	return fmt.Sprintf("%s-%d%s", strings.TrimSuffix(path, ext), n, ext)
}

func changeMedium(s *session.Session, drive, path string) error {
	switch {
	case s.Check(session.Eject(drive)) != nil:
		return nil
	case path == "":
		return s.Apply(session.Eject(drive))
	}
	return s.InsertFile(drive, path)
}

// try loads a runner's plan again and builds it with nothing attached, since the old machine
// still has the files and ports.
func (b *rebuilder) try(r *runner) (err error) {
	if b.load != nil {
		var mistakes loader.Diagnostics
		if r.plan, r.source, err = b.load(); errors.As(err, &mistakes) {
			for _, d := range mistakes {
				b.watcher.Add(d.File) // perhaps one that has only now been included
			}
		}
		if err != nil {
			return err
		}
		b.watcher.Add(r.plan.Files...)
	}
	flags := r.flags
	flags.record, flags.wav = "", ""
	copies := func(_ *cobra.Command, _ *loader.Plan, s *session.Session) error {
		media.Attach(s, media.Options{Discard: true})
		return nil
	}
	trial, err := newRunner(b.cmd, r.plan, flags, r.steps, r.source, []attachFunc{copies})
	if err != nil {
		return err
	}
	return trial.abandon()
}

// replace hands the old machine's files and ports to a fresh one. If that cannot take them,
// as when --print finds no printer, the old one gets them back and goes on from where it was.
func (b *rebuilder) replace(old, fresh *runner) error {
	saved, saving := snapshot.Save(old.plan, old.session.Machine)
	closing := old.session.Close()
	b.trouble = errors.Join(b.trouble, closing)
	r, refusal := newRunner(b.cmd, fresh.plan, fresh.flags, fresh.steps, fresh.source, fresh.extras)
	if refusal != nil {
		flags, err := fresh.flags, saving
		if flags.controls = nil; err == nil {
			flags.start, err = snapshot.DecodeState(bytes.NewReader(saved))
		}
		if err == nil {
			r, err = newRunner(b.cmd, old.plan, flags, &stepFlags{duration: old.steps.duration}, nil, old.extras)
		}
		if err != nil {
			// Running on would lose whatever the guest wrote.
			b.trouble = errors.Join(b.trouble, refusal, err)
			b.stop()
			return refusal
		}
		r.steps, r.source = old.steps, old.source
	}
	*old = *r
	return errors.Join(closing, refusal)
}
