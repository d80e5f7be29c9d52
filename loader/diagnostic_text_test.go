package loader_test

import (
	"strings"
	"testing"

	"wirewrap/loader"
)

func TestADiagnosticQuotesAndUnderlinesItsSource(t *testing.T) {
	place := func(column, endLine, endColumn int, source string) loader.Place {
		return loader.Place{
			File: "a.hcl", Line: 12, Column: column, EndLine: endLine, EndColumn: endColumn, Source: source,
		}
	}
	dots := func(n int) string { return strings.Repeat(".", n) }
	for name, c := range map[string]struct {
		place          loader.Place
		source, carets string
	}{
		"a span":        {place(5, 12, 8, "é = bad + 1"), "é = bad + 1", "    ^^^"},
		"an empty span": {place(1, 12, 1, "abc"), "abc", "^"},
		"several lines": {place(2, 14, 1, "abcd"), "abcd", " ^^^"},
		"an escape":     {place(1, 12, 2, "a\x1B[2J"), "a [2J", "^"},
		"a long line": {
			place(201, 12, 202, dots(200)+"x"+dots(200)),
			dots(70) + "x" + dots(69), strings.Repeat(" ", 70) + "^",
		},
		"the end of a long line": {
			place(201, 12, 202, dots(200)+"x"), dots(139) + "x", strings.Repeat(" ", 139) + "^",
		},
	} {
		d := loader.Diagnostic{Place: c.place, Message: "wrong"}
		want := c.place.String() + ": error: wrong\n   12 | " + c.source + "\n      | " + c.carets
		if got := d.String(); got != want {
			t.Errorf("%s:\n%s\nwant\n%s", name, got, want)
		}
	}
}

func TestDiagnosticsShowSeveritySuggestionsAndNotes(t *testing.T) {
	found := loader.Diagnostics{{
		Place: loader.Place{File: "a.hcl"}, Warning: true, Message: "odd", Suggestion: "Look\tagain.",
		Notes: []loader.Note{{Message: "here"}},
	}}
	if found.HasErrors() {
		t.Error("a warning counts as an error")
	}
	found = append(found, &loader.Diagnostic{Message: "bad"})
	want := "a.hcl: warning: odd\n  Look again.\nnote: here\n\nerror: bad"
	if got := found.Error(); got != want || !found.HasErrors() {
		t.Errorf("got %q", got)
	}
}

func TestAMistakeIsPlacedToTheColumn(t *testing.T) {
	found := newLoader("machine \"m\" {\n  locals { a = 1 + nope }\n}\n").Check("test.hcl")
	want := loader.Place{
		File: "test.hcl", Line: 2, Column: 20, EndLine: 2, EndColumn: 24, Source: "  locals { a = 1 + nope }",
	}
	if len(found) != 1 || found[0].Place != want || want.String() != "test.hcl:2:20" {
		t.Errorf("got %v", found)
	}
}

func TestSuggestionsOfferTheNearestNameAndAShortList(t *testing.T) {
	for expr, want := range map[string]string{
		`{ timer = 1 }.Timers`:             `Did you mean "timer"?`,
		`{ timer = 1 }.other`:              "The only one is timer.",
		`{ a = 1, b = 1, timer = 1 }.tmer`: `Did you mean "timer"? The choices are a, b and timer.`,
		`{ a = 1, b = 1 }.other`:           "The choices are a and b.",

		`{ a = 1 }.a-1`: "A dash is part of a name. To subtract, write spaces round it: a - 1.",

		`{ for n in range(25) : n => n }.other`: "",
	} {
		found := newLoader(local(expr)).Check("test.hcl")
		if len(found) != 1 || found[0].Suggestion != want {
			t.Errorf("%s gave %v\nwant %s", expr, found, want)
		}
	}
}

func TestAMessageThatQuotesALotKeepsItsEnds(t *testing.T) {
	found := newLoader(local(`!"` + strings.Repeat("x", 5000) + `"`)).Check("test.hcl")
	message := found[0].Message
	if len(message) != 2005 || !strings.HasSuffix(message, `x" is not true or false`) {
		t.Errorf("the message has %d bytes: %s", len(message), message)
	}
}
