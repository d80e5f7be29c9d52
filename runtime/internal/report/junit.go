package report

import (
	"encoding/xml"
	"strings"
	"time"

	"wirewrap/runtime/internal/play"
)

// Test is the outcome of one scenario.
type Test struct {
	File     string        `json:"file"`
	Scenario string        `json:"scenario"` // empty if the file could not be read
	Elapsed  time.Duration `json:"-"`        // on the host
	play.Result
}

// Text gives a line, and after it the measures, or the failure and the screen.
func (t Test) Text() string {
	name := oneLine(strings.TrimSuffix(t.File+"#"+t.Scenario, "#"))
	switch t.Status {
	case play.Passed:
		text := "ok     " + name + " (" + show(play.Lookup(t.Totals, "time")) + ")\n"
		for _, m := range t.Measures {
			text += "         " + m.Name + " = " + show(m.Figure, true) + "\n"
		}
		return text
	case play.Failed:
		return "FAIL   " + name + "\n" + t.detail()
	case play.Unfinished:
		return "stop   " + name + "\n"
	}
	return "ERROR  " + name + "\n" + t.Error + "\n"
}

func (t Test) detail() string { return t.Error + "\n" + play.Quote(t.Screen) }

type junitCounts struct {
	Tests    int `xml:"tests,attr"`
	Failures int `xml:"failures,attr"`
	Errors   int `xml:"errors,attr"`
	Skipped  int `xml:"skipped,attr"`
}

type junitSuites struct {
	XMLName xml.Name `xml:"testsuites"`
	junitCounts
	Suites []*junitSuite `xml:"testsuite"`
}

type junitSuite struct {
	Name string `xml:"name,attr"`
	junitCounts
	Cases []junitCase `xml:"testcase"`
}

type junitCase struct {
	Name    string        `xml:"name,attr"`
	Class   string        `xml:"classname,attr"`
	Seconds float64       `xml:"time,attr"`
	Failure *junitProblem `xml:"failure"`
	Error   *junitProblem `xml:"error"`
	Skipped *junitProblem `xml:"skipped"`
	Output  string        `xml:"system-out,omitempty"`
}

type junitProblem struct {
	Message string `xml:"message,attr"`
	Detail  string `xml:",chardata"`
}

func (c *junitCounts) add(status play.Status) {
	c.Tests++
	switch status {
	case play.Failed:
		c.Failures++
	case play.Refused:
		c.Errors++
	case play.Unfinished:
		c.Skipped++
	}
}

// JUnit gives a suite for each file.
func JUnit(tests []Test) ([]byte, error) {
	var all junitSuites
	for i, t := range tests {
		if i == 0 || t.File != tests[i-1].File {
			all.Suites = append(all.Suites, &junitSuite{Name: t.File})
		}
		seconds := t.Elapsed.Round(time.Millisecond).Seconds()
		c := junitCase{Name: t.Scenario, Class: t.File, Seconds: seconds}
		headline, _, _ := strings.Cut(t.Error, "\n")
		switch t.Status {
		case play.Passed:
			c.Output = t.Text() + strings.Join(t.Warnings, "\n")
		case play.Failed:
			c.Failure = &junitProblem{headline, t.detail()}
		case play.Refused:
			c.Error = &junitProblem{headline, t.Error}
		case play.Unfinished:
			c.Skipped = &junitProblem{Message: "interrupted"}
		}
		suite := all.Suites[len(all.Suites)-1]
		suite.Cases = append(suite.Cases, c)
		suite.add(t.Status)
		all.add(t.Status)
	}
	text, err := xml.MarshalIndent(all, "", "  ")
	return []byte(xml.Header + string(text) + "\n"), err
}
