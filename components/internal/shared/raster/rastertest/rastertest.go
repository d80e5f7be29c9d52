package rastertest

import (
	"maps"
	"math/big"
	"testing"

	"wirewrap/components/internal/mc6845"
	"wirewrap/machines"
	"wirewrap/runtime/link"
	"wirewrap/runtime/sim"
	"wirewrap/runtime/sim/simtest"
)

// Crystal is four times the NTSC subcarrier.
var Crystal, _ = sim.NewClock(big.NewRat(157_500_000, 11))

// Font returns the library's character ROM.
func Font(t testing.TB) sim.Value {
	data, err := machines.Library.ReadFile("firmware/cp437.chr")
	if err != nil {
		t.Fatal(err)
	}
	return sim.Value{Text: "cp437.chr", Data: data}
}

// Bench is a simtest.Bench whose part has raster.Pins.
type Bench struct {
	*simtest.Bench
	// Source is the part's video output.
	Source link.VideoSource
}

// New builds a bench. clk is the 6845's wire, and setup must name a bus as "memory".
func New(t testing.TB, setup simtest.Setup, clk *sim.Expr) *Bench {
	b := new(Bench)
	crtc := simtest.Spec(t, "crtc", mc6845.Kind, nil)
	crtc.Wires["clk"] = clk
	crtc.Decodes = []sim.Decode{
		{Bus: setup.Values["memory"].Text, Region: "registers", Low: crtcAt, High: crtcAt + 1},
	}
	tap := simtest.Spec(t, "tap", &sim.Kind{
		Pins: []sim.Pin{{Name: "video", Type: sim.LinkIn, Protocol: link.VideoProtocol}},
		Build: func(ctx *sim.Context) error {
			links := sim.Accept[link.VideoSource](ctx, "video")
			ctx.OnStart(func() { ctx.Expose("source", links.All[0]) })
			return nil
		}}, nil)
	tap.Wires["video"] = sim.PinOf(simtest.Part, "video")
	wires := map[string]*sim.Expr{"raster": sim.PinOf("crtc", "raster")}
	maps.Copy(wires, setup.Wires)
	setup.Wires = wires
	setup.Others = append(setup.Others, crtc, tap)
	return b.adopt(simtest.New(t, setup))
}

// crtcAt is the 6845's address on the part's memory bus.
const crtcAt = 0xFFFFE

func (b *Bench) adopt(bench *simtest.Bench) *Bench {
	b.Bench, b.Source = bench, sim.Devices[link.VideoSource](bench.Machine)[0].Device
	return b
}

// Twin returns a new bench restored from this one's state.
func (b *Bench) Twin() *Bench { return new(Bench).adopt(b.Bench.Twin()) }

// CRTC writes the 6845's registers from first on.
func (b *Bench) CRTC(first byte, values ...byte) {
	for i, value := range values {
		b.Do(func() {
			for _, bus := range b.Machine.Buses() {
				if part, _, _ := bus.Answer(crtcAt, sim.Write); part == "crtc" {
					bus.Poke(crtcAt, first+byte(i))
					bus.Poke(crtcAt+1, value)
				}
			}
		})
	}
}

// Draw turns drawing on.
func (b *Bench) Draw() { b.Do(func() { b.Source.Draw(true) }) }

// Divided is the wire of a character clock of so many dots.
func Divided(dot sim.Clock, dots int64) *sim.Expr {
	return &sim.Expr{Op: sim.OpClock, Clock: dot.Divide(dots)}
}
