package cli

import (
	"errors"
	"fmt"

	"github.com/spf13/cobra"

	"wirewrap/loader"
)

type checkCommand struct {
	known catalogue
	json  bool
}

func newCheckCommand(known catalogue) *cobra.Command {
	c := checkCommand{known: known}
	cmd := &cobra.Command{
		Use:   "check FILE|NAME...",
		Short: "Report every mistake in machine files",
		Long: "Check builds each machine in the files, and each card by itself against its connector.\n" +
			"A folder stands for the .hcl files under it. Warnings do not change the exit status.",
		Args: cobra.MinimumNArgs(1),
		RunE: c.run,
	}
	addJSONFlag(cmd, &c.json)
	return cmd
}

func (c *checkCommand) run(cmd *cobra.Command, args []string) error {
	endAtFirstSignal()
	refs, err := machineFiles(args)
	if err != nil {
		return err
	}
	l := c.known.loader()
	all := loader.Diagnostics{}
	for _, ref := range refs {
		found := l.Check(ref)
		all = append(all, found...)
		if c.json {
			continue
		}
		if err := printDiagnostics(cmd, ref, found); err != nil {
			return err
		}
	}
	if c.json {
		if err := printJSON(cmd, all); err != nil {
			return err
		}
	}
	return countErrors(all)
}

func printDiagnostics(cmd *cobra.Command, ref string, found loader.Diagnostics) error {
	if len(found) > 0 {
		cmd.PrintErr(found.Error() + "\n\n")
	}
	if found.HasErrors() {
		return nil
	}
	return printText(cmd, ref+": ok\n")
}

// countErrors returns an error that gives the number of mistakes, or nil if all are warnings.
func countErrors(all loader.Diagnostics) error {
	count := 0
	for _, d := range all {
		if !d.Warning {
			count++
		}
	}
	switch count {
	case 0:
		return nil
	case 1:
		return errors.New("1 error")
	}
	return fmt.Errorf("%d errors", count)
}
