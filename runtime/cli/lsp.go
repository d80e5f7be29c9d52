package cli

import (
	"io"
	"os"

	"github.com/spf13/cobra"

	"wirewrap/runtime/internal/lsp"
)

func newLSPCommand(known catalogue) *cobra.Command {
	cmd := &cobra.Command{
		Use:   "lsp",
		Short: "Serve an editor, over the Language Server Protocol",
		Args:  cobra.NoArgs,
		RunE: func(cmd *cobra.Command, _ []string) error {
			stream := struct {
				io.ReadCloser
				io.Writer
			}{io.NopCloser(cmd.InOrStdin()), os.Stdout}
			return lsp.Serve(cmd.Context(), stream, known.loader(), known.library)
		},
	}
	cmd.Flags().Bool("stdio", true,
		"use standard input and output; accepted because some editors pass it")
	return cmd
}
