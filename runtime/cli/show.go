package cli

import (
	"cmp"

	"github.com/spf13/cobra"

	"wirewrap/runtime/internal/hostio/outfile"
	"wirewrap/runtime/internal/report/diagram"
	"wirewrap/runtime/internal/report/overview"
)

func newShowCommand(known catalogue) *cobra.Command {
	var flags machineFlags
	var asJSON, wiring bool
	var diagramFile string
	cmd := &cobra.Command{
		Use:   "show MACHINE",
		Short: "Show a resolved machine with its memory, port and interrupt maps",
		Args:  cobra.ExactArgs(1),
		RunE: func(cmd *cobra.Command, args []string) error {
			plan, err := flags.load(known, args[0])
			if err = cmp.Or(err, outfile.Check("diagram", diagramFile)); err != nil {
				return err
			}
			machine := overview.Of(plan)
			if diagramFile != "" {
				if err := outfile.Write(diagramFile, diagram.SVG(machine)); err != nil || !asJSON {
					return err
				}
			}
			if asJSON {
				return printJSON(cmd, machine)
			}
			return printText(cmd, machine.Text(wiring))
		},
	}
	flags.register(cmd)
	addJSONFlag(cmd, &asJSON)
	cmd.Flags().BoolVar(&wiring, "wiring", false, "list every signal and wire too")
	cmd.Flags().StringVar(&diagramFile, "diagram", "", "draw the block diagram and the maps in `FILE.svg`")
	return cmd
}
