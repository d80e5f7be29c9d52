package cli

import (
	_ "embed"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"strings"
	"unicode"

	"github.com/spf13/cobra"

	"wirewrap/internal/lazy"
)

var (
	//go:embed starters/machine.hcl
	machineStarter string
	//go:embed starters/card.hcl
	cardStarter string

	notInName = lazy.Regexp(`[^a-z0-9_]+`)
)

func newNewCommand(catalogue) *cobra.Command {
	var card bool
	cmd := &cobra.Command{
		Use:   "new [FILE]",
		Short: "Write a starter machine file",
		Long: "New writes a machine and a scenario for it, to FILE or else to standard output. " +
			"It never replaces a file.",
		Args: cobra.MaximumNArgs(1),
		RunE: func(cmd *cobra.Command, args []string) error {
			starter := machineStarter
			if card {
				starter = cardStarter
			}
			if len(args) == 0 {
				return printText(cmd, fillStarter(starter, "mine.hcl"))
			}
			return writeStarter(cmd, starter, args[0])
		},
	}
	cmd.Flags().BoolVar(&card, "card", false, "start with a card of your own")
	return cmd
}

func writeStarter(cmd *cobra.Command, starter, path string) error {
	if !strings.EqualFold(filepath.Ext(path), ".hcl") {
		path += ".hcl"
	}
	if strings.ContainsFunc(path, unicode.IsControl) {
		return fmt.Errorf("%q has a control character in it; choose another name", path)
	}
	file, err := os.OpenFile(path, os.O_WRONLY|os.O_CREATE|os.O_EXCL, 0o666)
	if errors.Is(err, fs.ErrExist) {
		return fmt.Errorf("%s exists already; choose another name", path)
	}
	if err != nil {
		return err
	}
	_, err = file.WriteString(fillStarter(starter, path))
	if err := errors.Join(err, file.Close()); err != nil {
		return err
	}
	return printText(cmd, fmt.Sprintf("Wrote %s. Try: wirewrap run %s\n", path, shellWord(path)))
}

// fillStarter names a starter's machine after the file that it goes in.
func fillStarter(starter, path string) string {
	name := strings.TrimSuffix(strings.ToLower(filepath.Base(path)), ".hcl")
	name = strings.Trim(notInName().ReplaceAllString(name, "-"), "-")
	if name == "" {
		name = "mine"
	}
	return strings.NewReplacer("NAME", name, "FILE", shellWord(path)).Replace(starter)
}
