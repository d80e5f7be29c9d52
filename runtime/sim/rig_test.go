package sim_test

import (
	"strings"
	"testing"

	"wirewrap/runtime/sim"
)

const us = sim.Microsecond

var megahertz = sim.Hertz(1e6)

type wires = map[string]*sim.Expr

// part makes a one-off kind. Its inputs are the wired pins, of which "clk" is a clock input.
func part(name, outputs string, in wires, build func(*sim.Context)) sim.PartSpec {
	spec := sim.PartSpec{Name: name, Wires: in,
		Values: sim.Values{"bus": {Text: "mem"}, "far": {Text: "far"}},
		Kind:   &sim.Kind{Build: func(ctx *sim.Context) error { build(ctx); return nil }}}
	for pin := range strings.FieldsSeq(outputs) {
		spec.Shape.Pins = append(spec.Shape.Pins, sim.Pin{Name: pin, Type: sim.Out, Width: 16})
	}
	for pin := range in {
		p := sim.Pin{Name: pin, Type: sim.In, Width: 16}
		if pin == "clk" {
			p.Type = sim.ClockIn
		}
		spec.Shape.Pins = append(spec.Shape.Pins, p)
	}
	return spec
}

// mapped gives a part the region "data" and decodes for it, on "mem" unless they say otherwise.
func mapped(spec sim.PartSpec, size uint32, decodes ...sim.Decode) sim.PartSpec {
	spec.Shape.Regions = []sim.Region{{Name: "data", Size: size}}
	for _, d := range decodes {
		d.Region = "data"
		if d.Bus == "" {
			d.Bus = "mem"
		}
		spec.Decodes = append(spec.Decodes, d)
	}
	return spec
}

func memory(name string, data []byte, decodes ...sim.Decode) sim.PartSpec {
	return mapped(part(name, "", nil, func(ctx *sim.Context) {
		ctx.ServeMemory("data", data)
		ctx.Memory("data", data)
	}), uint32(len(data)), decodes...)
}

// rig is a machine with the outputs "rig.a" and "rig.b", and a 1 MHz master on "mem".
type rig struct {
	*sim.Machine
	t      *testing.T
	ctx    *sim.Context
	master *sim.Master
}

func tryRig(t *testing.T, parts ...sim.PartSpec) (r *rig, err error) {
	r = &rig{t: t}
	parts = append(parts, part("rig", "a b", nil, func(ctx *sim.Context) {
		r.ctx, r.master = ctx, ctx.Master("bus", megahertz)
	}))
	r.Machine, err = sim.Build(&sim.Board{Name: "board", Parts: parts,
		Buses: []sim.BusSpec{{Name: "mem", Width: 16, Floating: 0xFF}, {Name: "far", Width: 16}}})
	return r, err
}

func newRig(t *testing.T, parts ...sim.PartSpec) *rig {
	t.Helper()
	r, err := tryRig(t, parts...)
	must(t, err)
	return r
}

func (r *rig) set(pin string, level uint64) { must(r.t, r.Do(func() { r.ctx.Output(pin).Set(level) })) }
func (r *rig) run(d sim.Time)               { must(r.t, r.Run(d)) }

func (r *rig) read(addr uint32) byte {
	value, _ := r.master.Read(addr, 0)
	return value
}

// edges returns the times at which e changes from now on.
func (r *rig) edges(e *sim.Expr) *[]sim.Time {
	var times []sim.Time
	_, err := r.Probe(e, func() { times = append(times, r.EventTime()) })
	must(r.t, err)
	return &times
}

var pinA, pinB = sim.PinOf("rig", "a"), sim.PinOf("rig", "b")

func op(o sim.Op, args ...*sim.Expr) *sim.Expr { return &sim.Expr{Op: o, Args: args} }
func clock(hz int64) *sim.Expr                 { return &sim.Expr{Op: sim.OpClock, Clock: sim.Hertz(hz)} }

func must(t *testing.T, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

func want[T comparable](t *testing.T, what string, got, want T) {
	t.Helper()
	if got != want {
		t.Errorf("%s: got %v, want %v", what, got, want)
	}
}

func wantError(t *testing.T, err error, text string) {
	t.Helper()
	if err == nil || !strings.Contains(err.Error(), text) {
		t.Errorf("got %v, want an error with %q", err, text)
	}
}
