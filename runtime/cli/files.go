package cli

import (
	"cmp"
	"fmt"
	"path/filepath"
	"strings"

	"github.com/spf13/cobra"
	"github.com/spf13/pflag"

	"wirewrap/loader"
	"wirewrap/runtime/internal/hostio/outfile"
	"wirewrap/runtime/internal/session"
	"wirewrap/runtime/sim"
)

// fileUse says which file a flag's value names, and what the command does to it.
type fileUse func(value string) outfile.Use

// fileUses has a line for each flag that names a file, in any command. With it, no output
// replaces an input or another output, and one that cannot be written is refused before the run.
var fileUses = map[string]fileUse{
	"boot":       reads,
	"copy":       reads,
	"csv":        replaces(".csv"),
	"diagram":    replaces(".svg"),
	"from":       reads,
	"html":       replaces(".html"),
	"junit":      replaces(".xml"),
	"load-state": reads,
	"media":      readsMedium,
	"print":      printsPages,
	"program":    reads,
	"profile":    replaces(".pb.gz", ".gz"),
	"record":     replaces(".recording", ".json"),
	"replay":     reads,
	"results":    replaces(".json"),
	"save-state": replaces(".state", ".json"),
	"scenario":   reads,
	"screenshot": replaces(".png"),
	"serial":     serialFile,
	"stats":      replaces(".json"),
	"symbols":    readsSymbols,
	"vcd":        streams(".vcd"),
	"wav":        streams(".wav"),
}

func reads(path string) outfile.Use { return outfile.Use{Path: path} }

func replaces(extensions ...string) fileUse { return writes(outfile.Replace, extensions) }

func streams(extensions ...string) fileUse { return writes(outfile.Stream, extensions) }

func writes(mode outfile.Mode, extensions []string) fileUse {
	return func(path string) outfile.Use {
		return outfile.Use{Path: path, Mode: mode, Extensions: extensions}
	}
}

func readsMedium(value string) outfile.Use {
	_, path, _ := strings.Cut(value, "=")
	return reads(path)
}

func printsPages(value string) outfile.Use {
	_, path := splitPrint(value)
	numbered := strings.EqualFold(filepath.Ext(path), ".png")
	return outfile.Use{Path: path, Mode: outfile.Replace, Numbered: numbered}
}

func serialFile(value string) outfile.Use {
	_, target := splitSerial(value)
	kind, path, _ := strings.Cut(target, ":")
	switch kind {
	case "file":
		return outfile.Use{Path: path, Mode: outfile.Stream}
	case "from":
		return reads(path)
	}
	return outfile.Use{}
}

// commandFiles is all the files that a command reads and writes, and its warnings about them.
type commandFiles struct {
	outfile.Set
	warner
}

// checkFiles checks the files that a command's flags name. The command then adds those that it
// finds as it loads its machines.
func checkFiles(cmd *cobra.Command) (files *commandFiles, err error) {
	files = &commandFiles{warner: warner{cmd: cmd}}
	cmd.Flags().Visit(func(flag *pflag.Flag) {
		err = cmp.Or(err, files.Add(flagUses(cmd, flag)...))
	})
	return files, err
}

func flagUses(cmd *cobra.Command, flag *pflag.Flag) (uses []outfile.Use) {
	describe := fileUses[flag.Name]
	if describe == nil {
		return nil
	}
	values := []string{flag.Value.String()}
	list, repeats := flag.Value.(pflag.SliceValue)
	if repeats {
		values = list.GetSlice()
	}
	for _, value := range values {
		machine := 1
		if repeats && cmd.Name() == "compare" {
			number, rest, numbered := cutNumber(value)
			if numbered {
				machine, value = number, rest
			}
		}
		use := describe(value)
		use.By = "--" + flag.Name
		// Going on from a state and saving over it is what a user means.
		if flag.Name == "load-state" || flag.Name == "save-state" {
			use.Subject = fmt.Sprint("the state of machine ", machine)
		}
		uses = append(uses, use)
	}
	return uses
}

// addSources adds the files that a machine and its scenario were read from, and warns of
// likely mistakes in them. Either may be nil.
func (f *commandFiles) addSources(plan *loader.Plan, scenario *loader.Scenario) error {
	if scenario != nil {
		if err := f.Read("the scenario", scenario.Files()...); err != nil {
			return err
		}
	}
	if plan == nil {
		return nil
	}
	f.ofPlan(plan)
	return f.Read("the machine", plan.Files...)
}

// addScenario adds the files of a scenario that is to run on its own machine.
func (f *commandFiles) addScenario(scenario *loader.Scenario) error {
	// A machine that cannot be loaded is reported when the scenario runs.
	plan, _ := scenario.Plan(loader.Options{})
	return f.addSources(plan, scenario)
}

// watchDrives is the launch.Attachment that adds each file as it is put in a drive, as when the
// user drops one on the window.
func (f *commandFiles) watchDrives(_ *loader.Plan, s *session.Session) error {
	open := s.OpenMedium
	s.OpenMedium = func(drive, path string) (sim.Medium, error) {
		if err := f.Read("drive "+drive, path); err != nil {
			return sim.Medium{}, err
		}
		return open(drive, path)
	}
	return nil
}
