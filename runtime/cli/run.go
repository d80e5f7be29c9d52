package cli

import (
	"cmp"
	"errors"

	"github.com/spf13/cobra"

	"wirewrap/loader"
	"wirewrap/runtime/internal/launch"
	"wirewrap/runtime/internal/play"
	"wirewrap/runtime/internal/report"
)

const defaultMachine = "pcjr"

type runCommand struct {
	known catalogue
	startFlags
	program programFlags
	steps   stepFlags
	output  outputFlags
}

func newRunCommand(known catalogue) *cobra.Command {
	c := runCommand{known: known}
	cmd := &cobra.Command{
		Use:   "run [MACHINE]",
		Short: "Run a machine",
		Long: "Run a machine: a library name, a file with one machine in it, or FILE#NAME. " +
			"The default is pcjr.\nSteps act in the order given.",
		Example: `  wirewrap run pcjr --program GAME.EXE
  wirewrap run pcjr --media a=games.img
  wirewrap run --headless --until Ready --type 'help\n' --wait 1s --text`,
		Args: cobra.MaximumNArgs(1),
		RunE: c.run,
	}
	flags := cmd.Flags()
	flags.SortFlags = false
	c.register(cmd)
	flags.StringArrayVar(&c.media, "media", nil, "insert a disk, tape or cartridge: `DRIVE=FILE`")
	addProtectFlag(cmd, &c.protect)
	c.program.register(cmd)
	c.steps.register(cmd)
	c.output.register(cmd)
	flags.BoolVar(&c.output.window.watch, "watch", false,
		"rebuild the machine in the window whenever one of its files is saved")
	cmd.MarkFlagsMutuallyExclusive("watch", "headless")
	for _, f := range c.fileFlags() {
		flags.StringVar(f.path, f.name, "", f.usage)
	}
	addSymbolsFlag(cmd, &c.symbols)
	c.attachments = []launch.Attachment{
		addSerialFlag(cmd),
		addPhoneFlags(cmd),
		addPrintFlags(cmd),
		addTraceFlags(cmd),
		addDiscardFlag(cmd),
	}
	c.program.registerKeep(cmd)
	return cmd
}

func (c *runCommand) run(cmd *cobra.Command, args []string) error {
	files, err := checkFiles(cmd)
	if err != nil {
		return err
	}
	c.attachments = append(c.attachments, files.watchDrives)
	c.warn = files.warn
	load := func() (*loader.Plan, *loader.Scenario, error) { return c.loadFiles(args, files) }
	m, err := c.start(cmd, load, files)
	if err != nil {
		return err
	}
	if c.output.screenshot != "" {
		m.Player.Pictures = true
	}
	if c.output.headless {
		err = runHeadless(cmd, m)
	} else {
		m, err = c.runInWindow(cmd, m, load)
	}
	// Drawing the last screen can make a part fail.
	reported := m.Session.Err()
	reportErr := c.report(cmd, m)
	tellOfProgram(cmd, m.Player)
	for _, text := range m.Player.Warnings() {
		files.warn(text)
	}
	if fault := m.Session.Err(); fault != nil && fault != reported {
		cmd.PrintErrln("wirewrap:", fault)
		err = cmp.Or(err, errFailed)
	}
	return finalError(err, errors.Join(reportErr, m.Close()))
}

func (c *runCommand) start(
	cmd *cobra.Command, load launch.Loader, files *commandFiles,
) (*launch.Machine, error) {
	plan, scenario, err := load()
	if err != nil {
		return nil, err
	}
	c.controls = c.steps.controls
	options, err := c.launchOptions()
	if err != nil {
		return nil, err
	}
	options.Profiling, err = c.profiling(c.known, files)
	if err != nil {
		return nil, err
	}
	options.Script = c.steps.script(scenario)
	c.program.apply(cmd, &options, "")
	return launch.Start(cmd.Context(), plan, options)
}

// loadFiles reads the machine, and the scenario if a flag names one.
func (c *runCommand) loadFiles(
	args []string, files *commandFiles,
) (*loader.Plan, *loader.Scenario, error) {
	scenario, err := c.steps.loadScenario(c.known)
	if err != nil {
		return nil, nil, err
	}
	plan, err := c.plan(args, scenario)
	return plan, scenario, cmp.Or(err, files.addSources(plan, scenario))
}

// plan loads the machine that the argument names, or else the scenario's, or else the default.
func (c *runCommand) plan(args []string, scenario *loader.Scenario) (*loader.Plan, error) {
	switch {
	case len(args) > 0:
		return c.load(c.known, args[0])
	case scenario == nil:
		return c.load(c.known, defaultMachine)
	}
	options, err := c.options()
	if err != nil {
		return nil, err
	}
	return scenario.Plan(options)
}

// runInWindow returns the machine that ran last, since the user may have restarted it. If no
// window can be opened, the machine runs headless and its screen is printed.
func (c *runCommand) runInWindow(
	cmd *cobra.Command, m *launch.Machine, load launch.Loader,
) (*launch.Machine, error) {
	group := &launch.Group{Machines: []*launch.Machine{m}}
	window := windowRun{cmd: cmd, flags: c.output.window, group: group, load: load}
	opened, err := window.run()
	if !opened {
		c.output.text = true
		err = runHeadless(cmd, m)
	}
	return group.Machines[0], err
}

// runHeadless plays the steps as fast as they go.
func runHeadless(cmd *cobra.Command, m *launch.Machine) error {
	err := m.Player.Run(cmd.Context())
	switch {
	case err == nil:
		return nil
	case !m.Player.Done():
		cmd.PrintErrf("wirewrap: interrupted at %s\n", m.Session.Now())
	default:
		cmd.PrintErrf("wirewrap: %v\n%s", err, play.Quote(m.Session.Transcript()))
	}
	return errFailed
}

// statsFile is what --stats writes.
type statsFile struct {
	Version int `json:"version"`
	play.Result
}

func (c *runCommand) report(cmd *cobra.Command, m *launch.Machine) error {
	stats := statsFile{Version: play.ResultVersion}
	measured := c.output.headless && c.steps.scenario != ""
	if c.output.json || c.output.stats != "" || measured {
		stats.Result = m.Player.Result()
	}
	var printErr error
	if c.output.json {
		printErr = printJSON(cmd, stats)
	} else if c.output.text {
		printErr = printText(cmd, m.Session.Transcript())
	} else if measured {
		printErr = printText(cmd, report.Run(stats.Result))
	}
	return errors.Join(
		printErr,
		writeJSON(c.output.stats, stats),
		writePNG(c.output.screenshot, m.Session.Screenshot),
	)
}
