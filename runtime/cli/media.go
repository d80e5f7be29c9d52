package cli

import (
	"time"

	"github.com/spf13/cobra"
	"github.com/spf13/pflag"

	"wirewrap/loader"
	"wirewrap/runtime/internal/media"
	"wirewrap/runtime/internal/session"
)

func mediaFlags(flags *pflag.FlagSet) attachFunc {
	discard := flags.Bool("discard", false, "let the guest write to its media, but leave the files as they are")
	return func(cmd *cobra.Command, _ *loader.Plan, s *session.Session) error {
		media.Attach(s, media.Options{Discard: *discard, Pace: time.Second,
			Warn: func(err error) { cmd.PrintErrln("wirewrap:", err) }})
		return nil
	}
}
