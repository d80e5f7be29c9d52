package cli

import (
	"cmp"
	"errors"
	"fmt"
	"io/fs"
	"strings"

	"github.com/spf13/cobra"

	"wirewrap/loader"
	"wirewrap/runtime/internal/report/reference"
)

type listCommand struct {
	known  catalogue
	json   bool
	source bool
}

func newListCommand(known catalogue) *cobra.Command {
	c := listCommand{known: known}
	cmd := &cobra.Command{
		Use:   "list [NAME]",
		Short: "List the library's machines, cards and connectors",
		Long: "List lists the library. " +
			"With a name it lists that entry with its variables and clocks or, " +
			"for a connector, the cards that fit it.",
		Args: cobra.MaximumNArgs(1),
		RunE: c.run,
	}
	addJSONFlag(cmd, &c.json)
	cmd.Flags().BoolVar(&c.source, "source", false, "print the file that defines NAME")
	return cmd
}

func (c *listCommand) run(cmd *cobra.Command, args []string) error {
	if c.source && len(args) == 1 && strings.HasSuffix(args[0], ".hcl") {
		text, err := fs.ReadFile(c.known.library, args[0])
		if err != nil {
			return fmt.Errorf("the library has no file %q", args[0])
		}
		return printText(cmd, string(text))
	}
	if c.source && len(args) == 1 {
		if text, ok := unlistedSource(c.known.library, args[0]); ok {
			return printText(cmd, text)
		}
	}
	entries := c.known.loader().List()
	if len(args) == 1 {
		entries = c.matching(entries, args[0])
		if len(entries) == 0 {
			return fmt.Errorf("the library has nothing called %q", args[0])
		}
	}
	switch {
	case c.source && len(args) == 0:
		return errors.New("--source needs a name")
	case c.source:
		text, err := fs.ReadFile(c.known.library, entries[0].File)
		if err != nil {
			return err
		}
		return printText(cmd, string(text))
	case c.json:
		return printJSON(cmd, entries)
	}
	text := libraryText(entries)
	for _, e := range entries {
		if len(args) == 1 && e.Name == args[0] {
			text += variablesText(e.Defaults) + c.clocksText(e)
		}
	}
	return printText(cmd, text)
}

func variablesText(variables []loader.Variable) string {
	if len(variables) == 0 {
		return ""
	}
	rows := [][]string{{"Variable", "Default", "Description"}}
	for _, v := range variables {
		rows = append(rows, []string{v.Name, cmp.Or(v.Value, "none"), v.Description})
	}
	return "\n" + reference.Columns(rows)
}

// clocksText lists a machine's clocks by the names that --set takes.
func (c *listCommand) clocksText(e loader.Entry) string {
	if e.Kind != "machine" {
		return ""
	}
	// A machine with a variable that must be set has no rates yet.
	plan, err := c.known.loader().Load(e.Name, loader.Options{})
	if err != nil || len(plan.Clocks) == 0 {
		return ""
	}
	rows := [][]string{{"Clock", "Rate"}}
	for _, clock := range plan.Clocks {
		rows = append(rows, []string{"clock." + clock.Name, clock.Rate.String()})
	}
	return "\n" + reference.Columns(rows)
}

// unlistedSource returns the file that defines a piece or a circuit. They are not listed, but a
// user who reads a card's source meets their names.
func unlistedSource(library fs.FS, name string) (text string, ok bool) {
	if library == nil {
		return "", false
	}
	pieces, _ := fs.Glob(library, "*/pieces/*.hcl")
	circuits, _ := fs.Glob(library, "circuits/*.hcl")
	for _, path := range append(pieces, circuits...) {
		data, _ := fs.ReadFile(library, path)
		for _, kind := range []string{"machine", "card", "circuit"} {
			if strings.Contains("\n"+string(data), fmt.Sprintf("\n%s %q {", kind, name)) {
				return string(data), true
			}
		}
	}
	return "", false
}

// matching returns the entry of a name and, except for --source, the cards that fit it.
func (c *listCommand) matching(entries []loader.Entry, name string) (found []loader.Entry) {
	for _, e := range entries {
		fits := e.Fits == name && !c.source
		if e.Name == name || fits {
			found = append(found, e)
		}
	}
	return found
}

// libraryText gives a table for each kind of entry that there is.
func libraryText(entries []loader.Entry) string {
	machines := [][]string{{"Machine", "Description"}}
	cards := [][]string{{"Card", "Fits", "Description"}}
	connectors := [][]string{{"Connector", "Description"}}
	for _, e := range entries {
		switch e.Kind {
		case "machine":
			machines = append(machines, []string{e.Name, e.Description})
		case "card":
			cards = append(cards, []string{e.Name, e.Fits, e.Description})
		case "connector":
			connectors = append(connectors, []string{e.Name, e.Description})
		}
	}
	var tables []string
	for _, rows := range [][][]string{machines, cards, connectors} {
		if len(rows) > 1 {
			tables = append(tables, reference.Columns(rows))
		}
	}
	return strings.Join(tables, "\n")
}
