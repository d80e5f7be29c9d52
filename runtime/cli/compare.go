package cli

import (
	"cmp"
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"wirewrap/loader"
	"wirewrap/runtime/internal/experiment/lockstep"
	"wirewrap/runtime/internal/hostio/outfile"
	"wirewrap/runtime/internal/launch"
	"wirewrap/runtime/internal/play"
	"wirewrap/runtime/internal/report"
)

type compareCommand struct {
	known catalogue
	machineFlags
	media   []string
	protect []string
	symbols []string
	files   map[string]*[]string // the values of each fileFlag, by its name
	program programFlags
	steps   stepFlags
	output  outputFlags
	html    string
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
	cmd.Flags().StringArrayVar(&c.media, "media", nil,
		"insert a copy of a disk, tape or cartridge: `DRIVE=FILE`")
	addProtectFlag(cmd, &c.protect)
	c.program.register(cmd)
	c.steps.register(cmd)
	c.output.register(cmd)
	cmd.Flags().StringVar(&c.html, "html", "", "write a self-contained report to `FILE`")
	for _, f := range new(startFlags).fileFlags() {
		c.files[f.name] = cmd.Flags().StringArray(f.name, nil, f.usage)
	}
	addSymbolsFlag(cmd, &c.symbols)
	return cmd
}

// flagsFor returns the flags of one machine, and the values that it alone was given.
func (c *compareCommand) flagsFor(index, count int) (f startFlags, distinct []string, err error) {
	p := picker{index: index, count: count}
	pickAll := func(flag string, values []string) []string {
		common, own := p.pick(flag, values)
		distinct = append(distinct, own...)
		return append(common, own...)
	}
	f.set = pickAll("set", c.set)
	f.plug = pickAll("plug", c.plug)
	f.media = pickAll("media", c.media)
	f.protect = pickAll("protect", c.protect)
	f.controls = pickAll("control", c.steps.controls)
	commonSymbols, ownSymbols := p.pick("symbols", c.symbols)
	f.symbols = append(ownSymbols, commonSymbols...)
	for _, file := range f.fileFlags() {
		common, own := p.pick(file.name, *c.files[file.name])
		// Machines cannot share a file that is written, so one without a number is the first's.
		if index > 0 && file.written {
			common = nil
		}
		paths := append(common, own...)
		if len(paths) > 0 {
			*file.path = paths[len(paths)-1]
		}
	}
	return f, distinct, p.err
}

// start makes every machine ready to run.
func (c *compareCommand) start(cmd *cobra.Command, refs []string) (*launch.Group, error) {
	files, err := checkFiles(cmd)
	if err != nil {
		return nil, err
	}
	scenario, err := c.steps.loadScenario(c.known)
	if err != nil {
		return nil, err
	}
	group := new(launch.Group)
	shared := newSharedMedia()
	defer shared.close()
	for i, ref := range refs {
		flags, distinct, err := c.flagsFor(i, len(refs))
		if err != nil {
			return nil, errors.Join(err, group.Abandon())
		}
		flags.attachments = append(flags.attachments, shared.attach)
		m, err := c.prepare(cmd, ref, flags, scenario, files)
		if err != nil {
			err = fmt.Errorf("machine %d (%s): %w", i+1, ref, err)
			return nil, errors.Join(err, group.Abandon())
		}
		m.Player.Pictures = true
		label := strings.Join(append([]string{m.Plan.Name}, distinct...), " ")
		if slices.Contains(group.Labels, label) {
			label = fmt.Sprintf("%s (%d)", label, i+1)
		}
		group.Machines = append(group.Machines, m)
		group.Labels = append(group.Labels, label)
	}
	if err := group.Begin(); err != nil {
		return nil, errors.Join(err, group.Abandon())
	}
	return group, nil
}

func (c *compareCommand) prepare(
	cmd *cobra.Command, ref string, flags startFlags, scenario *loader.Scenario, files *commandFiles,
) (*launch.Machine, error) {
	plan, err := flags.load(c.known, ref)
	err = cmp.Or(err, files.addSources(plan, scenario))
	flags.warn = files.warn
	flags.attachments = append(flags.attachments, files.watchDrives)
	if err != nil {
		return nil, err
	}
	options, err := flags.launchOptions()
	if err != nil {
		return nil, err
	}
	options.Profiling, err = flags.profiling(c.known, files)
	if err != nil {
		return nil, err
	}
	options.Script = c.steps.script(scenario)
	c.program.apply(cmd, &options, plan.Name+": ")
	// Trying one recording on different machines is what a comparison is for.
	options.AnyMachine = true
	return launch.Prepare(cmd.Context(), plan, options)
}

func (c *compareCommand) run(cmd *cobra.Command, refs []string) error {
	group, err := c.start(cmd, refs)
	if err != nil {
		return err
	}
	runErr := c.runGroup(cmd, group)
	finished := group.Lockstep()
	reported := slices.ContainsFunc(finished.Members, hasFailed)
	finished.Finish()
	result := report.Compare(finished)
	for i, m := range group.Machines {
		if m.Profiler != nil {
			result.Machines[i].AddProfile(m.Player, m.Profiler)
		}
	}
	reportErr := c.report(cmd, finished, result)
	warnings := warner{cmd: cmd}
	for _, m := range result.Machines {
		warnings.ofRun(m.Label, m.Warnings)
	}
	if !reported {
		// Drawing the last screens can make a part fail.
		runErr = cmp.Or(runErr, reportFailures(cmd, finished))
	}
	closeErr := group.Close()
	if runErr == nil && c.output.headless && !result.Same() {
		runErr = errFailed
	}
	return finalError(runErr, errors.Join(reportErr, closeErr))
}

func hasFailed(m *lockstep.Member) bool { return m.Err() != nil }

// runGroup runs the machines in a window, or headless if it is asked to or has no window.
func (c *compareCommand) runGroup(cmd *cobra.Command, group *launch.Group) error {
	together := group.Lockstep()
	if !c.output.headless {
		window := windowRun{cmd: cmd, flags: c.output.window, group: group}
		opened, err := window.run()
		if opened {
			return err
		}
	}
	var interrupted error
	if err := together.Run(cmd.Context()); err != nil {
		cmd.PrintErrf("wirewrap: interrupted at %s\n", together.Now())
		interrupted = errFailed
	}
	return cmp.Or(reportFailures(cmd, together), interrupted)
}

// reportFailures prints the error and the screen of each machine that failed. It returns
// errFailed if there is one.
func reportFailures(cmd *cobra.Command, g *lockstep.Group) (err error) {
	for _, m := range g.Members {
		if m.Err() != nil {
			screen := play.Quote(m.Session.Transcript())
			cmd.PrintErrf("wirewrap: %s: %v\n%s", m.Label, m.Err(), screen)
			err = errFailed
		}
	}
	return err
}

func (c *compareCommand) report(cmd *cobra.Command, g *lockstep.Group, result *report.Comparison) error {
	return errors.Join(
		c.print(cmd, g, result),
		writeJSON(c.output.stats, result),
		writePNG(c.output.screenshot, g.Tiles),
		outfile.WriteIfAsked(c.html, result.HTML),
	)
}

func (c *compareCommand) print(cmd *cobra.Command, g *lockstep.Group, result *report.Comparison) error {
	if c.output.json {
		return printJSON(cmd, result)
	}
	text := result.Text()
	if c.output.text {
		for _, m := range g.Members {
			text += fmt.Sprintf("\n%s\n%s", m.Label, play.Quote(m.Session.Transcript()))
		}
	}
	return printText(cmd, text)
}
