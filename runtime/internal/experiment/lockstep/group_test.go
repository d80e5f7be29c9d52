package lockstep_test

import (
	"image/color"
	"testing"

	"wirewrap/internal/scenario"
	"wirewrap/runtime/internal/experiment/lockstep"
	"wirewrap/runtime/internal/machinetest"
	"wirewrap/runtime/internal/play"
	"wirewrap/runtime/internal/session"
	"wirewrap/runtime/sim"
)

func member(t *testing.T, m *machinetest.Machine, actions ...scenario.Action) *lockstep.Member {
	t.Helper()
	sc := &scenario.Scenario{Timeout: sim.Second}
	for _, action := range actions {
		sc.Steps = append(sc.Steps, scenario.Step{Action: action})
	}
	p, err := play.New(m.Session, m.Plan, sc)
	if err != nil {
		t.Fatal(err)
	}
	return &lockstep.Member{Label: m.Plan.Name, Session: m.Session, Player: p}
}

func ready(t *testing.T) *machinetest.Machine {
	m := machinetest.New(t, "pcjr-64k")
	m.Until("Ready")
	m.Run(100 * sim.Millisecond)
	return m
}

func TestTheFirstDifferenceIsFoundWhateverTheSlicing(t *testing.T) {
	origin := ready(t)
	wait := scenario.Wait{Duration: 100 * sim.Millisecond}
	poke := scenario.Load{At: scenario.Address{Offset: 0xB8000 + 2*39},
		Data: []byte{0xDB, 0x0F}} // a white block at the top right
	var first sim.Time
	for _, slice := range []sim.Time{sim.Second, 1700 * sim.Microsecond} {
		g := lockstep.New([]*lockstep.Member{member(t, origin.Twin(), wait, wait),
			member(t, origin.Twin(), wait, wait),
			member(t, origin.Twin(), wait, poke, wait)})
		for !g.Done() {
			g.Advance(g.Now() + slice)
		}
		g.Finish()
		d := g.Members[2].Diverged
		// The beam must come round, finish that frame, and be seen twice.
		if g.Members[1].Diverged != nil || d == nil || d.At < 100*sim.Millisecond ||
			d.At > 142*sim.Millisecond || first != 0 && d.At != first {
			t.Fatalf("in slices of %s the twin diverged at %v, and the other at %+v", slice,
				g.Members[1].Diverged, d)
		}
		first = d.At
		marked, view := 0, lockstep.Difference(d.First, d.Own)
		for y := range view.Rect.Dy() {
			for x := range view.Rect.Dx() {
				if view.RGBAAt(x, y) == (color.RGBA{0xFF, 0x30, 0xFF, 0xFF}) {
					marked++
				}
			}
		}
		// Eight scan lines are 19.2 rows at the display's true shape.
		if marked != 16*20 {
			t.Errorf("%d dots are marked, want a character's 16 by 20", marked)
		}
	}
}

func TestAnEndlessGroupSharesItsKeys(t *testing.T) {
	a, b := ready(t), machinetest.New(t, "t100")
	b.Until("Ready")
	g := lockstep.New([]*lockstep.Member{member(t, a), member(t, b)})
	g.Endless = true
	if err := g.Type("xyzzy"); err != nil {
		t.Fatal(err)
	}
	g.Advance(sim.Second)
	a.Expect(">xyzzy")
	b.Expect(">xyzzy")
	if g.Apply(session.Key("hyper", true)) == nil {
		t.Error("a key that no machine has was taken")
	}
	if tiles := g.Tiles().Rect; tiles.Dx() < 2*704 || tiles.Dy() > 600 {
		t.Errorf("two tiles make %v", tiles)
	}
}
