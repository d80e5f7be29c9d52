package cartridge

import (
	"path/filepath"

	"wirewrap/runtime/sim"
)

// The six chip selects, CS2 to CS7, each cover 32 KB from D0000h up.
const (
	chipSize    = 32 << 10
	chipSelects = 6
	spaceStart  = 0xD0000
	spaceSize   = chipSelects * chipSize
	spaceEnd    = spaceStart + spaceSize
	systemROM   = 0xF0000
)

// resetTime is how long the reset tab touches ground as a cartridge slides past.
const resetTime = 50 * sim.Millisecond

// Kind declares the cartridge.
var Kind = &sim.Kind{
	Name:    "pcjr-cartridge",
	Summary: "PCjr program cartridge, from a raw, JRC or PCJrCart image",
	Limit:   16,
	Doc: "The region is the whole of D0000h to FFFFFh. Decode each 32 KB of it while its bit of " +
		"`selects` is set. " +
		"A ROM smaller than 32 KB repeats through its chip select, except where a JRC header " +
		"says that it decodes the address lines.",
	Omits: []string{"Cartridges that hold anything but ROM."},
	Attributes: []sim.Attribute{
		{Name: "media", Type: sim.StringType, Default: sim.Value{Text: "cart1"},
			Doc: "The name that `--media` knows it by."},
		{Name: "image", Type: sim.FileType, Doc: "A cartridge that is in the slot at power-on."},
		{
			Name:    "base",
			Type:    sim.HexType,
			Default: sim.Value{Int: 0xE0000},
			Min:     spaceStart,
			Max:     spaceEnd - chipSize,
			Doc:     "Where a raw image goes. One of just 32 KB takes the upper chip select of a pair.",
		},
	},
	Pins: []sim.Pin{
		{Name: "selects", Type: sim.Out, Width: chipSelects,
			Doc: "The chip selects that the cartridge uses: bit 0 is CS2, bit 5 CS7."},
		{Name: "reset", Type: sim.Out,
			Doc: "The reset tab: high for 50 ms when a cartridge goes in or out with the power on."},
	},
	Regions: []sim.Region{{Name: "rom", Size: spaceSize, Access: sim.Read, Doc: "D0000h to FFFFFh."}},
	Reshape: func(values sim.Values, _ *sim.Shape) error {
		base, image := int(values["base"].Int), values["image"]
		if base%chipSize != 0 {
			const format = "%Xh is not the start of a chip select, which is a multiple of 8000h"
			return sim.Blame("base", format, base)
		}
		if image.Text != "" {
			if _, err := decode(image.Text, image.Data, base, false); err != nil {
				return sim.Blame("image", "%s: %w", image.Text, err)
			}
		}
		return nil
	},
	Build: build,
}

type state struct {
	Name  string `json:"name"`
	Image []byte `json:"image"`
	// Masked is false in states from when every small ROM repeated. Their guest may be running
	// in one of the repeats.
	Masked bool `json:"masked"`
}

type slot struct {
	s              state
	ctx            *sim.Context
	base           int
	space          []byte
	selects, reset *sim.Output
	release        *sim.Timer
}

func build(ctx *sim.Context) error {
	values := ctx.Values()
	c := &slot{ctx: ctx, base: int(values["base"].Int), space: make([]byte, spaceSize),
		selects: ctx.Output("selects"), reset: ctx.Output("reset")}
	c.release = ctx.Timer("reset", func() { c.reset.Set(0) })
	ctx.ServeMemory("rom", c.space)
	ctx.State(&c.s)
	ctx.OnRestore(func() {
		if c.s.Image == nil {
			return
		}
		if err := c.load(c.s); err != nil {
			ctx.Fail(err)
		}
	})
	ctx.Expose(values["media"].Text, c)
	if image := values["image"]; image.Text != "" {
		return c.load(newState(image.Text, image.Data))
	}
	return nil
}

func newState(name string, image []byte) state {
	return state{Name: filepath.Base(name), Image: image, Masked: true}
}

func (c *slot) load(s state) error {
	l, err := decode(s.Name, s.Image, c.base, !s.Masked)
	if err != nil {
		return err
	}
	c.s = s
	copy(c.space, l.space)
	c.selects.Set(l.selects)
	return nil
}

func (c *slot) touchResetTab() {
	if c.ctx.Now() > 0 {
		c.reset.Set(1)
		c.release.After(resetTime)
	}
}

func (c *slot) Insert(medium sim.Medium) error {
	if err := c.load(newState(medium.Name, medium.Data)); err != nil {
		return err
	}
	c.touchResetTab()
	return nil
}

func (c *slot) Eject() {
	if c.s.Image != nil {
		c.s = state{}
		c.selects.Set(0)
		c.touchResetTab()
	}
}

func (c *slot) Revision() int64 { return 0 }

func (c *slot) Image() (sim.Medium, bool, error) {
	return sim.Medium{Name: c.s.Name, Data: c.s.Image, ReadOnly: true}, c.s.Image != nil, nil
}
