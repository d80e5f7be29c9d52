package report

import (
	"fmt"
	"slices"
	"strconv"

	"wirewrap/runtime/internal/play"
)

// columns are the labels of runs that stand side by side. Each but the first is followed by its
// ratio to the first.
type columns []string

// cell is a number, and how it is shown. Its zero value is one that is missing.
type cell struct {
	text  string
	value float64
}

func (c columns) newTable(title string) table {
	t := table{Header: []string{title, c[0]}, Labels: 1}
	for _, label := range c[1:] {
		t.Header = append(t.Header, label, "ratio")
	}
	return t
}

// addRow adds a row to a table that newTable made.
func (c columns) addRow(t *table, name string, cellOf func(column int) cell) {
	base := cellOf(0)
	row := []string{name, base.String()}
	for i := 1; i < len(c); i++ {
		own, ratio := cellOf(i), missing
		if own.text != "" && base.value != 0 {
			ratio = strconv.FormatFloat(own.value/base.value, 'f', 3, 64)
		}
		row = append(row, own.String(), ratio)
	}
	t.Rows = append(t.Rows, row)
}

func (c cell) String() string {
	if c.text == "" {
		return missing
	}
	return c.text
}

// figures makes a table of the figures of some names, from a list for each column.
func (c columns) figures(title string, lists [][]play.Figure, rows []string) table {
	t := c.newTable(title)
	for _, name := range rows {
		c.addRow(&t, name, func(column int) cell {
			f, ok := play.Lookup(lists[column], name)
			if !ok {
				return cell{}
			}
			return cell{show(f, true), float64(f.Value)}
		})
	}
	return t
}

// measures makes the table of the measures, and then those of where their clocks went.
func (c columns) measures(results []play.Result) []table {
	measured := family(measuresAndSteps).of(results)
	tables := []table{c.figures("Measure", measured, names(measured))}
	for _, name := range intervalNames(results) {
		for _, group := range alignProcessors(results, name) {
			tables = append(tables, c.breakdown(name, group))
		}
	}
	return tables
}

// counterparts are the processors that have the same place in each run of an interval. One that a
// machine lacks has no name.
type counterparts []play.Processor

// alignProcessors sets the first processors against each other, whatever they are called, and
// the others against their namesakes.
func alignProcessors(results []play.Result, interval string) (groups []counterparts) {
	var keys []string
	for column, r := range results {
		m, _ := play.Lookup(r.Intervals(), interval)
		for i, cpu := range m.Processors {
			key := cpu.Part
			if i == 0 {
				key = ""
			}
			if !slices.Contains(keys, key) {
				keys = append(keys, key)
				groups = append(groups, make(counterparts, len(results)))
			}
			groups[slices.Index(keys, key)][column] = cpu
		}
	}
	return groups
}

// name gives each name that the processors have.
func (g counterparts) name() (name string) {
	var seen []string
	for _, cpu := range g {
		if cpu.Part == "" || slices.Contains(seen, cpu.Part) {
			continue
		}
		if seen != nil {
			name += " or "
		}
		name += cpu.Part
		seen = append(seen, cpu.Part)
	}
	return name
}

// leastTabled is the least share that does not round to 0.0%.
const leastTabled = 0.0005

func (c columns) breakdown(interval string, group counterparts) table {
	t := c.newTable(fmt.Sprintf("Clocks of %s in %s", group.name(), interval))
	add := func(name string, cellOf func(play.Processor) cell) {
		c.addRow(&t, name, func(column int) cell {
			if group[column].Part == "" {
				return cell{}
			}
			return cellOf(group[column])
		})
	}
	major := majorCauses(group, leastTabled)
	if len(major) < len(causes(group...)) {
		major = append(major, otherCauses)
	}
	for _, cause := range major {
		add(cause, func(cpu play.Processor) cell {
			return clocksCell(foldCauses(cpu, major).SpentOn(cause), cpu)
		})
	}
	add("all clocks", func(cpu play.Processor) cell { return clocksCell(cpu.Clocks, cpu) })
	add("clock rate", func(cpu play.Processor) cell { return cell{showRate(cpu.Clock), cpu.Clock.Hz()} })
	add("instructions", func(cpu play.Processor) cell {
		return cell{showCount(cpu.Instructions), float64(cpu.Instructions)}
	})
	add("clocks per instruction", clocksPerInstructionCell)
	return t
}

func clocksCell(clocks int64, of play.Processor) cell {
	text := fmt.Sprintf("%s %5.1f%%", showCount(clocks), 100*share(clocks, of.Clocks))
	return cell{text, float64(clocks)}
}

func clocksPerInstructionCell(cpu play.Processor) cell {
	if cpu.Instructions == 0 {
		return cell{}
	}
	return cell{fmt.Sprintf("%.2f", clocksPerInstruction(cpu)), clocksPerInstruction(cpu)}
}

// Run gives one run's measures, and where their clocks went, for a terminal.
func Run(r play.Result) string {
	return write(columns{r.Machine}.measures([]play.Result{r})...)
}

// Measures gives each of a run's measures in a few words.
func Measures(r play.Result) (phrases []string) {
	for _, f := range measuresAndSteps(r) {
		phrases = append(phrases, oneLine(f.Name)+": "+show(f, true))
	}
	return phrases
}
