package terminal

const (
	rows          = 24
	narrowColumns = 80
	wideColumns   = 132
	tabWidth      = 8
)

// cursor is all that the sequence for saving the cursor keeps. Rows and columns count from 0.
type cursor struct {
	Row, Column int
	Look        look
	G0, G1      byte // the two character sets
	Shifted     bool // G1 is in use
	Origin      bool // rows are addressed within the margins
}

type screen struct {
	Cursor, Saved cursor
	// WrapPending says that the last column has been written. The cursor stays there until the
	// next character, so that a full line and a new line leave no blank row.
	WrapPending bool
	Top, Bottom int // the first and last rows that scroll
	Tabs        [wideColumns]bool

	Wide, Reversed, AutoWrap, Insert, NewLine, ShowCursor bool
	ApplicationCursor, ApplicationKeypad, AutoRepeat      bool

	cells grid `json:"-"` // saved as a memory
}

func (s *screen) reset(cells grid) {
	*s = screen{Bottom: rows - 1, AutoWrap: true, AutoRepeat: true, ShowCursor: true, cells: cells}
	for column := tabWidth; column < wideColumns; column += tabWidth {
		s.Tabs[column] = true
	}
	cells.erase()
}

// inRange is false of a damaged state, which would have the terminal write outside its cells.
func (s *screen) inRange() bool {
	c := s.Cursor
	return min(c.Row, c.Column, s.Top) >= 0 && max(c.Row, s.Bottom) < rows && c.Column < s.columns() &&
		s.Top <= s.Bottom
}

func (s *screen) columns() int {
	if s.Wide {
		return wideColumns
	}
	return narrowColumns
}

// band returns the cells of the rows from first to last.
func (s *screen) band(first, last int) grid {
	return s.cells.slice(first*s.columns(), (last+1)*s.columns())
}

func (s *screen) row(n int) grid { return s.band(n, n) }

// print writes a character in the set that is in use.
func (s *screen) print(code byte) {
	set := s.Cursor.G0
	if s.Cursor.Shifted {
		set = s.Cursor.G1
	}
	s.put(glyphIn(set, code))
}

func (s *screen) put(glyph byte) {
	if s.WrapPending && s.AutoWrap {
		s.nextLine()
	}
	if s.Insert {
		s.deleteCharacters(-1)
	}
	c := &s.Cursor
	s.row(c.Row).slice(c.Column, c.Column+1).fill(cell{glyph, c.Look})
	if c.Column < s.columns()-1 {
		c.Column++
	} else {
		s.WrapPending = s.AutoWrap
	}
}

// moveTo moves the cursor as near to a place as the edges of the screen allow.
func (s *screen) moveTo(row, column int) {
	s.Cursor.Row = min(max(row, 0), rows-1)
	s.Cursor.Column = min(max(column, 0), s.columns()-1)
	s.WrapPending = false
}

// addressable returns the first and last rows that the guest can name.
func (s *screen) addressable() (top, bottom int) {
	if s.Cursor.Origin {
		return s.Top, s.Bottom
	}
	return 0, rows - 1
}

func (s *screen) address(row, column int) {
	top, bottom := s.addressable()
	s.moveTo(min(top+row, bottom), column)
}

// moveDown moves the cursor by some rows, but does not take it out through a margin.
func (s *screen) moveDown(count int) {
	row := s.Cursor.Row + count
	if s.Cursor.Row >= s.Top {
		row = max(row, s.Top)
	}
	if s.Cursor.Row <= s.Bottom {
		row = min(row, s.Bottom)
	}
	s.moveTo(row, s.Cursor.Column)
}

func (s *screen) index() {
	if s.Cursor.Row == s.Bottom {
		s.band(s.Top, s.Bottom).shift(s.columns())
	}
	s.moveDown(1)
}

func (s *screen) reverseIndex() {
	if s.Cursor.Row == s.Top {
		s.band(s.Top, s.Bottom).shift(-s.columns())
	}
	s.moveDown(-1)
}

func (s *screen) nextLine() {
	s.index()
	s.Cursor.Column = 0
}

// setMargins takes rows that count from 1, with a bottom of 0 for the last.
func (s *screen) setMargins(top, bottom int) {
	if bottom == 0 || bottom > rows {
		bottom = rows
	}
	if top < bottom {
		s.Top, s.Bottom = top-1, bottom-1
		s.address(0, 0)
	}
}

func (s *screen) tab() {
	c := &s.Cursor
	for c.Column < s.columns()-1 {
		c.Column++
		if s.Tabs[c.Column] {
			return
		}
	}
}

func (s *screen) clearTabs(which int) {
	const here, all = 0, 3
	switch which {
	case here:
		s.Tabs[s.Cursor.Column] = false
	case all:
		clear(s.Tabs[:])
	}
}

// extent is how much to erase. The cursor's own cell is always included.
type extent int

const (
	toEnd extent = iota
	fromStart
	whole
)

func (s *screen) erase(cells grid, cursorAt int, e extent) {
	switch e {
	case toEnd:
		cells.slice(cursorAt, cells.len()).erase()
	case fromStart:
		cells.slice(0, cursorAt+1).erase()
	case whole:
		cells.erase()
	}
	s.WrapPending = false
}

func (s *screen) eraseInLine(e extent) { s.erase(s.row(s.Cursor.Row), s.Cursor.Column, e) }

func (s *screen) eraseInDisplay(e extent) {
	s.erase(s.band(0, rows-1), s.Cursor.Row*s.columns()+s.Cursor.Column, e)
}

// deleteLines closes up the rows from the cursor to the bottom margin. A negative count inserts.
func (s *screen) deleteLines(count int) {
	if row := s.Cursor.Row; row >= s.Top && row <= s.Bottom {
		s.band(row, s.Bottom).shift(count * s.columns())
		s.moveTo(row, 0)
	}
}

// deleteCharacters closes up the rest of the cursor's row. A negative count inserts.
func (s *screen) deleteCharacters(count int) {
	s.row(s.Cursor.Row).slice(s.Cursor.Column, s.columns()).shift(count)
	s.WrapPending = false
}

func (s *screen) alignmentPattern() {
	s.cells.fill(cell{glyph: 'E'})
	s.setMargins(1, rows)
}
