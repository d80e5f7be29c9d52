package cli

import (
	"fmt"

	"github.com/spf13/cobra"

	"wirewrap/runtime/internal/report/reference"
	"wirewrap/runtime/sim"
)

func newPartsCommand(known catalogue) *cobra.Command {
	var asJSON, markdown bool
	cmd := &cobra.Command{
		Use:   "parts [KIND]",
		Short: "List the kinds of part, or describe one",
		Args:  cobra.MaximumNArgs(1),
		RunE: func(cmd *cobra.Command, args []string) error {
			kinds := known.registry.Kinds()
			if len(args) == 1 {
				if kinds = []*sim.Kind{known.registry.Kind(args[0])}; kinds[0] == nil {
					return fmt.Errorf("there is no kind of part called %q; `wirewrap parts` lists them", args[0])
				}
			}
			var entries []reference.Kind
			var rows [][]string
			for _, kind := range kinds {
				entries, rows = append(entries, reference.Describe(kind)), append(rows, []string{kind.Name, kind.Summary})
			}
			switch {
			case markdown:
				return printText(cmd, reference.Markdown(kinds))
			case asJSON && len(args) == 1:
				return printJSON(cmd, entries[0])
			case asJSON:
				return printJSON(cmd, entries)
			case len(args) == 1:
				return printText(cmd, entries[0].Text())
			}
			return printText(cmd, reference.Columns(rows))
		},
	}
	addJSONFlag(cmd, &asJSON)
	cmd.Flags().BoolVar(&markdown, "markdown", false, "print the reference as Markdown")
	return cmd
}
