package cli

import (
	"errors"
	"fmt"
	"math"
	"os"
	"strings"

	"github.com/spf13/cobra"
	"github.com/spf13/pflag"

	"wirewrap/loader"
	"wirewrap/runtime/internal/debug/vcd"
	"wirewrap/runtime/internal/session"
	"wirewrap/runtime/sim"
)

func traceFlags(flags *pflag.FlagSet) attachFunc {
	var options vcd.Options
	path := flags.String("vcd", "", "write a trace for GTKWave to `FILE`; by default, of the signals and the cards' outputs")
	flags.StringArrayVar(&options.Nets, "trace", nil, "trace a `NET`: a card, a part, a pin or a wire expression")
	flags.Func("trace-bus", "trace the cycles of a `BUS`, or of BUS=LOW-HIGH", func(text string) error {
		bus, err := parseTracedBus(text)
		options.Buses = append(options.Buses, bus)
		return err
	})
	flags.Func("trace-from", "start the trace at this emulated `TIME`", func(text string) (err error) {
		options.From, err = loader.ParseDuration(text)
		return err
	})
	return func(_ *cobra.Command, plan *loader.Plan, s *session.Session) error {
		if *path == "" {
			if len(options.Nets)+len(options.Buses) > 0 || options.From > 0 {
				return errors.New("a trace needs a file: add --vcd FILE")
			}
			return nil
		}
		trace, err := vcd.New(plan, s, options)
		if err != nil {
			return fmt.Errorf("cannot trace that: %w", err)
		}
		if err := checkOutput("vcd", *path); err != nil {
			return err
		}
		file, err := os.Create(*path)
		if err != nil {
			return err
		}
		return trace.Start(file)
	}
}

func parseTracedBus(text string) (vcd.Bus, error) {
	name, span, limited := strings.Cut(text, "=")
	if !limited {
		return vcd.Bus{Name: name, High: math.MaxUint32}, nil
	}
	first, last, isRange := strings.Cut(span, "-")
	if !isRange {
		last = first
	}
	low, lowErr := loader.ParseInt(first)
	high, highErr := loader.ParseInt(last)
	if lowErr != nil || highErr != nil || low < 0 || high < low || high >= 1<<sim.MaxBusWidth {
		return vcd.Bus{}, fmt.Errorf("%q is not an address or a range such as 0x300-0x307", span)
	}
	return vcd.Bus{Name: name, Low: uint32(low), High: uint32(high)}, nil
}
