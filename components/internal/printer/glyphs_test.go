package printer

import (
	"bytes"
	"slices"
	"testing"

	"wirewrap/internal/paper"
)

type offset struct{ x, y paper.Length }

// dotsOf prints with a font whose every character has one dot in row 0 and one in row 4, in the
// first column and the fourth.
func dotsOf(model, stream string) (dots []offset) {
	e, r := testEngine(model), new(record)
	e.font = bytes.Repeat([]byte{0x80, 0, 0, 0, 0x10, 0, 0, 0}, 256)
	e.Load(r)
	e.feedString(stream + "\r")
	for _, d := range r.dots {
		dots = append(dots, offset{d.X, d.Y})
	}
	return dots
}

func TestDotsLieOnTheGridOfTheCellAndTheWires(t *testing.T) {
	// A dot lies in the middle of its eighth of the cell.
	const first, fourth, wire = column / 16, 7 * column / 16, inch / 72
	for name, c := range map[string]struct {
		model, stream string
		want          []offset
	}{
		"plain":       {"graphics", "a", []offset{{first, 0}, {fourth, 4 * wire}}},
		"portable":    {"portable", "a", []offset{{first, 0}, {fourth, 4 * (inch / 66)}}},
		"color":       {"color", "a", []offset{{first, 0}, {fourth, 4 * (inch / 84)}}},
		"superscript": {"graphics", "\x1bS0a", []offset{{first, 0}, {fourth, 2 * wire}}},
		"subscript":   {"graphics", "\x1bS1a", []offset{{first, 4 * wire}, {fourth, 6 * wire}}},
		"double width": {"graphics", "\x0ea", []offset{
			{column / 8, 0}, {column / 4, 0}, {7 * column / 8, 4 * wire}, {column, 4 * wire}}},
		"double strike": {"graphics", "\x1bGa", []offset{
			{first, inch / 216}, {fourth, 4*wire + inch/216}, {first, 0}, {fourth, 4 * wire}}},
		"a box is twelve rows tall": {"graphics", "\xDF", []offset{
			{first, 0}, {first, wire}, {fourth, 6 * wire}, {fourth, 7 * wire}}},
	} {
		if got := dotsOf(c.model, c.stream); !slices.Equal(got, c.want) {
			t.Errorf("%s: got %v, want %v", name, got, c.want)
		}
	}
}
