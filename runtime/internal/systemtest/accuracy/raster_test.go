package accuracy_test

import (
	"testing"

	"wirewrap/internal/scenario"
	"wirewrap/internal/testenv"
	"wirewrap/runtime/internal/machinetest"
	"wirewrap/runtime/internal/program"
	"wirewrap/runtime/sim"
)

// Tandy 64 Jr changes one palette register on each of 17 lines, with nothing but NOPs between the
// writes. Its bars are steady on a real PCjr, so every write must fall where the beam is blanked.
func TestTheTandy64BarsDoNotTear(t *testing.T) {
	const gateArray, white, bars, frames = 0x3DA, 0x1F, 17, 120
	path := testenv.Software(t, "tandy64jr.zip")
	m := machinetest.New(t, "pcjr", machinetest.Plug("sidecar=pcjr-ram-128k"))
	if _, err := program.Insert(m.Session, scenario.Program{Path: path}, nil); err != nil {
		t.Fatal(err)
	}
	m.Until("PCjr A detected")
	m.Run(50 * sim.Second)

	displaying, err := m.Machine.Probe(sim.PinOf("crtc", "de"), nil)
	if err != nil {
		t.Fatal(err)
	}
	writes, visible := 0, 0
	m.Machine.Bus("io").Observe(func(c sim.BusCycle) {
		if c.Access == sim.Write && c.Address == gateArray && c.Data == white {
			writes++
			if displaying.High() {
				visible++
			}
		}
	})
	m.Run(frames * sim.Second / 60)
	t.Logf("%d of %d changes of the bars' colour fall in the picture", visible, writes)
	if writes < bars*(frames-2) || visible > 0 {
		t.Error("the bars are missing or torn")
	}
}
