package loader_test

import (
	"strings"
	"testing"

	"wirewrap/components"
	"wirewrap/loader"
)

const layered = `
machine "base" {
  clocks {
    x = "1 Hz"
    y = "1 Hz"
    z = "1 Hz"
  }
}
machine "a" {
  extends = "base"
  clocks {
    x = "2 Hz"
    y = "2 Hz"
  }
}
machine "b" {
  extends = "base"
  clocks { y = "3 Hz" }
}
machine "half" {
  clocks { z = clock.x * 10 }
}
machine "ab" { extends = ["a", "b", "half"] }
machine "ba" { extends = ["b", "a"] }
machine "loop" { extends = ["a", "round"] }
machine "round" { extends = ["b", "loop"] }
machine "typo" { extends = ["a", "halv"] }
machine "mixed" { extends = ["a", ["b"]] }
`

func TestExtendsMergesAListInOrder(t *testing.T) {
	l := loader.New(components.Builtin(), nil)
	l.Overlay = map[string][]byte{"layered.hcl": []byte(layered)}
	for name, want := range map[string]string{
		"ab":    "2 Hz, 3 Hz, 20 Hz, ",
		"ba":    "2 Hz, 2 Hz, 1 Hz, ",
		"loop":  "these extend one another: loop -> round -> loop",
		"typo":  `Did you mean "half"?`,
		"mixed": "layered.hcl:28:",
	} {
		plan, err := l.Load("layered.hcl#"+name, loader.Options{})
		got := ""
		if err != nil {
			got = err.Error()
		} else {
			for _, c := range plan.Clocks {
				got += c.Rate.String() + ", "
			}
		}
		if !strings.Contains(got, want) {
			t.Errorf("%s: got %q, want %q", name, got, want)
		}
	}
}
