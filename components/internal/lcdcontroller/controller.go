package lcdcontroller

import (
	"slices"

	"wirewrap/components/internal/shared/video"
	"wirewrap/runtime/link"
	"wirewrap/runtime/sim"
)

// Kind is the controller.
var Kind = &sim.Kind{
	Name:    "convertible-lcd-controller",
	Summary: "IBM PC Convertible LCD controller, with two RAM fonts",
	Doc: "It shows text of 40 or 80 columns, or the colour adapter's graphics buffer at one bit a " +
		"dot, so that the middle colours of the 320-dot mode are two patterns of grey. Bit 0 of " +
		"R18 exchanges the fonts. Bits 7 and 6 of R20 make the intensity attribute do nothing, " +
		"reverse, underline or select the other font. The manual names these two registers but " +
		"not their bits.\n\n" +
		"R21 is the width of the picture in bytes, and in colour mode takes R1's place. In " +
		"monochrome mode R22 to R24 take the place of R9 to R11. With `two_panels`, the lower half " +
		"of a text screen begins at cell R25:R26 and scan line R27, and that of a graphics screen " +
		"at byte R28:R29. While R21 is 0, R21 to R24 are ignored and a character has eight lines.",
	Omits: []string{
		"The read-back of dots while the normal clock runs.",
		"The faint lines that appear while video is disabled.",
	},
	Attributes: slices.Concat([]sim.Attribute{
		{
			Name: "memory", Type: sim.BusType, Required: true,
			Doc: "The bus with the refresh buffer at 0, and straight after it the main font and " +
				"the alternate font, of 2 KB each.",
		},
		{
			Name: "buffer_size", Type: sim.SizeType, Default: sim.Value{Int: 2 * bankSize},
			Min: bankSize, Max: 8 * bankSize,
			Doc: "The size of the refresh buffer, a multiple of 8 KB. Each scan line of a row of " +
				"graphics comes from the next 8 KB.",
		},
		{
			Name: "width", Type: sim.IntType, Default: sim.Value{Int: 640}, Min: 32, Max: 8 * maxColumns,
			Doc: "The dots across the panel, a multiple of 16.",
		},
		{
			Name: "height", Type: sim.IntType, Default: sim.Value{Int: 200}, Min: 32, Max: 512,
			Doc: "The dots down the panel.",
		},
		{
			Name: "refresh", Type: sim.ClockType, Default: sim.Value{Clock: sim.Hertz(50)},
			Doc: "The frame rate.",
		},
	}, video.ReaderAttributes),
	Pins: []sim.Pin{
		{Name: "reset", Type: sim.In, Doc: "Clears the registers."},
		{Name: "color", Type: sim.In, Doc: "Acts as the colour adapter, not the monochrome one."},
		{Name: "syncs", Type: sim.In, Rest: 1, Doc: "Lets the scan run."},
		{Name: "panel", Type: sim.In, Rest: 1, Doc: "The panel has power."},
		{Name: "two_panels", Type: sim.In, Doc: "The lower half has addresses of its own."},
		{
			Name: "normal_clock", Type: sim.In, Rest: 1,
			Doc: "While it is low, the status and the read-back follow the diagnostic clock.",
		},
		{Name: "video", Type: sim.LinkOut, Protocol: link.VideoProtocol, Doc: "The picture."},
	},
	Regions: []sim.Region{
		{
			Name: "registers", Size: 16,
			Doc: "Index and data four times over, mode control at 8 and status at 0Ah.",
		},
		{
			Name: "diagnostic", Size: 1,
			Doc: "A fall of bit 0 is a tick of the diagnostic clock. Bits 3-0 read the four dots on " +
				"their way to the panel, and the rest read as written.",
		},
	},
	Reshape: func(v sim.Values, _ *sim.Shape) error {
		if v["width"].Int%16 != 0 {
			return sim.Blame("width", "%d is not a multiple of 16", v["width"].Int)
		}
		if v["buffer_size"].Int%bankSize != 0 {
			return sim.Blame("buffer_size", "%d bytes is not a multiple of 8 KB", v["buffer_size"].Int)
		}
		return nil
	},
	Build: build,
}

// The ports after the index and data pairs.
const (
	modePort   = 0x8
	statusPort = 0xA
)

// The internal registers.
const (
	rColumns     = 1
	rRows        = 6
	rMaxScanLine = 9
	rCursorStart = 10
	rCursorEnd   = 11
	rStart       = 12
	rCursor      = 14
	rFontSelect  = 18
	rIntensity   = 20

	rPanelColumns     = 21
	rPanelMaxScanLine = 22
	rPanelCursorStart = 23
	rLowerText        = 25
	rLowerScanLine    = 27
	rLowerGraphics    = 28

	registers = 32
	lineField = 0x1F // of a register that holds a scan line
)

// The mode control register.
const (
	mode80Columns = 0x01
	modeGraphics  = 0x02
	modeVideo     = 0x08
	mode640Dots   = 0x10 // unused by the chip, but it says how to read the dots as text
	modeBlink     = 0x20
)

// The status register.
const (
	statusHSync = 0x01
	statusVSync = 0x08
	statusIdle  = 0xF0

	vsyncShare = 10 // it lasts this fraction of a frame
)

type state struct {
	Index     byte            `json:"index"`
	Registers [registers]byte `json:"registers"`
	Mode      byte            `json:"mode"`
	HSync     bool            `json:"hsync"`

	Diagnostic byte   `json:"diagnostic,omitempty"`
	Ticks      uint32 `json:"ticks,omitempty"` // of the diagnostic clock, within a frame
}

type controller struct {
	state
	ctx                        *sim.Context
	memory                     *sim.Bus
	refresh                    sim.Clock
	width, height, bufferSize  int
	reset, color, syncs, panel *sim.Input
	twoPanels, normalClock     *sim.Input

	page    video.Page
	reader  *video.Reader
	scratch video.Frame
	spare   [sim.PageSize]byte
	line    [2 * maxColumns]byte
	fonts   [2 * fontSize]byte
}

func build(ctx *sim.Context) error {
	c := &controller{
		ctx:     ctx,
		memory:  ctx.Bus("memory"),
		refresh: ctx.Values()["refresh"].Clock,
		color:   ctx.Input("color"),
		syncs:   ctx.Input("syncs"),
		panel:   ctx.Input("panel"),

		twoPanels:  ctx.Input("two_panels"),
		width:      int(ctx.Values()["width"].Int),
		height:     int(ctx.Values()["height"].Int),
		bufferSize: int(ctx.Values()["buffer_size"].Int),
	}
	if c.memory == nil {
		return sim.Blame("memory", "the controller needs a bus here")
	}
	c.reset = ctx.Watch("reset", func() { c.state = state{} })
	c.normalClock = ctx.Watch("normal_clock", func() { c.Ticks = 0 })
	c.reader = video.NewReader(video.CP437, nil).Configure(ctx)
	ctx.State(&c.state)
	ctx.Serve("registers", sim.Handler{Read: c.read, Write: c.write, Peek: c.peek})
	ctx.Serve("diagnostic", sim.Handler{Read: c.readBack, Write: c.writeDiagnostic, Peek: c.readBack})
	sim.Offer[link.VideoSource](ctx, "video", video.NewPanel(ctx, c.width, c.height, c.refresh, c))
	return nil
}

func (c *controller) peek(port uint32) byte {
	switch {
	case port < modePort && port&1 == 0:
		return c.Index
	case port < modePort:
		return c.Registers[c.Index%registers]
	case port == modePort:
		return c.Mode
	case port != statusPort:
		return 0xFF
	}
	status := byte(statusIdle)
	if c.HSync {
		status |= statusHSync
	}
	if c.syncs.High() && c.inVerticalSync() {
		status |= statusVSync
	}
	return status
}

func (c *controller) read(port uint32) byte {
	value := c.peek(port)
	if port == statusPort {
		c.HSync = !c.HSync
	}
	return value
}

func (c *controller) write(port uint32, value byte) {
	switch {
	case c.reset.High():
	case port < modePort && port&1 == 0:
		c.Index = value % registers
	case port < modePort:
		c.Registers[c.Index%registers] = value
	case port == modePort:
		c.Mode = value
	}
}

func (c *controller) pair(high int) int { return int(c.Registers[high])<<8 | int(c.Registers[high+1]) }
