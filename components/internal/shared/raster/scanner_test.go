package raster_test

import (
	"fmt"
	"testing"

	"wirewrap/components/internal/shared/raster"
	"wirewrap/components/internal/shared/raster/rastertest"
	"wirewrap/components/internal/shared/video"
	"wirewrap/runtime/link"
	"wirewrap/runtime/sim"
	"wirewrap/runtime/sim/simtest"
)

// The controller scans 20 characters by 42 lines, and displays 10 by 12 in rows of four lines.
const (
	columns, lines         = 20, 42
	hsyncColumn, vsyncLine = 13, 20
	start, cursor          = 5, 5 + 17

	dotTime   = 125 * sim.Nanosecond
	lineTime  = columns * 8 * dotTime
	frameTime = lines * lineTime
)

var registers = []byte{
	columns - 1, 10, hsyncColumn, 2, 9, 2, 3, vsyncLine / 4, 0, 3, 1, 2, 0, start, 0, cursor,
}

// A view is where a frame lies after the syncs, and its size.
type view struct{ left, top, width, height int }

var views = []view{
	{45, 19, 100, 18}, // a border all round
	{61, 23, 70, 8},   // characters cut at both edges
	{101, 22, 30, 12}, // several characters hidden on the left
}

const border = 15

// pattern paints dots that tell the address, the raster and the cursor apart.
type pattern struct {
	scanner *raster.Scanner
	tint    int
}

func colourOf(address, scanLine, dot, tint int, onCursor bool) byte {
	if onCursor {
		return 0
	}
	return byte(1 + (5*address+3*scanLine+dot+tint)%14)
}

func (p *pattern) Paint(s *raster.Span, dots []byte) {
	for i := range 8 * s.Count {
		dots[i] = colourOf(s.Address+i/8, s.Raster, i%8, p.tint, i/8 == s.Cursor)
	}
}

func (p *pattern) Text() []string {
	return p.scanner.Codes(video.CP437, func(address int) byte { return byte('A' + address) })
}

type bench struct {
	*rastertest.Bench
	*pattern
	view
	t *testing.T
}

func newBench(t *testing.T, v view) bench {
	kind := &sim.Kind{
		Attributes: []sim.Attribute{{Name: "memory", Type: sim.BusType}},
		Pins:       raster.Pins,
		Build: func(ctx *sim.Context) error {
			p := new(pattern)
			p.scanner = raster.NewScanner(ctx, v.width, v.height, link.VideoSignal{Composite: true}, p)
			p.scanner.Look = raster.Look{
				CharWidth: 8, Left: v.left, Top: v.top, Border: border, Burst: true, Hue: 33,
			}
			ctx.Expose("pattern", p)
			return nil
		},
	}
	setup := simtest.Setup{Kind: kind, Values: sim.Values{"memory": {Text: "mem"}}}
	b := bench{view: v, t: t}.on(rastertest.New(t, setup, rastertest.Divided(sim.Hertz(8e6), 8)))
	b.CRTC(0, registers...)
	b.Run(3 * frameTime) // The start address takes a frame to act.
	return b
}

func (b bench) on(machine *rastertest.Bench) bench {
	b.Bench, b.pattern = machine, sim.Devices[*pattern](machine.Machine)[0].Device
	return b
}

// dotsFromTop returns when the beam reaches a place in the frame, in dots since the controller's
// first. A display's line starts at horizontal sync, during the controller's previous line.
func (v view) dotsFromTop(x, y int) int {
	line := vsyncLine + v.top + y - 1
	return ((line*columns+hsyncColumn)*8 + v.left + x) % (lines * columns * 8)
}

func expectedDot(dotsFromTop, tint int) byte {
	line, column := dotsFromTop/8/columns, dotsFromTop/8%columns
	if line >= 12 || column >= 10 {
		return border
	}
	address, scanLine := start+line/4*10+column, line%4
	return colourOf(address, scanLine, dotsFromTop%8, tint, address == cursor && scanLine%3 != 0)
}

func (b bench) wantFrame(when string, want func(dotsFromTop int) byte) {
	b.t.Helper()
	frame := b.Source.Frame()
	for y := range b.height {
		for x, got := range frame.Line(y) {
			if want := want(b.dotsFromTop(x, y)); got != want || !frame.Burst[y] {
				b.t.Fatalf("%s, %+v: dot %d, %d is %d, want %d", when, b.view, x, y, got, want)
			}
		}
	}
}

func tinted(tint int) func(int) byte { return func(at int) byte { return expectedDot(at, tint) } }

func TestAFrameIsPlacedByItsSyncsWhetherDrawnOrNot(t *testing.T) {
	for _, v := range views {
		b := newBench(t, v)
		b.wantFrame("not drawing", tinted(0))
		b.Draw()
		b.Run(frameTime)
		b.tint = 1
		b.wantFrame("before a whole frame is drawn", tinted(1))
		b.Run(frameTime)
		b.tint = 2
		b.wantFrame("drawing", tinted(1))
		b.Do(func() { b.Source.Draw(false) })
		b.wantFrame("not drawing again", tinted(2))
	}
}

func TestAChangeShowsFromTheDotUnderTheBeamEvenAcrossARestore(t *testing.T) {
	const change = (5*columns+6)*8 + 3
	for _, v := range views {
		b := newBench(t, v)
		b.Draw()
		b.Run(2*frameTime + change*dotTime)
		b.Do(b.scanner.Sync)
		twin := b.on(b.Twin())
		twin.Draw()
		for _, b := range []bench{b, twin} {
			b.tint = 1
			b.Run(frameTime / 2)
			b.wantFrame("after a change", func(at int) byte {
				if at < change {
					return expectedDot(at, 0)
				}
				return expectedDot(at, 1)
			})
		}
	}
}

func TestABlankedPictureIsAllBorderAndHasNoText(t *testing.T) {
	b := newBench(t, views[0])
	if got := fmt.Sprint(b.Source.Text()); got != "[FGHIJKLMNO PQRSTUVWXY Z[\\]^_`abc]" {
		t.Errorf("the text is %s", got)
	}
	b.scanner.Look.Blank = true
	b.wantFrame("blanked", func(int) byte { return border })
	if got := b.Source.Text(); got != nil {
		t.Errorf("the text is %q", got)
	}
}

func TestTheDisplayedAreaHasNoBorder(t *testing.T) {
	frame := newBench(t, views[1]).scanner.Displayed()
	if frame.Width != 80 || frame.Height != 12 {
		t.Fatalf("it is %d by %d", frame.Width, frame.Height)
	}
	for y := range frame.Height {
		for x, got := range frame.Line(y) {
			if want := expectedDot(y*columns*8+x, 0); got != want {
				t.Fatalf("dot %d, %d is %d, want %d", x, y, got, want)
			}
		}
	}
}

func TestWhatTheBeamDoesNotReachIsDark(t *testing.T) {
	b := newBench(t, view{left: 100, top: 38, width: 80, height: 6})
	b.Draw()
	b.Run(3 * frameTime)
	frame := b.Source.Frame()
	if line := frame.Line(3); line[59] != border || line[60] != 0 {
		t.Errorf("the end of a line is %v", line)
	}
	if frame.Line(5)[0] != 0 || frame.Burst[5] {
		t.Error("a line after vertical sync is lit")
	}
}

func TestASignalIsSteadyATenthOfASecondAfterItsRatesChange(t *testing.T) {
	b := newBench(t, views[0])
	want := link.VideoSignal{Line: lineTime, Frame: frameTime, Composite: true, Hue: 33}
	check := func(when string) {
		t.Helper()
		if got := b.Source.Signal(); got != want {
			t.Errorf("%s: got %+v, want %+v", when, got, want)
		}
	}
	b.Run(100*sim.Millisecond - b.Machine.Now() - 1)
	check("settling")
	b.Run(1)
	want.Steady = true
	check("settled")
	b.CRTC(7, 0x7F)
	want.Frame = 0
	check("with no vertical sync")
	b.CRTC(0, hsyncColumn-1)
	want.Line, want.Steady = 0, false
	check("with no horizontal sync")
}

func TestFramesAreCountedAtVerticalSync(t *testing.T) {
	b := newBench(t, views[0])
	before := b.Source.Frames()
	b.Run(4*frameTime + vsyncLine*lineTime - 1)
	early := b.Source.Frames() - before
	b.Run(1)
	if late := b.Source.Frames() - before; early != 4 || late != 5 {
		t.Errorf("counted %d, then %d", early, late)
	}
}

func TestAPenIsToldWhenTheBeamNextPassesAndWhetherItGlows(t *testing.T) {
	b := newBench(t, views[0])
	for _, c := range []struct {
		x, y  int
		glows bool
	}{{0, 0, true}, {50, 4, true}, {70, 8, false}, {70, 8, false}, {99, 17, true}} {
		now := b.Machine.Now()
		when := b.scanner.Passes((2*c.x+1)<<15/b.width, (2*c.y+1)<<15/b.height)
		character := sim.Time(b.dotsFromTop(c.x, c.y)/8) * 8 * dotTime
		if when%frameTime != character || when <= now || when > now+frameTime {
			t.Fatalf("at %s the beam passes %+v at %s, want %s into a frame", now, c, when, character)
		}
		b.Run(when - now)
		if b.scanner.Glowing() != c.glows {
			t.Errorf("%+v is wrong", c)
		}
	}
	b.Run(frameTime - b.Machine.Now()%frameTime + vsyncLine*lineTime)
	if b.scanner.Glowing() {
		t.Error("the beam glows during vertical sync")
	}
	b.CRTC(7, 0x7F)
	if when := b.scanner.Passes(0, 0); when != sim.Never {
		t.Errorf("with no sync the beam passes at %s", when)
	}
}
