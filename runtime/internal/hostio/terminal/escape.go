package terminal

import (
	"fmt"
	"io"
	"os"
	"sync"
	"unicode"
	"unicode/utf8"

	"golang.org/x/term"
)

// Escape returns a writer that passes on printable UTF-8, tabs and line feeds. It writes any other
// character in the form \u001b, which in a JSON string means the same as the character.
// It is safe for concurrent use.
func Escape(to io.Writer) io.Writer { return &escaper{to: to} }

// Protect is Escape for output that must be exact unless it goes to a terminal.
func Protect(to *os.File) io.Writer {
	if term.IsTerminal(int(to.Fd())) {
		return Escape(to)
	}
	return to
}

type escaper struct {
	to      io.Writer
	mutex   sync.Mutex
	partial []byte // the start of a character that the next write will finish
}

func (e *escaper) Write(data []byte) (int, error) {
	e.mutex.Lock()
	defer e.mutex.Unlock()
	text := append(e.partial, data...)
	safe := make([]byte, 0, len(text))
	for utf8.FullRune(text) {
		r, size := utf8.DecodeRune(text)
		if isControl(r) {
			safe = fmt.Appendf(safe, `\u%04x`, r)
		} else {
			safe = utf8.AppendRune(safe, r)
		}
		text = text[size:]
	}
	e.partial = append([]byte(nil), text...)
	if _, err := e.to.Write(safe); err != nil {
		return 0, err
	}
	return len(data), nil
}

// isControl includes the characters that make text run backwards.
func isControl(r rune) bool {
	if r == '\n' || r == '\t' {
		return false
	}
	return unicode.IsControl(r) || r > unicode.MaxLatin1 && unicode.Is(unicode.Bidi_Control, r)
}
