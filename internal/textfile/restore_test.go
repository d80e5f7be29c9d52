package textfile

import (
	"bytes"
	"testing"
)

func TestRestoreBytesKeepsTextInAnyCodePage(t *testing.T) {
	for name, comment := range map[string]string{
		"Shift-JIS":    "\x93\x8c\x8e\xc5\x81\x40\x8f\x89",
		"Windows-1251": "\xcf\xf0\xe8\xe2\xe5\xf2",
		"Windows-1252": "caf\xe9",
		"UTF-8":        "東芝",
		"mixed":        "café caf\xe9",
	} {
		raw := []byte("a=1 # " + comment + "\n")
		text, _, err := Decode(raw)
		if err != nil {
			t.Fatal(err)
		}
		got, err := RestoreBytes(raw, bytes.Replace(text, []byte("="), []byte(" = "), 1))
		if want := "a = 1 # " + comment + "\n"; string(got) != want {
			t.Errorf("%s gives %q (%v), want %q", name, got, err, want)
		}
	}
}

func TestRestoreBytesRefusesWhatItCannotKeep(t *testing.T) {
	for raw, edited := range map[string]string{
		"\xff\xfe#\x00\x00\xd8": "#\ufffd",
		"# \xe9":                "#",
		"#":                     "# é",
	} {
		if got, err := RestoreBytes([]byte(raw), []byte(edited)); err == nil {
			t.Errorf("%q gives %q", raw, got)
		}
	}
}
