package play

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"wirewrap/runtime/sim"
)

// Unit is what a Figure counts.
type Unit string

// The units.
const (
	Count       Unit = ""
	Picoseconds Unit = "ps"
	Millionths  Unit = "ppm" // of a whole
)

// MillionthsInPercent converts Millionths for people to read.
const MillionthsInPercent = 10_000

// Figure is one named number of a report.
type Figure struct {
	Name  string `json:"name"`
	Unit  Unit   `json:"unit,omitempty"`
	Value int64  `json:"value"`
}

// String gives the value alone.
func (f Figure) String() string {
	if f.Unit == Picoseconds {
		return sim.Time(f.Value).String()
	}
	if f.Unit == Millionths {
		return strconv.FormatFloat(float64(f.Value)/MillionthsInPercent, 'f', -1, 64) + "%"
	}
	return strconv.FormatInt(f.Value, 10)
}

func (f Figure) name() string { return f.Name }

// Lookup returns the Figure or the Measured of a name.
func Lookup[F interface{ name() string }](figures []F, name string) (found F, ok bool) {
	for _, f := range figures {
		if f.name() == name {
			return f, true
		}
	}
	return found, false
}

func (p *Player) figure(name string) (Figure, bool) {
	stats := p.Session.Machine.Stats()
	return Lookup(append(p.Totals(stats), Details(stats)...), name)
}

// refuseCounter offers the counters that start as a wrong name does, or else all the beginnings.
func (p *Player) refuseCounter(wrong string) error {
	stats := p.Session.Machine.Stats()
	wrongOwner, _, _ := strings.Cut(wrong, ".")
	var related, beginnings []string
	for _, f := range append(p.Totals(stats), Details(stats)...) {
		owner, _, owned := strings.Cut(f.Name, ".")
		if owner == wrongOwner {
			related = append(related, f.Name)
		}
		if owned {
			owner += ".*"
		}
		if !slices.Contains(beginnings, owner) {
			beginnings = append(beginnings, owner)
		}
	}
	if len(related) == 0 {
		related = beginnings
	}
	return fmt.Errorf("there is no counter %q; the choices are %s", wrong, strings.Join(related, ", "))
}

// Totals sums the counters up under names that every machine has. They are those of the
// first processor and of the buses that it drives, so nothing that crosses a bridge counts twice.
func (p *Player) Totals(stats sim.Stats) []Figure {
	var cpu sim.ProcessorStats
	if len(stats.Processors) > 0 {
		cpu = stats.Processors[0]
	}
	var accesses, waits, unclaimed, interrupts int64
	for _, bus := range stats.Buses {
		if !p.drives(cpu.Part, bus.Name) {
			continue
		}
		unclaimed += bus.UnclaimedReads + bus.UnclaimedWrites
		waits += bus.UnclaimedWaitStates
		for _, d := range bus.Decodes {
			accesses += d.Accesses
			waits += d.WaitStates
		}
	}
	for _, line := range stats.Interrupts {
		if line.Part == cpu.Part {
			interrupts += line.Taken
		}
	}
	return []Figure{
		{"time", Picoseconds, int64(stats.Time)},
		{"clocks", Count, cpu.Clocks},
		{"instructions", Count, cpu.Instructions},
		{"wait_states", Count, waits},
		{"halted_time", Picoseconds, int64(cpu.Clock.Time(cpu.HaltedClocks))},
		{"stopped_time", Picoseconds, int64(cpu.Clock.Time(cpu.StoppedClocks))},
		{"accesses", Count, accesses},
		{"unclaimed", Count, unclaimed},
		{"interrupts", Count, interrupts},
		{"frames", Count, p.Session.Frames()},
	}
}

// drives reports whether one of a part's attributes names a bus. With no part, all buses count.
func (p *Player) drives(part, bus string) bool {
	named := func(spec sim.PartSpec) bool { return spec.Name == part }
	i := slices.IndexFunc(p.Plan.Board.Parts, named)
	if i < 0 {
		return true
	}
	spec := p.Plan.Board.Parts[i]
	return slices.ContainsFunc(spec.Kind.Attributes, func(a sim.Attribute) bool {
		return a.Type == sim.BusType && spec.Values[a.Name].Text == bus
	})
}

// Details lists every counter as a figure. Counters that get the same name are added up.
func Details(stats sim.Stats) []Figure {
	var figures []Figure
	index := map[string]int{}
	add := func(name string, unit Unit, value int64) {
		if _, seen := index[name]; !seen {
			index[name] = len(figures)
			figures = append(figures, Figure{name, unit, 0})
		}
		figures[index[name]].Value += value
	}
	for _, cpu := range stats.Processors {
		add(cpu.Part+".clocks", Count, cpu.Clocks)
		add(cpu.Part+".instructions", Count, cpu.Instructions)
		add(cpu.Part+".halted_clocks", Count, cpu.HaltedClocks)
		add(cpu.Part+".held_clocks", Count, cpu.HeldClocks)
		add(cpu.Part+".stopped_clocks", Count, cpu.StoppedClocks)
	}
	for _, bus := range stats.Buses {
		for _, d := range bus.Decodes {
			add(fmt.Sprintf("%s.%s.accesses", bus.Name, d.Part), Count, d.Accesses)
			add(fmt.Sprintf("%s.%s@%X.wait_states", bus.Name, d.Part, d.Low), Count, d.WaitStates)
		}
		add(bus.Name+".unclaimed_reads", Count, bus.UnclaimedReads)
		add(bus.Name+".unclaimed_writes", Count, bus.UnclaimedWrites)
		add(bus.Name+".unclaimed_wait_states", Count, bus.UnclaimedWaitStates)
	}
	for _, line := range stats.Interrupts {
		name := line.Part + "." + line.Line
		add(name+".taken", Count, line.Taken)
		add(name+".mean_latency", Picoseconds, int64(line.TotalLatency)/max(line.Taken, 1))
		add(name+".max_latency", Picoseconds, int64(line.MaxLatency))
	}
	for _, c := range stats.Counters {
		add(c.Part+"."+c.Name, Count, c.Value)
	}
	return figures
}
