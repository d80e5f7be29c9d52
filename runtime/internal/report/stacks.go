package report

import (
	"cmp"
	"fmt"
	"maps"
	"slices"

	"wirewrap/runtime/internal/play"
	"wirewrap/runtime/sim"
)

// Work is blue, idleness is grey, and what a part makes the processor lose is warm.
var (
	fixedColours = map[string]string{
		executing: "#0072b2",
		queue:     "#56b4e9",
		halted:    "#d4d4d4",
		stopped:   "#9a9a9a",
	}
	lossColours = []string{"#d55e00", "#e69f00", "#cc79a7", "#009e73", "#f0e442", "#8c510a", "#762a83"}
)

// otherColour is for the causes that are too small to see, or are left when lossColours run out.
const otherColour = "#1c1c1c"

// leastDrawn is the least share of the clocks that earns a cause a colour.
const leastDrawn = 0.002

// colours gives each cause one colour throughout a page.
type colours map[string]string

// newColours gives the clearest colours to the causes with the most clocks.
func newColours(processors []play.Processor) colours {
	clocks := map[string]int64{}
	for _, cpu := range processors {
		for _, s := range cpu.Spent {
			clocks[s.Cause] += s.Clocks
		}
	}
	bySize := majorCauses(processors, leastDrawn)
	slices.SortStableFunc(bySize, func(a, b string) int { return cmp.Compare(clocks[b], clocks[a]) })
	chosen, unused := colours(maps.Clone(fixedColours)), lossColours
	for _, cause := range bySize {
		if chosen[cause] == "" && len(unused) > 0 {
			chosen[cause], unused = unused[0], unused[1:]
		}
	}
	return chosen
}

// fold adds up the causes that have no colour.
func (c colours) fold(cpu play.Processor) play.Processor {
	return foldCauses(cpu, slices.Collect(maps.Keys(c)))
}

// key is one entry of a legend.
type key struct{ Cause, Colour string }

func (c colours) legend(processors ...play.Processor) (keys []key) {
	var folded []play.Processor
	for _, cpu := range processors {
		folded = append(folded, c.fold(cpu))
	}
	for _, cause := range causes(folded...) {
		keys = append(keys, key{cause, cmp.Or(c[cause], otherColour)})
	}
	return keys
}

// stacks is a chart of bars, each as long as an interval and divided by cause. The bars are of
// time and not of clocks, so that they can be compared when the clock rates differ.
type stacks struct {
	Title   string
	Bars    []bar
	Legend  []key
	Omitted int // bars beyond maxBars
}

const maxBars = 100

type bar struct {
	Label    string
	Baseline bool
	Time     string
	Width    string // in percent of the longest
	Segments []segment

	length sim.Time
	cpu    play.Processor
}

type segment struct {
	key
	Share string // in percent of the bar
}

func (s *stacks) add(label string, baseline bool, interval play.Measured, cpu play.Processor) {
	switch {
	case cpu.Clocks == 0:
	case len(s.Bars) == maxBars:
		s.Omitted++
	default:
		s.Bars = append(s.Bars,
			bar{Label: label, Baseline: baseline, length: sim.Time(interval.Value), cpu: cpu})
	}
}

// layOut sizes and colours the charts, and leaves out those with no bars.
func layOut(charts []stacks, palette colours) []stacks {
	charts = slices.DeleteFunc(charts, func(s stacks) bool { return len(s.Bars) == 0 })
	for i := range charts {
		s := &charts[i]
		var longest sim.Time
		for _, b := range s.Bars {
			longest = max(longest, b.length)
		}
		for n := range s.Bars {
			s.Bars[n].layOut(longest, palette)
		}
		s.Legend = palette.legend(barProcessors(*s)...)
	}
	return charts
}

func (b *bar) layOut(longest sim.Time, palette colours) {
	b.Time = showTime(b.length)
	b.Width = percent(share(int64(b.length), int64(longest)))
	for _, k := range palette.legend(b.cpu) {
		b.Segments = append(b.Segments, segment{k, percent(causeShare(palette.fold(b.cpu), k.Cause))})
	}
}

func barProcessors(charts ...stacks) (processors []play.Processor) {
	for _, s := range charts {
		for _, b := range s.Bars {
			processors = append(processors, b.cpu)
		}
	}
	return processors
}

func percent(share float64) string { return fmt.Sprintf("%.2f", 100*share) }
