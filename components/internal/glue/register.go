package glue

import "wirewrap/runtime/sim"

// Register is a port: a latch for writes and a buffer for reads.
var Register = &sim.Kind{
	Name:    "register",
	Glue:    true,
	Summary: "An eight-bit port: a latch for writes and a buffer for reads",
	Attributes: []sim.Attribute{{Name: "initial", Type: sim.HexType, Max: 0xFF,
		Doc: "The value of `q` at power-on."}},
	Pins: []sim.Pin{
		{Name: "read", Type: sim.In, Width: 8, Doc: "What a read returns. Unwired, it is `q`."},
		{Name: "clear", Type: sim.In, Doc: "Holds `q` at 0."},
		{Name: "q", Type: sim.Out, Width: 8, Doc: "The value last written."},
		{Name: "written", Type: sim.Out, Doc: "Pulses at each write, with the new value on `q`."},
		{Name: "was_read", Type: sim.Out, Doc: "Pulses after each read."},
		{Name: "address", Type: sim.Out, Width: sim.MaxBusWidth,
			Doc: "The bus address of the access under way, or of the last. `read` may depend on it."},
		{Name: "snooped", Type: sim.Out, Width: 8,
			Doc: "The data of the last read that it snooped. It changes as `was_read` pulses."},
	},
	Regions: []sim.Region{{Name: "data", Size: 1, Doc: "The port."}},
	Build:   buildRegister,
}

type register struct {
	read, clear         *sim.Input
	q, written, wasRead *sim.Output
}

func buildRegister(ctx *sim.Context) error {
	r := &register{read: ctx.Input("read"), q: ctx.Output("q"), written: ctx.Output("written"),
		wasRead: ctx.Output("was_read")}
	r.clear = ctx.Watch("clear", func() {
		if r.clear.High() {
			r.q.Set(0)
		}
	})
	r.q.Set(uint64(ctx.Values()["initial"].Int))
	snooped := ctx.Output("snooped")
	ctx.Serve("data", sim.Handler{
		Peek:   r.peek,
		Write:  r.write,
		Steady: r.steady,
		Read: func(uint32) byte {
			r.wasRead.Pulse()
			return r.peek(0)
		},
		Address: ctx.Output("address"),
		Snooped: func(_ uint32, value byte) { snooped.Set(uint64(value)) },
	})
	return nil
}

func (r *register) peek(uint32) byte {
	if r.read.Wired() {
		return byte(r.read.Get())
	}
	return byte(r.q.Get())
}

func (r *register) steady(uint32) sim.Time {
	if r.wasRead.Heard() {
		return 0
	}
	return r.read.SteadyUntil()
}

func (r *register) write(_ uint32, value byte) {
	if !r.clear.High() {
		r.q.Set(uint64(value))
	}
	r.written.Pulse()
}
