package serializer

import (
	"slices"

	"wirewrap/components/internal/shared/raster"
	"wirewrap/components/internal/shared/video"
	"wirewrap/runtime/link"
	"wirewrap/runtime/sim"
)

// Color declares the dot logic of the Color/Graphics Monitor Adapter.
var Color = &sim.Kind{
	Name:    "color-serializer",
	Summary: "The dot logic of the Color/Graphics Monitor Adapter",
	Doc:     "The 6845 must be clocked every 8 dots while bit 0 of `mode` is set, and otherwise every 16.",
	Omits: []string{
		"Snow spoils only the code of the character after the access begins, never an attribute.",
		"Modes that IBM does not list: bit 4 of `mode` is ignored in text, and with bit 0 " +
			"graphics show only even bytes.",
	},
	Attributes: slices.Concat([]sim.Attribute{
		memoryAttribute,
		{
			Name: "font", Type: sim.FileType, Required: true,
			Doc: "The character ROM: 256 characters of eight bytes.",
		},
	}, video.ReaderAttributes),
	Pins: slices.Concat([]sim.Pin{
		{Name: "mode", Type: sim.In, Width: 6, Doc: "The mode control register, port 3D8h."},
		{Name: "color", Type: sim.In, Width: 6, Doc: "The colour select register, port 3D9h."},
	}, raster.Pins),
	Regions: []sim.Region{{
		Name: "accesses", Size: bufferSize,
		Doc: "Snoop on the display buffer with it, and each access makes snow in 80 columns.",
	}},
	Reshape: func(values sim.Values, _ *sim.Shape) error { return video.CheckFont(values, "font", 8) },
	Build:   buildColor,
}

// The bits of the mode control register.
const (
	columns80 = 1 << iota
	graphics
	blackAndWhite
	videoEnable
	dots640
	enableBlink
)

// The bits of the colour select register, above the colour itself.
const (
	brightSet = 1 << 4
	cyanSet   = 1 << 5
)

const (
	// colorLeft and colorTop are the dots and lines from the syncs to the displayed area, when
	// the 6845 has IBM's values.
	colorLeft, colorTop = 192, 38
	colorHue            = 150

	bufferSize    = 16 << 10
	oddLinesShift = 13
)

type color struct {
	scan            *raster.Scanner
	reader          *video.Reader
	layout          raster.Layout
	font            *[256 * 8]byte
	modeIn, colorIn *sim.Input
	mode, colour    byte // the inputs as the beam last saw them

	tablesValid, blinked bool
	dots                 [256]video.Octet // graphics: a byte's dots; text: an attribute's foreground
	background           [256]video.Octet
	flake                flake
	spare                [sim.PageSize]byte
}

func buildColor(ctx *sim.Context) (err error) {
	c := &color{font: (*[256 * 8]byte)(ctx.Values()["font"].Data)}
	c.scan = raster.NewScanner(ctx, raster.Width, raster.Height,
		link.VideoSignal{Encoding: link.RGBI, Composite: true}, c)
	c.reader = video.NewReader(video.CP437, c.font[:]).Configure(ctx)
	changed := func() {
		c.scan.Sync()
		c.configure()
	}
	c.modeIn = ctx.Watch("mode", changed)
	c.colorIn = ctx.Watch("color", changed)
	c.hearAccesses(ctx)
	ctx.OnStart(c.configure)
	ctx.OnRestore(c.configure)
	c.layout.Bus, err = memoryOf(ctx)
	return err
}

func (c *color) configure() {
	c.mode = byte(c.modeIn.Get())
	c.colour = byte(c.colorIn.Get())
	c.tablesValid = false
	look := raster.Look{
		CharWidth: 16,
		Left:      colorLeft - raster.BorderWidth,
		Top:       colorTop - raster.BorderHeight,
		Overscan:  raster.FullOverscan,
		Border:    c.colour & 15,
		Burst:     c.mode&blackAndWhite == 0,
		Hue:       colorHue,
	}
	if c.mode&columns80 != 0 {
		look.CharWidth = 8
	}
	if c.twoColours() {
		look.Border = 0
	}
	c.scan.Look = look
	c.layout.AddressMask, c.layout.RasterMask = bufferSize-1, 0
	if c.mode&graphics != 0 {
		// Odd lines are in the upper half of the buffer.
		c.layout.AddressMask, c.layout.RasterMask = 1<<oddLinesShift-1, 1<<oddLinesShift
	}
	c.layout.RasterShift = oddLinesShift
}

func (c *color) twoColours() bool { return c.mode&(graphics|dots640) == graphics|dots640 }

func (c *color) buildTables(blinked bool) {
	c.tablesValid, c.blinked = true, blinked
	switch {
	case c.twoColours():
		video.Tabulate(&c.dots, &[16]video.Octet{0, video.Solid(c.colour & 15)}, 1, 1)
	case c.mode&graphics != 0:
		colours := [16]video.Octet{video.Solid(c.colour & 15), c.ink(1), c.ink(2), c.ink(3)}
		video.Tabulate(&c.dots, &colours, 2, 2)
	default:
		for attribute := range c.dots {
			foreground := byte(attribute & 15)
			background := byte(attribute >> 4)
			if c.mode&enableBlink != 0 && attribute&blinking != 0 {
				background &= 7
				if blinked {
					foreground = background
				}
			}
			c.dots[attribute] = video.Solid(foreground)
			c.background[attribute] = video.Solid(background)
		}
	}
}

// ink returns a foreground colour of the four-colour mode, whose two bits are red and green.
func (c *color) ink(pixel byte) video.Octet {
	colour := pixel << 1
	if c.mode&blackAndWhite != 0 {
		colour |= pixel & link.Blue
	} else if c.colour&cyanSet != 0 {
		colour |= link.Blue
	}
	if c.colour&brightSet != 0 {
		colour |= link.Intensity
	}
	return video.Solid(colour)
}

// Fetching implements raster.Fetcher.
func (c *color) Fetching(field int64) (*raster.Layout, raster.Settings) {
	if c.flake.Field == field {
		return nil, raster.Settings{}
	}
	blinked := c.mode&(enableBlink|graphics) == enableBlink && field&characterBlink != 0
	return &c.layout, raster.Settings{Registers: [4]byte{c.mode, c.colour}, Flags: [4]bool{blinked}}
}

// Paint implements raster.Painter.
func (c *color) Paint(s *raster.Span, dots []byte) {
	blinked := s.Field&characterBlink != 0
	if !c.tablesValid || c.blinked != blinked {
		c.buildTables(blinked)
	}
	if c.mode&videoEnable == 0 {
		// The latches hold zeros.
		video.Fill(dots, byte(c.dots[0]))
		return
	}
	width := c.scan.Look.CharWidth
	for s.Count > 0 {
		data := c.withSnow(s, c.layout.Fetch(s, &c.spare))
		n := len(data) / 2
		switch c.mode & (graphics | columns80) {
		case 0:
			video.ShiftWideText(dots, data, c.font, s.Raster, &c.dots, &c.background)
		case columns80:
			video.ShiftText(dots, data, c.font, s.Raster, &c.dots, &c.background)
		case graphics:
			video.Shift(dots, data, &c.dots)
		default:
			for i := range n {
				c.dots[data[2*i]].Put(dots[8*i:])
			}
		}
		cursorShows := s.Cursor >= 0 && s.Cursor < n && s.Field&cursorBlink == 0
		if cursorShows && c.mode&graphics == 0 {
			video.Fill(dots[s.Cursor*width:][:width], data[2*s.Cursor+1])
		}
		dots = dots[n*width:]
		s.Advance(n)
	}
}

// Text implements raster.Painter.
func (c *color) Text() []string {
	switch {
	case c.mode&videoEnable == 0:
		return nil
	case c.twoColours():
		return c.reader.Read(c.scan.Displayed(), 1)
	case c.mode&graphics != 0:
		return c.reader.Read(c.scan.Displayed(), 2)
	}
	return c.scan.Codes(video.CP437, c.layout.Code)
}
