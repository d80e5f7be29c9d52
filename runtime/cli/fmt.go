package cli

import (
	"bytes"
	"errors"
	"fmt"
	"io"
	"os"

	"github.com/spf13/cobra"

	"wirewrap/internal/textfile"
	"wirewrap/loader"
	"wirewrap/runtime/internal/hostio/terminal"
	"wirewrap/runtime/internal/media"
)

func newFmtCommand(catalogue) *cobra.Command {
	var checkOnly bool
	cmd := &cobra.Command{
		Use:   "fmt FILE...",
		Short: "Lay machine files out in the standard way",
		Long: "Fmt rewrites the files, changing only their spacing, " +
			"and names those that it changed.\n" +
			"A folder stands for the .hcl files under it, and - for standard input and output.\n" +
			"A file that cannot be parsed is left alone.",
		Args: cobra.MinimumNArgs(1),
		RunE: func(cmd *cobra.Command, args []string) error {
			return formatFiles(cmd, args, checkOnly)
		},
	}
	cmd.Flags().BoolVar(&checkOnly, "check", false,
		"change nothing, and exit with status 1 if a file is not formatted")
	return cmd
}

// formatFiles goes on after a mistake, so that one bad file does not hold up the rest.
func formatFiles(cmd *cobra.Command, args []string, checkOnly bool) error {
	paths, err := machineFiles(args)
	if err != nil {
		return err
	}
	var errs []error
	anyChanged := false
	for _, path := range paths {
		changed, err := formatFile(cmd, path, checkOnly)
		errs = append(errs, err)
		anyChanged = anyChanged || changed
	}
	err = errors.Join(errs...)
	if err == nil && checkOnly && anyChanged {
		return errFailed
	}
	return err
}

func formatFile(cmd *cobra.Command, path string, checkOnly bool) (changed bool, err error) {
	source, err := readSource(cmd, path)
	if err != nil {
		return false, err
	}
	formatted, err := loader.Format(path, source)
	if err != nil {
		return false, err
	}
	formatted, err = textfile.RestoreBytes(source, formatted)
	if err != nil {
		return false, fmt.Errorf("%s is left alone: %w", path, err)
	}
	changed = !bytes.Equal(source, formatted)
	switch {
	case path == "-" && !checkOnly:
		_, err := terminal.Protect(os.Stdout).Write(formatted)
		return changed, err
	case !changed:
		return false, nil
	case !checkOnly && media.IsProtected(path):
		return false, fmt.Errorf("cannot write %s: it is read-only", path)
	case !checkOnly:
		if err := media.WriteFile(path, formatted); err != nil {
			return false, err
		}
	}
	return true, printText(cmd, path+"\n")
}

func readSource(cmd *cobra.Command, path string) ([]byte, error) {
	// This is above the loader's own limit, so a file that is a little too long gets its message.
	const limit = 1 << 20
	if path == "-" {
		endAtFirstSignal()
		return io.ReadAll(io.LimitReader(cmd.InOrStdin(), limit))
	}
	info, err := os.Stat(path)
	if err != nil {
		return nil, err
	}
	if !info.Mode().IsRegular() || info.Size() > limit {
		return nil, fmt.Errorf("%s is not a machine file: it is a device, or too long", path)
	}
	return os.ReadFile(path)
}
