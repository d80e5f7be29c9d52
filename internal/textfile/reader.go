package textfile

import (
	"bufio"
	"io"
	"strings"
	"unicode/utf8"

	"golang.org/x/text/encoding/charmap"
)

type reader struct {
	in      *bufio.Reader
	started bool
	afterCR bool
	pending []byte
}

// NewReader decodes text as it arrives, as [Decode] does a whole file. It never waits for more
// than the character that it is about to give, so a program can converse through it.
func NewReader(in io.Reader) io.Reader { return &reader{in: bufio.NewReader(in)} }

func (r *reader) Read(buffer []byte) (int, error) {
	if !r.started {
		r.started = true
		r.chooseEncoding()
	}
	for len(r.pending) == 0 {
		if err := r.decodeNext(); err != nil {
			return 0, err
		}
	}
	n := copy(buffer, r.pending)
	r.pending = r.pending[n:]
	return n, nil
}

// chooseEncoding looks at the first two bytes, if they have both arrived. Any error comes again
// with the next read.
func (r *reader) chooseEncoding() {
	_, _ = r.in.Peek(1)
	start, _ := r.in.Peek(min(r.in.Buffered(), 2))
	if utf16 := detectUTF16(start); utf16 != nil {
		r.in = bufio.NewReader(utf16.NewDecoder().Reader(r.in))
	}
}

func (r *reader) decodeNext() error {
	char, size, err := r.in.ReadRune()
	if err != nil {
		return err
	}
	if char == utf8.RuneError && size == 1 {
		// Neither call can fail straight after ReadRune.
		_ = r.in.UnreadRune()
		raw, _ := r.in.ReadByte()
		char = charmap.Windows1252.DecodeByte(raw)
	}
	afterCR := r.afterCR
	r.afterCR = char == '\r'
	switch {
	case char == '\r':
		r.pending = append(r.pending, '\n')
	case char == '\n' && afterCR, strings.ContainsRune(byteOrderMark+dosEndOfFile, char):
	default:
		r.pending = utf8.AppendRune(r.pending, char)
	}
	return nil
}
