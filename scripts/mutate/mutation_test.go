package main

import (
	"go/token"
	"slices"
	"strings"
	"testing"
	"testing/fstest"

	"golang.org/x/tools/cover"
)

func TestEachKindOfMutationIsFoundInTheProductAlone(t *testing.T) {
	const head = "package p; func f() "
	source := []byte(head + "{ a := true; if a < 0x10 { b++ } }")
	module := fstest.MapFS{
		"p/p.go":          {Data: source},
		"p/p_test.go":     {Data: source},
		"p/testdata/p.go": {Data: source},
		"p/ptest/p.go":    {Data: source},
		"other/p.go":      {Data: source},
	}
	all, err := mutationsIn(module, []string{"p"})
	if err != nil {
		t.Fatal(err)
	}
	var got []string
	for _, m := range all {
		got = append(got, strings.TrimPrefix(string(m.apply(source)), head))
	}
	want := []string{
		"{ a := false; if a < 0x10 { b++ } }",
		"{ a := true; if !(a < 0x10) { b++ } }",
		"{ a := true; if a <= 0x10 { b++ } }",
		"{ a := true; if a < (0x10 + 1) { b++ } }",
		"{ a := true; if a < 0x10 {  } }",
		"{ a := true; if a < 0x10 { b-- } }",
	}
	if !slices.Equal(got, want) {
		t.Errorf("got:\n%s", strings.Join(got, "\n"))
	}
}

func TestASurvivorFacesTheSuitesThatRunMostOfItsFile(t *testing.T) {
	// The file has blocks on lines 10, 20 and 30.
	running := func(folder string, counts ...int) *suite {
		var blocks []cover.ProfileBlock
		for i, count := range counts {
			line := 10 * (i + 1)
			blocks = append(blocks,
				cover.ProfileBlock{StartLine: line, EndLine: line, NumStmt: 1, Count: count})
		}
		return &suite{folder: folder, blocks: map[string][]cover.ProfileBlock{"p/p.go": blocks}}
	}
	wider := []*suite{
		running("none", 0, 0, 0), running("one", 1, 0, 0), running("two", 1, 1, 0),
		running("p", 1, 1, 1), running("last", 1, 0, 0),
	}
	for line, want := range map[int]string{5: "two one", 10: "two one", 20: "two", 30: ""} {
		var got []string
		m := mutation{at: token.Position{Filename: "p/p.go", Line: line}}
		for _, s := range bestFor(m, wider, 2) {
			got = append(got, s.folder)
		}
		if strings.Join(got, " ") != want {
			t.Errorf("line %d faces %q, want %q", line, got, want)
		}
	}
}
