package loader_test

import (
	"slices"
	"strings"
	"testing"

	"wirewrap/loader"
)

// assistAt asks for help at the | in a source.
func assistAt(source string) loader.Assistance {
	before, after, _ := strings.Cut(source, "|")
	return newLoader("").Assist("test.hcl", []byte(before+after), len(before))
}

func TestAnEditorIsOfferedJustWhatFits(t *testing.T) {
	const connector = "connector \"c\" {\nline \"a\" { from = \"host\" }\nline \"b\" { from = \"card\" }\n}\n"
	decode := func(body string) string {
		return machine(inBlock(`part "ata-disk" "d"`, inBlock(`decode "io"`, body)))
	}
	slot := func(body string) string {
		return connector + machine(inBlock(`slot "s"`, `connector = "c"; `+body))
	}
	for source, want := range map[string]string{
		decode(`access = "|"`):                                                    "read read-write write",
		decode(`region = "|"`):                                                    "command control",
		machine(`part "mc6845" "p" { model = "|" }`):                              "hd46505s mc6845",
		machine(`part "mc6845" "p" { nope = "|" }`):                               "",
		machine("bus \"far\" { width = 8 }\n" + `part "bridge" "p" { to = "|" }`): "far",
		machine(inBlock("clocks", `a = "1 Hz"; |`)):                               "a",
		machine(inBlock("locals", "a = 1; b = local.|a")):                         "a b",
		machine(inBlock("unknown", "|")):                                          "",
		slot(inBlock("wire", "|")):                                                "a",
		connector + inBlock(`card "k"`, "fits = \"c\"; drive { | }"):              "b",
		inBlock(`connector "c"`, `line "a" { from = "|" }`):                       "card host",
		`experiment "x" { scenario = "|" }` + "\nscenario \"s\" {}":               "s",
		`version = "|"`: "",
	} {
		var names []string
		for _, symbol := range assistAt(source).Symbols {
			names = append(names, symbol.Name)
		}
		if got := strings.Join(names, " "); got != want {
			t.Errorf("%s\noffered %q, want %q", source, got, want)
		}
	}
}

func TestASymbolSaysWhatItIsAndWhereItIsDefined(t *testing.T) {
	const board = `clocks { tick = "2 kHz" }
locals { size = 12 }
variable "v" { description = "A setting" }
part "register" "r" {}
`
	for _, c := range []struct {
		expr, name, detail, doc string
		line                    int
	}{
		{"clock.ti|ck", "tick", "clock", "2 kHz", 2},
		{"local.|size", "size", "local", "12", 3},
		{"var.v|", "v", "variable", "A setting", 4},
		{"r|", "r", "part register", "", 5},
		{"r.q|", "q", "output, 8 bits", "", 5},
		{"sh|l", "shl", "function", "shl(x, places)", 0},
	} {
		source := machine(board + `signal "s" { value = ` + c.expr + " }")
		got := assistAt(source)
		i := slices.IndexFunc(got.Symbols, func(s loader.Symbol) bool { return s.Name == c.name })
		if i < 0 || got.Word != c.name || got.Start != strings.LastIndex(source, " }")-1-len(c.name) {
			t.Fatalf("%s gave %+v", c.expr, got)
		}
		s := got.Symbols[i]
		documented := s.Doc != "" && strings.HasPrefix(s.Doc, c.doc)
		if s.Detail != c.detail || !documented || s.Definition.Line != c.line {
			t.Errorf("%s is %+v", c.expr, s)
		}
	}
}
