package loader_test

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"wirewrap/loader"
	"wirewrap/runtime/sim"
)

const adderCircuits = `
circuit "adder" {
  variable "bias" { default = 0 }
  input "clear" {}
  output "carry" { value = signal.sum > 255 }
  region "ports" { width = 1 }
  signal "sum" { value = left.q + right.q + var.bias }
  part "register" "left" {
    decode "ports" { at = 0 }
    wire { read = bits(signal.sum, 7, 0) }
  }
  part "register" "right" {
    decode "ports" { at = 1 }
    wire { clear = input.clear }
  }
}
circuit "pair" {
  region "ports" { width = 2 }
  part "adder" "half" {
    for_each = range(2)
    bias     = each.value
    decode "ports" { at = 2 * each.value }
    wire { clear = each.value == 1 ? half[0].carry : 0 }
  }
}
`

const adders = adderCircuits + `
machine "m" {
  variable "at" { default = "0x40-0x47" }
  bus "io" { width = 8 }
  part "pair" "p" {
    decode "io" { at = var.at }
  }
}
`

func TestNestedCircuitsActTheSameWithABridgeOrWithout(t *testing.T) {
	for base, buses := range map[uint32]int{0x40: 1, 0x41: 2} {
		set := map[string]string{
			"at":                  fmt.Sprintf("%d-%d", base, base+7),
			"part.p.half[0].bias": "5",
		}
		plan := must(newLoader(adders).Load("test.hcl", loader.Options{Set: set}))(t)
		if got := len(plan.Board.Buses); got != buses {
			t.Errorf("at %#x there are %d buses, want %d", base, got, buses)
		}
		r := newRig(t, plan)
		for i, operand := range []byte{21, 12, 40, 5} {
			r.out(base+uint32(i), operand)
		}
		want := []byte{0xFF, 21 + 12 + 5, 12, 40 + 5 + 1, 5, 21 + 12 + 5, 12, 40 + 5 + 1, 5, 0xFF}
		for i, sum := range want {
			port := base - 1 + uint32(i)
			if got := r.Bus("io").Peek(port); got != sum {
				t.Errorf("port %#x = %d, want %d", port, got, sum)
			}
		}
		r.out(base, 250)
		r.expect("p.half[0].carry", 1)
		r.expect("p.half[1].input.clear", 1)
		r.expect("p.half[1].right.q", 0)
		r.expect("p.half[1].signal.sum", 41)
	}
}

func TestARegionNeedsNoBridgeForAccessesThatCannotComeToIt(t *testing.T) {
	const source = `
circuit "strobes" {
  region "ports" { width = 2 }
  part "register" "r" {
    for_each = range(3)
    decode "ports" {
      at     = each.value
      access = "write"
    }
  }
}
machine "m" {
  bus "io" { width = 8 }
  part "strobes" "s" {
    decode "io" {
      at     = %q
      access = %q
    }
  }
}`
	for _, c := range []struct {
		at, access string
		buses      int
	}{{"5-7", "write", 1}, {"5-7", "read-write", 2}, {"5-8", "write", 2}} {
		r := newRig(t, load(t, fmt.Sprintf(source, c.at, c.access)))
		if got := len(r.Buses()); got != c.buses {
			t.Errorf("%v has %d buses", c, got)
		}
		r.out(7, 99)
		r.expect("s.r[1].q", 0)
		r.expect("s.r[2].q", 99)
	}
}

// An observed bus takes no short cut to its registers.
func TestARegisterBeyondABridgeIsCountedAsWhenObserved(t *testing.T) {
	const format = `
  bus "far" {
    width = 2
    wait  = %d
  }
  part "bridge" "b" {
    to = "far"
    decode "io" {
      at   = "0-0xFFFF"
      wait = %d
    }
  }
  part "register" "r" {
    decode "far" { at = 0 }
  }
  part "sn76496" "stalls" {
    clock = "3 MHz"
    decode "far" { at = 1 }
  }`
	for _, waits := range [][2]int{{0, 0}, {0, 2}, {1, 0}, {1, 2}} {
		var states [2]string
		for i := range states {
			parts := fmt.Sprintf(format, waits[0], waits[1])
			r := runZ80(t, parts, outA, 0, outA, 1, inA, 0, inA, 2, jump, 0, 0)
			if i == 1 {
				r.Bus("io").Observe(func(sim.BusCycle) {})
			}
			if err := r.Run(sim.Millisecond); err != nil {
				t.Fatal(err)
			}
			states[i] = fmt.Sprint(r.Stats(), r.Spent("cpu"), must(r.Save())(t).Hash())
		}
		wantSame(t, states[0], states[1])
	}
}

func TestACircuitsPinsNarrowRestAndCarryClocks(t *testing.T) {
	plan := load(t, `
circuit "c" {
  input "nibble" { width = 4 }
  input "idle" { rest = 1 }
  input "clk" {}
  clocks { half = input.clk / 2 }
  output "y" {
    value = input.nibble + input.idle
    rest  = 7
  }
}
machine "m" {
  bus "io" { width = 8 }
  part "register" "r" {
    decode "io" { at = 0 }
  }
  part "c" "x" {
    for_each = ["in", "out"]
    enabled  = each.key == "in"
    wire {
      nibble = r.q
      clk    = "8 Hz"
    }
  }
}`)
	r := newRig(t, plan)
	r.out(0, 0x35)
	r.expect(`x["in"].y`, 6)
	r.expect(`x["out"].y`, 7)
	if got := fmt.Sprint(plan.Clocks); got != "[{x[in].half 4 Hz}]" {
		t.Errorf("the clocks are %s", got)
	}
}

func TestAMistakeInACircuitNamesItsInstances(t *testing.T) {
	options := loader.Options{Set: map[string]string{"p.half[1].bias": "-1"}}
	_, err := newLoader(strings.Replace(adders, "at = 1", "at = 1 - var.bias * 2", 1)).
		Load("test.hcl", options)
	for _, want := range []string{"test.hcl:13:", `"adder", used as "half[1]"`, `"pair", used as "p"`} {
		if !strings.Contains(fmt.Sprint(err), want) {
			t.Errorf("%q is not in: %v", want, err)
		}
	}
}

func TestTheLimitsCoverCircuitsWithinCircuits(t *testing.T) {
	for want, shape := range map[string]struct{ depth, copies int }{
		"nested more than 16 deep": {17, 1},
		"more than 1000 circuits":  {12, 8},
	} {
		source := "machine \"m\" {\n  part \"c1\" \"x\" {}\n}\n"
		for n := 1; n < shape.depth; n++ {
			const format = "circuit \"c%d\" {\n  part \"c%d\" \"x\" { for_each = range(%d) }\n}\n"
			source += fmt.Sprintf(format, n, n+1, shape.copies)
		}
		source += fmt.Sprintf("circuit \"c%d\" {}\n", shape.depth)
		_, err := newLoader(source).Load("test.hcl", loader.Options{})
		if !strings.Contains(fmt.Sprint(err), want) {
			t.Errorf("%q is not in: %v", want, err)
		}
		if !strings.Contains(fmt.Sprint(err), `in circuit "c1", used as "x"`) {
			t.Errorf("the outermost instance is not named in: %v", err)
		}
	}
}

func TestARegionStaysABridgeIfItsMirrorsWouldPassTheLimit(t *testing.T) {
	plan := load(t, `
circuit "many" {
  region "ports" { width = 8 }
  part "register" "r" {
    for_each = range(256)
    decode "ports" { at = each.value }
  }
}
machine "m" {
  bus "mem" { width = 24 }
  part "many" "x" {
    decode "mem" { at = "0-0xFFFFFF" }
  }
}`)
	if got := len(plan.Board.Buses); got != 2 {
		t.Errorf("there are %d buses, want 2", got)
	}
}

func TestACircuitIsDescribedAsAKind(t *testing.T) {
	kind := must(newLoader(adders).Circuits("test.hcl#adder"))(t)[0]
	shape := sim.Shape{Pins: kind.Pins, Regions: kind.Regions}
	if kind.Attribute("bias").Type != sim.IntType || shape.Pin("carry").Type != sim.Out ||
		shape.Region("ports").Size != 2 {
		t.Errorf("got %+v", kind)
	}
}

func TestTheEditorKnowsCircuits(t *testing.T) {
	for before, want := range map[string]string{
		`part "pa`:                "pair",
		`wire { clear = input.cl`: "clear",
		`half[0].ca`:              "carry",
		"range(2)\n    bi":        "bias",
	} {
		offset := strings.Index(adders, before) + len(before)
		symbols := newLoader("").Assist("test.hcl", []byte(adders), offset).Symbols
		if !slices.ContainsFunc(symbols, func(s loader.Symbol) bool { return s.Name == want }) {
			t.Errorf("after %q, %q is not offered", before, want)
		}
	}
}

func TestTheEditorFindsWhereACircuitDeclaresItsEdge(t *testing.T) {
	const source = `circuit "c" {
  variable "size" { default = 1 }
  input "in" {}
  output "out" { value = input.in }
  region "ports" { width = var.size }
}
machine "m" {
  bus "io" { width = 8 }
  part "c" "x" {
    size = 2
    wire { in = x.out }
    decode "io" {
      region = "ports"
      at     = 0
    }
  }
}`
	for name, line := range map[string]int{"size": 2, "in": 3, "out": 4, "ports": 5} {
		symbols := newLoader("").Assist("test.hcl", []byte(source), strings.LastIndex(source, name)).Symbols
		i := slices.IndexFunc(symbols, func(s loader.Symbol) bool { return s.Name == name })
		if i < 0 || symbols[i].Definition.Line != line {
			t.Errorf("%q is not found on line %d: %+v", name, line, symbols)
		}
	}
}

// BenchmarkCircuit runs a loop of port accesses on the same glue, written in three ways.
func BenchmarkCircuit(b *testing.B) {
	const instance = "part \"adder\" \"a\" {\n decode \"io\" { at = %q }\n}"
	for _, c := range []struct{ name, parts string }{
		{"flat", `
  part "register" "left" {
    decode "io" { at = "0b0" }
    wire { read = bits(left.q + right.q + 0, 7, 0) }
  }
  part "register" "right" {
    decode "io" { at = "0b1" }
  }`},
		{"circuit", fmt.Sprintf(instance, "0bx")},
		{"bridged", fmt.Sprintf(instance, "0-0xFFFD")},
	} {
		b.Run(c.name, func(b *testing.B) {
			r := runZ80(b, c.parts, outA, 0, outA, 1, inA, 0, jump, 0, 0)
			for b.Loop() {
				if err := r.Run(sim.Millisecond); err != nil {
					b.Fatal(err)
				}
			}
		})
	}
}
