package gatearray_test

import (
	"math/rand/v2"
	"testing"

	"wirewrap/components/internal/shared/raster/rastertest"
	"wirewrap/runtime/sim"
)

func TestDrawingOnlyWhatHasChangedGivesTheSameFrames(t *testing.T) {
	for name, mode := range videoModes {
		t.Run(name, func(t *testing.T) {
			spans, wire := rastertest.WithoutRuns(t)
			quick := newBench(t, name)
			slow := newWiredBench(t, name, map[string]*sim.Expr{"raster": wire}, []sim.PartSpec{spans})
			rastertest.CompareDrawing(t, quick.Bench, slow.Bench, mode.crtc, "ram", mode.disturb)
		})
	}
}

// disturb changes one thing, and is most often kind enough to leave a picture.
func (m videoMode) disturb(raw *rastertest.Bench, random *rand.Rand) {
	b, value := bench{Bench: raw}, byte(random.Uint32())
	switch random.IntN(12) {
	case 0:
		b.set(0, m.control1^1<<(value%5))
	case 1, 2:
		b.set(0, m.control1)
	case 3:
		b.set(1+value%3, value>>4)
	case 4:
		b.set(3, value)
	case 5:
		b.Set("crt_page", uint64(value&1))
	case 6:
		b.Set("alpha", uint64(value&1))
	case 7:
		b.Set("expansion", uint64(value&1))
	case 8:
		b.Set("address_mode", uint64(value&3))
	default:
		b.set(0x10|value&15, value>>4)
		if random.IntN(8) > 0 {
			b.Write("registers", 0, 0) // Leaving the palette brings the picture back.
			b.status()
		}
	}
}
