package gatearray_test

import (
	"maps"
	"slices"
	"testing"

	"wirewrap/components/internal/display"
	"wirewrap/runtime/sim"
	"wirewrap/runtime/sim/simtest"
)

// BenchmarkSecond is one emulated second, with a new page in each frame: not drawn,
// drawn, and drawn and turned into RGBA as for a window, by direct drive and by NTSC.
func BenchmarkSecond(b *testing.B) {
	for _, name := range slices.Sorted(maps.Keys(videoModes)) {
		for _, work := range []string{"off", "drawn", "shown", "composite"} {
			b.Run(name+"/"+work, func(b *testing.B) {
				values := sim.Values{}
				if work == "composite" {
					values["input"] = sim.Value{Text: work}
				}
				tube := simtest.Spec(b, "tube", display.CRT, values)
				tube.Wires["video"] = sim.PinOf(simtest.Part, "video")
				bench := newBench(b, name, tube)
				scramble(bench.ram, 3)
				screen := sim.Devices[sim.Screen](bench.Machine)[0].Device
				bench.Do(func() { screen.Draw(work != "off") })
				for b.Loop() {
					for frame := range uint64(60) {
						bench.Set("crt_page", frame*2&7)
						bench.Run(sim.Second / 60)
						screen.Frames()
						if work == "shown" || work == "composite" {
							screen.Picture()
						}
					}
				}
			})
		}
	}
}
