package video_test

import (
	"slices"
	"testing"

	"wirewrap/components/internal/shared/video"
	"wirewrap/runtime/sim"
	"wirewrap/runtime/sim/simtest"
)

func TestAPageLeavesEarlierRowsAlone(t *testing.T) {
	var page video.Page
	page.Resize(video.CP437, 2, 4)
	page.Set(0, []byte("a\x03\x00\xFF"))
	before := page.Rows()
	page.Set(1, []byte(" \x9B \x7F"))
	after := page.Rows()
	if !slices.Equal(before, []string{"a♥", ""}) || !slices.Equal(after, []string{"a♥", " ¢ ⌂"}) {
		t.Errorf("got %q, then %q", before, after)
	}
}

// swatch is a picture of one colour.
type swatch struct{ colour byte }

func (s *swatch) Text() []string { return nil }

func (s *swatch) Paint(frame *video.Frame) {
	for y := range frame.Height {
		video.Fill(frame.Line(y), s.colour)
	}
}

func TestAPanelShowsItsLastRefreshOnlyWhileDrawing(t *testing.T) {
	var picture swatch
	var panel *video.Panel
	b := simtest.New(t, simtest.Setup{Kind: &sim.Kind{Build: func(ctx *sim.Context) error {
		panel = video.NewPanel(ctx, 300, 4, sim.Hertz(50), &picture)
		return nil
	}}})
	shown := func() byte { return panel.Frame().Line(3)[299] }
	picture.colour = 1
	if shown() != 1 {
		t.Error("with drawing off the frame is not made from the present state")
	}
	panel.Draw(true)
	b.Run(30 * sim.Millisecond)
	picture.colour = 2
	early := shown()
	b.Run(10 * sim.Millisecond)
	if late := shown(); early != 1 || late != 2 || panel.Frames() != 2 {
		t.Errorf("showed %d, then %d after %d frames", early, late, panel.Frames())
	}
}
