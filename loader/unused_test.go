package loader_test

import (
	"strings"
	"testing"

	"wirewrap/loader"
)

func derived(body string) string { return machine("extends = \"pcjr\"\n" + body) }

func TestANameThatOverridesNothingAndIsNotReadGetsAWarning(t *testing.T) {
	const base = `
machine "base" {
  locals { width = 8 }
  variable "size" { default = 16 }
  bus "mem" { width = local.width }
  signal "ready" { value = latch.q }
  part "flipflop" "latch" {}
  part "type-ahead" "reader" { memory = "mem" }
  part "ram" "store" {
    size = var.size
    decode "mem" { at = 0 }
  }
  part "register" "port" {
    decode "mem" { at = 100 }
    wire { read = signal.ready }
  }
}
`
	for body, want := range map[string]string{
		`locals { widht = 9 }`:            `Did you mean "width"?`,
		`variable "szie" { default = 1 }`: `Did you mean "size"?`,
		`bus "memm" { width = 8 }`:        `Did you mean "mem"?`,
		`signal "redy" { value = 1 }`:     `Did you mean "ready"?`,
		`part "flipflop" "lacth" {}`:      `Did you mean "latch"?`,
		`clocks { spare = "1 MHz" }`:      `the clock "spare" overrides nothing, and nothing reads it`,
	} {
		l := newLoader(base + machine("extends = \"base\"\n"+body))
		plan := must(l.Load("test.hcl#m", loader.Options{}))(t)
		for _, found := range []loader.Diagnostics{plan.Warnings(), l.Check("test.hcl")} {
			if len(found) != 1 || found.HasErrors() || !strings.Contains(found.Error(), want) {
				t.Errorf("%s gives %q, want one warning with %q", body, found.Error(), want)
			}
		}
	}
}

func TestWhatIsInheritedOrReadGetsNoWarning(t *testing.T) {
	for _, source := range []string{
		derived(`clocks { cpu = "8 MHz" }`),
		derived("locals { fast = \"8 MHz\" }\nclocks { cpu = local[\"fast\"] }"),
		derived("locals { fast = \"8 MHz\" }\nclocks { cpu = false ? local.fast : \"5 MHz\" }"),
		derived(`signal "for_a_trace" { value = pit.out0 }`),
		`card "fast" {
		  extends = "pcjr-diskette-adapter"
		  part "upd765" "fdc" { clock = "8 MHz" }
		}`,
	} {
		if found := newLoader(source).Check("test.hcl"); len(found) > 0 {
			t.Errorf("%s gives %v", source, found)
		}
	}
}

func TestAMisspeltPartIsNamedWhenTheMachineIsLoaded(t *testing.T) {
	plan := load(t, derived(`part "i8253" "pitt" {}`))
	if found := plan.Warnings(); len(found) != 1 || !strings.Contains(found.Error(), `mean "pit"?`) {
		t.Errorf("the warnings are %q", found.Error())
	}
}
