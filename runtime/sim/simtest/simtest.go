package simtest

import (
	"encoding/json"
	"maps"
	"testing"

	"wirewrap/runtime/sim"
)

// Part is the name of the part under test.
const Part = "part"

// Setup describes a bench. Every input that Clocks and Wires leave out is driven by
// Bench.Set, and every bus that an attribute names holds 1 MB of RAM.
type Setup struct {
	Kind   *sim.Kind
	Values sim.Values
	Clocks map[string]sim.Clock // by pin
	Wires  map[string]*sim.Expr // by pin
	Others []sim.PartSpec       // such as the far ends of links; see Spec
}

// Bench is a machine of one part.
type Bench struct {
	Machine *sim.Machine

	t       testing.TB
	setup   Setup
	drivers map[string]*sim.Output
	masters map[string]*sim.Master
	memory  map[string][]byte
}

// Spec configures a part for Setup.Others.
func Spec(t testing.TB, name string, kind *sim.Kind, values sim.Values) sim.PartSpec {
	t.Helper()
	values, shape, err := kind.Configure(values)
	if err != nil {
		t.Fatal(err)
	}
	return sim.PartSpec{Name: name, Kind: kind, Values: values, Shape: shape, Wires: map[string]*sim.Expr{}}
}

// New builds the bench.
func New(t testing.TB, setup Setup) *Bench {
	t.Helper()
	b := &Bench{t: t, setup: setup, drivers: map[string]*sim.Output{},
		masters: map[string]*sim.Master{}, memory: map[string][]byte{}}
	part := Spec(t, Part, setup.Kind, setup.Values)
	rig := sim.PartSpec{Name: "rig", Kind: &sim.Kind{Build: b.buildRig}, Values: sim.Values{}}
	board := &sim.Board{Name: "bench"}
	for _, pin := range part.Shape.Pins {
		if pin.Type == sim.In || pin.Type == sim.ClockIn {
			pin.Type = sim.Out
			rig.Shape.Pins = append(rig.Shape.Pins, pin)
			part.Wires[pin.Name] = sim.PinOf(rig.Name, pin.Name)
		}
	}
	for pin, clock := range setup.Clocks {
		part.Wires[pin] = &sim.Expr{Op: sim.OpClock, Clock: clock}
	}
	maps.Copy(part.Wires, setup.Wires)
	for _, r := range part.Shape.Regions {
		bus := "region." + r.Name
		board.Buses = append(board.Buses, sim.BusSpec{Name: bus, Width: 20, Floating: 0xFF})
		part.Decodes = append(part.Decodes, sim.Decode{Bus: bus, Region: r.Name, High: 1<<20 - 1})
		rig.Values[r.Name] = sim.Value{Text: bus}
	}
	for _, a := range setup.Kind.Attributes {
		if bus := part.Values[a.Name].Text; a.Type == sim.BusType && bus != "" && b.memory[bus] == nil {
			b.memory[bus] = make([]byte, 1<<20)
			board.Buses = append(board.Buses, sim.BusSpec{Name: bus, Width: 20})
			rig.Shape.Regions = append(rig.Shape.Regions, sim.Region{Name: bus, Size: 1 << 20})
			rig.Decodes = append(rig.Decodes,
				sim.Decode{Bus: bus, Region: bus, High: 1<<20 - 1, Priority: -1})
		}
	}
	board.Parts = append([]sim.PartSpec{part, rig}, setup.Others...)
	var err error
	b.Machine, err = sim.Build(board)
	b.must(err)
	return b
}

func (b *Bench) buildRig(ctx *sim.Context) error {
	for _, pin := range ctx.Shape().Pins {
		b.drivers[pin.Name] = ctx.Output(pin.Name)
	}
	for region := range ctx.Values() {
		b.masters[region] = ctx.Master(region, sim.Hertz(1e9))
	}
	for bus, data := range b.memory {
		ctx.ServeMemory(bus, data)
		ctx.Memory(bus, data)
	}
	return nil
}

func (b *Bench) must(err error) {
	if err != nil {
		b.t.Helper()
		b.t.Fatal(err)
	}
}

// Do calls f, which may use the part's devices, and lets the wires settle.
func (b *Bench) Do(f func()) { b.must(b.Machine.Do(f)) }

// Run lets time pass.
func (b *Bench) Run(d sim.Time) { b.must(b.Machine.Run(d)) }

// Set drives an input.
func (b *Bench) Set(pin string, level uint64) { b.Do(func() { b.drivers[pin].Set(level) }) }

// Pulse takes an input high, then low.
func (b *Bench) Pulse(pin string) {
	b.Set(pin, 1)
	b.Set(pin, 0)
}

// Get returns the level of an output.
func (b *Bench) Get(pin string) uint64 {
	in, err := b.Machine.Probe(sim.PinOf(Part, pin), nil)
	b.must(err)
	return in.Get()
}

// Change is a new level on an output.
type Change struct {
	At    sim.Time
	Level uint64
}

// Trace returns a list that grows by every change of an output from now on.
func (b *Bench) Trace(pin string) *[]Change {
	var changes []Change
	var in *sim.Input
	in, err := b.Machine.Probe(sim.PinOf(Part, pin), func() {
		changes = append(changes, Change{b.Machine.EventTime(), in.Get()})
	})
	b.must(err)
	return &changes
}

// Read reads a region.
func (b *Bench) Read(region string, offset uint32) (value byte) {
	b.Do(func() { value, _ = b.masters[region].Read(offset, 0) })
	return value
}

// Write writes each value in turn to one place, and returns how long the part
// stalled the last, to the nanosecond.
func (b *Bench) Write(region string, offset uint32, values ...byte) (stall sim.Time) {
	for _, v := range values {
		b.Do(func() { stall = sim.Time(b.masters[region].Write(offset, v, 0)) * sim.Nanosecond })
	}
	return stall
}

// Peek reads a region without side effects.
func (b *Bench) Peek(region string, offset uint32) byte {
	return b.masters[region].Bus().Peek(offset)
}

// Memory returns the RAM on a bus that one of the part's attributes names.
func (b *Bench) Memory(bus string) []byte { return b.memory[bus] }

// Twin returns a new bench restored from this one's state, by way of JSON.
func (b *Bench) Twin() *Bench {
	saved, err := b.Machine.Save()
	b.must(err)
	text, err := json.Marshal(saved)
	b.must(err)
	var state sim.State
	b.must(json.Unmarshal(text, &state))
	twin := New(b.t, b.setup)
	b.must(twin.Machine.Restore(&state))
	return twin
}

// Hash identifies the bench's state.
func (b *Bench) Hash() string {
	state, err := b.Machine.Save()
	b.must(err)
	return state.Hash()
}
