package loader_test

import (
	"fmt"
	"strings"
	"testing"

	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/unicode"
	"pgregory.net/rapid"

	"wirewrap/loader"
)

const clean = `# Café
machine "m" {
  clocks { cpu = "4.77 MHz" }
  bus "mem" { width = 20 }
  part "ram" "r" {
    size = "128K"
    decode "mem" { at = "0x3F800" } # ±
  }
  part "register" "a" {}
  part "flipflop" "f" {
    wire { d = a.q[0] && !a.q[1] }
  }
}
`

func TestSpellingsGiveOneMachine(t *testing.T) {
	swap := func(pairs ...string) string { return strings.NewReplacer(pairs...).Replace(clean) }
	want := load(t, clean)
	for name, source := range map[string]string{
		"byte-order mark": "\uFEFF" + clean,
		"UTF-16": must(unicode.UTF16(unicode.LittleEndian,
			unicode.UseBOM).NewEncoder().String(clean))(t),
		"UTF-16, unmarked": must(unicode.UTF16(unicode.BigEndian,
			unicode.IgnoreBOM).NewEncoder().String(clean))(t),
		"Windows-1252":     must(charmap.Windows1252.NewEncoder().String(clean))(t),
		"CR LF":            swap("\n", "\r\n"),
		"no final newline": strings.TrimSpace(clean),
		"bare": swap(`"0x3F800"`, "0x3F800", `"128K"`, "128kb", `"4.77 MHz"`, "4.77mhz",
			"[1]", "[0x1]"),
		"bare, spaced": swap(`"0x3F800"`, "3F800h", `"128K"`, "128 KB", `"4.77 MHz"`, "4.77 MHz"),
		"other units": swap(`"0x3F800"`, `"3f800H - 5F7FFh"`, `"128K"`, "131072", `"4.77 MHz"`,
			`"14310 kHz" / 3`),
		"other logic": swap("a.q[0] && !a.q[1]", "bits(a.q, 1, 1) == 0 && signal.s != 0", "  bus",
			"signal \"s\" { value = a.q[0] }\nbus"),
		"defaults": swap(`"a" {}`, "\"a\" {\ninitial = 0\nwire { clear = false }\n}"),
	} {
		got := load(t, source)
		if differences := loader.Diff(want, got); len(differences) > 0 || got.Hash() != want.Hash() {
			t.Errorf("%s: %v", name, differences)
		}
		formatted := must(loader.Format(name, []byte(source)))(t)
		again := must(loader.Format(name, formatted))(t)
		if load(t, string(formatted)).Hash() != want.Hash() ||
			!strings.Contains(string(formatted), "# Café") ||
			string(again) != string(formatted) {
			t.Errorf("%s: formatting gave\n%s", name, formatted)
		}
	}
}

func TestFormatKeepsBareNumbers(t *testing.T) {
	got := must(loader.Format("f", []byte("locals {\na=0x3F8 # port\nlonger=128 KB # size\n}")))(t)
	if want := "locals {\n  a      = 0x3F8  # port\n  longer = 128 KB # size\n}\n"; string(got) != want {
		t.Errorf("got\n%s", got)
	}
}

// The check at load must agree with trying every address.
func TestOverlapIsExact(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		var answers [64]int
		source := "machine \"m\" {\nbus \"io\" { width = 6 }\n"
		clash := false
		for _, name := range []string{"a", "b"} {
			ignore := rapid.IntRange(0, 63).Draw(t, "ignore")
			low := rapid.IntRange(0, 63).Draw(t, "low") &^ ignore
			high := rapid.IntRange(low, 63).Draw(t, "high")
			source += fmt.Sprintf("part \"register\" %q {\ndecode \"io\" {\nat = "+
				"\"%d-%d\"\nignore = %d\n}\n}\n", name, low, high, ignore)
			for addr := range answers {
				if addr&^ignore >= low && addr&^ignore <= high {
					answers[addr]++
					clash = clash || answers[addr] > 1
				}
			}
		}
		if _, err := newLoader(source+"}").Load("test.hcl", loader.Options{}); (err != nil) != clash {
			t.Fatalf("overlap %v, but the error is %v", clash, err)
		}
	})
}

func TestTextThatHasBeenThroughTwoEditors(t *testing.T) {
	plan := load(t, "# caf\xe9\n"+machine("description = <<-END \t\r\n  Señor Mu\xf1oz\n  END  "))
	if plan.Description != "Señor Muñoz\n" {
		t.Errorf("the description is %q", plan.Description)
	}
}
