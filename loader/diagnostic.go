package loader

import (
	"bytes"
	"cmp"
	"fmt"
	"slices"
	"strings"
	"unicode"

	"github.com/agext/levenshtein"
	"github.com/hashicorp/hcl/v2"
)

// Place is a span of a machine file. Lines and columns count from 1, and are zero
// for what came from the command line.
type Place struct {
	File      string `json:"file,omitempty"`
	Line      int    `json:"line,omitempty"`
	Column    int    `json:"column,omitempty"`
	EndLine   int    `json:"end_line,omitempty"`
	EndColumn int    `json:"end_column,omitempty"`
	Source    string `json:"source,omitempty"` // the text of Line
}

func (p Place) String() string {
	if p.Line == 0 {
		return p.File
	}
	return fmt.Sprintf("%s:%d:%d", p.File, p.Line, p.Column)
}

// Note points at another place that bears on a diagnostic.
type Note struct {
	Place
	Message string `json:"message"`
}

// Diagnostic is one mistake, or a warning of a likely one.
type Diagnostic struct {
	Place
	Warning    bool   `json:"warning"`
	Message    string `json:"message"`
	Suggestion string `json:"suggestion,omitempty"`
	Notes      []Note `json:"notes,omitempty"`
}

// Diagnostics is the error that the loader returns.
type Diagnostics []*Diagnostic

// HasErrors reports whether any is more than a warning.
func (ds Diagnostics) HasErrors() bool {
	return slices.ContainsFunc(ds, func(d *Diagnostic) bool { return !d.Warning })
}

// Error gives them all, each with its source quoted.
func (ds Diagnostics) Error() string {
	texts := make([]string, len(ds))
	for i, d := range ds {
		texts[i] = d.String()
	}
	return strings.Join(texts, "\n\n")
}

func (d *Diagnostic) String() string {
	severity := "error"
	if d.Warning {
		severity = "warning"
	}
	text := d.quote(severity, d.Message)
	if d.Suggestion != "" {
		text += "\n  " + printable(d.Suggestion)
	}
	for _, n := range d.Notes {
		text += "\n" + n.quote("note", n.Message)
	}
	return text
}

func (p Place) quote(severity, message string) string {
	text := severity + ": " + printable(message)
	if p.File != "" {
		text = p.String() + ": " + text
	}
	if p.Line == 0 {
		return text
	}
	const shown = 140
	line, start := []rune(printable(p.Source)), p.Column-1
	end := len(line)
	if p.EndLine == p.Line {
		end = p.EndColumn - 1
	}
	skip := min(max(start-shown/2, 0), max(len(line)-shown, 0))
	line = line[skip:min(skip+shown, len(line))]
	start = min(start-skip, len(line))
	end = min(end-skip, len(line))
	return fmt.Sprintf("%s\n%5d | %s\n      | %s%s", text, p.Line, string(line),
		strings.Repeat(" ", max(start, 0)), strings.Repeat("^", max(end-start, 1)))
}

// printable keeps a file's control characters away from the terminal.
func printable(s string) string {
	return strings.Map(func(r rune) rune {
		if unicode.IsControl(r) && r != '\n' {
			return ' '
		}
		return r
	}, s)
}

// site is a span of a parsed file. The zero site is the command line.
type site struct {
	file *file
	span hcl.Range
}

func (s site) place() Place {
	if s.file == nil {
		return Place{}
	}
	text, at := s.file.text, min(s.span.Start.Byte, len(s.file.text))
	lineStart := bytes.LastIndexByte(text[:at], '\n') + 1
	line, _, _ := bytes.Cut(text[lineStart:], []byte("\n"))
	return Place{
		File:      s.file.name,
		Line:      s.span.Start.Line,
		Column:    s.span.Start.Column,
		EndLine:   s.span.End.Line,
		EndColumn: s.span.End.Column,
		Source:    string(line),
	}
}

func (s site) String() string {
	if s.file == nil {
		return "the command line"
	}
	return fmt.Sprintf("%s:%d", s.file.name, s.span.Start.Line)
}

// report collects diagnostics, each mistake once however often it is met.
type report struct {
	list   Diagnostics
	errors int // counts repeats too
	// listed counts warnings (true) and errors (false) apart, so that neither crowds out the other.
	listed map[bool]int
	seen   map[mistake]bool
}

type mistake struct {
	at      site
	message string
}

func (r *report) add(d *Diagnostic) *Diagnostic {
	if !d.Warning {
		r.errors++
	}
	repeat := slices.ContainsFunc(r.list, func(e *Diagnostic) bool {
		return e.Place == d.Place && e.Message == d.Message
	})
	if !repeat && r.listed[d.Warning] < maxDiagnostics {
		if r.listed == nil {
			r.listed = map[bool]int{}
		}
		r.listed[d.Warning]++
		r.list = append(r.list, d)
	}
	return d
}

func (r *report) full() bool { return r.listed[false] >= maxDiagnostics }

// errorf reports an error. For a repeat, or once the list is full, it returns a diagnostic with
// no message, which tells the caller not to spend time on suggestions.
func (r *report) errorf(at site, format string, args ...any) *Diagnostic {
	if !r.full() {
		m := mistake{at, abridged(fmt.Sprintf(format, args...))}
		if !r.seen[m] {
			if r.seen == nil {
				r.seen = map[mistake]bool{}
			}
			r.seen[m] = true
			return r.add(&Diagnostic{Place: at.place(), Message: m.message})
		}
	}
	r.errors++
	return new(Diagnostic)
}

// abridged leaves out the middle of a message that quotes a great deal.
func abridged(message string) string {
	const kept = 1000
	if len(message) <= 2*kept {
		return message
	}
	return strings.ToValidUTF8(message[:kept]+" ... "+message[len(message)-kept:], "")
}

func (r *report) sorted() Diagnostics {
	slices.SortStableFunc(r.list, func(a, b *Diagnostic) int {
		return cmp.Or(
			cmp.Compare(a.File, b.File),
			cmp.Compare(a.Line, b.Line),
			cmp.Compare(a.Column, b.Column),
		)
	})
	return r.list
}

func (d *Diagnostic) hint(format string, args ...any) *Diagnostic {
	d.Suggestion = fmt.Sprintf(format, args...)
	return d
}

func (d *Diagnostic) note(at site, format string, args ...any) *Diagnostic {
	if d.Message != "" {
		d.Notes = append(d.Notes, Note{at.place(), fmt.Sprintf(format, args...)})
	}
	return d
}

// suggest offers the known name nearest to a wrong one, and the whole list if it is short.
func (d *Diagnostic) suggest(wrong string, known []string) *Diagnostic {
	return d.offer(wrong, known, 24)
}

// listChoices is suggest for the command line, where no editor can complete a name.
func (d *Diagnostic) listChoices(wrong string, known []string) *Diagnostic {
	return d.offer(wrong, known, 200)
}

func (d *Diagnostic) offer(wrong string, known []string, longestList int) *Diagnostic {
	if d.Message == "" || len(wrong) > 100 {
		return d
	}
	known = slices.Compact(slices.Sorted(slices.Values(known)))
	before, after, dash := strings.Cut(wrong, "-")
	if dash && slices.Contains(known, before) && strings.Trim(after, "0123456789") == "" {
		return d.hint("A dash is part of a name. To subtract, write spaces round it: %s - %s.",
			before, after)
	}
	best := nearest(wrong, known)
	var parts []string
	if best != "" {
		parts = append(parts, fmt.Sprintf("Did you mean %q?", best))
	}
	if len(known) == 1 && best == "" {
		parts = append(parts, "The only one is "+known[0]+".")
	} else if len(known) > 1 && len(known) <= longestList {
		parts = append(parts, "The choices are "+joinWithAnd(known)+".")
	}
	d.Suggestion = strings.Join(parts, " ")
	return d
}

// nearest returns the known name that a wrong one is likeliest to be a slip for, or "".
func nearest(wrong string, known []string) string {
	best, least := "", len(wrong)/3+2
	for _, name := range known {
		if n := levenshtein.Distance(strings.ToLower(wrong), name, nil); n < least {
			best, least = name, n
		}
	}
	return best
}

// joinWithAnd writes names as "a, b and c".
func joinWithAnd(names []string) string {
	last := len(names) - 1
	if last < 1 {
		return strings.Join(names, "")
	}
	return strings.Join(names[:last], ", ") + " and " + names[last]
}
