package mc6845

import (
	"wirewrap/components/internal/shared/raster"
	"wirewrap/runtime/sim"
)

// Kind declares the chip.
var Kind = &sim.Kind{
	Name:    "mc6845",
	Summary: "CRT controller",
	Doc: "A write to a register takes effect at the character that the beam has reached. A new " +
		"start address takes effect at the top of the next frame.\n\n" +
		"The HD46505S adds a vertical sync width, display and cursor skew, and a start " +
		"address that can be read. A horizontal sync width of 0 gives no sync on the " +
		"HD46505S, and a sync of 16 characters on the MC6845.\n\n" +
		"Both chips can interlace. With interlaced video, the MC6845 counts rows in pairs. " +
		"The HD46505S counts each row, and takes R9 as two less than the lines in a row.",
	Omits: []string{
		"With interlaced video, rows of an odd number of lines: R9 is taken for an even number.",
		"The RESET pin.",
		"MA and RA are not pins; they go over the raster link.",
	},
	Attributes: []sim.Attribute{
		{
			Name: "model", Type: sim.StringType,
			Doc: "Which chip.", Default: sim.Value{Text: "mc6845"},
			Choices: []string{"mc6845", "hd46505s"},
		},
	},
	Pins: []sim.Pin{
		{Name: "clk", Type: sim.ClockIn, Doc: "The character clock."},
		{Name: "lpstb", Type: sim.In, Doc: "A rising edge latches the address in the light pen register."},
		{Name: "powered", Type: sim.In, Rest: 1, Doc: "Each change clears every register."},
		{Name: "hsync", Type: sim.Out, Doc: "Horizontal sync."},
		{Name: "vsync", Type: sim.Out, Doc: "Vertical sync."},
		{Name: "de", Type: sim.Out, Doc: "Display enable."},
		{Name: "cursor", Type: sim.Out, Doc: "The beam is on the cursor."},
		{
			Name: "raster", Type: sim.LinkOut, Protocol: raster.Protocol,
			Doc: "Addresses and syncs, for the part that makes dots.",
		},
	},
	Regions: []sim.Region{
		{Name: "registers", Size: 2, Doc: "The address register, then the register that it selects."},
	},
	Build: build,
}

// penDelay is how many characters the strobe takes to be synchronised with the clock.
const penDelay = 2

type state struct {
	Address   byte      `json:"address"`
	Registers registers `json:"registers"`
	Counters  counters  `json:"counters"`
	Retimed   sim.Time  `json:"retimed"`
}

type chip struct {
	state
	ctx       *sim.Context
	hitachi   bool
	settings  settings
	clk       *sim.ClockInput
	rate      sim.Clock
	tick      int64 // the tick to which the counters have caught up
	waves     [4]*sim.Waveform
	likeLines likeLines
	trails    []*trail
	preview   raster.Span
}

func build(ctx *sim.Context) error {
	c := &chip{ctx: ctx, hitachi: ctx.Values()["model"].Text == "hd46505s"}
	c.settings = c.Registers.decode(c.hitachi)
	c.Counters.compare(&c.settings)
	c.clk = ctx.ClockInput("clk", sim.Falling, c.clockChanged)
	var strobe *sim.Input
	strobe = ctx.Watch("lpstb", func() {
		if strobe.High() {
			c.latchPen()
		}
	})
	ctx.Watch("powered", c.clearRegisters)
	c.waves = [...]*sim.Waveform{ctx.Waveform("hsync", c.hsync), ctx.Waveform("vsync", c.vsync),
		ctx.Waveform("de", c.displayEnable), ctx.Waveform("cursor", c.cursor)}
	sim.Offer[raster.Source](ctx, "raster", c)
	ctx.Serve("registers", sim.Handler{Read: c.read, Peek: c.read, Write: c.write})
	ctx.State(&c.state)
	ctx.OnStart(func() { c.rate = c.clk.Clock() })
	ctx.OnSave(func() { c.catchUp() })
	ctx.OnRestore(c.restored)
	return nil
}

func (c *chip) restored() {
	for i := range c.Registers {
		c.Registers[i] &= widths[i]
	}
	c.Counters.clamp()
	c.likeLines = likeLines{}
	c.settings, c.tick, c.rate = c.Registers.decode(c.hitachi), c.clk.Ticks(), c.clk.Clock()
}

func (c *chip) catchUp() *counters {
	if tick := c.clk.Ticks(); tick != c.tick {
		c.Counters.advance(&c.settings, tick-c.tick)
		c.tick = tick
	}
	return &c.Counters
}

func (c *chip) read(offset uint32) byte {
	firstReadable := byte(cursorHigh)
	if c.hitachi {
		firstReadable = startHigh
	}
	switch {
	case offset == 0:
		return 0xFF // the chip leaves the bus alone
	case c.Address >= firstReadable && c.Address < registerCount:
		return c.Registers[c.Address]
	}
	return 0
}

func (c *chip) write(offset uint32, value byte) {
	if offset == 0 {
		c.Address = value & 0x1F
		return
	}
	r := c.Address
	if r >= lightPenHigh || c.Registers[r] == value&widths[r] {
		return
	}
	c.changing()
	counters := c.catchUp()
	c.Registers[r] = value & widths[r]
	c.settings = c.Registers.decode(c.hitachi)
	counters.compare(&c.settings)
	endsDisplay := r == verticalDisplayed && counters.Row == c.settings.rows
	startsSync := r == vsyncPosition && counters.Row == c.settings.vsyncAt
	if endsDisplay || startsSync {
		counters.compareRow(&c.settings)
	}
	if rateRegisters>>r&1 != 0 {
		c.Retimed = c.ctx.Now()
	}
	c.changed()
}

func (c *chip) clearRegisters() {
	c.changing()
	counters := c.catchUp()
	c.Address, c.Registers = 0, registers{}
	c.settings = c.Registers.decode(c.hitachi)
	counters.compare(&c.settings)
	c.Retimed = c.ctx.Now()
	c.changed()
}

func (c *chip) clockChanged() {
	if c.rate == c.clk.Clock() {
		c.invalidate() // the pin follows a level, and this was one of its edges
		return
	}
	c.changing()
	c.rate, c.Retimed = c.clk.Clock(), c.ctx.Now()
	c.changed()
}

func (c *chip) changing() {
	for _, t := range c.trails {
		t.changing()
	}
}

func (c *chip) changed() {
	c.invalidate()
	for _, t := range c.trails {
		t.Skip()
		t.changed()
	}
}

func (c *chip) invalidate() {
	c.likeLines = likeLines{}
	for _, w := range c.waves {
		w.Invalidate()
	}
}

func (c *chip) latchPen() {
	now := c.catchUp()
	_, start, _ := now.place(&c.settings)
	address := (start + now.Column + penDelay) & addressMask
	c.Registers[lightPenHigh], c.Registers[lightPenLow] = byte(address>>8), byte(address)
}
