package cli

import (
	"errors"
	"fmt"
	"strings"

	"github.com/spf13/cobra"

	"wirewrap/internal/remote"
	"wirewrap/loader"
	"wirewrap/runtime/internal/hostio/hostline"
	"wirewrap/runtime/internal/launch"
	"wirewrap/runtime/internal/session"
	"wirewrap/runtime/sim"
)

// ports returns a session's telephone lines if telephone is true, and else its serial cables.
func ports(s *session.Session, telephone bool) (found []sim.Device[remote.Port]) {
	for _, port := range s.Ports {
		if port.Device.Telephone() == telephone {
			found = append(found, port)
		}
	}
	return found
}

func addSerialFlag(cmd *cobra.Command) launch.Attachment {
	targets := cmd.Flags().StringArray("serial", nil,
		"connect the serial cable to `[SLOT=]TARGET`: "+
			"file:PATH, from:PATH, pty, listen:[HOST:]PORT or connect:[HOST:]PORT")
	return func(_ *loader.Plan, s *session.Session) error {
		for _, text := range *targets {
			if err := attachSerial(cmd, s, text); err != nil {
				return fmt.Errorf("--serial %s: %w", text, err)
			}
		}
		return nil
	}
}

// splitSerial splits the value of --serial into the cable's name, which may be empty, and the rest.
func splitSerial(text string) (name, target string) {
	name, target, named := strings.Cut(text, "=")
	// An equals sign after the colon, as in file:a=b, is part of the target.
	if !named || strings.Contains(name, ":") {
		return "", text
	}
	return name, target
}

func attachSerial(cmd *cobra.Command, s *session.Session, text string) error {
	name, target := splitSerial(text)
	cables := ports(s, false)
	if len(cables) == 0 {
		return fmt.Errorf("%s has no serial cable; add one with --plug SLOT=serial-cable",
			s.Machine.Name())
	}
	cable, err := session.Choose(s.Machine, cables, "serial cable", name)
	if err != nil {
		return err
	}
	line, err := hostline.OpenSerial(cmd.Context(), cable.Device, target)
	if err != nil {
		return err
	}
	hostline.Attach(s, cable.Name, line)
	if line.Live {
		hostline.Pace(s)
		cmd.PrintErrf("wirewrap: %s is on %s\n", cable.Name, line.Place)
	}
	return nil
}

// phoneFlags connect a machine's modems to TCP.
type phoneFlags struct {
	cmd     *cobra.Command
	numbers []string
	answer  string
}

func addPhoneFlags(cmd *cobra.Command) launch.Attachment {
	f := &phoneFlags{cmd: cmd}
	cmd.Flags().StringArrayVar(&f.numbers, "phone", nil,
		"let the modem dial a TCP address: `NUMBER=[HOST:]PORT`")
	cmd.Flags().StringVar(&f.answer, "answer", "",
		"ring the modem for each TCP connection to `[HOST:]PORT`")
	return f.attach
}

func (f *phoneFlags) attach(_ *loader.Plan, s *session.Session) error {
	if len(f.numbers) == 0 && f.answer == "" {
		return nil
	}
	directory := hostline.Directory{}
	for _, entry := range f.numbers {
		if err := directory.Add(entry); err != nil {
			return fmt.Errorf("--phone %s: %w", entry, err)
		}
	}
	modems := ports(s, true)
	if len(modems) == 0 {
		return errors.New("--phone and --answer need a modem; " +
			"add one with --plug, as in --plug modem=pcjr-internal-modem")
	}
	log := func(text string) { f.cmd.PrintErrln("wirewrap:", text) }
	for i, modem := range modems {
		exchange := hostline.NewExchange(modem.Device, directory, log)
		hostline.Attach(s, modem.Name, exchange)
		// Every modem can dial, but only the first answers.
		if i > 0 || f.answer == "" {
			continue
		}
		place, err := exchange.Answer(f.answer)
		if err != nil {
			return fmt.Errorf("--answer %s: %w", f.answer, err)
		}
		f.cmd.PrintErrf("wirewrap: %s answers on %s\n", modem.Name, place)
	}
	hostline.Pace(s)
	return nil
}
