package main

import "wirewrap/runtime/sim"

// lfsr declares the part. Machine files are checked against this, as against any built-in kind.
var lfsr = &sim.Kind{
	Name:    "lfsr",
	Summary: "An eight-bit linear-feedback shift register",
	Attributes: []sim.Attribute{
		{
			Name: "taps", Type: sim.HexType, Min: 1, Max: 0xFF, Default: sim.Value{Int: 0xB8},
			Doc: "The feedback mask.",
		},
	},
	Pins: []sim.Pin{{Name: "q", Type: sim.Out, Width: 8, Doc: "The register."}},
	Regions: []sim.Region{
		{Name: "data", Size: 1, Doc: "A write seeds it. A read shifts it, and returns the result."},
	},
	Build: buildLFSR,
}

func buildLFSR(ctx *sim.Context) error {
	var state struct {
		Value byte `json:"value"`
	}
	ctx.State(&state)

	taps, q := byte(ctx.Values()["taps"].Int), ctx.Output("q")
	next := func(uint32) byte { return state.Value>>1 ^ state.Value&1*taps }
	set := func(_ uint32, value byte) {
		state.Value = value
		q.Set(uint64(value))
	}
	ctx.Serve("data", sim.Handler{Peek: next, Write: set, Read: func(offset uint32) byte {
		set(offset, next(offset))
		return state.Value
	}})
	return nil
}
