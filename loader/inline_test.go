package loader_test

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"wirewrap/loader"
	"wirewrap/runtime/sim"
)

// twoWays has one board written flat and with an inline circuit, and derives a machine from each.
const twoWays = `
circuit "mailbox" {
  variable "mask" { default = 255 }
  input "open" {}
  output "full" { value = flag.q }
  region "ports" { width = 2 }
  part "register" "data" {
    decode "ports" {
      at   = 0
      wait = 1
      when = input.open
    }
    wire { read = bitand(data.q, var.mask) }
  }
  part "register" "ack" {
    decode "ports" {
      at     = 2
      access = "write"
    }
  }
  part "flipflop" "flag" {
    wire {
      set   = data.written
      clear = ack.written
    }
  }
}
machine "board" {
  bus "io" { width = 16 }
  bus "mem" { width = 16 }
  part "switches" "dip" {}
}
machine "flat-board" {
  extends = "board"
  part "register" "data" {
    decode "io" {
      at     = "0x41"
      ignore = "0xFF00"
      wait   = 3
      when   = dip.q[0] && dip.q[1]
    }
    wire { read = bitand(data.q, 15) }
  }
  part "register" "ack" {
    decode "io" {
      at     = "0x43"
      ignore = "0xFF00"
      access = "write"
      wait   = 2
      when   = dip.q[0]
    }
  }
  part "flipflop" "waiting" {
    wire {
      set   = data.written
      clear = ack.written
    }
  }
  signal "irq" { value = waiting.q }
}
machine "inline-board" {
  extends = "board"
  part "mailbox" "box" {
    inline = { flag = "waiting" }
    mask   = 15
    decode "io" {
      at     = "0x41"
      ignore = "0xFF00"
      wait   = 2
      when   = dip.q[0]
    }
    wire { open = dip.q[1] }
  }
  signal "irq" { value = box.full }
}
machine "flat" {
  extends = "flat-board"
  %[1]s
}
machine "inline" {
  extends = "inline-board"
  %[1]s
}
`

func TestAnInlineCircuitIsChangedByNameAsFlatGlueIs(t *testing.T) {
	type settings = map[string]string
	for name, c := range map[string]struct {
		change string
		set    settings
	}{
		"unchanged": {},
		"a wire of the board": {change: `part "flipflop" "waiting" {
			wire { clear = dip.q[7] && data.q }
		}`},
		"an attribute": {change: `locals { one = 1 }
			part "flipflop" "waiting" { initial = local.one }`},
		"a part is moved": {change: `part "register" "ack" {
			decode "io" { at = 9 }
		}`},
		"a second bus": {change: `part "register" "ack" {
			decode "mem" { at = 9 }
		}`},
		"a part becomes a master": {change: `part "i8237" "ack" {
			clock = "1 MHz"
			decode "io" { at = "0x80" }
		}
		part "flipflop" "waiting" {
			wire { clear = ack.tc }
		}`},
		"a part is left out": {change: `part "register" "ack" { enabled = false }`},
		"a neighbour in a gap": {change: `part "register" "r" {
			decode "io" { at = "0x42" }
			wire { read = ack.q }
		}`},
		"settings": {set: settings{"part.waiting.initial": "1", "wait.ack@43": "1us"}},
	} {
		t.Run(name, func(t *testing.T) {
			l, options := newLoader(fmt.Sprintf(twoWays, c.change)), loader.Options{Set: c.set}
			flat := must(l.Load("test.hcl#flat", options))(t)
			inline := must(l.Load("test.hcl#inline", options))(t)
			if differences := loader.Diff(flat, inline); len(differences) > 0 {
				t.Errorf("they differ: %+v", differences)
			}
			if warnings := inline.Warnings(); len(warnings) > 0 {
				t.Errorf("it warns: %v", warnings)
			}
			must(inline.Build())(t)
		})
	}
}

// The first release's cards had these parts without the circuits' extra wires, attributes and outputs.
func TestAnInlinedPartOfTheLibraryCanChangeItsKind(t *testing.T) {
	const source = `
		card "c" {
			extends = %q
			%s
		}
		machine "m" {
			extends = %q
			plug "c" "ram_pack" { slot = %q }
		}`
	for name, c := range map[string]struct{ card, machine, slot, change string }{
		"an output reads a pin that it lacks": {"pcjr-parallel", "pcjr", "sidecar", `part "ram" "status" {
			size = 1
			wire { read = null }
		}`},
		"it lacks a pin that is wired": {"pcjr-parallel", "pcjr", "sidecar", `part "ram" "data" { size = 1 }
			slot "printer" {
				wire { data = 0 }
			}`},
		"it lacks an attribute": {"t100-ram-pack", "t100", "pack", `part "ram" "memory" {
			media    = null
			writable = null
			blank    = null
		}`},
	} {
		t.Run(name, func(t *testing.T) {
			l := newLoader(fmt.Sprintf(source, c.card, c.change, c.machine, c.slot))
			plan := must(l.Load("test.hcl#m", loader.Options{}))(t)
			isRAM := func(p sim.PartSpec) bool {
				return strings.HasPrefix(p.Name, "ram_pack.") && p.Kind.Name == "ram"
			}
			if !slices.ContainsFunc(plan.Board.Parts, isRAM) {
				t.Error("the card has no RAM")
			}
		})
	}
}

func TestAnInlinedPartOfALargerKindKeepsAllItsAddresses(t *testing.T) {
	l := newLoader(`
		card "c" {
			extends = "pcjr-parallel"
			part "i8255" "data" {}
			part "register" "status" { enabled = false }
			part "register" "control" { enabled = false }
			slot "printer" {
				wire { data = data.pa }
			}
		}
		machine "m" {
			extends = "pcjr"
			plug "c" "c" { slot = "sidecar" }
		}`)
	m := must(must(l.Load("test.hcl#m", loader.Options{}))(t).Build())(t)
	if part, _, offset := m.Bus("io").Answer(0x37B, sim.Write); part != "c.data" || offset != 3 {
		t.Errorf("the control port reaches offset %d of %q", offset, part)
	}
}

func TestAMisspeltChangeToAnInlinedPartGetsAWarning(t *testing.T) {
	source := fmt.Sprintf(twoWays, `part "flipflop" "wating" { initial = 1 }`)
	plan := must(newLoader(source).Load("test.hcl#inline", loader.Options{}))(t)
	if got := fmt.Sprint(plan.Warnings()); !strings.Contains(got, `Did you mean "waiting"?`) {
		t.Errorf("the warnings are: %s", got)
	}
}

func TestTheEditorFindsAnInlinedPartInItsCircuit(t *testing.T) {
	source := fmt.Sprintf(twoWays, `signal "s" { value = waiting.q }`)
	symbols := newLoader("").Assist("test.hcl", []byte(source), strings.LastIndex(source, "aiting")).Symbols
	i := slices.IndexFunc(symbols, func(s loader.Symbol) bool { return s.Name == "waiting" })
	before, _, _ := strings.Cut(source, `part "flipflop" "flag"`)
	if line := 1 + strings.Count(before, "\n"); i < 0 || symbols[i].Definition.Line != line {
		t.Errorf("it is not found on line %d: %+v", line, symbols)
	}
}
