package report

import (
	"fmt"
	"slices"
	"strings"

	"wirewrap/runtime/internal/experiment/sweep"
	"wirewrap/runtime/internal/play"
)

// Sweep presents an experiment's results.
type Sweep struct{ *sweep.Results }

func (s Sweep) results() []play.Result {
	results := make([]play.Result, len(s.Points))
	for i, p := range s.Points {
		results[i] = p.Result
	}
	return results
}

func (s Sweep) axes() (axes []string) {
	for _, axis := range s.Matrix {
		axes = append(axes, axis.Name)
	}
	return axes
}

// Name gives a point's values, as in "divider=2, base=0x20000".
func (s Sweep) Name(p sweep.Point) string { return s.nameWithout(p, -1) }

func (s Sweep) nameWithout(p sweep.Point, axis int) string {
	var parts []string
	for i, value := range p.Values {
		if i != axis {
			parts = append(parts, s.Matrix[i].Name+"="+value)
		}
	}
	return strings.Join(parts, ", ")
}

// isBaseline reports whether a point is the one that the others are set against: that with the
// first value of every axis, if it passed.
func isBaseline(p sweep.Point) bool { return p.Index == 0 && p.Status == play.Passed }

// Baseline returns the baseline's name, or "" if these results have none.
func (s Sweep) Baseline() string {
	if len(s.Points) == 0 || !isBaseline(s.Points[0]) {
		return ""
	}
	return s.Name(s.Points[0])
}

var whyHeader = []string{"speed-up", "clocks/instruction", "most clocks lost to"}

// why gives a point's cells under whyHeader.
func (s Sweep) why(p sweep.Point, subject string) []string {
	own, ok := play.Lookup(p.Measures, subject)
	if !ok || p.Status != play.Passed {
		return []string{missing, missing, missing}
	}
	speed := missing
	base, ok := play.Lookup(s.Points[0].Measures, subject)
	if ok && isBaseline(s.Points[0]) && own.Value != 0 && !(contender{Measured: own}).isPaced() {
		speed = fmt.Sprintf("%.2f", share(base.Value, own.Value))
	}
	cpu := firstProcessor(own)
	return []string{speed, clocksPerInstructionCell(cpu).String(), chiefLoss(cpu)}
}

// chiefLoss gives the cause, other than executing, that has the most clocks.
func chiefLoss(cpu play.Processor) string {
	text, most := missing, int64(0)
	for _, s := range cpu.Spent {
		if s.Cause != executing && s.Clocks > most {
			most = s.Clocks
			text = fmt.Sprintf("%s %5.1f%%", s.Cause, 100*share(most, cpu.Clocks))
		}
	}
	return text
}

// table has a row for each point, with its measures, why the first time among them is as it is,
// and some of its totals.
func (s Sweep) table(totalled []string) table {
	measured := names(family(measures).of(s.results()))
	t := table{
		Header: slices.Concat(s.axes(), []string{"status"}, measured),
		Labels: len(s.Matrix) + 1,
	}
	subject := chiefMeasure(s.results())
	if subject != "" {
		t.Header = append(t.Header, whyHeader...)
	}
	t.Header = append(t.Header, totalled...)
	for _, p := range s.Points {
		row := append(slices.Clone(p.Values), string(p.Status))
		for _, name := range measured {
			row = append(row, show(play.Lookup(measures(p.Result), name)))
		}
		if subject != "" {
			row = append(row, s.why(p, subject)...)
		}
		for _, name := range totalled {
			row = append(row, show(play.Lookup(p.Totals, name)))
		}
		t.Rows = append(t.Rows, row)
	}
	return t
}

var headlineTotals = []string{"time", "clocks", "instructions", "wait_states"}

// Text gives the table for a terminal, and why each point that failed did.
func (s Sweep) Text() string {
	// Totals include the start-up, so they would only distract from a measure of time.
	var totalled []string
	if chiefMeasure(s.results()) == "" {
		totalled = headlineTotals
	}
	text := write(s.table(totalled))
	for _, p := range s.Points {
		if p.Status != play.Passed {
			text += fmt.Sprintf("\n%s: %s\n", oneLine(s.Name(p)), p.Error)
		}
	}
	return text
}

// HTML gives the results as one page.
func (s Sweep) HTML() ([]byte, error) {
	var charts []chart
	for _, name := range names(family(measures).of(s.results())) {
		charts = append(charts, s.chart(name, measures))
	}
	for _, name := range headlineTotals {
		charts = append(charts, s.chart(name, totals))
	}
	pictures, err := draw(charts)
	if err != nil {
		return nil, err
	}
	return render("sweep.html", struct {
		Sweep
		Stacks []stacks
		Table  table
		Charts []picture
	}{s, s.stacks(), s.table(used(family(totals).of(s.results()))), pictures})
}
