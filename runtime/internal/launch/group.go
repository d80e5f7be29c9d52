package launch

import (
	"errors"
	"slices"
	"time"

	"wirewrap/runtime/internal/experiment/lockstep"
	"wirewrap/runtime/internal/session"
)

// Group is machines that run side by side, in lockstep of emulated time.
type Group struct {
	// Machines are those that run now. A Restarter replaces them.
	Machines []*Machine
	// Labels name the machines, if there are several. A single one goes by its plan's name.
	Labels []string

	lockstep *lockstep.Group
}

// Lockstep returns what runs the machines together.
func (g *Group) Lockstep() *lockstep.Group {
	if g.lockstep != nil {
		return g.lockstep
	}
	var members []*lockstep.Member
	for i, m := range g.Machines {
		member := &lockstep.Member{Label: m.Plan.Name, Session: m.Session, Player: m.Player}
		if len(g.Machines) > 1 {
			member.Label = g.Labels[i]
		}
		members = append(members, member)
	}
	g.lockstep = lockstep.New(members)
	return g.lockstep
}

// Live is Lockstep for a window. Unless the options give a duration, the machines run on after
// their last step.
func (g *Group) Live() *lockstep.Group {
	live := g.Lockstep()
	live.Endless = g.Machines[0].options.Duration == nil
	return live
}

// Replaying reports whether any machine takes its inputs from a recording.
func (g *Group) Replaying() bool {
	return slices.ContainsFunc(g.Machines, func(m *Machine) bool { return m.options.Replay != "" })
}

// SetCalendars gives each machine the time, unless a recording or a control gives it another.
func (g *Group) SetCalendars(now time.Time) error {
	setsTime := func(c Control) bool { return c.Name == session.TimeControl }
	return g.each(func(m *Machine) error {
		if m.options.Replay != "" || slices.ContainsFunc(m.options.Controls, setsTime) {
			return nil
		}
		return m.Session.SetTime(now)
	})
}

// Begin opens the files of machines that Prepare made.
func (g *Group) Begin() error {
	return g.each(func(m *Machine) error { return m.Session.Begin() })
}

// Close closes every machine, even if some fail.
func (g *Group) Close() error { return g.each((*Machine).Close) }

// Abandon abandons every machine.
func (g *Group) Abandon() error { return g.each((*Machine).Abandon) }

func (g *Group) each(do func(*Machine) error) error {
	var errs []error
	for _, m := range g.Machines {
		errs = append(errs, do(m))
	}
	return errors.Join(errs...)
}
