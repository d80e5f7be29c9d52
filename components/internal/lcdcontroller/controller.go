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
	Summary: "IBM PC Convertible LCD controller: 640 by 200 dots, with two RAM fonts",
	Doc: "It shows text of 40 or 80 columns, or the colour adapter's graphics buffer at one bit a " +
		"dot, so that the middle colours of the 320-dot mode are two patterns of grey. Bit 0 of " +
		"R18 exchanges the fonts. Bits 7 and 6 of R20 make the intensity attribute do nothing, " +
		"reverse, underline or select the other font. The manual names these two registers but " +
		"not their bits.",
	Omits: []string{
		"R21 to R29, which fit the scan to the panel, are only stored.",
		"The diagnostic clock and its read-back of dots.",
		"The faint lines that appear while video is disabled.",
	},
	Attributes: slices.Concat([]sim.Attribute{
		{
			Name: "memory", Type: sim.BusType, Required: true,
			Doc: "The bus with the 16 KB refresh buffer at 0, the main font at 4000h and the " +
				"alternate font at 4800h.",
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
		{Name: "video", Type: sim.LinkOut, Protocol: link.VideoProtocol, Doc: "The picture."},
	},
	Regions: []sim.Region{
		{
			Name: "registers", Size: 16,
			Doc: "Index and data four times over, mode control at 8 and status at 0Ah.",
		},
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
	registers    = 32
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
}

type controller struct {
	state
	ctx                        *sim.Context
	memory                     *sim.Bus
	refresh                    sim.Clock
	reset, color, syncs, panel *sim.Input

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
	}
	if c.memory == nil {
		return sim.Blame("memory", "the controller needs a bus here")
	}
	c.reset = ctx.Watch("reset", func() { c.state = state{} })
	c.reader = video.NewReader(video.CP437, nil).Configure(ctx)
	ctx.State(&c.state)
	ctx.Serve("registers", sim.Handler{Read: c.read, Write: c.write, Peek: c.peek})
	sim.Offer[link.VideoSource](ctx, "video", video.NewPanel(ctx, width, height, c.refresh, c))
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
	if c.syncs.High() && c.refresh.Phase(c.ctx.Now(), vsyncShare) == 0 {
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
