package serializer_test

import (
	"math/rand/v2"
	"testing"

	"wirewrap/components/internal/serializer"
	"wirewrap/components/internal/shared/raster/rastertest"
	"wirewrap/runtime/sim"
	"wirewrap/runtime/sim/simtest"
)

// compareDrawing builds a part twice, and holds that drawing only what has changed gives the frames
// that drawing everything does.
func compareDrawing(t *testing.T, setup simtest.Setup, clk *sim.Expr, crtc []byte,
	disturb rastertest.Disturbance) {
	quick := rastertest.New(t, setup, clk)
	spans, wire := rastertest.WithoutRuns(t)
	setup.Wires, setup.Others = map[string]*sim.Expr{"raster": wire}, []sim.PartSpec{spans}
	rastertest.CompareDrawing(t, quick, rastertest.New(t, setup, clk), crtc, "ram", disturb)
}

func TestColorIsTheSameWhenOnlyChangesAreDrawn(t *testing.T) {
	setup := simtest.Setup{
		Kind:   serializer.Color,
		Values: sim.Values{"memory": {Text: "ram"}, "font": rastertest.Font(t)},
	}
	for _, c := range []struct {
		mode uint64
		dots int64
		crtc []byte
	}{
		{0x28, 16, []byte{0x38, 0x28, 0x2D, 0x0A, 0x1F, 6, 0x19, 0x1C, 2, 7, 6, 7}},
		{0x29, 8, []byte{0x71, 0x50, 0x5A, 0x0A, 0x1F, 6, 0x19, 0x1C, 2, 7, 6, 7}},
		{0x0A, 16, []byte{0x38, 0x28, 0x2D, 0x0A, 0x7F, 6, 0x64, 0x70, 2, 1, 6, 7}},
	} {
		disturb := func(b *rastertest.Bench, random *rand.Rand) {
			switch random.IntN(5) {
			case 0:
				b.Set("mode", c.mode^1<<random.IntN(6))
			case 1:
				b.Set("color", random.Uint64N(64))
			case 2:
				b.Write("accesses", 0, byte(random.Uint32()))
			default:
				b.Set("mode", c.mode)
			}
		}
		compareDrawing(t, setup, rastertest.Divided(rastertest.Crystal, c.dots), c.crtc, disturb)
	}
}

func TestMonochromeIsTheSameWhenOnlyChangesAreDrawn(t *testing.T) {
	font := make([]byte, 256*14)
	for i := range font {
		font[i] = byte(i * 37)
	}
	setup := simtest.Setup{
		Kind:   serializer.Monochrome,
		Values: sim.Values{"memory": {Text: "ram"}, "clock": {Clock: monoClock}, "font": {Data: font}},
	}
	crtc := []byte{0x61, 0x50, 0x52, 0x0F, 0x19, 6, 0x19, 0x19, 2, 0x0D, 0x0B, 0x0C}
	compareDrawing(t, setup, rastertest.Divided(monoClock, 9), crtc,
		func(b *rastertest.Bench, random *rand.Rand) {
			b.Set("enable", min(random.Uint64N(8), 1))
			b.Set("blink", random.Uint64N(2))
		})
}
