package snapshot

import (
	"fmt"
	"testing"

	"wirewrap/components"
	"wirewrap/loader"
)

func clockedAt(rate string) *loader.Plan {
	const format = "machine \"m\" {\npart \"flipflop\" \"f\" {\nwire { clk = %q }\n}\n}"
	l := loader.New(components.Builtin(), nil)
	l.Overlay = map[string][]byte{"m.hcl": fmt.Appendf(nil, format, rate)}
	return must(l.Load("m.hcl", loader.Options{}))
}

func TestRatesAreComparedAsExactlyAsTheFileGivesThem(t *testing.T) {
	plan := clockedAt("1.0000001 MHz")
	exact := identify(plan)
	if exact.checkHardware(clockedAt("1.0000004 MHz")) == nil {
		t.Error("a state is taken by a machine with another rate")
	}
	// This is how release 5a85992 lists the machine.
	rounded := identity{Hardware: []loader.Fact{
		{Section: "parts", Key: "f", Value: "flipflop"},
		{Section: "wiring", Key: "f.clk", Value: `"1 MHz"`},
	}}
	if err := rounded.checkHardware(plan); err != nil {
		t.Error(err)
	}
	if rounded.checkHardware(clockedAt("1.000001 MHz")) == nil {
		t.Error("a state with rounded rates is taken by a machine whose rounded rate differs")
	}
}
