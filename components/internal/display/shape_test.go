package display_test

import (
	"image"
	"slices"
	"strings"
	"testing"

	"wirewrap/components/internal/display"
	"wirewrap/runtime/sim"
)

func TestATubeIsFourByThreeAndAPanelAsItIsDeclared(t *testing.T) {
	for _, c := range []struct {
		kind   *sim.Kind
		values sim.Values
		want   float64
	}{
		{display.CRT, nil, 4.0 / 3},
		{display.LCD, sim.Values{"aspect_width": {Int: 5}, "aspect_height": {Int: 1}}, 5},
		{display.LCD, sim.Values{"aspect_width": {Int: 5}}, 644.0 / 60},
		{display.LCD, sim.Values{"aspect_height": {Int: 2}}, 644.0 / 60},
	} {
		if _, screen := connect(t, c.kind, c.values); screen.Aspect() != c.want {
			t.Errorf("%s with %v has the aspect %v", c.kind.Name, c.values, screen.Aspect())
		}
	}
}

func TestATubeTakesRatesUpToFivePercentOut(t *testing.T) {
	for rate, shown := range map[sim.Time]bool{14950: false, 14975: true, 16525: true, 16550: false} {
		p, screen := connect(t, display.CRT, nil)
		p.signal = rates(rate, 60)
		if got := screen.Text(); slices.Equal(got, p.Text()) != shown {
			t.Errorf("at %d Hz the screen says %q", rate, got)
		}
	}
}

func TestFrameRatesMustBeInOrder(t *testing.T) {
	for hertz, refused := range map[int64]bool{60: false, 61: true} {
		_, _, err := display.CRT.Configure(sim.Values{"min_frame_rate": {Clock: sim.Hertz(hertz)}})
		if said := err != nil && strings.Contains(err.Error(), "above max_frame_rate"); said != refused {
			t.Errorf("%d Hz gave %v", hertz, err)
		}
	}
}

func TestANoticeStandsInTheMiddleOfTheScreen(t *testing.T) {
	// A letter is 7 dots by 13, and twice as wide on a wide screen.
	for width, letter := range map[int]int{320: 7, 640: 14} {
		p, screen := connect(t, display.CRT, nil)
		p.frame.Resize(width, 200)
		p.signal = rates(18432, 50)
		picture, text := screen.Picture(), screen.Text()
		var inked image.Rectangle
		for y := range 200 {
			for x := range width {
				if picture.RGBAAt(x, y).R != 0 {
					inked = inked.Union(image.Rect(x, y, x+1, y+1))
				}
			}
		}
		size := image.Pt(letter*len(text[3]), 13*len(text))
		box := image.Rectangle{Max: size}.Add(image.Pt(width, 200).Sub(size).Div(2))
		if !inked.In(box.Inset(-1)) || !box.Inset(4).In(inked) {
			t.Errorf("%d wide: the ink covers %v, want %v", width, inked, box)
		}
	}
}
