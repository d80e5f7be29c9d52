package cli

import (
	"slices"

	"github.com/spf13/cobra"
)

// These are the headings under which the help lists the commands.
const (
	runningGroup = "Running machines"
	filesGroup   = "Reading and writing machine files"
	toolsGroup   = "Tools"
)

// commandEntry says how to make a command.
type commandEntry struct {
	name, group string
	make        func(catalogue) *cobra.Command
}

var commands = []commandEntry{
	{"run", runningGroup, newRunCommand},
	{"debug", runningGroup, newDebugCommand},
	{"compare", runningGroup, newCompareCommand},
	{"test", runningGroup, newTestCommand},
	{"sweep", runningGroup, newSweepCommand},
	{"merge", runningGroup, newMergeCommand},

	{"check", filesGroup, newCheckCommand},
	{"fmt", filesGroup, newFmtCommand},
	{"list", filesGroup, newListCommand},
	{"parts", filesGroup, newPartsCommand},
	{"show", filesGroup, newShowCommand},
	{"diff", filesGroup, newDiffCommand},
	{"new", filesGroup, newNewCommand},

	{"disk", toolsGroup, newDiskCommand},
	{"lsp", toolsGroup, newLSPCommand},
	{"version", toolsGroup, newVersionCommand},
}

// newRootCommand returns the whole command line.
func newRootCommand(known catalogue) *cobra.Command { return newRootWith(known, commands) }

// newRootCommandFor returns as much of the command line as some arguments need. If they start with
// the name of a command, the others are left out, since declaring all their flags takes time.
func newRootCommandFor(known catalogue, args []string) *cobra.Command {
	i := slices.IndexFunc(commands, func(c commandEntry) bool { return len(args) > 0 && c.name == args[0] })
	if i < 0 {
		return newRootCommand(known)
	}
	root := newRootWith(known, commands[i:i+1])
	root.CompletionOptions.DisableDefaultCmd = true
	return root
}

func newRootWith(known catalogue, entries []commandEntry) *cobra.Command {
	root := &cobra.Command{
		Use:           "wirewrap",
		Long:          introduction,
		SilenceErrors: true,
		SilenceUsage:  true,
	}
	for _, title := range []string{runningGroup, filesGroup, toolsGroup} {
		root.AddGroup(&cobra.Group{ID: title, Title: title})
	}
	for _, entry := range entries {
		cmd := entry.make(known)
		cmd.GroupID = entry.group
		known.addCompletions(cmd)
		root.AddCommand(cmd)
	}
	addVersionFlag(root)
	addHelp(root)
	return root
}
