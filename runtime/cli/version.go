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

func thisBuild() build {
	return build{
		Version:  buildinfo.Version(),
		Go:       runtime.Version(),
		Platform: runtime.GOOS + "/" + runtime.GOARCH,
		Window:   buildinfo.Cgo(),
	}
}

func (b build) text() string {
	window := "headless only"
	if b.Window {
		window = "with window and sound"
	}
	return fmt.Sprintf("wirewrap %s (%s, %s, %s)\n", b.Version, b.Go, b.Platform, window)
}

func newVersionCommand(catalogue) *cobra.Command {
	var asJSON bool
	cmd := &cobra.Command{
		Use:   "version",
		Short: "Identify this build",
		Long: "Identify this build. The version ends with the time, in UTC, and the hash of the commit\n" +
			"that it was built from. +dirty follows if the checkout had changes that were not committed.",
		Args: cobra.NoArgs,
		RunE: func(cmd *cobra.Command, _ []string) error {
			if asJSON {
				return printJSON(cmd, thisBuild())
			}
			return printText(cmd, thisBuild().text())
		},
	}
	addJSONFlag(cmd, &asJSON)
	return cmd
}

// addVersionFlag adds --version, which prints what the version command does. Cobra's own flag would
// need a template for that, and templates make the linker keep megabytes of unused methods.
func addVersionFlag(root *cobra.Command) {
	asked := root.Flags().Bool("version", false, "identify this build")
	root.RunE = func(cmd *cobra.Command, _ []string) error {
		if *asked {
			return printText(cmd, thisBuild().text())
		}
		return cmd.Help()
	}
}
