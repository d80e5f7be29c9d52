package t100video

import (
	"slices"

	"wirewrap/components/internal/shared/raster"
	"wirewrap/components/internal/shared/video"
	"wirewrap/runtime/link"
	"wirewrap/runtime/sim"
)

const (
	pageSize  = 16 << 10
	planeSize = 2 << 10
	fontSize  = 256 * 8
	// accessTime is a guess, shorter than any instruction. It cannot be zero. With the 8255 in
	// mode 2, the RAM's data strobes the port that holds its address, and the two would oscillate.
	accessTime = 400 * sim.Nanosecond
)

// Kind is the display logic.
var Kind = &sim.Kind{
	Name:    "t100-video",
	Summary: "The Toshiba T100's display logic, which reads and writes a video RAM nine bits wide",
	Doc: "The RAM is on two buses, and the processor reaches it through these pins. The controller's " +
		"address picks a cell in a plane of 2K, and the raster picks the plane: always 0 in " +
		"TEXT, one of four in GRAPHICS and one of eight in HIGH RES.",
	Omits: []string{
		"A colour cell lasts to the end of its row, and a row that starts without one is white.",
		"On the panel only `background` bit 0 chooses ten rasters; the same bit of a colour cell is ignored.",
		"Its accesses to the two buses take no time and are not counted.",
	},
	Attributes: []sim.Attribute{
		{
			Name: "font", Type: sim.FileType, Required: true,
			Doc: "The character generator: 256 characters of eight bytes, bit 7 leftmost.",
		},
		{Name: "memory", Type: sim.BusType, Doc: "The bus that holds the low eight bits of each cell."},
		{
			Name: "ninth_memory", Type: sim.BusType,
			Doc: "The bus that holds each cell's ninth bit, in bit 0 of the byte at the same address.",
		},
		{
			Name: "size", Type: sim.SizeType, Max: 1 << 20,
			Doc: "If not 0, the part has this many cells of its own, a power of two from 16K, and " +
				"leaves the buses alone. With neither this nor the buses, it has 16K.",
		},
		{
			Name: "panel_refresh", Type: sim.ClockType, Default: sim.Value{Clock: sim.Hertz(74)},
			Doc: "How often `panel` is drawn.",
		},
	},
	Pins: slices.Concat([]sim.Pin{
		{
			Name: "address", Type: sim.In, Width: 14,
			Doc: "The cell that the processor reads or writes. This and `page_address` are as wide " +
				"as the RAM needs.",
		},
		{Name: "d", Type: sim.In, Width: 9, Doc: "The value to write."},
		{
			Name: "write", Type: sim.In,
			Doc: "While it is high, `d` is stored at `address`, and again whenever either changes.",
		},
		{Name: "q", Type: sim.Out, Width: 9, Doc: "The cell at `address`, 400 ns later."},
		{
			Name: "busy", Type: sim.In,
			Doc: "The display has the RAM. Until it falls, nothing is stored and `q` does not change.",
		},
		{Name: "page_address", Type: sim.In, Width: 14, Doc: "Where the 16K that are displayed start."},
		{Name: "high_res", Type: sim.In, Doc: "Selects HIGH RES, whatever `graphics` is."},
		{Name: "graphics", Type: sim.In, Doc: "Selects GRAPHICS."},
		{
			Name: "wide", Type: sim.In,
			Doc: "Doubles the dot rate, for 80 columns. The board must double the controller's clock too.",
		},
		{
			Name: "background", Type: sim.In, Width: 3,
			Doc: "Green, red and blue. On the panel, bit 2 darkens it and bit 0 chooses ten " +
				"rasters to a row.",
		},
		{
			Name: "panel", Type: sim.LinkOut, Protocol: link.VideoProtocol,
			Doc: "To a liquid-crystal display of 320 by 64 dots.",
		},
	}, raster.Pins),
	Reshape: reshape,
	Build:   build,
}

func reshape(v sim.Values, shape *sim.Shape) error {
	if font := v["font"]; len(font.Data) != fontSize {
		return sim.Blame("font", "%s has %d bytes; a font has %d", font.Text, len(font.Data), fontSize)
	}
	return reshapeRAM(v, shape)
}

// settings holds the mode pins as they were when the picture was last brought up to date.
type settings struct {
	planes     int // the raster bits that choose a plane
	wide       bool
	background byte // green, red, blue
	page       int  // the address of plane 0
}

const (
	textPlanes     = 0
	graphicsPlanes = 6
	highResPlanes  = 7
)

type logic struct {
	settings
	low, ninth *bank
	font       []byte
	scan       *raster.Scanner
	transcript transcript

	address, d, write, busy, pageAddress *sim.Input
	highRes, graphics, dots, back        *sim.Input
	q                                    *sim.Output
	answer                               *sim.Timer
}

func build(ctx *sim.Context) error {
	l := &logic{font: ctx.Values()["font"].Data, q: ctx.Output("q")}
	l.low = newBank(ctx, "memory", "data")
	l.ninth = newBank(ctx, "ninth_memory", "ninth_bits")
	l.busy = ctx.Watch("busy", l.access)
	l.address = ctx.Watch("address", l.access)
	l.d = ctx.Watch("d", l.access)
	l.write = ctx.Watch("write", l.access)
	l.answer = ctx.Timer("answer", func() { l.q.Set(uint64(l.cell(int(l.address.Get())))) })
	change := func() {
		l.scan.Sync()
		l.latch()
	}
	l.pageAddress = ctx.Watch("page_address", change)
	l.highRes = ctx.Watch("high_res", change)
	l.graphics = ctx.Watch("graphics", change)
	l.dots = ctx.Watch("wide", change)
	l.back = ctx.Watch("background", change)
	l.scan = raster.NewScanner(ctx, raster.Width, raster.Height,
		link.VideoSignal{Encoding: link.RGB, Composite: true}, tube{l})
	refresh := ctx.Values()["panel_refresh"].Clock
	lcd := video.NewPanel(ctx, panelWidth, panelHeight, refresh, newPanel(l))
	sim.Offer[link.VideoSource](ctx, "panel", lcd)
	resume := func() {
		l.latch()
		l.awaitTurn()
	}
	ctx.OnStart(resume)
	ctx.OnRestore(resume)
	return nil
}

func (l *logic) cell(address int) cell {
	if l.low.bus != nil {
		low, ninth := l.low.bus.Direct(uint32(address)), l.ninth.bus.Direct(uint32(address))
		if low != nil && ninth != nil {
			return newCell(low[address&sim.PageMask], ninth[address&sim.PageMask])
		}
	}
	return newCell(l.low.read(address), l.ninth.read(address))
}

// fetch returns the cells of a span's row, from its first column to the end of the span.
func (l *logic) fetch(s *raster.Span) cells {
	plane := l.page + s.Raster&l.planes*planeSize
	offset, count := (s.Address-s.Column)&(planeSize-1), s.Column+s.Count
	return cells{l.low.run(plane, offset, count), l.ninth.run(plane, offset, count)}
}

// awaitTurn watches the display only while the processor has an access waiting: a cell to store, or
// one to fetch in place of the one stored.
func (l *logic) awaitTurn() {
	stored := l.cell(int(l.address.Get()))
	toStore := l.write.High() && stored != cell(l.d.Get())
	toFetch := cell(l.q.Get()) != stored && l.answer.When() == sim.Never
	l.busy.Watch(toStore || toFetch)
}

func (l *logic) access() {
	address := int(l.address.Get())
	stored := l.cell(address)
	toStore := l.write.High() && stored != cell(l.d.Get())
	answering := l.answer.When() != sim.Never
	switch {
	case !toStore && !answering && cell(l.q.Get()) == stored:
		// Reading busy brings the display's controller up to date, which is worth avoiding.
		l.busy.Watch(false)
		return
	case l.busy.High():
		l.busy.Watch(toStore || !answering)
		return
	case toStore:
		d := cell(l.d.Get())
		l.low.write(address, byte(d))
		l.ninth.write(address, byte(d>>8))
		stored = l.cell(address)
		toStore = stored != d
	}
	l.busy.Watch(toStore)
	if cell(l.q.Get()) != stored && !l.q.SetEarly(uint64(stored), accessTime) {
		l.answer.After(accessTime)
	}
}

func (l *logic) latch() {
	l.settings = settings{textPlanes, l.dots.High(), byte(l.back.Get()), int(l.pageAddress.Get())}
	if l.highRes.High() {
		l.planes = highResPlanes
	} else if l.graphics.High() {
		l.planes = graphicsPlanes
	}
	l.scan.Look = l.look()
}

// pattern returns the eight dots of a cell in two colours. A colour cell shows as a space.
func (l *logic) pattern(c cell, raster int) byte {
	glyph := l.font[int(byte(c))*8+raster&7]
	switch {
	case c.isColour():
		return 0
	case c&ninthBit == 0:
		return glyph
	case l.planes == textPlanes:
		return ^glyph
	}
	return byte(c)
}
