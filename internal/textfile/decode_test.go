package textfile_test

import (
	"errors"
	"testing"

	"wirewrap/internal/textfile"
)

func TestEveryEncodingGivesUTF8WithLineFeeds(t *testing.T) {
	const want = "a\u00B5\n"
	for _, c := range []struct {
		name, raw string
		crlf      bool
	}{
		{"UTF-8", "a\xC2\xB5\n", false},
		{"UTF-8 with a mark", "\xEF\xBB\xBFa\xC2\xB5\n", false},
		{"UTF-16LE", "a\x00\xB5\x00\n\x00", false},
		{"UTF-16LE with a mark", "\xFF\xFEa\x00\xB5\x00\r\x00\n\x00", true},
		{"UTF-16BE", "\x00a\x00\xB5\x00\n", false},
		{"UTF-16BE with a mark", "\xFE\xFF\x00a\x00\xB5\x00\n", false},
		{"Windows-1252 from a DOS editor", "a\xB5\r\n\x1A", true},
		{"carriage returns alone", "a\xC2\xB5\r", false},
	} {
		text, crlf, err := textfile.Decode([]byte(c.raw))
		if string(text) != want || crlf != c.crlf || err != nil {
			t.Errorf("%s: got %q, %t, %v; want %q, %t", c.name, text, crlf, err, want, c.crlf)
		}
	}
}

func TestOneFileMayMixUTF8AndWindows1252(t *testing.T) {
	text, _, err := textfile.Decode([]byte("\xC2\xB5 \x80"))
	if string(text) != "\u00B5 \u20AC" || err != nil {
		t.Errorf("got %q, %v; want a micro sign and a euro sign", text, err)
	}
}

func TestBinaryDataIsRefused(t *testing.T) {
	_, _, err := textfile.Decode([]byte("\xEB\x3C\x90\x00"))
	if !errors.Is(err, textfile.ErrNotText) {
		t.Errorf("got %v, want ErrNotText", err)
	}
}
