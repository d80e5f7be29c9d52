package cli

import (
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/spf13/cobra"
	"github.com/spf13/pflag"

	"wirewrap/internal/remote"
	"wirewrap/loader"
	"wirewrap/runtime/internal/hostio/hostline"
	"wirewrap/runtime/internal/session"
	"wirewrap/runtime/sim"
)

// ports returns a session's telephone lines, or else its serial cables.
func ports(s *session.Session, telephone bool) []sim.Device[remote.Port] {
	return slices.DeleteFunc(slices.Clone(s.Ports), func(p sim.Device[remote.Port]) bool { return p.Device.Telephone() != telephone })
}

func serialFlag(flags *pflag.FlagSet) attachFunc {
	targets := flags.StringArray("serial", nil,
		"connect the serial cable to `[SLOT=]TARGET`: file:PATH, from:PATH, pty, listen:[HOST:]PORT or connect:[HOST:]PORT")
	return func(cmd *cobra.Command, _ *loader.Plan, s *session.Session) error {
		for _, text := range *targets {
			if err := attachSerial(cmd, s, text); err != nil {
				return fmt.Errorf("--serial %s: %w", text, err)
			}
		}
		return nil
	}
}

func attachSerial(cmd *cobra.Command, s *session.Session, text string) error {
	name, target, named := strings.Cut(text, "=")
	if !named || strings.Contains(name, ":") {
		name, target = "", text
	}
	cables := ports(s, false)
	if len(cables) == 0 {
		return fmt.Errorf("%s has no serial cable; add one with --plug SLOT=serial-cable", s.Machine.Name())
	}
	cable, err := session.Choose(s.Machine, cables, "serial cable", name)
	if err != nil {
		return err
	}
	line, err := hostline.OpenSerial(cmd.Context(), cable.Device, target)
	if err != nil {
		return err
	}
	if hostline.Attach(s, cable.Name, line); line.Live {
		hostline.Pace(s)
		cmd.PrintErrf("wirewrap: %s is on %s\n", cable.Name, line.Place)
	}
	return nil
}

func phoneFlags(flags *pflag.FlagSet) attachFunc {
	entries := flags.StringArray("phone", nil, "let the modem dial a TCP address: `NUMBER=[HOST:]PORT`")
	answer := flags.String("answer", "", "ring the modem for each TCP connection to `[HOST:]PORT`")
	return func(cmd *cobra.Command, _ *loader.Plan, s *session.Session) error {
		if len(*entries) == 0 && *answer == "" {
			return nil
		}
		directory := hostline.Directory{}
		for _, entry := range *entries {
			if err := directory.Add(entry); err != nil {
				return fmt.Errorf("--phone %s: %w", entry, err)
			}
		}
		modems := ports(s, true)
		if len(modems) == 0 {
			return errors.New("--phone and --answer need a modem; add one with --plug, as in --plug modem=pcjr-internal-modem")
		}
		for i, modem := range modems {
			exchange := hostline.NewExchange(modem.Device, directory, func(text string) { cmd.PrintErrln("wirewrap:", text) })
			if hostline.Attach(s, modem.Name, exchange); i > 0 || *answer == "" {
				continue
			}
			place, err := exchange.Answer(*answer)
			if err != nil {
				return fmt.Errorf("--answer %s: %w", *answer, err)
			}
			cmd.PrintErrf("wirewrap: %s answers on %s\n", modem.Name, place)
		}
		hostline.Pace(s)
		return nil
	}
}
