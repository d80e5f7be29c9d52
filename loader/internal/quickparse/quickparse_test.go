package quickparse

import (
	"bytes"
	"io/fs"
	"math/rand/v2"
	"path"
	"reflect"
	"slices"
	"strings"
	"testing"

	"github.com/hashicorp/hcl/v2"
	"github.com/hashicorp/hcl/v2/hclsyntax"

	"wirewrap/machines"
)

// agrees fails the test if File takes a text and HCL's parser would not give the very same tree.
// It reports whether File took the text.
func agrees(t *testing.T, text string) bool {
	t.Helper()
	got := File("x.hcl", []byte(text))
	if got == nil {
		return false
	}
	file, problems := hclsyntax.ParseConfig([]byte(text), "x.hcl", hcl.InitialPos)
	if len(problems) > 0 {
		t.Fatalf("%q was taken, but HCL says: %v", text, problems)
	}
	want := file.Body.(*hclsyntax.Body)
	want.SrcRange, want.EndRange = hcl.Range{}, hcl.Range{}
	if !reflect.DeepEqual(got, want) {
		t.Fatalf("%q is parsed differently by HCL", text)
	}
	return true
}

// library returns the text of each of the library's machine files, by name.
func library(t testing.TB) map[string][]byte {
	texts := map[string][]byte{}
	err := fs.WalkDir(machines.Library, ".", func(name string, _ fs.DirEntry, err error) error {
		if err == nil && path.Ext(name) == ".hcl" {
			texts[name], err = fs.ReadFile(machines.Library, name)
		}
		return err
	})
	if err != nil || len(texts) == 0 {
		t.Fatalf("%d files: %v", len(texts), err)
	}
	return texts
}

func TestTheLibraryIsTaken(t *testing.T) {
	for name, text := range library(t) {
		if !agrees(t, string(text)) && !bytes.Contains(text, []byte("<<")) {
			t.Errorf("%s is declined, so it is slow to load; doc.go lists what is not known", name)
		}
	}
}

// known has every construct that File takes.
var known = []string{
	"",
	"# µs → ms\na = [\n  # é\n  \"#\", # too\n]\n# last",
	"a = 1\nb \"c\" \"d\\\"\" {\n\te = 2.50 # f\n\n  g {}\n  h { i = -j }\n}\n",
	"a = b || c && d == e != f < g <= h > i >= j + k - l * m / n % o",
	"a = b % c / d * e - f + g >= h > i <= j < k != l == m && n || o",
	"a = !b.c ? (d ?\n1 : 2) : e-f ? true : null",
	"a = b.c[0][\"d\"].e[f + 1].g[\"${h}\"][false][\"\"]",
	"a = f(1, g(), [2, 3,]...).h + (i)[0] + j(k,\n)",
	"a = [for k, v in m : v if k]\nb = {\nfor x in y :\nx => 1 }",
	"a = {\n  b = 1 # c\n  (d) = {}, \"e\" = []\n\n  2 = 3,\n}",
	`a = ["", "${b}", " ${c}${{ d = "e" }.d} ", "4$ 5% \\ \"\n\r\t", "$", "%", "${1}${2}"]`,
	"a = \"\" # b\nc = \"\"",
}

func TestKnownConstructsAreTaken(t *testing.T) {
	for _, text := range known {
		if !agrees(t, text) {
			t.Errorf("%q is declined", text)
		}
	}
}

func TestMistakesAndOtherConstructsAreDeclined(t *testing.T) {
	for _, text := range []string{
		"a = <<E\n# text\nE\n", "a = 1 // b", "a = 1 /* b */", "a = b[*].c", "a = b.*.c", "a = b.0",
		"a = 1e3", "a = 0x3F8", "a = 128 KB", `a = "é"`, `a = "\u0041"`, `a = "$${b}"`,
		`a = "%{if b}c%{endif}"`, `a = "${~b}"`, "a = b::c()", "a b {}", `a "${b}" {}`, "a = 1\r\n",
		"a = 1\na = 2", "a = 1 b = 2", "a {", "a { b = 1\n}", "a {\nb = 1 }", "}", "a =", `a = "b`,
		"a = [1 2]", "a = f(1..., 2)", "a = [for b in c : d => e]", "a = 1\x00", "# \xff\na = 1",
	} {
		if File("x.hcl", []byte(text)) != nil {
			t.Errorf("%q is taken", text)
		}
	}
}

// fragments are what the random edits put into a text.
var fragments = append(strings.Fields(`
	( ) [ ] { } " "" ${ %{ $ % ~ \ \" \n . .. ... , : :: ? = == => ! != < << <= > >= + - * / // /* */
	&& || & # a e E x _ for in if true null 0 1 1.5 é {} [] ()`),
	"", " ", "\t", "\n", "\r", "\x00", "\u0301", " # c\n")

func TestWhateverIsTakenAfterRandomEditsAgreesWithHCL(t *testing.T) {
	const trials = 60_000
	random := rand.New(rand.NewPCG(1, 2))
	taken := 0
	for range trials {
		text := []byte(known[random.IntN(len(known))])
		for range 1 + random.IntN(3) {
			start := random.IntN(len(text) + 1)
			end := min(start+random.IntN(3), len(text))
			text = slices.Replace(text, start, end, []byte(fragments[random.IntN(len(fragments))])...)
		}
		if agrees(t, string(text)) {
			taken++
		}
	}
	if taken < trials/20 {
		t.Errorf("only %d of %d texts were taken, so few were compared", taken, trials)
	}
}

func FuzzFile(f *testing.F) {
	for _, text := range known {
		f.Add(text)
	}
	f.Fuzz(func(t *testing.T, text string) {
		// Both parsers recurse, and nothing bounds the nesting of the library's files.
		if len(text) < 2000 {
			agrees(t, text)
		}
	})
}

func BenchmarkLibrary(b *testing.B) {
	texts := library(b)
	for name, parse := range map[string]func(text []byte){
		"quick": func(text []byte) { File("x.hcl", text) },
		"HCL":   func(text []byte) { _, _ = hclsyntax.ParseConfig(text, "x.hcl", hcl.InitialPos) },
	} {
		b.Run(name, func(b *testing.B) {
			b.ReportAllocs()
			for b.Loop() {
				for _, text := range texts {
					parse(text)
				}
			}
		})
	}
}
