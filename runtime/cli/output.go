package cli

import (
	"bytes"
	"image"
	"image/png"

	"github.com/spf13/cobra"

	"wirewrap/runtime/internal/hostio/outfile"
)

// outputFlags are the flags that say what to show of a run or a comparison.
type outputFlags struct {
	headless   bool
	text       bool
	json       bool
	screenshot string
	stats      string
	window     windowFlags
}

func (f *outputFlags) register(cmd *cobra.Command) {
	flags := cmd.Flags()
	flags.BoolVar(&f.headless, "headless", false, "run as fast as it goes, with no window")
	flags.BoolVar(&f.text, "text", false, "print the last screen")
	flags.StringVar(&f.screenshot, "screenshot", "", "write the last screen to a PNG `FILE`")
	flags.StringVar(&f.stats, "stats", "", "write the counters to a JSON `FILE`")
	addJSONFlag(cmd, &f.json)
	f.window.register(cmd)
	cmd.MarkFlagsMutuallyExclusive("text", "json")
}

// writePNG takes a picture and writes it, unless path is empty.
func writePNG(path string, picture func() *image.RGBA) error {
	return outfile.WriteIfAsked(path, func() ([]byte, error) {
		var data bytes.Buffer
		err := png.Encode(&data, picture())
		return data.Bytes(), err
	})
}

// writeJSON writes data, unless path is empty.
func writeJSON[T any](path string, data T) error {
	return outfile.WriteIfAsked(path, func() ([]byte, error) {
		var text bytes.Buffer
		err := encodeJSON(&text, data)
		return text.Bytes(), err
	})
}
