package cli

import (
	"github.com/spf13/cobra"
	"github.com/spf13/pflag"

	"wirewrap/loader"
	"wirewrap/runtime/internal/session"
)

// attachFunc connects something on the host to a machine that is about to run. It is called
// after a saved state has been restored and before --media is inserted.
type attachFunc func(cmd *cobra.Command, plan *loader.Plan, s *session.Session) error

// runExtras lists what only `run` attaches. Each registers its flags.
var runExtras = []func(flags *pflag.FlagSet) attachFunc{
	serialFlag,
	phoneFlags,
	printFlags,
	traceFlags,
	mediaFlags,
}
