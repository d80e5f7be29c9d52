package profile

import (
	"cmp"
	"maps"
	"slices"

	"wirewrap/runtime/sim"
)

// Cost is the time that some code took by itself, without what it called.
type Cost struct {
	Executed int64
	Clocks   int64
	byCause  map[string]int64
}

func (c *Cost) add(t *tally, causes []string) {
	if c.byCause == nil {
		c.byCause = map[string]int64{}
	}
	c.Executed += t.executed
	for n, clocks := range t.clocks {
		c.Clocks += clocks
		c.byCause[causes[n]] += clocks
	}
}

// LargestWait returns the cause, other than executing, with most clocks. It is zero if none has any.
func (c Cost) LargestWait() (largest sim.Spent) {
	for _, cause := range slices.Sorted(maps.Keys(c.byCause)) {
		if cause != executing && c.byCause[cause] > largest.Clocks {
			largest = sim.Spent{Cause: cause, Clocks: c.byCause[cause]}
		}
	}
	return largest
}

// Line is an instruction with its cost.
type Line struct {
	Cost
	Address uint32
	Text    string
}

// Routine is a routine with its cost.
type Routine struct {
	Cost
	Name    string
	Program string  // is empty if no program names it
	Lines   []*Line // those that ran, by address
}

// Listing is where one processor's time went.
type Listing struct {
	Cost
	Processor string
	Routines  []*Routine // the hottest first
}

// Hottest lists each processor's routines, over the phases that are wanted.
func (p *Profiler) Hottest(wanted func(Phase) bool) (listings []Listing) {
	p.catchUp()
	for _, cpu := range p.processors {
		listings = append(listings, cpu.listing(wanted))
	}
	return listings
}

func (p *processor) listing(wanted func(Phase) bool) Listing {
	listing := Listing{Processor: p.part}
	names := p.code.routines()
	routines := map[routine]*Routine{}
	lines := map[*instruction]*Line{}
	for _, t := range p.tallies {
		if !wanted(p.profiler.phases[t.phase]) {
			continue
		}
		i, name := t.instruction, names[t.instruction]
		if routines[name] == nil {
			routines[name] = &Routine{Name: name.name}
			listing.Routines = append(listing.Routines, routines[name])
		}
		r := routines[name]
		if name.program != nil {
			r.Program = name.program.Name
		}
		if lines[i] == nil {
			lines[i] = &Line{Address: i.address, Text: i.Text}
			r.Lines = append(r.Lines, lines[i])
		}
		for _, cost := range []*Cost{&listing.Cost, &r.Cost, &lines[i].Cost} {
			cost.add(t, p.causes)
		}
	}
	slices.SortStableFunc(listing.Routines, func(a, b *Routine) int {
		return cmp.Compare(b.Clocks, a.Clocks)
	})
	for _, r := range listing.Routines {
		slices.SortStableFunc(r.Lines, func(a, b *Line) int { return cmp.Compare(a.Address, b.Address) })
	}
	return listing
}
