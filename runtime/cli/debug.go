package cli

import (
	"context"
	"errors"
	"os"
	"os/signal"
	"syscall"

	"github.com/spf13/cobra"
	"golang.org/x/term"

	"wirewrap/runtime/internal/debug/debugger"
)

func newDebugCommand(known catalogue) *cobra.Command {
	var flags runnerFlags
	var extras []attachFunc
	cmd := &cobra.Command{
		Use:   "debug [MACHINE]",
		Short: "Step through a machine, and look inside it",
		Long: "Debug stops a machine at power-on and reads commands from standard input. The default machine is pcjr.\n\n" +
			debugger.Help(),
		Example: `  printf 'break port 61 write\ncontinue\nwho io 61\n' | wirewrap debug pcjr`,
		Args:    cobra.MaximumNArgs(1),
		RunE: func(cmd *cobra.Command, args []string) error {
			plan, err := flags.load(known, append(args, defaultMachine)[0])
			if err != nil {
				return err
			}
			r, err := newRunner(cmd, plan, flags, &stepFlags{}, nil, extras)
			if err != nil {
				return err
			}
			return outrank(debug(cmd, r), r.close())
		},
	}
	cmd.Flags().SortFlags = false
	flags.register(cmd)
	cmd.Flags().StringArrayVar(&flags.media, "media", nil, "insert a disk, tape or cartridge: `DRIVE=FILE`")
	cmd.Flags().StringArrayVar(&flags.controls, "control", nil, "set a switch, button or joystick: `NAME=VALUE`")
	for _, f := range flags.files() {
		// A recording would miss what the debugger changes.
		if f.path != &flags.record {
			cmd.Flags().StringVar(f.path, f.name, "", f.usage)
		}
	}
	extras = append(extras, mediaFlags(cmd.Flags()))
	return cmd
}

func debug(cmd *cobra.Command, r *runner) error {
	d := debugger.New(r.plan, r.session, cmd.OutOrStdout())
	d.WriteFile = writeOutput
	ctx := cmd.Context()
	if d.Interactive = term.IsTerminal(int(os.Stdin.Fd())); d.Interactive {
		// At a terminal, Ctrl-C stops the machine and not the debugger.
		interrupts := make(chan os.Signal, 1)
		signal.Notify(interrupts, os.Interrupt)
		defer signal.Stop(interrupts)
		d.Interrupts = interrupts
		var stop context.CancelFunc
		ctx, stop = signal.NotifyContext(context.WithoutCancel(ctx), syscall.SIGTERM)
		defer stop()
	}
	err := d.Serve(ctx, cmd.InOrStdin())
	if _, failed := errors.AsType[debugger.Failure](err); failed {
		cmd.PrintErrln("wirewrap:", err)
		return errFailed
	}
	return err
}
