package video

import (
	"bytes"
	"slices"
)

// Page turns a grid of codes into rows of text. The host asks for text many times a
// second, so an unchanged page gives the same slice and allocates nothing.
type Page struct {
	charset *Charset
	columns int
	codes   []byte
	rows    []string
	shared  bool // rows has been handed out
}

// Resize sets the page's character set and size, and reports whether they changed.
// Every row must then be Set.
func (p *Page) Resize(charset *Charset, rows, columns int) (changed bool) {
	if charset == p.charset && rows == len(p.rows) && columns == p.columns {
		return false
	}
	*p = Page{
		charset: charset,
		columns: columns,
		codes:   make([]byte, rows*columns),
		rows:    make([]string, rows),
	}
	zeros := charset.Row(make([]byte, columns))
	for i := range p.rows {
		p.rows[i] = zeros
	}
	return true
}

// Height returns the number of rows.
func (p *Page) Height() int { return len(p.rows) }

// Set gives the codes of a row.
func (p *Page) Set(row int, codes []byte) {
	old := p.codes[row*p.columns:][:p.columns]
	if bytes.Equal(old, codes) {
		return
	}
	if p.shared {
		p.rows, p.shared = slices.Clone(p.rows), false
	}
	copy(old, codes)
	p.rows[row] = p.charset.Row(old)
}

// Rows returns the text, which later calls leave as it is.
func (p *Page) Rows() []string {
	p.shared = true
	return p.rows
}
