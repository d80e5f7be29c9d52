package terminal

import (
	"strings"
	"testing"
)

func TestEscape(t *testing.T) {
	for given, want := range map[string]string{
		"plain\ttext, 東芝 ░\n": "plain\ttext, 東芝 ░\n",
		"\x1b[2J\a\r\b\x7f":   `\u001b[2J\u0007\u000d\u0008\u007f`,
		"\u009b1m":            `\u009b1m`,
		"\x9b1m":              "\ufffd1m",
		"a\u202eb":            `a\u202eb`,
	} {
		for _, size := range []int{1, 2, len(given)} {
			var got strings.Builder
			w := Escape(&got)
			for rest := given; rest != ""; rest = rest[min(size, len(rest)):] {
				if _, err := w.Write([]byte(rest[:min(size, len(rest))])); err != nil {
					t.Fatal(err)
				}
			}
			if got.String() != want {
				t.Errorf("%q in pieces of %d gives %q, want %q", given, size, &got, want)
			}
		}
	}
}
