package console

import (
	"image"
	"strings"
	"testing"
	"time"

	"wirewrap/internal/scenario"
	"wirewrap/runtime/internal/desktop/audio"
	"wirewrap/runtime/internal/desktop/surface"
	"wirewrap/runtime/internal/experiment/lockstep"
	"wirewrap/runtime/internal/machinetest"
	"wirewrap/runtime/internal/play"
	"wirewrap/runtime/sim"
)

// rig plays the window's part, on a clock of its own.
type rig struct {
	*Console
	t     *testing.T
	clock time.Time
	log   strings.Builder
	scene surface.Scene
}

func group(t *testing.T, machines ...*machinetest.Machine) *lockstep.Group {
	var members []*lockstep.Member
	for _, m := range machines {
		player, err := play.New(m.Session, m.Plan, &scenario.Scenario{})
		if err != nil {
			t.Fatal(err)
		}
		members = append(members, &lockstep.Member{Label: m.Plan.Name, Session: m.Session, Player: player})
	}
	g := lockstep.New(members)
	g.Endless = true
	return g
}

func newRig(t *testing.T, machines ...*machinetest.Machine) *rig {
	r := &rig{t: t, clock: time.Date(2000, 1, 2, 3, 4, 5, 0, time.UTC)}
	r.Console = New(Options{Group: group(t, machines...), Link: surface.NewLink(),
		Sound: new(audio.Buffer), Folder: t.TempDir(), Log: &r.log})
	r.send(surface.Resize{Size: image.Pt(1000, 600)})
	return r
}

// send delivers events, and lets no time pass.
func (r *rig) send(events ...surface.Event) {
	r.Link.Send(events...)
	r.Step(r.clock)
}

func (r *rig) run(d time.Duration) {
	for range d / stepPeriod {
		r.clock = r.clock.Add(stepPeriod)
		r.Step(r.clock)
		r.Link.Take(&r.scene)
	}
}

func key(name sim.Key, down bool) surface.Key {
	e := surface.Key{Code: int(name[0]) + len(name)<<8, Name: name, Down: down}
	if down && len(name) == 1 {
		e.Char = rune(name[0])
	}
	return e
}

func (r *rig) tap(names ...sim.Key) {
	for _, name := range names {
		r.send(key(name, true), key(name, false))
	}
}

// choose opens the panel at an entry.
func (r *rig) choose(name string) {
	r.t.Helper()
	r.menu.page = noPage
	r.tap("f12", "c")
	for range r.menu.entries {
		if r.menu.entries[r.menu.chosen].name == name {
			return
		}
		r.tap("down")
	}
	r.t.Fatalf("the panel has no %s", name)
}

func (r *rig) expectControl(name string, want int64) {
	r.t.Helper()
	if got := r.machines[0].dial(name).position; got != want {
		r.t.Errorf("%s is at %d, want %d", name, got, want)
	}
}

func (r *rig) notice() (text string) {
	for _, l := range r.notices.lines(r.clock) {
		text += l.text + "\n"
	}
	return text
}

func (r *rig) expectNotice(want string) {
	r.t.Helper()
	if !strings.Contains(r.notice(), want) {
		r.t.Errorf("the window does not say %q, but:\n%s", want, r.notice())
	}
}

func ready(t *testing.T, options ...machinetest.Option) *machinetest.Machine {
	m := machinetest.New(t, "pcjr", options...)
	m.Until("Ready")
	return m
}

// switchboard is a machine with nothing but controls.
func switchboard(t *testing.T) *machinetest.Machine {
	return machinetest.FromSource(t, `machine "switchboard" {
  part "switches" "power" {
    width   = 1
    control = "power"
  }
  part "switches" "dial" {
    value   = 10
    control = "dial"
  }
  part "switches" "time" {
    width   = 32
    control = "time"
  }
}`)
}
