package display_test

import (
	"image"
	"image/color"
	"slices"
	"strings"
	"testing"

	"wirewrap/components/internal/display"
	"wirewrap/components/internal/shared/video"
	"wirewrap/runtime/link"
	"wirewrap/runtime/sim"
	"wirewrap/runtime/sim/simtest"
)

// pattern is a source whose picture the test sets.
type pattern struct {
	frame   video.Frame
	signal  link.VideoSignal
	viewers int
}

func (p *pattern) Frames() int64            { return 7 }
func (p *pattern) Frame() *link.Frame       { return &p.frame.Frame }
func (p *pattern) Signal() link.VideoSignal { return p.signal }
func (p *pattern) Text() []string           { return []string{"picture"} }

func (p *pattern) Draw(on bool) {
	p.viewers--
	if on {
		p.viewers += 2
	}
}

// fill repeats dots over the frame.
func (p *pattern) fill(burst bool, dots ...byte) {
	for y := range p.frame.Height {
		p.frame.Burst[y] = burst
		for x := range p.frame.Width {
			p.frame.Line(y)[x] = dots[x%len(dots)]
		}
	}
}

func rates(line, frame sim.Time) link.VideoSignal {
	return link.VideoSignal{
		Line: sim.Second / line, Frame: sim.Second / frame, Steady: true, Composite: true,
		Hue: 150,
	}
}

func connect(t *testing.T, kind *sim.Kind, values sim.Values) (*pattern, sim.Screen) {
	p := &pattern{signal: rates(15700, 60)}
	p.frame.Resize(644, 60)
	return p, connectTo(t, kind, values, p)
}

func connectTo(t *testing.T, kind *sim.Kind, values sim.Values, picture link.VideoSource) sim.Screen {
	source := simtest.Spec(t, "source", &sim.Kind{
		Pins: []sim.Pin{{Name: "video", Type: sim.LinkOut, Protocol: link.VideoProtocol}},
		Build: func(ctx *sim.Context) error {
			sim.Offer(ctx, "video", picture)
			return nil
		}}, nil)
	b := simtest.New(t, simtest.Setup{Kind: kind, Values: values, Others: []sim.PartSpec{source},
		Wires: map[string]*sim.Expr{"video": sim.PinOf("source", "video")}})
	return sim.Devices[sim.Screen](b.Machine)[0].Device
}

func hex(c color.RGBA) int { return int(c.R)<<16 | int(c.G)<<8 | int(c.B) }

func input(name string) sim.Values { return sim.Values{"input": {Text: name}} }

func TestDirectDriveColours(t *testing.T) {
	for name, c := range map[string]struct {
		kind     *sim.Kind
		values   sim.Values
		encoding link.Encoding
		want     map[byte]int
	}{
		"rgbi": {
			display.CRT, nil, link.RGBI,
			map[byte]int{0: 0, 1: 0x0000AA, 6: 0xAAAA00, 8: 0x555555, 12: 0xFF5555},
		},
		"brown": {
			display.CRT, sim.Values{"brown": {Bool: true}}, link.RGBI,
			map[byte]int{6: 0xAA5500, 14: 0xFFFF55},
		},
		"rgb": {display.CRT, input("rgb"), link.RGB, map[byte]int{6: 0xFFFF00, 8: 0}},
		"green": {display.CRT, sim.Values{"input": {Text: "rgb"}, "phosphor": {Int: 0x00FF00}}, link.RGB,
			map[byte]int{
				0: 0, link.Blue: 0x004B00, link.Red: 0x006900, link.Green: 0x00A500,
				link.Lit: 0x00FF00,
			}},
		"mono": {display.CRT, sim.Values{"input": {Text: "mono"}, "phosphor": {Int: 0x00FF00}}, link.Mono,
			map[byte]int{0: 0, 7: 0x00AA00, 15: 0x00FF00}},
		// With positive vertical sync, only the weak green reaches the tube, as intensity.
		"six-bit in mode 1": {display.CRT, input("six-bit"), link.SixBit,
			map[byte]int{0b101_001: 0x0000AA, 0b010_100: 0xFF5555}},
		"lcd": {display.LCD, sim.Values{"paper": {Int: 0xCCDDCC}, "ink": {Int: 0x112233}}, link.LCD,
			map[byte]int{0: 0xCCDDCC, 7: 0x112233}},
	} {
		p, screen := connect(t, c.kind, c.values)
		p.signal.Encoding = c.encoding
		for dot, want := range c.want {
			p.fill(true, 0, dot)
			for _, x := range []int{1, 7, 643} {
				if got := screen.Picture().RGBAAt(x, 59); hex(got) != want || got.A != 0xFF {
					t.Errorf("%s: dot %d at %d is %v, want %06X", name, dot, x, got, want)
				}
			}
		}
	}
}

func near(a, b color.RGBA) bool {
	within := func(a, b byte) bool { return max(a, b)-min(a, b) <= 2 }
	return within(a.R, b.R) && within(a.G, b.G) && within(a.B, b.B)
}

func TestCompositeKeepsSolidColours(t *testing.T) {
	p, composite := connect(t, display.CRT, input("composite"))
	q, direct := connect(t, display.CRT, nil)
	var greys []byte
	for dot := range byte(16) {
		p.fill(true, dot)
		q.fill(true, dot)
		for x := range 5 {
			got, want := composite.Picture().RGBAAt(x, 0), direct.Picture().RGBAAt(x, 0)
			if !near(got, want) {
				t.Errorf("colour %d at %d is %v, want %v", dot, x, got, want)
			}
		}
		p.fill(false, dot)
		grey := composite.Picture().RGBAAt(9, 0)
		if grey.R != grey.G || grey.G != grey.B || slices.Contains(greys, grey.G) {
			t.Errorf("without a burst colour %d is %v, not a grey of its own", dot, grey)
		}
		greys = append(greys, grey.G)
	}
}

func TestArtifactColour(t *testing.T) {
	p, screen := connect(t, display.CRT, input("composite"))
	at := func(burst bool, dots ...byte) color.RGBA {
		p.fill(burst, dots...)
		return screen.Picture().RGBAAt(100, 0)
	}
	// The colour adapter's well-known patterns.
	if c := at(true, 0, 0, 0, 15); c.G < 100 || c.R > 40 || c.B > 60 {
		t.Errorf("0001 is %v, not green", c)
	}
	if c := at(true, 0, 0, 15, 0); c.B < 200 || c.R > 60 || c.G > 80 {
		t.Errorf("0010 is %v, not blue", c)
	}
	if c := at(true, 15, 15, 0, 0); c.R < 200 || c.G > 130 || c.B > 40 {
		t.Errorf("1100 is %v, not orange", c)
	}
	if c := at(true, 15, 0); !near(c, color.RGBA{128, 128, 128, 255}) {
		t.Errorf("1010 is %v, not grey", c)
	}
	if on, off := at(false, 15, 0), at(false, 0, 15); hex(on) != 0xFFFFFF || hex(off) != 0 {
		t.Errorf("without a burst single dots are %v and %v", on, off)
	}
}

func TestATelevisionLosesSingleDots(t *testing.T) {
	p, screen := connect(t, display.CRT, sim.Values{"input": {Text: "composite"}, "soft": {Bool: true}})
	p.fill(false, 15, 0)
	if a, b := screen.Picture().RGBAAt(100, 0), screen.Picture().RGBAAt(101, 0); a != b {
		t.Errorf("got %v and %v", a, b)
	}
}

func lit(picture *image.RGBA) (n int) {
	for pixel := range slices.Chunk(picture.Pix, 4) {
		if pixel[0]|pixel[1]|pixel[2] != 0 {
			n++
		}
	}
	return n
}

func TestRange(t *testing.T) {
	with := func(s link.VideoSignal, change func(*link.VideoSignal)) link.VideoSignal {
		change(&s)
		return s
	}
	negative := func(s *link.VideoSignal) { s.NegativeVSync = true }
	twoModes := sim.Values{"negative_line_rate": {Clock: sim.Hertz(21800)}}
	for name, c := range map[string]struct {
		values sim.Values
		signal link.VideoSignal
		want   string
	}{
		"in range": {nil, rates(15700, 50), "picture"},
		"lines too fast": {
			nil, rates(18432, 50),
			"Display|Signal out of range|It is 18.43 kHz, 50.0 Hz|This display needs 15.75 kHz, 50 to 60 Hz",
		},
		"lines too slow":  {nil, rates(14900, 60), "out of range"},
		"frames too slow": {nil, rates(15700, 47), "out of range"},
		"frames too fast": {nil, rates(15700, 64), "out of range"},
		"still changing": {
			nil, with(rates(7000, 30), func(s *link.VideoSignal) { s.Steady = false }), "picture",
		},
		"no sync":        {nil, link.VideoSignal{Steady: true}, ""},
		"second mode":    {twoModes, with(rates(21850, 60), negative), "picture"},
		"wrong polarity": {twoModes, rates(21850, 60), "needs 15.75 kHz"},
		"not the second": {twoModes, with(rates(18432, 50), negative), "needs 21.80 kHz"},
		"colour on mono": {input("mono"), rates(15700, 60), "Wrong kind of signal|It is RGBI"},
		"direct drive only": {
			input("composite"),
			with(rates(15700, 60), func(s *link.VideoSignal) { s.Composite = false }),
			"needs composite",
		},
	} {
		p, screen := connect(t, display.CRT, c.values)
		p.fill(true, 15)
		screen.Picture()
		p.signal = c.signal
		text, n, all := strings.Join(screen.Text(), "|"), lit(screen.Picture()), 644*60
		if !strings.Contains(text, c.want) || (text == "") != (c.want == "") {
			t.Errorf("%s: the text is %q, want %q", name, text, c.want)
		}
		if (n == all) != (c.want == "picture") || (n == 0) != (c.want == "") {
			t.Errorf("%s: %d of %d pixels are lit", name, n, all)
		}
		p.signal.Steady = false
		if lit(screen.Picture()) != all {
			t.Errorf("%s: the picture did not come back", name)
		}
	}
}

func TestADisplayIsOneViewer(t *testing.T) {
	p, screen := connect(t, display.LCD, nil)
	screen.Draw(true)
	screen.Draw(true)
	screen.Draw(false)
	if p.viewers != 0 || screen.Frames() != 7 || screen.Aspect() != 644.0/60 {
		t.Errorf("%d viewers, %d frames, aspect %v", p.viewers, screen.Frames(), screen.Aspect())
	}
}

func TestNothingConnected(t *testing.T) {
	screen := sim.Devices[sim.Screen](simtest.New(t, simtest.Setup{Kind: display.CRT}).Machine)[0].Device
	screen.Draw(true)
	if lit(screen.Picture()) != 0 || screen.Text() != nil || screen.Frames() != 0 {
		t.Error("the screen is not dark")
	}
}

func TestACompositeInputShowsAnAnalogSignalOfAnyHeight(t *testing.T) {
	levels := [256][3]byte{200: {0x12, 0xFF, 0x56}}
	// The brightness is 0.299 of red, 0.587 of green and 0.114 of blue.
	for phosphor, want := range map[int64]int{0: 0x12FF56, 0x00FF00: 0x00A400} {
		values := sim.Values{"input": {Text: "composite"}, "phosphor": {Int: phosphor}}
		p, screen := connect(t, display.CRT, values)
		p.signal = rates(15625, 50)
		p.signal.Composite, p.signal.Encoding, p.signal.Levels = false, link.Analog, &levels
		for _, lines := range []int{192, 288} {
			p.frame.Resize(256, lines)
			p.fill(false, 0, 200)
			picture := screen.Picture()
			got := hex(picture.RGBAAt(255, lines-1))
			if picture.Rect.Dy() != lines || got != want {
				t.Errorf("%d lines gave %v, ending in %06X; want %06X", lines, picture.Rect, got, want)
			}
		}
	}
}
