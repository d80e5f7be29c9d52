package launch

import (
	"cmp"
	"context"
	"maps"
	"slices"

	"wirewrap/internal/scenario"
	"wirewrap/runtime/internal/folder"
	"wirewrap/runtime/internal/play"
	"wirewrap/runtime/internal/program"
	"wirewrap/runtime/sim"
)

// programTimeout is how long a program may run when nothing else is asked for.
const programTimeout = 600 * sim.Second

// program returns the scenario's program as the script changes it, or nil if there is none.
func (s *Script) program() *scenario.Program {
	whole := s.Program
	if s.Scenario != nil && s.Scenario.Program != nil && whole.Path == "" {
		own := s.Scenario.Program
		whole.Path = own.Path
		whole.Arguments = cmp.Or(whole.Arguments, own.Arguments)
		whole.Version = cmp.Or(whole.Version, own.Version)
	}
	if whole.Path == "" {
		return nil
	}
	return &whole
}

func (o *Options) occupiedDrives() (drives []string) {
	for _, medium := range o.Media {
		drives = append(drives, medium.Drive)
	}
	return drives
}

// watchDisks follows the disks that have been made of folders, and lets a drive take more of them.
func (m *Machine) watchDisks() error {
	s, keeping := m.Session, m.options.Keeping
	if keeping.Tell == nil {
		keeping.Tell = func(string) {}
	}
	s.InsertFolder = func(drive, path string) (bool, error) {
		if !folder.IsFor(s, drive, path) {
			return false, nil
		}
		disk, err := folder.InsertFolder(s, drive, path, false)
		if err != nil {
			return true, err
		}
		return true, folder.Watch(s, disk, keeping)
	}
	for _, disk := range m.Player.Disks {
		if err := folder.Watch(s, disk, keeping); err != nil {
			return err
		}
	}
	// A machine with no memory bus has no system to start.
	if memory, err := play.Bus(s.Machine, scenario.Address{}, 1); err == nil {
		program.WatchBoot(s, memory, keeping.Tell)
	}
	return nil
}

// RunProgram is Restart into another program, which later restarts keep. The steps are dropped, and
// so is what was in the drives that the machines start from first: changed loses those drives too.
func (r *Restarter) RunProgram(
	ctx context.Context, path string, changed map[string]string,
) (replaced bool, err error) {
	r.noteFirst()
	before, remaining := slices.Clone(r.first), maps.Clone(changed)
	for i := range r.first {
		options := &r.first[i].options
		boot := folder.SetupOf(r.Group.Machines[i].Session.Machine).Boot
		needed := func(drive string) bool { return slices.Index(boot, drive) == 0 }
		options.Script = Script{Program: scenario.Program{Path: path, MayRunOn: true}}
		options.Media = slices.DeleteFunc(slices.Clone(options.Media), func(medium Medium) bool {
			return needed(medium.Drive)
		})
		maps.DeleteFunc(remaining, func(drive, _ string) bool { return needed(drive) })
	}
	hadDropped := r.dropped
	r.dropped = true
	replaced, err = r.Restart(ctx, remaining)
	if !replaced {
		r.first, r.dropped = before, hadDropped
		return false, err
	}
	clear(changed)
	maps.Copy(changed, remaining)
	return true, err
}
