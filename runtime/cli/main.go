package cli

import (
	"errors"
	"fmt"
	"io/fs"
	"os"
	"syscall"

	"github.com/spf13/cobra"

	"wirewrap/loader"
	"wirewrap/runtime/internal/hostio/terminal"
	"wirewrap/runtime/internal/startup"
)

// The exit statuses.
const (
	exitSuccess  = 0
	exitFailed   = 1 // an expectation failed, or there is a difference
	exitBadInput = 2
)

// errFailed ends a command with exitFailed. The command has already said why.
var errFailed = errors.New("failed")

// finalError returns the error that a command ends with, given that of its run and that of its
// files. A failed run has been reported already, and must not hide a file that was not written.
func finalError(runErr, fileErr error) error {
	if fileErr != nil && errors.Is(runErr, errFailed) {
		return fileErr
	}
	return errors.Join(runErr, fileErr)
}

// Main runs the command that the program's arguments name, and exits with its status. Machine
// files can use the registry's kinds of part, and the library's machines and cards by name.
// Call it from the main function, since a window needs the program's first thread.
func Main(registry loader.Registry, library fs.FS) {
	startup.Prepare()
	os.Exit(execute(catalogue{registry: registry, library: library}))
}

func execute(known catalogue) int {
	root := newRootCommandFor(known, os.Args[1:])
	// Whatever a command prints may quote a file.
	root.SetOut(terminal.Escape(os.Stdout))
	root.SetErr(terminal.Escape(os.Stderr))
	root.SetFlagErrorFunc(func(cmd *cobra.Command, err error) error {
		return fmt.Errorf("%w\nSee '%s --help'", err, cmd.CommandPath())
	})

	err := root.ExecuteContext(catchSignals())
	switch {
	case err == nil:
		return exitSuccess
	case errors.Is(err, errFailed):
		return exitFailed
	case onlyBrokenOutput(err):
		return exitBadInput
	default:
		root.PrintErrln("wirewrap:", err)
		return exitBadInput
	}
}

// onlyBrokenOutput reports whether the only error is that standard output's pipe was closed.
func onlyBrokenOutput(err error) bool {
	write, ok := errors.AsType[*fs.PathError](err)
	if !ok || write.Path != os.Stdout.Name() {
		return false
	}
	return errors.Is(write, syscall.EPIPE) && err.Error() == write.Error()
}
