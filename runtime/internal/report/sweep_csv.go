package report

import (
	"bytes"
	"encoding/csv"
	"slices"
	"strconv"
	"strings"

	"wirewrap/runtime/internal/play"
)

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
	addColumns(rows, "", spentColumns(s.results()))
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

// spentColumns lists where the clocks of each result went, since power-on and in each interval.
// A processor gets a zero for a cause that only others have, since an empty cell means unknown.
func spentColumns(results []play.Result) [][]play.Figure {
	known := map[string][]string{} // the causes under each prefix
	for _, r := range results {
		for _, cpu := range columnGroups(r) {
			for _, s := range cpu.Spent {
				if !slices.Contains(known[cpu.prefix], s.Cause) {
					known[cpu.prefix] = append(known[cpu.prefix], s.Cause)
				}
			}
		}
	}
	return family(func(r play.Result) (figures []play.Figure) {
		add := func(name string, value int64) {
			figures = append(figures, play.Figure{Name: name, Value: value})
		}
		if r.StepsTime != nil {
			figures = append(figures,
				play.Figure{Name: stepsTimeColumn, Unit: play.Picoseconds, Value: r.StepsTime.Value})
		}
		for _, cpu := range columnGroups(r) {
			// The counters have these two already, from power-on.
			if cpu.prefix != cpu.Part {
				add(cpu.prefix+".clocks", cpu.Clocks)
				add(cpu.prefix+".instructions", cpu.Instructions)
			}
			for _, cause := range known[cpu.prefix] {
				add(cpu.prefix+".spent."+cause, cpu.SpentOn(cause))
			}
		}
		return figures
	}).of(results)
}

const stepsTimeColumn = "steps_time"

// columnGroup is a processor, and how the names of its columns begin.
type columnGroup struct {
	prefix string
	play.Processor
}

// columnGroups lists each processor of a result and of its intervals.
func columnGroups(r play.Result) (groups []columnGroup) {
	add := func(prefix string, processors []play.Processor) {
		for _, cpu := range processors {
			groups = append(groups, columnGroup{prefix + cpu.Part, cpu})
		}
	}
	add("", r.Processors)
	if r.StepsTime != nil {
		add(stepsTimeColumn+".", r.StepsTime.Processors)
	}
	for _, m := range r.Measures {
		add("measure."+m.Name+".", m.Processors)
	}
	return groups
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
