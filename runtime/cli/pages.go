package cli

import (
	"errors"
	"fmt"
	"strings"

	"github.com/spf13/cobra"
	"github.com/spf13/pflag"

	"wirewrap/internal/paper"
	"wirewrap/loader"
	"wirewrap/runtime/internal/hostio/printout"
	"wirewrap/runtime/internal/session"
	"wirewrap/runtime/sim"
)

// printQuiet is how long a printer must rest before its files are brought up to date.
const printQuiet = 2 * sim.Second

// pageFlags sends printed pages to files.
type pageFlags struct {
	files   []string
	limit   int
	outputs map[string]*printout.Output // by printer; they outlast a machine that is rebuilt
}

func printFlags(flags *pflag.FlagSet) attachFunc {
	f := &pageFlags{outputs: map[string]*printout.Output{}}
	flags.StringArrayVar(&f.files, "print", nil, "write the printer's pages to `[SLOT=]FILE`, which ends in .pdf, .png or .txt")
	flags.IntVar(&f.limit, "print-limit", printout.DefaultLimit, "keep at most this many `PAGES` from a printer")
	return f.attach
}

func (f *pageFlags) attach(cmd *cobra.Command, _ *loader.Plan, s *session.Session) error {
	if f.limit < 1 {
		return fmt.Errorf("--print-limit must be at least 1, not %d", f.limit)
	}
	printers := sim.Devices[paper.Printer](s.Machine)
	paths, err := f.assign(s.Machine, printers)
	if err != nil {
		return err
	}
	for _, printer := range printers {
		if len(paths[printer.Name]) == 0 {
			continue
		}
		if output := f.outputs[printer.Name]; output != nil {
			output.MoveTo(printer.Device)
		} else if f.outputs[printer.Name], err = printout.NewOutput(printer.Device, paths[printer.Name], f.limit, writeOutput); err != nil {
			return fmt.Errorf("--print: %w", err)
		}
		keepWriting(cmd, s, f.outputs[printer.Name], paths[printer.Name][0])
	}
	return nil
}

// assign returns the files for each printer.
func (f *pageFlags) assign(m *sim.Machine, printers []sim.Device[paper.Printer]) (map[string][]string, error) {
	paths, taken := map[string][]string{}, map[string]bool{}
	for _, text := range f.files {
		name, path, named := strings.Cut(text, "=")
		if !named || strings.ContainsAny(name, `/\`) {
			name, path = "", text
		}
		printer, err := session.Choose(m, printers, "printer", name)
		switch {
		case len(printers) == 0:
			err = fmt.Errorf("%w; add one with --plug, as in --plug sidecar=pcjr-parallel", err)
		case taken[path]:
			err = errors.New("this file is given twice")
		case err == nil:
			err = checkOutput("print", path)
		}
		if err != nil {
			return nil, fmt.Errorf("--print %s: %w", text, err)
		}
		paths[printer.Name], taken[path] = append(paths[printer.Name], path), true
	}
	return paths, nil
}

func keepWriting(cmd *cobra.Command, s *session.Session, output *printout.Output, path string) {
	start := s.Now()
	s.Attach(session.Extra{
		Every: printQuiet,
		Tick: func() error {
			// The pages are still in memory, so the run goes on and Close tries again.
			if err := output.Sync(); err != nil {
				cmd.PrintErrln("wirewrap: --print:", err)
			}
			return nil
		},
		Close: func() error {
			pages, err := output.Close()
			if errors.Is(err, printout.ErrOverflow) {
				return fmt.Errorf("--print %s: %w; --print-limit allows more", path, err)
			}
			if err == nil && pages == 0 && s.Now() > start {
				cmd.PrintErrf("wirewrap: nothing was printed, so %s was not written\n", path)
			}
			return inFile("--print", err)
		},
	})
}
