package gatearray

import (
	"slices"

	"wirewrap/components/internal/shared/raster"
	"wirewrap/components/internal/shared/video"
	"wirewrap/runtime/link"
	"wirewrap/runtime/sim"
)

// Kind declares the chip.
var Kind = &sim.Kind{
	Name:    "pcjr-gate-array",
	Summary: "The PCjr's Video Gate Array, with its character generator and address multiplexer",
	Doc: "Registers and inputs take effect at the dot where they change. Memory is read as each " +
		"line ends, and at each such change. While the address register selects a palette " +
		"register, the displayed area has that register's colour. The board wires the address " +
		"multiplexer, and uses `stopped` to cut off the RAM and the 6845's clock.",
	Omits: []string{
		"RAM keeps its contents through a reset, and works at power-on before the first one.",
		"In two- and four-colour modes the unused palette address lines are 0, whatever the mask.",
		"The delay from fetch to dot: each mode is placed so that the manual's 6845 values centre it.",
		"The processor's wait states belong to the RAM's decode.",
	},
	Attributes: slices.Concat([]sim.Attribute{
		{
			Name: "memory", Type: sim.BusType, Required: true,
			Doc: "The bus that holds the shared RAM, from address 0.",
		},
		{
			Name: "font", Type: sim.FileType, Required: true,
			Doc: "The character ROM: 256 characters of eight bytes.",
		},
	}, video.ReaderAttributes),
	Pins: slices.Concat([]sim.Pin{
		{
			Name: "alpha", Type: sim.In,
			Doc: "Steers each even byte through the character generator. Unwired, it suits the mode.",
		},
		{
			Name: "expansion", Type: sim.In, Rest: 1,
			Doc: "The second bank of RAM is there. Without it, high-bandwidth modes show each " +
				"even byte twice.",
		},
		{Name: "pen_trigger", Type: sim.In, Doc: "The light pen latch, for the status register."},
		{Name: "pen_switch", Type: sim.In, Doc: "The light pen's switch is made."},
		{Name: "hibw", Type: sim.Out, Doc: "High bandwidth: a character takes 8 dots, not 16."},
		{Name: "stopped", Type: sim.Out, Doc: "Either bit of the reset register is set."},
	}, multiplexerPins, raster.Pins),
	Regions: []sim.Region{
		{
			Name: "registers", Size: 1,
			Doc: "Writes give an address and its data in turn. A read gives the status, and makes " +
				"the next write an address.",
		},
	},
	Reshape: func(values sim.Values, _ *sim.Shape) error { return video.CheckFont(values, "font", 8) },
	Build:   build,
}

// The registers.
const (
	modeControl1 = 0x00
	paletteMask  = 0x01
	borderColour = 0x02
	modeControl2 = 0x03
	reset        = 0x04
	palette      = 0x10 // sixteen of them
	addressMask  = 0x1F
)

// The bits of mode control 1.
const (
	highBandwidth = 1 << iota
	graphics
	blackAndWhite
	videoEnable
	sixteenColours
)

// The bits of mode control 2.
const (
	enableBlink = 1 << 1
	twoColours  = 1 << 3
)

// The bits of the status register.
const (
	displayEnable = 1 << iota
	penTriggered
	penSwitchOpen
	verticalRetrace
	videoDots
	undriven = 0xE0
)

// widths holds the bits that the registers below the palette have.
var widths = [palette]byte{
	modeControl1: 0x1F,
	paletteMask:  0x0F,
	borderColour: 0x0F,
	modeControl2: 0x0F,
	reset:        0x03,
}

// The composite output's link.VideoSignal.Hue, from the delays in DOSBox Staging's model:
// against the burst, dots come about 70 ns later than a colour adapter's, and 25 ns
// later still except in the two-colour mode.
const (
	twoColourHue = 75
	otherHue     = 45
)

type state struct {
	Address   byte                  `json:"address"`
	WantsData bool                  `json:"wants_data"`
	Registers [addressMask + 1]byte `json:"registers"`
}

type chip struct {
	state
	scan   *raster.Scanner
	reader *video.Reader
	memory *sim.Bus
	font   *[256 * 8]byte
	mux    multiplexer

	hibw, stopped                               *sim.Output
	alphaIn, expansionIn, penTrigger, penSwitch *sim.Input
	// The inputs as the beam last saw them.
	alpha, expansion bool

	mode   mode
	tables tables
	spare  [sim.PageSize]byte
	// fetching is set while a status read looks at display memory. It prevents endless recursion
	// on a board that maps the status register into that memory.
	fetching bool
}

func build(ctx *sim.Context) error {
	c := &chip{
		memory:  ctx.Bus("memory"),
		font:    (*[256 * 8]byte)(ctx.Values()["font"].Data),
		hibw:    ctx.Output("hibw"),
		stopped: ctx.Output("stopped"),
	}
	if c.memory == nil {
		return sim.Blame("memory", "the gate array needs a bus to read")
	}
	c.scan = raster.NewScanner(ctx, raster.Width, raster.Height,
		link.VideoSignal{Encoding: link.RGBI, Composite: true}, c)
	c.reader = video.NewReader(video.CP437, c.font[:]).Configure(ctx)
	changed := func() {
		c.scan.Sync()
		c.configure()
	}
	c.mux = newMultiplexer(ctx, changed)
	c.alphaIn = ctx.Watch("alpha", changed)
	c.expansionIn = ctx.Watch("expansion", changed)
	c.penTrigger = ctx.Input("pen_trigger")
	c.penSwitch = ctx.Input("pen_switch")
	ctx.Serve("registers", sim.Handler{Read: c.read, Peek: c.status, Write: c.write})
	ctx.State(&c.state)
	ctx.OnStart(c.configure)
	ctx.OnRestore(func() {
		c.Address &= addressMask
		c.tables.valid = false
		c.configure()
	})
	return nil
}

func (c *chip) write(_ uint32, value byte) {
	c.WantsData = !c.WantsData
	if c.WantsData {
		// Selecting a palette register, or leaving one, changes the picture.
		if (value|c.Address)&palette != 0 {
			c.scan.Sync()
		}
		c.Address = value & addressMask
		return
	}
	if c.Address >= palette {
		value &= 0x0F
	} else {
		value &= widths[c.Address]
	}
	if value != c.Registers[c.Address] {
		c.scan.Sync()
		c.Registers[c.Address] = value
		if c.Address != borderColour {
			c.tables.valid = false
		}
		c.configure()
	}
}

// configure works out what follows from the registers and the inputs.
func (c *chip) configure() {
	c.mux.latch()
	c.expansion = c.expansionIn.High()
	control := c.Registers[modeControl1]
	c.mode = modeOf(control, c.Registers[modeControl2])
	c.alpha = c.mode.isText()
	if c.alphaIn.Wired() {
		c.alpha = c.alphaIn.High()
	}
	c.hibw.SetBool(control&highBandwidth != 0)
	c.stopped.SetBool(c.Registers[reset] != 0)
	look := &c.scan.Look
	look.CharWidth = modes[c.mode].charWidth
	look.Left = modes[c.mode].left - raster.BorderWidth
	look.Top = top - raster.BorderHeight
	look.Overscan = raster.FullOverscan
	look.Border = c.Registers[borderColour]
	look.Blank = control&videoEnable == 0
	look.Burst = control&blackAndWhite == 0
	look.Hue = otherHue
	if c.mode == graphics640x2 {
		look.Hue = twoColourHue
	}
	if c.Registers[reset] != 0 {
		look.Border, look.Blank = 0, true
	}
}

func (c *chip) read(uint32) byte {
	c.WantsData = false
	return c.status(0)
}

func (c *chip) status(uint32) byte {
	beam := c.scan.Beam()
	status, colour := byte(undriven), c.scan.Look.Border
	if beam.Display {
		status |= displayEnable
		if !c.scan.Look.Blank && !c.fetching {
			c.fetching = true
			colour = c.dot(beam, c.scan.Source().Phase(c.scan.Look.CharWidth))
			c.fetching = false
		}
	}
	if beam.VSync {
		status |= verticalRetrace
	} else if colour>>(c.Address&3)&1 != 0 {
		status |= videoDots
	}
	if c.penTrigger.High() {
		status |= penTriggered
	}
	if !c.penSwitch.High() {
		status |= penSwitchOpen
	}
	return status
}

// Text implements raster.Painter.
func (c *chip) Text() []string {
	switch {
	case c.Address >= palette, c.mode.isText() && !c.alpha:
		return nil
	case c.mode.isText():
		return c.scan.Codes(video.CP437, c.mux.Code)
	}
	return c.reader.Read(c.scan.Displayed(), modes[c.mode].pixelWidth)
}
