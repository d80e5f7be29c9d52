package report

import (
	"bytes"
	"encoding/csv"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"wirewrap/loader"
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

// table has a row for each point, with its measures and some of its totals.
func (s Sweep) table(totalled []string) table {
	measured := names(family(measures).of(s.results()))
	t := table{
		Header: slices.Concat(s.axes(), []string{"status"}, measured, totalled),
		Labels: len(s.Matrix) + 1,
	}
	for _, p := range s.Points {
		row := append(slices.Clone(p.Values), string(p.Status))
		for _, name := range measured {
			row = append(row, show(play.Lookup(p.Measures, name)))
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
	text := write(s.table(headlineTotals))
	for _, p := range s.Points {
		if p.Status != play.Passed {
			text += fmt.Sprintf("\n%s: %s\n", oneLine(s.Name(p)), p.Error)
		}
	}
	return text
}

// CSV gives a row for each point, with every figure in full.
func (s Sweep) CSV() ([]byte, error) {
	rows := [][]string{append(s.axes(), "status")}
	for _, p := range s.Points {
		rows = append(rows, append(slices.Clone(p.Values), string(p.Status)))
	}
	addColumns(rows, "measure.", family(measures).of(s.results()))
	addColumns(rows, "", family(totals).of(s.results()))
	addColumns(rows, "", family(details).of(s.results()))
	rows[0] = append(rows[0], "machine_hash", "scenario_hash", "error", "warnings")
	for i, p := range s.Points {
		warnings := strings.Join(p.Warnings, "; ")
		rows[i+1] = append(rows[i+1], p.Hashes.Machine, p.Hashes.Scenario, p.Error, warnings)
	}
	for _, row := range rows {
		for i := range row {
			row[i] = escapeFormula(row[i])
		}
	}
	var out bytes.Buffer
	err := csv.NewWriter(&out).WriteAll(rows)
	return out.Bytes(), err
}

// addColumns adds a column for each figure. rows starts with the header, and lists has the
// figures of each row after it.
func addColumns(rows [][]string, prefix string, lists [][]play.Figure) {
	start := len(rows[0])
	column := map[string]int{}
	for i, name := range names(lists) {
		column[name] = start + i
	}
	for i := range rows {
		rows[i] = append(rows[i], make([]string, len(column))...)
	}
	for i, figures := range lists {
		for _, f := range figures {
			rows[0][column[f.Name]] = strings.TrimSuffix(prefix+f.Name+"_"+string(f.Unit), "_")
			rows[i+1][column[f.Name]] = strconv.FormatInt(f.Value, 10)
		}
	}
}

// escapeFormula keeps a spreadsheet from taking text for a formula.
func escapeFormula(cell string) string {
	_, err := strconv.ParseFloat(cell, 64)
	isNumber := err == nil
	startsFormula := strings.IndexAny(strings.TrimLeft(cell, " "), "=+-@\t\r\n") == 0
	if startsFormula && !isNumber {
		return "'" + cell
	}
	return cell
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
		Table  table
		Charts []picture
	}{s, s.table(used(family(totals).of(s.results()))), pictures})
}

// chart plots a figure of the points that passed against one axis, with a series for each
// combination of the others.
func (s Sweep) chart(name string, figures family) chart {
	if len(s.Matrix) == 0 {
		return chart{}
	}
	along, positions, unit := s.mainAxis()
	axis := s.Matrix[along]
	ch := chart{title: name, xLabel: axis.Name + unit}
	if positions == nil {
		ch.categories = axis.Values
	}
	seriesOf := map[string]int{}
	for _, p := range s.Points {
		f, ok := play.Lookup(figures(p.Result), name)
		at := slices.Index(axis.Values, p.Values[along])
		if !ok || at < 0 || p.Status != play.Passed {
			continue
		}
		label := s.nameWithout(p, along)
		if _, seen := seriesOf[label]; !seen {
			seriesOf[label] = len(ch.series)
			ch.series = append(ch.series, series{label: label})
		}
		x := float64(at)
		if positions != nil {
			x = positions[at]
		}
		ch.add(seriesOf[label], x, f)
	}
	return ch
}

// mainAxis returns the axis with the most values, and their positions if all are quantities.
func (s Sweep) mainAxis() (along int, positions []float64, unit string) {
	for i, axis := range s.Matrix {
		if len(axis.Values) > len(s.Matrix[along].Values) {
			along = i
		}
	}
	for _, reading := range quantities {
		positions = nil
		for _, text := range s.Matrix[along].Values {
			if x, err := reading.parse(text); err == nil {
				positions = append(positions, x)
			}
		}
		if len(positions) == len(s.Matrix[along].Values) {
			return along, positions, reading.unit
		}
	}
	return along, nil, ""
}

// quantities are the ways to read an axis's values as numbers, in the order to try them.
var quantities = []struct {
	unit  string
	parse func(string) (float64, error)
}{
	{"", parseInteger},
	{"", parseDecimal},
	{" (MHz)", parseMegahertz},
	{" (seconds)", parseSeconds},
}

func parseInteger(text string) (float64, error) {
	n, err := loader.ParseInt(text)
	return float64(n), err
}

func parseMegahertz(text string) (float64, error) {
	rate, err := loader.ParseRate(text)
	return rate.Hz() / 1e6, err
}

func parseSeconds(text string) (float64, error) {
	duration, err := loader.ParseDuration(text)
	return duration.Seconds(), err
}

// parseDecimal refuses the infinities and exponents that no plot could hold.
func parseDecimal(text string) (float64, error) {
	if len(text) > 30 || strings.Trim(text, "-.0123456789") != "" || strings.ContainsAny(text, "eE") {
		return 0, strconv.ErrSyntax
	}
	return strconv.ParseFloat(text, 64)
}
