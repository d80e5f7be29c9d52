package cli

import (
	"fmt"
	"slices"
	"time"

	"github.com/spf13/cobra"

	"wirewrap/loader"
	"wirewrap/runtime/internal/launch"
	"wirewrap/runtime/internal/media"
	"wirewrap/runtime/internal/session"
)

// startFlags are the flags that say how one machine starts.
type startFlags struct {
	machineFlags
	media    []string
	protect  []string
	controls []string
	symbols  []string
	files    launch.Files
	// attachments are made by the functions that register their flags.
	attachments []launch.Attachment
	warn        func(string)
}

// fileFlag is a flag that names one file.
type fileFlag struct {
	name    string
	usage   string
	path    *string
	written bool
}

func (f *startFlags) fileFlags() []fileFlag {
	return []fileFlag{
		{"load-state", "start from the state saved in `FILE`", &f.files.LoadState, false},
		{"replay", "give the inputs recorded in `FILE`", &f.files.Replay, false},
		{"save-state", "save the state at the end in `FILE`", &f.files.SaveState, true},
		{"record", "record every input in `FILE`", &f.files.Record, true},
		{"wav", "write the sound to `FILE`", &f.files.Sound, true},
		{"profile", "write where the guest's time went to `FILE`, for go tool pprof", &f.files.Profile, true},
	}
}

// launchOptions parses the flags. The caller adds the script.
func (f *startFlags) launchOptions() (launch.Options, error) {
	options := launch.Options{Files: f.files, Warn: f.warn}
	options.Attachments = append(slices.Clone(f.attachments), protecting(f.protect))
	for _, text := range f.media {
		medium, err := parseMedium(text)
		if err != nil {
			return options, err
		}
		options.Media = append(options.Media, medium)
	}
	for _, text := range f.controls {
		control, err := parseControl(text)
		if err != nil {
			return options, err
		}
		options.Controls = append(options.Controls, control)
	}
	return options, nil
}

func parseMedium(text string) (launch.Medium, error) {
	drive, path, err := splitAssignment("--media", text, "DRIVE=FILE")
	if err != nil && usualDrive(text) != "" {
		err = fmt.Errorf("%w, such as %s=%s", err, usualDrive(text), shellWord(text))
	}
	return launch.Medium{Drive: drive, Path: path}, err
}

func parseControl(text string) (launch.Control, error) {
	name, value, err := splitAssignment("--control", text, "NAME=VALUE")
	if err != nil {
		return launch.Control{}, err
	}
	position, err := loader.ParseInt(value)
	if err != nil {
		return launch.Control{}, fmt.Errorf("--control %s: %w", name, err)
	}
	return launch.Control{Name: name, Position: position}, nil
}

// addDiscardFlag returns the attachment that writes a machine's media back to their files.
func addDiscardFlag(cmd *cobra.Command) launch.Attachment {
	discard := cmd.Flags().Bool("discard", false,
		"let the guest write to its media, but leave the files as they are")
	return func(_ *loader.Plan, s *session.Session) error {
		media.Attach(s, media.Options{
			Discard: *discard,
			Pace:    time.Second,
			Warn:    func(err error) { cmd.PrintErrln("wirewrap:", err) },
		})
		return nil
	}
}
