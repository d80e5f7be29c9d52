package paper

import (
	"cmp"
	"maps"
	"slices"
	"strings"
)

const (
	// Margin is the blank strip to the left of a printer's first column.
	Margin = Inch / 4

	// maxCharacters is more than a sheet can hold legibly.
	maxCharacters = 40_000
	textLine      = Inch / 6
	textColumn    = Inch / 10
)

// Text collects the characters on one sheet. The zero Text is empty.
type Text struct {
	cells map[[2]Length]Character
}

// Add adds a character. It replaces one at the same place, unless it is an underscore or a space.
func (t *Text) Add(c Character) {
	if t.cells == nil {
		t.cells = map[[2]Length]Character{}
	}
	place := [2]Length{c.X, c.Y}
	_, taken := t.cells[place]
	replaces := taken && c.Rune != '_' && c.Rune != ' '
	if replaces || !taken && len(t.cells) < maxCharacters {
		t.cells[place] = c
	}
}

// Clone returns a copy.
func (t *Text) Clone() Text { return Text{maps.Clone(t.cells)} }

// Characters returns the characters in reading order.
func (t *Text) Characters() []Character {
	list := make([]Character, 0, len(t.cells))
	for _, c := range t.cells {
		list = append(list, c)
	}
	slices.SortFunc(list, func(a, b Character) int {
		return cmp.Or(cmp.Compare(a.Y, b.Y), cmp.Compare(a.X, b.X))
	})
	return list
}

// String lays the characters out as lines, with spaces and blank lines for the gaps.
func (t *Text) String() string {
	var text strings.Builder
	var line []rune
	endLine := func() {
		text.WriteString(strings.TrimRight(string(line), " ") + "\n")
		line = line[:0]
	}
	x, y := Margin, -textLine
	for _, c := range t.Characters() {
		if c.Y != y {
			if len(line) > 0 {
				endLine()
			}
			blankLines := (c.Y-y+textLine/4)/textLine - 1
			for range blankLines {
				endLine()
			}
			x, y = Margin, c.Y
		}
		spaceWidth := max(min(c.Width, textColumn), textColumn/2)
		for range (c.X - x + textColumn/4) / spaceWidth {
			line = append(line, ' ')
		}
		line = append(line, c.Rune)
		x = c.X + c.Width
	}
	if len(line) > 0 {
		endLine()
	}
	return text.String()
}
