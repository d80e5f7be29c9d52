package loader_test

import (
	"slices"
	"strings"
	"testing"

	"wirewrap/loader"
)

func TestAssist(t *testing.T) {
	machine := func(body string) string {
		return "machine \"m\" {\n  extends = \"pcjr\"\n" + body + "\n}\n"
	}
	card := func(body string) string {
		return "card \"c\" {\n  fits = \"pcjr-sidecar\"\n  variable \"port\" { default = 1 }\n" +
			body + "\n}\n"
	}
	// | is the cursor, and a name after ! must not be offered.
	for source, want := range map[string]string{
		"mach|":                                                             "machine card include !part",
		machine("  |"):                                                      "part plug description !drive",
		machine(`part "reg|`):                                               "register i8253 !pcjr",
		machine(`part "i8086" "|" {}`):                                      "cpu pit",
		machine(`plug "pcjr-r|" "x" {`):                                     "pcjr-ram-128k !register",
		machine("part \"ram\" \"r\" {\n  |\n}"):                             "size wire decode for_each",
		machine("part \"ram\" \"r\" {\n  decode \"|\n}"):                    "mem io shared",
		machine("part \"flipflop\" \"f\" {\n  wire { c| }\n}"):              "clk clear !q",
		machine("part \"flipflop\" \"f\" {\n  wire { d = pit.| }\n}"):       "out0 !gate0",
		machine("part \"flipflop\" \"f\" {\n  wire {\n d = !pi|\n}\n}"):     "pit pic f bits signal",
		machine("signal \"s\" { value = slot.sidecar.|"):                    "irq2 occupied !reset",
		machine("signal \"s\" { value = clock.| }"):                         "cpu crystal",
		machine("plug \"pcjr-ram-128k\" \"x\" {\n  slot = \"|\"\n}"):        "sidecar diskette.bay",
		machine("plug \"pcjr-ram-128k\" \"x\" {\n  slot = \"sidecar\"\n|}"): "base",
		machine("# pi|"):                                                    "!pit !part",
		"machine \"m\" {\n  extends = \"p|":                                 "pcjr pcjr-64k",
		card("drive { | }"):                                                 "irq1 irq7 !reset",
		card("signal \"s\" { value = host.| }"):                             "reset clk !irq1",
		card("locals { a = var.| }"):                                        "port",
	} {
		offset := strings.IndexByte(source, '|')
		symbols := newLoader("").Assist("test.hcl", []byte(strings.Replace(source, "|", "", 1)),
			offset).Symbols
		for name := range strings.FieldsSeq(want) {
			name, unwanted := strings.CutPrefix(name, "!")
			if slices.ContainsFunc(symbols, func(s loader.Symbol) bool {
				return s.Name == name
			}) == unwanted {
				t.Errorf("%s\noffered %q: %v", source, name, unwanted)
			}
		}
	}
}

func TestAVariableIsShownWithItsDefaultAndDescription(t *testing.T) {
	const source = `machine "m" {
  variable "rate" {
    description = "How fast it counts"
    default     = "100 Hz"
  }
  clocks { tick = var.rate }
}`
	offset := strings.LastIndex(source, "rate")
	got := newLoader("").Assist("test.hcl", []byte(source), offset).Symbols[0]
	if got.Detail != `variable, by default "100 Hz"` || got.Doc != "How fast it counts" {
		t.Errorf("got %+v", got)
	}
}
