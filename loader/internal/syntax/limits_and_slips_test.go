package syntax_test

import (
	"strings"
	"testing"

	"wirewrap/loader/internal/syntax"
)

// parse returns the masked text of a file, and the first complaint about it.
func parse(text string) (masked, complaint string) {
	p := syntax.Parser{Text: []byte(text), Report: func(p syntax.Problem) {
		if complaint == "" {
			complaint = p.Message + " " + p.Hint
		}
	}}
	_, out := p.File()
	return string(out), complaint
}

func TestSuffixesAndUnitsAreHiddenFromHCL(t *testing.T) {
	for text, want := range map[string]string{
		"a = 0x1F + 3F8h\n":     "a = 0000 + 0000\n",
		"a = 4.77 MHz / 3\n":    "a = 00000000 / 3\n",
		"a = [1,000, 2]\n":      "a = [1,000, 2]\n",
		"a = { b = 1,2 = 3 }\n": "a = { b = 1,2 = 3 }\n",
		`a = "a\tb\\"` + "\n":   `a = "a\tb\\"` + "\n",

		"a = [for n in 1 : 2 if n]\n": "a = [for n in 1 : 2 if n]\n",
	} {
		if got, complaint := parse(text); got != want {
			t.Errorf("%q became %q (%s)", text, got, complaint)
		}
	}
}

func TestSlipsOfTypingAreNamed(t *testing.T) {
	for text, want := range map[string]string{
		"a = 1e3":               "Write 0x1e3 for hexadecimal",
		"a = 1,000":             "a comma in a number",
		"b {\n a = 1,5\n}":      "a comma in a number",
		"a = 1 & 2":             "use bitand",
		`a = "roms\new.rom"`:    "forward slashes",
		`a = "\q"`:              "a backslash in a string",
		`a = "%{if b}%{endif}"`: "template directives",
		"a = “b”":               "curly quotes",
		"a =\u00A01":            "no-break",
		"a = 2 – 1":             "typographic dash",
		"a = @":                 `"@" is an invalid character`,
		"a = ":                  "invalid expression",
	} {
		if got, complaint := parse(text + "\n"); got != "" || !strings.Contains(complaint, want) {
			t.Errorf("%q gave %q, want %q", text, complaint, want)
		}
	}
}

func TestEachLimitAllowsAsMuchAsItSays(t *testing.T) {
	repeat := strings.Repeat
	for want, c := range map[string]struct {
		limit int
		expr  func(n int) string
	}{
		"more than 500 operators": {500, func(n int) string { return "1" + repeat(" + 1", n) }},
		"too many digits":         {80, func(n int) string { return repeat("1", n) }},
	} {
		// Each statement has a count of its own.
		_, complaint := parse("a = " + c.expr(c.limit) + "\nb = " + c.expr(c.limit) + "\n")
		if complaint != "" {
			t.Errorf("at the limit: %s", complaint)
		}
		if _, complaint := parse("a = " + c.expr(c.limit+1) + "\n"); !strings.Contains(complaint, want) {
			t.Errorf("past the limit: got %q, want %q", complaint, want)
		}
	}
}
