package cli

import (
	"fmt"
	"runtime"

	"github.com/spf13/cobra"

	"wirewrap/runtime/internal/buildinfo"
)

// build is what the version command prints.
type build struct {
	Version  string `json:"version"`
	Go       string `json:"go"`
	Platform string `json:"platform"`
	Window   bool   `json:"window"`
}

func (b build) text() string {
	window := "headless only"
	if b.Window {
		window = "with window and sound"
	}
	return fmt.Sprintf("wirewrap %s (%s, %s, %s)\n", b.Version, b.Go, b.Platform, window)
}

func newVersionCommand() *cobra.Command {
	var asJSON bool
	cmd := &cobra.Command{
		Use:   "version",
		Short: "Identify this build",
		Args:  cobra.NoArgs,
		RunE: func(cmd *cobra.Command, _ []string) error {
			this := build{
				Version:  buildinfo.Version(),
				Go:       runtime.Version(),
				Platform: runtime.GOOS + "/" + runtime.GOARCH,
				Window:   buildinfo.Cgo(),
			}
			if asJSON {
				return printJSON(cmd, this)
			}
			return printText(cmd, this.text())
		},
	}
	addJSONFlag(cmd, &asJSON)
	return cmd
}
