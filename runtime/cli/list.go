package cli

import (
	"fmt"
	"io/fs"
	"slices"

	"github.com/spf13/cobra"

	"wirewrap/loader"
	"wirewrap/runtime/internal/report/reference"
)

func newListCommand(known catalogue) *cobra.Command {
	var asJSON, source bool
	cmd := &cobra.Command{
		Use:   "list [NAME]",
		Short: "List the library's machines, cards and connectors",
		Long:  "List lists the library. With a name it lists that entry and, for a connector, the cards that fit it.",
		Args:  cobra.MaximumNArgs(1),
		RunE: func(cmd *cobra.Command, args []string) error {
			entries := known.loader().List()
			if len(args) == 1 {
				entries = slices.DeleteFunc(entries, func(e loader.Entry) bool {
					return e.Name != args[0] && (source || e.Fits != args[0])
				})
				if len(entries) == 0 {
					return fmt.Errorf("the library has nothing called %q", args[0])
				}
			}
			switch {
			case source && len(args) == 0:
				return fmt.Errorf("--source needs a name")
			case source:
				text, err := fs.ReadFile(known.library, entries[0].File)
				if err != nil {
					return err
				}
				return printText(cmd, string(text))
			case asJSON:
				return printJSON(cmd, entries)
			}
			return printText(cmd, libraryText(entries))
		},
	}
	addJSONFlag(cmd, &asJSON)
	cmd.Flags().BoolVar(&source, "source", false, "print the file that defines NAME")
	return cmd
}

func libraryText(entries []loader.Entry) (text string) {
	for _, section := range [][]string{{"machine", "Machine"}, {"card", "Card", "Fits"}, {"connector", "Connector"}} {
		rows := [][]string{append(section[1:], "Description")}
		for _, e := range entries {
			if e.Kind == section[0] {
				rows = append(rows, append([]string{e.Name, e.Fits}[:len(section)-1], e.Description))
			}
		}
		if len(rows) > 1 {
			text += "\n" + reference.Columns(rows)
		}
	}
	return text[min(len(text), 1):]
}
