package cursor_test

import (
	"reflect"
	"strings"
	"testing"

	"wirewrap/loader/internal/cursor"
)

func TestWhereTheCursorIs(t *testing.T) {
	type headers = []cursor.Header
	part := cursor.Header{Kind: "part", Labels: []string{"ram", "r"}}
	value := func(c cursor.Cursor) cursor.Cursor {
		c.Statement, c.Attribute = cursor.Header{Kind: "a"}, "a"
		return c
	}
	// The | is the cursor.
	for source, want := range map[string]cursor.Cursor{
		"|":                         {},
		"# no|te":                   {Comment: true, Word: "note", Start: 2},
		"/* a */ |":                 {Start: 8},
		"a = 1 # note\n|":           {Start: 13},
		`part "ram" "r|`:            {Statement: part, Quoted: true, Word: "r", Start: 12},
		"part \"ram\" \"r\" {\n|":   {Blocks: headers{part}, Start: 17},
		"x {\ny { a = 1 } |":        {Blocks: headers{{Kind: "x"}}, Start: 16},
		"a = { b = [\n1], c = |":    value(cursor.Cursor{Start: 20}),
		"a = !slot.bay[1].ir|q + 1": value(cursor.Cursor{Qualifier: "slot.bay[1]", Word: "irq", Start: 17}),
		`a = "card.b|ay[0]"`:        value(cursor.Cursor{Quoted: true, Word: "card.bay[0]", Start: 5}),
		`a = "x${var.|`:             value(cursor.Cursor{Qualifier: "var", Start: 12}),
	} {
		before, after, _ := strings.Cut(source, "|")
		if got := cursor.Locate([]byte(before+after), len(before)); !reflect.DeepEqual(got, want) {
			t.Errorf("%q:\ngot  %+v\nwant %+v", source, got, want)
		}
	}
}

func TestWithinFindsTheInnermostBlockOfAKind(t *testing.T) {
	const text = "b \"outer\" {\nb \"inner\" {\nc {\n"
	c := cursor.Locate([]byte(text), len(text))
	if h, ok := c.Within("b"); !ok || h.Label(0) != "inner" || h.Label(1) != "" {
		t.Errorf("got %+v, %v", h, ok)
	}
	if _, ok := c.Within("d"); ok {
		t.Error("the cursor is within a block that is not there")
	}
}
