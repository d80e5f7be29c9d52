package rasterizer

import (
	"errors"
	"fmt"
	"math/bits"

	"wirewrap/components/internal/shared/raster"
	"wirewrap/runtime/sim"
)

// These are the most that a 6845 can count.
const (
	crtcColumns   = 256
	crtcLines     = 1 << 13
	crtcAddresses = 1 << 14
)

type part struct {
	scan   *raster.Scanner
	memory *sim.Bus
	script *sim.Links[raster.LineSource]
	text   textReader

	column, line, ma, ra, cursor, frame *argument
	// arguments holds those and then the bytes. Those that change from cell to cell come first,
	// which keeps the results for one line together in a memo.
	arguments []*argument
	dot       *sim.Argument

	fetches     []*fetch
	code, color *memo
	memos       []*memo
	cells       []byte // the dots of each of color's results
	colourMask  byte
	// readsPlace is set if some formula must be given the place of each cell, time after time.
	readsPlace bool

	// These are room for the work on one line.
	keys   []uint64
	values []uint32
	dots   []byte
}

func build(ctx *sim.Context) error {
	v := ctx.Values()
	g, err := newGeometry(v)
	if err != nil {
		return err
	}
	signal, err := newSignal(v)
	if err != nil {
		return err
	}
	p := &part{
		memory:     ctx.Bus("memory"),
		script:     sim.Accept[raster.LineSource](ctx, "scan_line"),
		dot:        ctx.Argument("dot"),
		colourMask: 1<<ctx.Shape().Pin("color").Bits() - 1,
	}
	p.scan = raster.NewScanner(ctx, 0, 0, signal, p)
	p.scan.Look = raster.Look{
		CharWidth: g.across.cell,
		Fit:       &raster.Overscan{Dots: g.across.border, Lines: g.down.border},
	}
	if hasCounters(v) {
		c := newCounters(ctx, g)
		c.drivePins()
		p.scan.SetSource(c)
		columns, lines := c.timing.DisplayedColumns, c.timing.DisplayedLines
		p.addPosition(ctx, columns, lines, columns*lines)
	} else {
		p.addPosition(ctx, crtcColumns, crtcLines, crtcAddresses)
	}
	p.connect(ctx)
	if err := p.checkFetches(ctx); err != nil {
		return err
	}
	return p.text.configure(ctx, p)
}

// addPosition makes the arguments that say where the beam is, given how many values each can have.
func (p *part) addPosition(ctx *sim.Context, columns, lines, addresses int) {
	p.keys, p.values = make([]uint64, columns), make([]uint32, columns)
	p.dots = make([]byte, columns*p.scan.Look.CharWidth)
	p.column = p.newArgument(ctx, "column", columns, columns)
	p.ma = p.newArgument(ctx, "ma", addresses, columns)
	p.cursor = p.newArgument(ctx, "cursor", 2, columns)
	p.ra = p.newArgument(ctx, "ra", largestCell, 0)
	p.line = p.newArgument(ctx, "line", lines, 0)
	p.frame = p.newArgument(ctx, "frame", 1<<ctx.Shape().Pin("frame").Bits(), 0)
}

// newArgument adds an argument that has a value for each of so many cells, or with 0, for a line.
func (p *part) newArgument(ctx *sim.Context, pin string, values, cells int) *argument {
	a := &argument{pin: ctx.Argument(pin), reach: 1<<bits.Len(uint(values-1)) - 1}
	if cells > 0 {
		a.each = make([]uint32, cells)
	}
	p.arguments = append(p.arguments, a)
	return a
}

// newFormula returns the memo of a formula pin. catchUp draws what its old value covers.
func (p *part) newFormula(ctx *sim.Context, pin string, catchUp func()) (m *memo) {
	m = newMemo(ctx.Formula(pin, func() {
		catchUp()
		m.forget()
	}), p.arguments)
	p.memos = append(p.memos, m)
	return m
}

func (p *part) connect(ctx *sim.Context) {
	for n := range maxFetches {
		if address := p.newFormula(ctx, addressPin(n), p.scan.SyncFetches); address.formula.Wired() {
			f := p.newFetch(address, p.newArgument(ctx, bytePin(n), 256, len(p.keys)))
			p.fetches = append(p.fetches, f)
			p.readsPlace = p.readsPlace || f.lines == nil
		}
	}
	p.code = p.newFormula(ctx, "code", func() {})
	p.color = p.newFormula(ctx, "color", p.scan.Sync)
	for _, a := range []*argument{p.column, p.ma, p.cursor} {
		p.readsPlace = p.readsPlace || p.code.formula.Reads(a.pin)|p.color.formula.Reads(a.pin) != 0
	}
	p.cells = make([]byte, len(p.color.stamps)*p.scan.Look.CharWidth)

	var border *sim.Input
	takeBorder := func() { p.scan.Look.Border = byte(border.Get()) }
	border = ctx.Watch("border", func() {
		p.scan.Sync()
		takeBorder()
	})
	ctx.Serve("writes", sim.Handler{Write: func(uint32, byte) { p.scan.SyncFetches() }})
	ctx.OnStart(func() {
		if err := p.checkLinks(); err != nil {
			ctx.Fail(err)
		}
	})
	ctx.OnRestore(func() {
		takeBorder()
		for _, m := range p.memos {
			m.forget()
		}
	})
}

// checkFetches refuses a formula that reads a byte which would never be fetched.
func (p *part) checkFetches(ctx *sim.Context) error {
	if len(p.fetches) > 0 && p.memory == nil {
		return errors.New("it has an address wired, so it needs the attribute memory")
	}
	for n, address := range p.memos[:maxFetches] {
		for _, m := range p.memos {
			if !address.formula.Wired() && m.formula.Reads(ctx.Argument(bytePin(n))) != 0 {
				return fmt.Errorf("a formula reads %s, but %s is not wired", bytePin(n), addressPin(n))
			}
		}
	}
	return nil
}

func (p *part) checkLinks() error {
	switch scripts := len(p.script.All); {
	case !p.scan.HasSource():
		return errors.New("it needs either the attribute clock, or a 6845 wired to raster")
	case scripts > 1 || (scripts == 1) == p.color.formula.Wired():
		return errors.New("it needs either color wired or one script on scan_line, and not both")
	}
	return nil
}
