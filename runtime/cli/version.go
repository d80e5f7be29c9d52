package cli

import (
	"fmt"
	"runtime"

	"github.com/spf13/cobra"

	"wirewrap/runtime/internal/buildinfo"
)

func newVersionCommand() *cobra.Command {
	var asJSON bool
	cmd := &cobra.Command{
		Use:   "version",
		Short: "Identify this build",
		Args:  cobra.NoArgs,
		RunE: func(cmd *cobra.Command, _ []string) error {
			build := struct {
				Version  string `json:"version"`
				Go       string `json:"go"`
				Platform string `json:"platform"`
				Window   bool   `json:"window"`
			}{buildinfo.Version(), runtime.Version(), runtime.GOOS + "/" + runtime.GOARCH, buildinfo.Cgo()}
			if asJSON {
				return printJSON(cmd, build)
			}
			window := map[bool]string{true: "with window and sound", false: "headless only"}[build.Window]
			return printText(cmd, fmt.Sprintf("wirewrap %s (%s, %s, %s)\n", build.Version, build.Go, build.Platform, window))
		},
	}
	addJSONFlag(cmd, &asJSON)
	return cmd
}
