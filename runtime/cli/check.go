package cli

import (
	"fmt"
	"os"
	"os/signal"
	"slices"
	"syscall"

	"github.com/spf13/cobra"

	"wirewrap/loader"
)

func newCheckCommand(known catalogue) *cobra.Command {
	var asJSON bool
	cmd := &cobra.Command{
		Use:   "check FILE|NAME...",
		Short: "Report every mistake in machine files",
		Long: "Check builds each machine in the files, and each card by itself against its connector.\n" +
			"A folder stands for the .hcl files under it. Warnings do not change the exit status.",
		Args: cobra.MinimumNArgs(1),
		RunE: func(cmd *cobra.Command, args []string) error {
			// There are no files to finish, so the first Ctrl-C can end it.
			signal.Reset(os.Interrupt, syscall.SIGTERM)
			refs, err := machineFiles(args)
			if err != nil {
				return err
			}
			l, all := known.loader(), loader.Diagnostics{}
			for _, ref := range refs {
				found := l.Check(ref)
				all = append(all, found...)
				if asJSON {
					continue
				}
				if len(found) > 0 {
					cmd.PrintErr(found.Error() + "\n\n")
				}
				if !found.HasErrors() {
					if err := printText(cmd, ref+": ok\n"); err != nil {
						return err
					}
				}
			}
			if asJSON {
				if err := printJSON(cmd, all); err != nil {
					return err
				}
			}
			switch errs := slices.DeleteFunc(all, func(d *loader.Diagnostic) bool { return d.Warning }); len(errs) {
			case 0:
				return nil
			case 1:
				return fmt.Errorf("1 error")
			default:
				return fmt.Errorf("%d errors", len(errs))
			}
		},
	}
	addJSONFlag(cmd, &asJSON)
	return cmd
}
