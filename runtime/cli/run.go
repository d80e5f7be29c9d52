package cli

import (
	"cmp"
	"errors"

	"github.com/spf13/cobra"

	"wirewrap/loader"
	"wirewrap/runtime/internal/play"
)

const defaultMachine = "pcjr"

// outputFlags are the flags that say what to show of a run or a comparison.
type outputFlags struct {
	headless, text, json bool
	screenshot, stats    string
	window               windowFlags
}

func (f *outputFlags) register(cmd *cobra.Command) {
	flags := cmd.Flags()
	flags.BoolVar(&f.headless, "headless", false, "run as fast as it goes, with no window")
	flags.BoolVar(&f.text, "text", false, "print the last screen")
	flags.StringVar(&f.screenshot, "screenshot", "", "write the last screen to a PNG `FILE`")
	flags.StringVar(&f.stats, "stats", "", "write the counters to a JSON `FILE`")
	addJSONFlag(cmd, &f.json)
	f.window.register(cmd)
	cmd.MarkFlagsMutuallyExclusive("text", "json")
}

func (f *outputFlags) check() error {
	return cmp.Or(checkOutput("screenshot", f.screenshot), checkOutput("stats", f.stats))
}

type runCommand struct {
	known catalogue
	runnerFlags
	steps  stepFlags
	output outputFlags
	extras []attachFunc
}

func newRunCommand(known catalogue) *cobra.Command {
	c := runCommand{known: known}
	cmd := &cobra.Command{
		Use:   "run [MACHINE]",
		Short: "Run a machine",
		Long:  "Run a machine: a library name, a file with one machine in it, or FILE#NAME. The default is pcjr.\nSteps act in the order given.",
		Example: `  wirewrap run pcjr --media a=games.img
  wirewrap run --headless --until Ready --type 'help\n' --wait 1s --text`,
		Args: cobra.MaximumNArgs(1),
		RunE: c.run,
	}
	cmd.Flags().SortFlags = false
	c.register(cmd)
	cmd.Flags().StringArrayVar(&c.media, "media", nil, "insert a disk, tape or cartridge: `DRIVE=FILE`")
	c.steps.register(cmd)
	c.output.register(cmd)
	cmd.Flags().BoolVar(&c.output.window.watch, "watch", false, "rebuild the machine in the window whenever one of its files is saved")
	cmd.MarkFlagsMutuallyExclusive("watch", "headless")
	for _, f := range c.files() {
		cmd.Flags().StringVar(f.path, f.name, "", f.usage)
	}
	for _, register := range runExtras {
		c.extras = append(c.extras, register(cmd.Flags()))
	}
	return cmd
}

func (c *runCommand) run(cmd *cobra.Command, args []string) error {
	if err := c.output.check(); err != nil {
		return err
	}
	load := func() (*loader.Plan, *loader.Scenario, error) {
		source, err := c.steps.source(c.known)
		if err != nil {
			return nil, nil, err
		}
		plan, err := c.plan(args, source)
		return plan, source, err
	}
	plan, source, err := load()
	if err != nil {
		return err
	}
	c.controls = c.steps.controls
	r, err := newRunner(cmd, plan, c.runnerFlags, &c.steps, source, c.extras)
	if err != nil {
		return err
	}
	r.player.Pictures = r.player.Pictures || c.output.screenshot != ""
	if c.output.headless {
		err = runHeadless(cmd, r)
	} else {
		err = runWindow(cmd, r, &c.output, load)
	}
	return outrank(err, errors.Join(c.report(cmd, r), r.close()))
}

// outrank puts trouble with a file before a failed step, which has been reported already.
func outrank(err, trouble error) error {
	if trouble != nil && errors.Is(err, errFailed) {
		return trouble
	}
	return errors.Join(err, trouble)
}

func (c *runCommand) plan(args []string, source *loader.Scenario) (*loader.Plan, error) {
	switch {
	case len(args) > 0:
		return c.load(c.known, args[0])
	case source == nil:
		return c.load(c.known, defaultMachine)
	}
	options, err := c.options()
	if err != nil {
		return nil, err
	}
	return source.Plan(options)
}

// runHeadless plays the steps as fast as they go.
func runHeadless(cmd *cobra.Command, r *runner) error {
	switch err := r.player.Run(cmd.Context()); {
	case err == nil:
		return nil
	case !r.player.Done():
		cmd.PrintErrf("wirewrap: interrupted at %s\n", r.session.Now())
	default:
		cmd.PrintErrf("wirewrap: %v\n%s", err, play.Quote(r.session.Transcript()))
	}
	return errFailed
}

// statsFile is what --stats writes.
type statsFile struct {
	Version int `json:"version"`
	play.Result
}

func (c *runCommand) report(cmd *cobra.Command, r *runner) error {
	var printing error
	stats := statsFile{Version: play.ResultVersion}
	if c.output.json || c.output.stats != "" {
		stats.Result = r.player.Result()
	}
	if c.output.json {
		printing = printJSON(cmd, stats)
	} else if c.output.text {
		printing = printText(cmd, r.session.Transcript())
	}
	return errors.Join(printing, writeIfAsked(c.output.stats, asJSON(stats)),
		writeIfAsked(c.output.screenshot, asPNG(r.session.Screenshot)))
}
