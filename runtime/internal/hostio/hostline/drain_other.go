//go:build !unix

package hostline

import "os"

// drain is never called here, since this system has no pseudo-terminals.
func drain(*os.File, string) error { return nil }
