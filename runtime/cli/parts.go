package cli

import (
	"fmt"
	"slices"

	"github.com/spf13/cobra"

	"wirewrap/runtime/internal/report/reference"
	"wirewrap/runtime/sim"
)

type partsCommand struct {
	known    catalogue
	json     bool
	markdown bool
}

func newPartsCommand(known catalogue) *cobra.Command {
	c := partsCommand{known: known}
	cmd := &cobra.Command{
		Use:   "parts [KIND | FILE | FILE#CIRCUIT]",
		Short: "List the kinds of part, or describe one",
		Args:  cobra.MaximumNArgs(1),
		RunE: func(cmd *cobra.Command, args []string) error {
			if len(args) == 1 {
				return c.describe(cmd, args[0])
			}
			return c.list(cmd)
		},
	}
	addJSONFlag(cmd, &c.json)
	cmd.Flags().BoolVar(&c.markdown, "markdown", false, "print the reference as Markdown")
	return cmd
}

func (c *partsCommand) describe(cmd *cobra.Command, name string) error {
	if kind := c.known.registry.Kind(name); kind != nil {
		return c.describeKind(cmd, kind)
	}
	circuits, err := c.known.loader().Circuits(name)
	switch {
	case err != nil:
		return err
	case len(circuits) == 0:
		return fmt.Errorf("there is no kind of part called %q; `wirewrap parts` lists them", name)
	case len(circuits) == 1:
		return c.describeKind(cmd, circuits[0])
	}
	return c.listKinds(cmd, circuits)
}

func (c *partsCommand) describeKind(cmd *cobra.Command, kind *sim.Kind) error {
	switch {
	case c.markdown:
		return printText(cmd, reference.Markdown([]*sim.Kind{kind}))
	case c.json:
		return printJSON(cmd, reference.Describe(kind))
	}
	return printText(cmd, reference.Describe(kind).Text())
}

func (c *partsCommand) list(cmd *cobra.Command) error {
	circuits, err := c.known.loader().Circuits("")
	if err != nil {
		return err
	}
	return c.listKinds(cmd, slices.Concat(c.known.registry.Kinds(), circuits))
}

func (c *partsCommand) listKinds(cmd *cobra.Command, kinds []*sim.Kind) error {
	if c.markdown {
		return printText(cmd, reference.Markdown(kinds))
	}
	if c.json {
		var entries []reference.Kind
		for _, kind := range kinds {
			entries = append(entries, reference.Describe(kind))
		}
		return printJSON(cmd, entries)
	}
	var rows [][]string
	for _, kind := range kinds {
		rows = append(rows, []string{kind.Name, kind.Summary})
	}
	return printText(cmd, reference.Columns(rows))
}
