package report

import (
	"fmt"
	"image"
	"slices"
	"strconv"

	"wirewrap/loader"
	"wirewrap/runtime/internal/experiment/lockstep"
	"wirewrap/runtime/internal/play"
)

// Comparison is what came of running machines side by side. Each is set against the first.
type Comparison struct {
	Version     int        `json:"version"`
	Description string     `json:"description,omitempty"`
	Machines    []Compared `json:"machines"`
}

// Compared is one machine of a Comparison.
type Compared struct {
	Label    string               `json:"label"`
	Diverged *lockstep.Divergence `json:"first_difference,omitempty"`
	Hardware []loader.Difference  `json:"hardware_differences,omitempty"`
	play.Result

	screenshot *image.RGBA
	history    []lockstep.Sample
}

// Compare gathers the results of a group that has finished.
func Compare(g *lockstep.Group) *Comparison {
	first := g.Members[0].Player
	c := &Comparison{Version: play.ResultVersion, Description: first.Scenario.Description}
	for _, m := range g.Members {
		c.Machines = append(c.Machines, Compared{
			Label:      m.Label,
			Diverged:   m.Diverged,
			Hardware:   loader.Diff(first.Plan, m.Player.Plan),
			Result:     m.Player.Result(),
			screenshot: m.Session.Screenshot(),
			history:    m.History,
		})
	}
	return c
}

// Same reports whether every machine passed, with the same screens and totals at the same times.
func (c *Comparison) Same() bool {
	first := c.Machines[0].Result
	for _, m := range c.Machines {
		same := m.Status == play.Passed &&
			m.Diverged == nil &&
			slices.Equal(steps(m.Result), steps(first)) &&
			slices.Equal(m.Measures, first.Measures) &&
			slices.Equal(m.Totals, first.Totals)
		if !same {
			return false
		}
	}
	return true
}

func (c *Comparison) results() []play.Result {
	results := make([]play.Result, len(c.Machines))
	for i, m := range c.Machines {
		results[i] = m.Result
	}
	return results
}

func stepName(i int, step play.StepResult) string {
	const longest = 48
	name := []rune(fmt.Sprintf("%d. %s", i+1, step.Step))
	if len(name) > longest {
		return string(name[:longest-3]) + "..."
	}
	return string(name)
}

func steps(r play.Result) (figures []play.Figure) {
	for i, step := range r.Steps {
		if step.Reached != nil && !step.Implied {
			figures = append(figures, play.Figure{
				Name:  stepName(i, step),
				Unit:  play.Picoseconds,
				Value: int64(*step.Reached),
			})
		}
	}
	return figures
}

// table has a column for each machine, and after each but the first its ratio to the first.
func (c *Comparison) table(title string, lists [][]play.Figure, rows []string) table {
	t := table{Header: []string{title, c.Machines[0].Label}, Labels: 1}
	for _, m := range c.Machines[1:] {
		t.Header = append(t.Header, m.Label, "ratio")
	}
	for _, name := range rows {
		base, ok := play.Lookup(lists[0], name)
		row := []string{name, show(base, ok)}
		for _, figures := range lists[1:] {
			f, ok := play.Lookup(figures, name)
			ratio := missing
			if ok && base.Value != 0 {
				ratio = strconv.FormatFloat(float64(f.Value)/float64(base.Value), 'f', 3, 64)
			}
			row = append(row, show(f, ok), ratio)
		}
		t.Rows = append(t.Rows, row)
	}
	return t
}

func (c *Comparison) summary() []table {
	results := c.results()
	var stepNames []string
	for i, step := range results[0].Steps {
		if !step.Implied {
			stepNames = append(stepNames, stepName(i, step))
		}
	}
	measured := family(measures).of(results)
	totalled := family(totals).of(results)
	return slices.DeleteFunc([]table{
		c.table("Step reached at", family(steps).of(results), stepNames),
		c.table("Measure", measured, names(measured)),
		c.table("Total", totalled, used(totalled)),
	}, func(t table) bool { return len(t.Rows) == 0 })
}

// Verdict says when the machine's screen first differed from the first machine's.
func (m Compared) Verdict() string {
	if m.Diverged == nil {
		return "the screens never differ"
	}
	return fmt.Sprintf("the screens first differ at frame %d (%s)", m.Diverged.Frame,
		show(play.Figure{Unit: play.Picoseconds, Value: int64(m.Diverged.At)}, true))
}

// Text gives the tables for a terminal.
func (c *Comparison) Text() string {
	text := write(c.summary()...) + "\n"
	for _, m := range c.Machines[1:] {
		line := fmt.Sprintf("%s against %s: %s; hardware differences: %d",
			m.Label, c.Machines[0].Label, m.Verdict(), len(m.Hardware))
		text += oneLine(line) + "\n"
	}
	return text
}

// HTML gives the whole comparison as one page.
func (c *Comparison) HTML() ([]byte, error) {
	counters := family(details).of(c.results())
	charts, err := draw(append(c.bars(), c.rates()...))
	if err != nil {
		return nil, err
	}
	return render("compare.html", struct {
		*Comparison
		Summary  []table
		Counters table
		Charts   []picture
	}{c, c.summary(), c.table("Counter", counters, used(counters)), charts})
}

// Screenshot returns the machine's last screen, for the HTML template.
func (m Compared) Screenshot() *image.RGBA { return m.screenshot }

// bars charts each measure, and the time taken.
func (c *Comparison) bars() (charts []chart) {
	results := c.results()
	measured := family(measures).of(results)
	add := func(name string, lists [][]play.Figure) {
		ch := chart{title: name, series: []series{{}}}
		for i, m := range c.Machines {
			ch.categories = append(ch.categories, m.Label)
			if f, ok := play.Lookup(lists[i], name); ok {
				ch.add(0, float64(i), f)
			}
		}
		charts = append(charts, ch)
	}
	for _, name := range names(measured) {
		add(name, measured)
	}
	add("time", family(totals).of(results))
	return charts
}

// rates charts how busy each machine was as the run went on.
func (c *Comparison) rates() (charts []chart) {
	for _, name := range []string{"instructions", "wait_states"} {
		ch := chart{title: name + " per second", xLabel: "emulated seconds"}
		for i, m := range c.Machines {
			ch.series = append(ch.series, series{label: m.Label})
			for n := 1; n < len(m.history); n++ {
				from, to := m.history[n-1], m.history[n]
				before, _ := play.Lookup(from.Totals, name)
				after, _ := play.Lookup(to.Totals, name)
				rate := float64(after.Value-before.Value) / (to.At - from.At).Seconds()
				ch.add(i, to.At.Seconds(), play.Figure{Value: int64(rate)})
			}
		}
		charts = append(charts, ch)
	}
	return charts
}
