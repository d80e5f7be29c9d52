package play_test

import (
	"strings"
	"testing"

	"wirewrap/components"
	"wirewrap/loader"
	"wirewrap/runtime/internal/play"
	"wirewrap/runtime/sim"
)

// touchy is a part that fails when it is looked at.
var touchy = &sim.Kind{
	Name:    "touchy",
	Summary: "Fails when it is looked at",
	Regions: []sim.Region{{Name: "data", Size: 1, Doc: "One byte."}},
	Build: func(ctx *sim.Context) error {
		look := func(uint32) byte { panic("do not look") }
		ctx.Serve("data", sim.Handler{Read: look, Peek: look, Write: func(uint32, byte) {}})
		return nil
	},
}

func TestAFaultWhileLookingFailsTheScenario(t *testing.T) {
	registry := components.Builtin()
	if err := registry.Register(touchy); err != nil {
		t.Fatal(err)
	}
	const board = `
machine "m" {
  bus "mem" { width = 8 }
  part "touchy" "t" {
    decode "mem" { at = 0 }
  }
}
`
	for _, body := range []string{
		`step { expect = { memory = 0, equals = 0 } }`,
		`step { expect = { memory = 0, equals = 1 } }`,
		`step { until = { memory = 0, equals = 0 } }`,
		"step { wait = \"1ms\" }\nmeasure \"byte\" { memory = 0 }",
	} {
		l := loader.New(registry, nil)
		l.Overlay = map[string][]byte{"s.hcl": []byte(board + "scenario \"s\" {\n" + body + "\n}")}
		scenarios, err := l.Scenarios("s.hcl")
		if err != nil {
			t.Fatal(err)
		}
		p, err := play.Start(scenarios[0])
		if err != nil {
			t.Fatal(err)
		}
		err = p.Run(t.Context())
		r := p.Result()
		if err == nil || r.Status != play.Failed || !strings.Contains(r.Error, "do not look") {
			t.Errorf("%s: Run gives %v, and the result is %s: %s", body, err, r.Status, r.Error)
		}
		if len(r.Measures) > 0 {
			t.Errorf("%s: a failed machine gave the measures %v", body, r.Measures)
		}
	}
}
