package cli

import (
	"cmp"
	"errors"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/spf13/cobra"

	"wirewrap/loader"
	"wirewrap/runtime/internal/experiment/lockstep"
	"wirewrap/runtime/internal/play"
	"wirewrap/runtime/internal/report"
)

type compareCommand struct {
	known catalogue
	machineFlags
	media  []string
	files  map[string]*[]string // by flag
	steps  stepFlags
	output outputFlags
	html   string
}

// comparison is machines ready to run in lockstep. A runner goes with each member of the group.
type comparison struct {
	group   *lockstep.Group
	runners []*runner
}

func newCompareCommand(known catalogue) *cobra.Command {
	c := compareCommand{known: known, files: map[string]*[]string{}}
	cmd := &cobra.Command{
		Use:   "compare A B...",
		Short: "Run up to six machines side by side",
		Long: `Run up to six machines in lockstep of emulated time, and set each against the first.
A flag that changes a machine applies to all; start its value with N: for the Nth alone.
Media are never changed. Headless, the exit status is 1 if the runs differ.`,
		Example: `  wirewrap compare pcjr pcjr-64k --headless --until Ready --html report.html
  wirewrap compare pcjr pcjr --plug 2:sidecar=pcjr-ram-128k`,
		Args: cobra.RangeArgs(2, lockstep.MaxMembers),
		RunE: c.run,
	}
	cmd.Flags().SortFlags = false
	c.register(cmd)
	cmd.Flags().StringArrayVar(&c.media, "media", nil, "insert a copy of a disk, tape or cartridge: `DRIVE=FILE`")
	c.steps.register(cmd)
	c.output.register(cmd)
	cmd.Flags().StringVar(&c.html, "html", "", "write a self-contained report to `FILE`")
	for _, f := range new(runnerFlags).files() {
		c.files[f.name] = cmd.Flags().StringArray(f.name, nil, f.usage)
	}
	return cmd
}

// share returns the values of a flag that are for one machine: those for all, then its own.
func share(flag string, values []string, machine, count int) (common, own []string, err error) {
	for _, value := range values {
		prefix, rest, found := strings.Cut(value, ":")
		switch n, err := strconv.Atoi(prefix); {
		case !found || err != nil:
			common = append(common, value)
		case n < 1 || n > count:
			return nil, nil, fmt.Errorf("--%s %s: the machines are numbered from 1 to %d", flag, value, count)
		case n == machine+1:
			own = append(own, rest)
		}
	}
	return common, own, nil
}

// flagsFor returns one machine's flags, and the settings that tell it from the rest.
func (c *compareCommand) flagsFor(machine, count int) (f runnerFlags, distinct []string, err error) {
	pick := func(flag string, values []string) (common, own []string) {
		common, own, bad := share(flag, values, machine, count)
		if err == nil {
			err = bad
		}
		return common, own
	}
	all := func(flag string, values []string) []string {
		common, own := pick(flag, values)
		distinct = append(distinct, own...)
		return append(common, own...)
	}
	f.set, f.plug, f.media = all("set", c.set), all("plug", c.plug), all("media", c.media)
	f.controls = all("control", c.steps.controls)
	for _, file := range f.files() {
		common, own := pick(file.name, *c.files[file.name])
		if machine > 0 && file.written {
			common = nil
		}
		if paths := append(common, own...); len(paths) > 0 {
			*file.path = paths[len(paths)-1]
		}
	}
	return f, distinct, err
}

func (c *compareCommand) prepare(cmd *cobra.Command, refs []string) (*comparison, error) {
	source, err := c.steps.source(c.known)
	if err != nil {
		return nil, err
	}
	var all comparison
	var members []*lockstep.Member
	for i := range refs {
		r, name, err := c.newMember(cmd, refs, i, source)
		if err != nil {
			return nil, errors.Join(err, all.abandon())
		}
		if slices.ContainsFunc(members, func(m *lockstep.Member) bool { return m.Label == name }) {
			name = fmt.Sprintf("%s (%d)", name, i+1)
		}
		r.player.Pictures = true
		all.runners = append(all.runners, r)
		members = append(members, &lockstep.Member{Label: name, Session: r.session, Player: r.player})
	}
	all.group = lockstep.New(members)
	return &all, nil
}

func (c *compareCommand) newMember(cmd *cobra.Command, refs []string, i int, source *loader.Scenario) (r *runner, label string, err error) {
	flags, distinct, err := c.flagsFor(i, len(refs))
	if err = cmp.Or(err, checkSound(flags.wav, c.media, nil)); err != nil {
		return nil, "", err
	}
	// Trying one recording on different machines is what a comparison is for.
	flags.anyMachine = true
	plan, err := flags.load(c.known, refs[i])
	if err == nil {
		r, err = newRunner(cmd, plan, flags, &c.steps, source, nil)
	}
	if err != nil {
		return nil, "", fmt.Errorf("machine %d (%s): %w", i+1, refs[i], err)
	}
	return r, strings.Join(append([]string{plan.Name}, distinct...), " "), nil
}

func (c *comparison) abandon() (err error) {
	for _, r := range c.runners {
		err = errors.Join(err, r.abandon())
	}
	return err
}

func (c *compareCommand) run(cmd *cobra.Command, refs []string) error {
	if err := cmp.Or(c.output.check(), checkOutput("html", c.html)); err != nil {
		return err
	}
	all, err := c.prepare(cmd, refs)
	if err != nil {
		return err
	}
	if c.output.headless {
		err = compareHeadless(cmd, all)
	} else {
		err = compareWindow(cmd, all, c.output.window)
	}
	all.group.Finish()
	result := report.Compare(all.group)
	trouble := c.report(cmd, all.group, result)
	for _, r := range all.runners {
		trouble = errors.Join(trouble, r.close())
	}
	if err == nil && c.output.headless && !result.Same() {
		err = errFailed
	}
	return outrank(err, trouble)
}

// compareHeadless plays the steps on every machine as fast as they go.
func compareHeadless(cmd *cobra.Command, c *comparison) (err error) {
	if c.group.Run(cmd.Context()) != nil {
		cmd.PrintErrf("wirewrap: interrupted at %s\n", c.group.Now())
		err = errFailed
	}
	return cmp.Or(reportFailures(cmd, c.group), err)
}

// reportFailures prints each failed step or machine with its screen, and returns errFailed if there is one.
func reportFailures(cmd *cobra.Command, g *lockstep.Group) (err error) {
	for _, m := range g.Members {
		if m.Err() != nil {
			cmd.PrintErrf("wirewrap: %s: %v\n%s", m.Label, m.Err(), play.Quote(m.Session.Transcript()))
			err = errFailed
		}
	}
	return err
}

func (c *compareCommand) report(cmd *cobra.Command, g *lockstep.Group, result *report.Comparison) error {
	var printing error
	if c.output.json {
		printing = printJSON(cmd, result)
	} else {
		text := result.Text()
		if c.output.text {
			for _, m := range g.Members {
				text += fmt.Sprintf("\n%s\n%s", m.Label, play.Quote(m.Session.Transcript()))
			}
		}
		printing = printText(cmd, text)
	}
	return errors.Join(printing, writeIfAsked(c.output.stats, asJSON(result)),
		writeIfAsked(c.output.screenshot, asPNG(g.Tiles)), writeIfAsked(c.html, result.HTML))
}
