package cli

import (
	"context"
	"errors"
	"slices"
	"strings"
	"time"

	"github.com/spf13/cobra"

	"wirewrap/runtime/internal/desktop/audio"
	"wirewrap/runtime/internal/desktop/console"
	"wirewrap/runtime/internal/desktop/speaker"
	"wirewrap/runtime/internal/desktop/surface"
	"wirewrap/runtime/internal/desktop/window"
	"wirewrap/runtime/internal/experiment/lockstep"
	"wirewrap/runtime/internal/session"
)

// windowFlags are the flags that matter only in a window.
type windowFlags struct {
	fullScreen, mute, timing bool
	watch                    bool // run's alone
}

func (f *windowFlags) register(cmd *cobra.Command) {
	flags := cmd.Flags()
	flags.BoolVar(&f.fullScreen, "full-screen", false, "start with the window over the whole screen")
	flags.BoolVar(&f.mute, "mute", false, "start with the window's sound off")
	flags.BoolVar(&f.timing, "timing", false, "when the window closes, print its speed, frame rate and sound underruns")
}

// runWindow runs a machine at its true speed. Without a window it runs headless and prints the screen.
func runWindow(cmd *cobra.Command, r *runner, output *outputFlags, load loadFunc) error {
	b := &rebuilder{cmd: cmd, runners: []*runner{r}, load: load}
	b.watcher.Add(r.plan.Files...)
	opened, err := b.inWindow(output.window)
	if opened {
		return err
	}
	output.text = true
	return runHeadless(cmd, r)
}

// compareWindow is runWindow for several machines.
func compareWindow(cmd *cobra.Command, c *comparison, flags windowFlags) error {
	b := &rebuilder{cmd: cmd, runners: c.runners, group: c.group}
	opened, err := b.inWindow(flags)
	if opened {
		c.group = b.group
		return err
	}
	return compareHeadless(cmd, c)
}

// inWindow runs the machines until the window closes. If none can be opened it says so, and
// leaves them untouched.
func (b *rebuilder) inWindow(flags windowFlags) (opened bool, err error) {
	ctx, stop := context.WithCancel(b.cmd.Context())
	defer stop()
	b.stop = stop
	link, stderr := surface.NewLink(), b.cmd.ErrOrStderr()
	var sessions []*session.Session
	for _, r := range b.runners {
		sessions = append(sessions, r.session)
	}
	if err := window.Run(link, console.FirstSize(sessions), func() {
		c := console.New(b.options(link, flags))
		// What the media, the modem and the printer have to say belongs in the window too.
		b.cmd.SetErr(c)
		defer b.cmd.SetErr(stderr)
		if flags.watch && len(b.runners[0].plan.Files) == 0 {
			b.cmd.PrintErrln("wirewrap: --watch has nothing to watch: the machine is all from the library; `wirewrap new` starts a file")
		}
		sound := new(audio.Buffer)
		if silence, err := speaker.Play(sound); err == nil {
			defer silence()
			c.Sound = sound
		} else if !flags.mute {
			b.cmd.PrintErrf("wirewrap: %v, so it runs silently\n", err)
		}
		if b.trouble = b.setClocks(); b.trouble != nil {
			return
		}
		c.Run(ctx)
		if flags.timing {
			b.cmd.SetErr(stderr)
			b.cmd.PrintErrf("wirewrap: over %.1f s: %s\n", c.Timing().Wall.Seconds(), c.Timing())
		}
	}); err != nil {
		b.cmd.PrintErrf("wirewrap: %v, so it runs headless\n", err)
		return false, nil
	}
	return true, outrank(reportFailures(b.cmd, b.group), b.trouble)
}

func (b *rebuilder) options(link *surface.Link, flags windowFlags) console.Options {
	if b.group == nil {
		b.regroup()
	}
	b.group.Endless = b.runners[0].endless
	options := console.Options{Group: b.group, Link: link, Rebuild: b.rebuild, Log: b.cmd.ErrOrStderr(),
		FullScreen: flags.fullScreen, Mute: flags.mute,
		Replaying: slices.ContainsFunc(b.runners, func(r *runner) bool { return r.flags.replay != "" })}
	if flags.watch {
		options.Saved = b.watcher.Saved
	}
	return options
}

// regroup puts the runners in lockstep, under the labels that they had.
func (b *rebuilder) regroup() {
	members := make([]*lockstep.Member, len(b.runners))
	for i, r := range b.runners {
		members[i] = &lockstep.Member{Label: r.plan.Name, Session: r.session, Player: r.player}
		if len(members) > 1 {
			members[i].Label = b.group.Members[i].Label
		}
	}
	b.group = lockstep.New(members)
	b.group.Endless = b.runners[0].endless
}

// setClocks gives each machine the host's time, unless a recording or a flag gives it another.
func (b *rebuilder) setClocks() (err error) {
	now := time.Now()
	for _, r := range b.runners {
		given := slices.ContainsFunc(r.flags.controls, func(text string) bool {
			name, _, _ := strings.Cut(text, "=")
			return strings.TrimSpace(name) == console.TimeControl
		})
		if !given && r.flags.replay == "" {
			err = errors.Join(err, console.SetTime(r.session, now))
		}
	}
	return err
}
