package gatearray_test

import (
	"testing"

	"wirewrap/components/internal/gatearray"
	"wirewrap/components/internal/shared/raster"
	"wirewrap/components/internal/shared/raster/rastertest"
	"wirewrap/runtime/link"
	"wirewrap/runtime/sim"
	"wirewrap/runtime/sim/simtest"
)

// Times, in dots.
const (
	lineDots  = 912
	frameDots = 262 * lineDots
)

// videoMode is a row of the manual's Mode Selection Summary, with its 6845 values.
type videoMode struct {
	control1, mask, control2 byte
	addressMode              uint64
	crtc                     []byte
}

var (
	lowGraphics  = []byte{0x38, 0x28, 0x2B, 0x06, 0x7F, 6, 0x64, 0x70, 2, 1, 0x26, 7}
	highGraphics = []byte{0x71, 0x50, 0x56, 0x0C, 0x3F, 6, 0x32, 0x38, 2, 3, 0x26, 7}

	videoModes = map[string]videoMode{
		"text40": {0x08, 15, 2, 0, []byte{0x38, 0x28, 0x2C, 0x06, 0x1F, 6, 0x19, 0x1C, 2, 7, 0x26, 7}},
		"text80": {0x09, 15, 2, 0, []byte{0x71, 0x50, 0x5A, 0x0C, 0x1F, 6, 0x19, 0x1C, 2, 7, 0x26, 7}},
		"160x16": {0x1A, 15, 0, 1, lowGraphics},
		"320x4":  {0x0A, 3, 0, 1, lowGraphics},
		"320x16": {0x1B, 15, 0, 3, highGraphics},
		"640x2":  {0x0E, 1, 8, 1, lowGraphics},
		"640x4":  {0x0B, 3, 0, 3, highGraphics},
	}
)

type bench struct {
	*rastertest.Bench
	ram []byte
}

// newBench returns a bench at the top of its second frame, with each palette register holding its own number.
func newBench(t testing.TB, name string, others ...sim.PartSpec) bench {
	return newWiredBench(t, name, nil, others)
}

// newWiredBench is newBench with wires of its own for some pins. A nil wire leaves its pin unwired.
func newWiredBench(t testing.TB, name string, wires map[string]*sim.Expr, others []sim.PartSpec) bench {
	values := sim.Values{"memory": {Text: "ram"}, "font": rastertest.Font(t),
		"glyph_bus": {Text: "ram"}, "glyph_tables": {Ints: []int64{0x80000}}}
	clk := &sim.Expr{Op: sim.OpCond, Args: []*sim.Expr{sim.PinOf(simtest.Part, "hibw"),
		rastertest.Divided(rastertest.Crystal, 8), rastertest.Divided(rastertest.Crystal, 16)}}
	setup := simtest.Setup{Kind: gatearray.Kind, Values: values, Wires: wires, Others: others}
	b := bench{Bench: rastertest.New(t, setup, clk)}
	b.ram = b.Memory("ram")
	for i := range byte(16) {
		b.set(0x10+i, i)
	}
	m := videoModes[name]
	b.set(0, m.control1)
	b.set(1, m.mask)
	b.set(3, m.control2)
	b.Set("address_mode", m.addressMode)
	b.Set("alpha", uint64(^m.control1>>1&1))
	b.CRTC(0, m.crtc...)
	b.runTo(1, 0, 0)
	return b
}

func (b bench) set(register, value byte) { b.Write("registers", 0, register, value) }
func (b bench) status() byte             { return b.Read("registers", 0) }

// runTo runs until the beam reaches a dot, counted from the displayed area's corner.
func (b bench) runTo(frame, y, x int) {
	b.Run(rastertest.Crystal.Time(int64(frame*frameDots+y*lineDots+x)) - b.Machine.Now())
}

// dots returns n of the displayed area's, from x in line y.
func (b bench) dots(x, y, n int) []byte { return area(b.Source.Frame(), x, y, n) }

func area(frame *link.Frame, x, y, n int) []byte {
	return frame.Line(y + raster.BorderHeight)[x+raster.BorderWidth:][:n]
}
