package cli

import (
	"fmt"

	"github.com/spf13/cobra"

	"wirewrap/loader"
	"wirewrap/runtime/internal/launch"
	"wirewrap/runtime/internal/session"
)

func addProtectFlag(cmd *cobra.Command, drives *[]string) {
	cmd.Flags().StringArrayVar(drives, "protect", nil, "write-protect whatever is put in `DRIVE`")
}

// protecting returns the attachment that write-protects the media of some drives.
func protecting(drives []string) launch.Attachment {
	return func(_ *loader.Plan, s *session.Session) error {
		for _, drive := range drives {
			if err := s.Protect(drive); err != nil {
				return fmt.Errorf("--protect: %w", err)
			}
		}
		return nil
	}
}
