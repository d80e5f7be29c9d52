package cli

import (
	"sync"

	"github.com/spf13/cobra"

	"wirewrap/loader"
)

// warner prints a command's warnings. Several machines may come from one file, so it prints each
// about a file only once. It is safe for concurrent use.
type warner struct {
	cmd     *cobra.Command
	printed sync.Map
}

func (w *warner) ofPlan(plan *loader.Plan) {
	for _, warning := range plan.Warnings() {
		text := warning.String()
		if _, repeat := w.printed.LoadOrStore(text, true); !repeat {
			w.cmd.PrintErr(text + "\n\n")
		}
	}
}

func (w *warner) warn(text string) { w.cmd.PrintErrln("wirewrap: warning:", text) }

// ofRun prints the warnings of one of several runs.
func (w *warner) ofRun(name string, warnings []string) {
	for _, text := range warnings {
		w.warn(name + ": " + text)
	}
}
