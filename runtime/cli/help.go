package cli

import (
	"fmt"
	"strings"

	"github.com/spf13/cobra"
)

// helpWidth is the column at which the description of a flag wraps.
const helpWidth = 100

// addHelp gives each command its examples, and lays out its help under headings.
func addHelp(root *cobra.Command) {
	root.SetHelpCommandGroupID(toolsGroup)
	root.SetCompletionCommandGroupID(toolsGroup)
	root.SetUsageFunc(func(cmd *cobra.Command) error {
		_, err := fmt.Fprint(cmd.OutOrStderr(), usage(cmd))
		return err
	})
	for _, cmd := range root.Commands() {
		cmd.Example = strings.TrimPrefix(examples[cmd.Name()], "\n")
	}
}

// usage returns the part of a command's help that follows its description.
func usage(cmd *cobra.Command) string {
	var sections []string
	add := func(heading, body string) {
		if body != "" {
			sections = append(sections, heading+":\n"+strings.TrimRight(body, "\n")+"\n")
		}
	}
	if cmd.HasAvailableSubCommands() {
		add("Usage", "  "+cmd.CommandPath()+" COMMAND")
	} else {
		add("Usage", "  "+cmd.UseLine())
	}
	add("Examples", cmd.Example)
	for _, group := range cmd.Groups() {
		add(group.Title, commandList(cmd, group.ID))
	}
	add("Commands", commandList(cmd, ""))
	for _, section := range flagSections(cmd) {
		add(section.heading, section.flags.FlagUsagesWrapped(helpWidth))
	}
	if cmd.HasAvailableSubCommands() {
		sections = append(sections,
			fmt.Sprintf("For more about one of them, run '%s COMMAND --help'.\n", cmd.CommandPath()))
	}
	return strings.Join(sections, "\n")
}

// commandList returns a line for each command in one of the parent's groups.
func commandList(parent *cobra.Command, group string) string {
	var list strings.Builder
	for _, cmd := range parent.Commands() {
		if cmd.GroupID == group && !cmd.Hidden {
			fmt.Fprintf(&list, "  %-*s %s\n", cmd.NamePadding(), cmd.Name(), cmd.Short)
		}
	}
	return list.String()
}
