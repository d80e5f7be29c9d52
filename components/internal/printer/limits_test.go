package printer

import (
	"slices"
	"strings"
	"testing"

	"wirewrap/internal/paper"
)

func TestTheEdgesOfLinesAndOfArguments(t *testing.T) {
	many := strings.Repeat
	const tenColumns = "\x1bX\x01\x0a"
	for _, c := range []struct {
		name, model, stream string
		x, y                paper.Length
	}{
		{"the last column", "graphics", many("x", 80), 79 * column, 0},
		{"a word as long as the line stays", "color", tenColumns + many("x", 11), 0, line},
		{"a word nearly that long stays", "color", tenColumns + "a " + many("x", 9), 0, line},
		{"a shorter word moves", "color", tenColumns + "ab " + many("x", 8), 7 * column, line},
		{"a space at the margin is dropped", "color", tenColumns + "abcd efghi j", 0, line},
		{"a tab ends a word", "color", tenColumns + "a\tbcd", 2 * column, line},
		{"half a line can be widened", "compact", many("x", 39) + "\x0ey", 78 * column, 0},
		{"more cannot", "compact", many("x", 41) + "\x0ey", 41 * column, 0},
		{"BS stops at the margin", "color", "\x1bX\x0b\x14a\b\bb", 10 * column, 0},
		{"BS undoes a narrow letter", "color", "\x1bP1ab\bc", column / 4, 0},
		{"margins half an inch apart", "color", "\x1bX\x0b\x0fa", 10 * column, 0},
		{"margins too close", "color", "\x1bX\x0b\x0ea", 0, 0},
		{"margins wait for the next line", "color", "a\x1bX\x0b\x14b", column, 0},
		{"a move off the carriage", "color", "ab\x1be\x19\x00c", 0, 0},
		{"tabs out of order", "graphics", "\x1bD\x0a\x0a\x05\x14\x00\t\ta", 19 * column, 0},
		{"a tab at the margin", "graphics", "\x1bD\x51\x00a\tb", column, 0},
		{"the last default tab", "graphics", many("\t", 10) + "a", 72 * column, 0},
		{"the least spacing", "graphics", "\x1b3\x01\na", 0, inch / 216},
		{"no spacing", "graphics", "\x1b3\x00\na", 0, line},
		{"the most spacing", "graphics", "\x1b3\xff\na", 0, 255 * inch / 216},
		{"the least stored spacing", "graphics", "\x1bA\x01\x1b2\na", 0, inch / 72},
		{"the most stored spacing", "graphics", "\x1bA\x55\x1bA\x56\x1b2\na", 0, 85 * inch / 72},
		{"the least feed", "graphics", "\x1bJ\x01\x1bJ\x00a", 0, inch / 216},
		{"the longest form in lines", "graphics", "\x1bC\x7f\fa", 0, 127 * line},
		{"the longest form in inches", "graphics", "\x1bC\x00\x16\fa", 0, 22 * inch},
		{"a skip of the whole form", "graphics", "\x1bN\x42\na", 0, line},
		{"a new form ends the skip", "graphics", "\x1bN\x0c\x1bC\x42" + many("\n", 60) + "a", 0, 60 * line},
		{"CAN ends SO", "graphics", "\x0ea\x18bc", column, 0},
	} {
		list := printed(c.model, c.stream).characters
		if got := list[len(list)-1]; got.X != c.x || got.Y != c.y {
			t.Errorf("%s: at %d,%d, want %d,%d", c.name, got.X, got.Y, c.x, c.y)
		}
	}
}

func TestJustifyingSharesTheSlackAmongTheSpacesBetweenWords(t *testing.T) {
	var got []paper.Length
	for _, c := range printed("color", "\x1bX\x01\x0a\x1bM1 ab c de \r").characters {
		if c.Rune != ' ' {
			got = append(got, 2*c.X/column)
		}
	}
	if want := []paper.Length{2, 4, 10, 16, 18}; !slices.Equal(got, want) {
		t.Errorf("the letters are at half columns %v, want %v", got, want)
	}
}
