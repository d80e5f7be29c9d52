package cli

import (
	"cmp"

	"github.com/spf13/cobra"

	"wirewrap/runtime/internal/experiment/sweep"
	"wirewrap/runtime/internal/hostio/outfile"
)

func newMergeCommand(catalogue) *cobra.Command {
	var outputs sweepOutputs
	cmd := &cobra.Command{
		Use:   "merge RESULTS...",
		Short: "Join the results of a sweep's shards",
		Long: "Join the files that sweep --shard wrote with --results or --json, " +
			"and report as an unbroken sweep would.",
		Args: cobra.MinimumNArgs(1),
		RunE: func(cmd *cobra.Command, paths []string) error {
			files, err := checkFiles(cmd)
			if err := cmp.Or(err, files.Read("merge", paths...)); err != nil {
				return err
			}
			warnings := warner{cmd: cmd}
			results, err := sweep.Merge(paths, warnings.warn)
			if err != nil {
				return err
			}
			if err := outfile.WriteIfAsked(outputs.results, results.Encode); err != nil {
				return err
			}
			return outputs.write(cmd, results)
		},
	}
	outputs.register(cmd, "write the joined results to a JSON `FILE`")
	return cmd
}
