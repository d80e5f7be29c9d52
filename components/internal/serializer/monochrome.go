package serializer

import (
	"slices"

	"wirewrap/components/internal/shared/raster"
	"wirewrap/components/internal/shared/video"
	"wirewrap/runtime/link"
	"wirewrap/runtime/sim"
)

// Monochrome declares the dot logic of the Monochrome Display Adapter.
var Monochrome = &sim.Kind{
	Name:    "monochrome-serializer",
	Summary: "The dot logic of the Monochrome Display Adapter",
	Doc:     "The 6845 must be clocked every nine dots.",
	Omits:   []string{"The faint glow of intensity without video: such dots are dark."},
	Attributes: []sim.Attribute{
		memoryAttribute,
		{
			Name: "font", Type: sim.FileType, Required: true,
			Doc: "The character ROM: 256 characters of fourteen bytes.",
		},
		{Name: "clock", Type: sim.ClockType, Required: true, Doc: "The dot clock."},
	},
	Pins: slices.Concat([]sim.Pin{
		{Name: "enable", Type: sim.In, Rest: 1, Doc: "Video enable."},
		{
			Name: "blink", Type: sim.In,
			Doc: "Bit 7 of an attribute blinks the character; otherwise it brightens a reversed one.",
		},
		{Name: "lit", Type: sim.Out, Doc: "The dot under the beam, for the status port."},
	}, raster.Pins),
	Reshape: func(values sim.Values, _ *sim.Shape) error {
		return video.CheckFont(values, "font", boxHeight)
	},
	Build: buildMonochrome,
}

const (
	boxWidth, boxHeight = 9, 14
	underlineRow        = 12
	monoBufferSize      = 4 << 10
	// Codes with these top bits repeat their eighth dot, so that lines join up.
	joiningMask, joining = 0xE0, 0xC0

	// monoLeft and monoTop are the dots and lines from the syncs to the displayed area, when
	// the 6845 has IBM's values.
	monoLeft, monoTop                 = 144, 20
	monoBorderWidth, monoBorderHeight = 16, 8
)

// The attributes that are not plain, without their blink and intensity bits.
const (
	hidden         = 0x00
	reversed       = 0x70
	underlined     = 0x01 // in the foreground bits alone
	colourBits     = 0x77
	foregroundBits = 0x07
)

type monochrome struct {
	scan              *raster.Scanner
	layout            raster.Layout
	font              []byte
	enableIn, blinkIn *sim.Input
	blink             bool // as the beam last saw it
	lit               *sim.Waveform
	spare             [sim.PageSize]byte
	// fetching is set while a status read looks at display memory. It prevents endless recursion
	// on a board that maps the status port into that memory.
	fetching bool
}

func buildMonochrome(ctx *sim.Context) (err error) {
	m := &monochrome{font: ctx.Values()["font"].Data}
	m.scan = raster.NewScanner(ctx, 80*boxWidth+2*monoBorderWidth, 25*boxHeight+2*monoBorderHeight,
		link.VideoSignal{Encoding: link.Mono, NegativeVSync: true}, m)
	m.scan.Look = raster.Look{
		CharWidth: boxWidth,
		Left:      monoLeft - monoBorderWidth,
		Top:       monoTop - monoBorderHeight,
		Overscan:  raster.FullOverscan,
	}
	changed := func() {
		m.scan.Sync()
		m.configure()
		m.lit.Invalidate()
	}
	m.enableIn = ctx.Watch("enable", changed)
	m.blinkIn = ctx.Watch("blink", changed)
	clock := ctx.Values()["clock"].Clock
	m.lit = ctx.Waveform("lit", func() (uint64, sim.Time) {
		return uint64(m.dot() & 1), clock.Time(clock.Cycles(ctx.Now()) + 1)
	})
	ctx.OnStart(m.configure)
	ctx.OnRestore(m.configure)
	m.layout.AddressMask = monoBufferSize - 1
	m.layout.Bus, err = memoryOf(ctx)
	return err
}

func (m *monochrome) configure() {
	m.scan.Look.Blank = !m.enableIn.High()
	m.blink = m.blinkIn.High()
}

// dot returns the colour of the dot under the beam.
func (m *monochrome) dot() byte {
	if m.fetching {
		return 0
	}
	m.fetching = true
	dots := m.scan.Dots(m.scan.Beam())
	m.fetching = false
	return dots[m.scan.Source().Phase(boxWidth)]
}

// Fetching implements raster.Fetcher.
func (m *monochrome) Fetching(field int64) (*raster.Layout, raster.Settings) {
	blinked := m.blink && field&characterBlink != 0
	return &m.layout, raster.Settings{Flags: [4]bool{m.blink, blinked}}
}

// Paint implements raster.Painter.
func (m *monochrome) Paint(s *raster.Span, dots []byte) {
	for s.Count > 0 {
		data := m.layout.Fetch(s, &m.spare)
		for i := range len(data) / 2 {
			m.character(dots[i*boxWidth:], data[2*i], data[2*i+1], s, i == s.Cursor)
		}
		dots = dots[len(data)/2*boxWidth:]
		s.Advance(len(data) / 2)
	}
}

func (m *monochrome) character(dots []byte, code, attribute byte, s *raster.Span, cursor bool) {
	var bits, ninth byte
	if row := s.Raster & 15; row < boxHeight {
		bits = m.font[int(code)*boxHeight+row]
	}
	if code&joiningMask == joining {
		ninth = bits << 7
	}
	ink, paper := link.Lit|attribute&link.Intensity, byte(0)
	switch {
	case attribute&colourBits == hidden:
		bits, ninth = 0, 0
	case attribute&colourBits == reversed:
		ink, paper = 0, link.Lit
		if !m.blink && attribute&blinking != 0 {
			paper |= link.Intensity
		}
	case attribute&foregroundBits == underlined && s.Raster == underlineRow:
		bits, ninth = 0xFF, 0xFF
	}
	if cursor && s.Field&cursorBlink == 0 {
		bits, ninth = 0xFF, 0xFF
	} else if m.blink && attribute&blinking != 0 && s.Field&characterBlink != 0 {
		bits, ninth = 0, 0
	}
	video.Expand(bits, video.Solid(ink), video.Solid(paper)).Put(dots)
	dots[8] = paper
	if ninth != 0 {
		dots[8] = ink
	}
}

// Text implements raster.Painter.
func (m *monochrome) Text() []string {
	return m.scan.Codes(video.CP437, m.layout.Code)
}
