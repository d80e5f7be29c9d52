package cli

import (
	"fmt"
	"strings"

	"github.com/spf13/cobra"

	"wirewrap/internal/progress"
	"wirewrap/internal/scenario"
	"wirewrap/runtime/internal/folder"
	"wirewrap/runtime/internal/launch"
	"wirewrap/runtime/internal/play"
)

// programFlags are the flags for a program, and for what a guest writes to a folder's disk.
type programFlags struct {
	program scenario.Program
	keep    string
}

func (f *programFlags) register(cmd *cobra.Command) {
	flags := cmd.Flags()
	flags.StringVar(&f.program.Path, "program", "",
		"start into a DOS or CP/M program: a `FILE`, a folder or zip that has one, or the workload "+
			strings.Join(scenario.Workloads, ", "))
	flags.StringVar(&f.program.Arguments, "args", "", "give the program `TEXT` as its arguments")
	flags.StringVar(&f.program.Version, "dos-version", "",
		"tell the program that DOS is of `VERSION`, and not 2.10")
}

// registerKeep is for the commands that have --discard.
func (f *programFlags) registerKeep(cmd *cobra.Command) {
	cmd.Flags().StringVar(&f.keep, "keep", "",
		"save in `FOLDER` the files that the guest writes beside its program, or to a folder's disk")
	cmd.MarkFlagsMutuallyExclusive("keep", "discard")
}

// apply completes the options, whose script is set. label starts each message, and may be empty.
func (f *programFlags) apply(cmd *cobra.Command, options *launch.Options, label string) {
	options.Program = f.program
	headless, _ := cmd.Flags().GetBool("headless")
	options.Program.MayRunOn = !headless || options.Duration != nil && !hasSteps(options.Script)
	// A command without the flag never writes back.
	discard, err := cmd.Flags().GetBool("discard")
	options.Keeping = folder.Keeping{
		Folder:  f.keep,
		Discard: discard || err != nil,
		Tell:    func(text string) { cmd.PrintErrf("wirewrap: %s%s\n", label, text) },
	}
}

func hasSteps(script launch.Script) bool { return script.Scenario != nil || len(script.Steps) > 0 }

var endingVerbs = map[progress.Ending]string{
	progress.Exit:     "ended",
	progress.Break:    "was stopped by Ctrl-C or a divide overflow",
	progress.Abort:    "was stopped by an error of a disk or a device",
	progress.Resident: "stayed resident",
}

// tellOfProgram says how a program fared, if there was one.
func tellOfProgram(cmd *cobra.Command, player *play.Player) {
	if player.Program == nil {
		return
	}
	result := player.Result()
	p := result.Program
	switch {
	case p.ExitCode != nil:
		text := fmt.Sprintf("%s %s, with exit code %d", p.Name, endingVerbs[p.Ending], *p.ExitCode)
		if interval, ok := play.Lookup(result.Measures, play.ProgramMeasure); ok {
			text += fmt.Sprintf(", after %s", interval)
		}
		cmd.PrintErrln("wirewrap:", text)
	case result.Status == play.Passed:
		cmd.PrintErrf("wirewrap: %s had not ended at %s\n", p.Name, result.Time)
	}
	for _, call := range p.Unsupported {
		cmd.PrintErrf("wirewrap: the system has no %s, which was called %d time(s)\n",
			call.Call, call.Count)
	}
}
