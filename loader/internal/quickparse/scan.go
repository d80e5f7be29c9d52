package quickparse

import (
	"strings"

	"github.com/hashicorp/hcl/v2"
)

// endOfText is what peek returns when there is no more to read.
const endOfText = 0

// parser is a place in a text.
type parser struct {
	name      string // of the file
	text      string
	offset    int
	line      int
	lineStart int     // the offset at which that line starts
	end       hcl.Pos // of the last word or sign that was taken
	bracketed bool    // the ends of lines mean nothing here
	declined  bool
}

// decline gives up. It also cuts the text short, so that every loop ends.
func (p *parser) decline() {
	p.declined = true
	p.text = p.text[:p.offset]
}

// ahead returns the character n bytes on.
func (p *parser) ahead(n int) byte {
	if p.offset+n >= len(p.text) {
		return endOfText
	}
	return p.text[p.offset+n]
}

// peek skips blanks and returns the next character. A comment counts as the end of its line.
func (p *parser) peek() byte {
	for {
		switch c := p.ahead(0); {
		case c == ' ' || c == '\t':
			p.offset++
		case c != '\n' && c != '#':
			return c
		case p.bracketed:
			p.skipLine()
		default:
			return '\n'
		}
	}
}

func (p *parser) skipLine() {
	length := strings.IndexByte(p.text[p.offset:], '\n')
	if length < 0 {
		p.offset = len(p.text)
		return
	}
	p.offset += length + 1
	p.line++
	p.lineStart = p.offset
}

func (p *parser) skipEmptyLines() {
	for p.peek() == '\n' {
		p.skipLine()
	}
}

// here returns the place that has been reached. Only a comment can have characters of several
// bytes, and nothing follows it on its line.
func (p *parser) here() hcl.Pos {
	return hcl.Pos{Line: p.line, Column: p.offset - p.lineStart + 1, Byte: p.offset}
}

// next returns the place of the next word or sign.
func (p *parser) next() hcl.Pos {
	p.peek()
	return p.here()
}

// since returns the span from a place to the end of what was last taken.
func (p *parser) since(start hcl.Pos) hcl.Range {
	return hcl.Range{Filename: p.name, Start: start, End: p.end}
}

// take moves past n characters of a line, and returns them.
func (p *parser) take(n int) string {
	p.offset += n
	p.end = p.here()
	return p.text[p.offset-n : p.offset]
}

// sees reports whether a sign comes next.
func (p *parser) sees(sign string) bool {
	return p.peek() == sign[0] && strings.HasPrefix(p.text[p.offset:], sign)
}

// accept takes a sign if it comes next.
func (p *parser) accept(sign string) bool {
	found := p.sees(sign)
	if found {
		p.take(len(sign))
	}
	return found
}

// expect takes a sign that must come next, and returns its span.
func (p *parser) expect(sign string) hcl.Range {
	start := p.next()
	if !p.accept(sign) {
		p.decline()
	}
	return p.since(start)
}

// enter takes an opening bracket, and says what the ends of lines mean inside it.
func (p *parser) enter(bracket string, bracketed bool) (span hcl.Range, outside bool) {
	span, outside = p.expect(bracket), p.bracketed
	p.bracketed = bracketed
	return span, outside
}

// leave takes a closing bracket. outside is what enter returned.
func (p *parser) leave(bracket string, outside bool) hcl.Range {
	span := p.expect(bracket)
	p.bracketed = outside
	return span
}

func isDigit(c byte) bool { return '0' <= c && c <= '9' }

func startsWord(c byte) bool { return 'a' <= c && c <= 'z' || 'A' <= c && c <= 'Z' || c == '_' }

// wordLength returns the length of the identifier that a text starts with, or 0.
func wordLength(text string) int {
	for i := range len(text) {
		c := text[i]
		if !startsWord(c) && (i == 0 || !isDigit(c) && c != '-') {
			return i
		}
	}
	return len(text)
}

// IsIdentifier reports whether a name is an identifier that is all ASCII.
func IsIdentifier(name string) bool { return name != "" && wordLength(name) == len(name) }

// peekWord returns the identifier that comes next, or "".
func (p *parser) peekWord() string {
	p.peek()
	rest := p.text[p.offset:]
	return rest[:wordLength(rest)]
}

// word takes an identifier that must come next.
func (p *parser) word() string {
	word := p.peekWord()
	if word == "" {
		p.decline()
	}
	return p.take(len(word))
}

// acceptWord takes a keyword if it comes next.
func (p *parser) acceptWord(keyword string) bool {
	return p.peekWord() == keyword && p.accept(keyword)
}
