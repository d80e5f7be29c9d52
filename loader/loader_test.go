package loader_test

import (
	"errors"
	"os"
	"path/filepath"
	"regexp"
	"strings"
	"testing"

	"wirewrap/components"
	"wirewrap/loader"
	"wirewrap/machines"
	"wirewrap/runtime/sim"
)

func newLoader(source string) *loader.Loader {
	l := loader.New(components.Builtin(), machines.Library)
	l.Overlay = map[string][]byte{"test.hcl": []byte(source)}
	return l
}

func must[T any](v T, err error) func(testing.TB) T {
	return func(t testing.TB) T {
		t.Helper()
		if err != nil {
			t.Fatal(err)
		}
		return v
	}
}

func load(t testing.TB, source string) *loader.Plan {
	t.Helper()
	return must(newLoader(source).Load("test.hcl", loader.Options{}))(t)
}

// rig runs a plan's buses and wires from the outside.
type rig struct {
	*sim.Machine
	t    testing.TB
	plan *loader.Plan
}

func newRig(t testing.TB, plan *loader.Plan) rig { return rig{must(plan.Build())(t), t, plan} }

func (r rig) out(port uint32, value byte) {
	r.t.Helper()
	if err := r.Do(func() { r.Bus("io").Poke(port, value) }); err != nil {
		r.t.Fatal(err)
	}
}

func (r rig) expect(expr string, want uint64) {
	r.t.Helper()
	if got := must(r.Probe(must(r.plan.Expr(expr))(r.t), nil))(r.t).Get(); got != want {
		r.t.Errorf("%s = %#x, want %#x", expr, got, want)
	}
}

var marked = regexp.MustCompile(`# (error|warning): (.*)`)

// Each marked line must have an error that says so, and no other line any.
func TestInvalidFixtures(t *testing.T) {
	for _, path := range must(filepath.Glob("testdata/invalid/*.hcl"))(t) {
		t.Run(filepath.Base(path), func(t *testing.T) {
			said := map[int]string{}
			for _, d := range newLoader("").Check(path) {
				if d.File != path {
					t.Errorf("outside the file: %s", d)
				}
				said[d.Line] += map[bool]string{false: "error ", true: "warning "}[d.Warning] +
					d.Message + " " + d.Suggestion + "\n"
			}
			for i, line := range strings.Split(string(must(os.ReadFile(path))(t)), "\n") {
				want := marked.FindStringSubmatch(line)
				if got := said[i+1]; want == nil && got != "" ||
					want != nil &&
						(!strings.HasPrefix(got, want[1]) || !strings.Contains(got, want[2])) {
					t.Errorf("line %d: %s\ngot: %s", i+1, line, got)
				}
			}
		})
	}
}

func TestEveryLibraryEntryChecks(t *testing.T) {
	l := newLoader("")
	for _, entry := range l.List() {
		if found := l.Check(entry.Name); len(found) > 0 {
			t.Errorf("%s:\n%s", entry.Name, found)
		}
		if entry.Description == "" {
			t.Errorf("%s has no description", entry.Name)
		}
	}
}

func TestSlotsCardsAndForEach(t *testing.T) {
	r := newRig(t, must(newLoader("").Load("testdata/valid/bays.hcl#bays", loader.Options{}))(t))
	r.out(0x11, 0x40)
	r.expect("signal.irqs", 0b010)
	r.out(0x10, 2)
	r.expect("signal.chain[2]", 2)
	r.expect("slot.bay[1].audio", 0x4000)
	r.expect("pack(slot.bay[1].occupied, slot.bay[2].occupied, slot.bay[2].ready)", 0b101)
	if err := r.Run(10 * sim.Millisecond); err != nil {
		t.Fatal(err)
	}
	r.expect("card[0].ticks.q", 20)
	if a, b := r.Bus("io").Peek(0x40), r.Bus("io").Peek(0x48); a != 'c' || b != 'm' {
		t.Errorf("the ROMs start %c and %c: a path is relative to the file that wrote it", a, b)
	}
}

func TestOptions(t *testing.T) {
	for _, c := range []struct {
		ref     string
		options loader.Options
		want    string // the cards, or part of the error
	}{
		{"bays", loader.Options{Set: map[string]string{"cards": "0x1"}}, "card[0]=latch"},
		{"bays", loader.Options{Plugs: []loader.Plug{{Slot: "bay[0]"}}}, "card[1]=latch"},
		{
			"bays",
			loader.Options{Plugs: []loader.Plug{{Slot: "bay[2]", Card: "latch"}}},
			"card[0]=latch card[1]=latch latch=latch",
		},
		{"shared", loader.Options{}, "only=latch"},
		{
			"shared",
			loader.Options{Plugs: []loader.Plug{{Slot: "rack", Card: "latch"}}},
			"both answer 10h",
		},
		{"bays", loader.Options{Set: map[string]string{"crads": "1"}}, `Did you mean "cards"?`},
		{"bays", loader.Options{Set: map[string]string{"cards": "many"}}, "not a number"},
		{
			"bays",
			loader.Options{Set: map[string]string{"card[0].image": "nowhere.rom"}},
			"cannot read nowhere.rom",
		},
		{
			"bays",
			loader.Options{Plugs: []loader.Plug{{Slot: "dock", Card: "latch"}}},
			`no slot called "dock"`,
		},
		{"", loader.Options{}, "has 2 machines"},
	} {
		plan, err := newLoader("").Load(strings.TrimSuffix("testdata/valid/bays.hcl#"+c.ref, "#"),
			c.options)
		if err != nil {
			if !strings.Contains(err.Error(), c.want) {
				t.Errorf("%+v: %v", c, err)
			}
			continue
		}
		var cards []string
		for _, card := range plan.Cards {
			cards = append(cards, card.Name+"="+card.Card)
		}
		if got := strings.Join(cards, " "); got != c.want {
			t.Errorf("%+v: got %s", c, got)
		}
	}
}

func TestExtendsMergesByName(t *testing.T) {
	l := newLoader(`
machine "base" {
  variable "v" { default = 1 }
  clocks {
    a = "1 Hz"
    b = clock.a * 2
  }
  bus "io" { width = 8 }
  bus "mem" { width = 8 }
  part "register" "r" {
    initial = 5
    decode "io" { at = 1 }
    decode "io" { at = 2 }
    decode "mem" { at = 3 }
    wire {
      read  = var.v
      clear = gone.q
    }
  }
  part "flipflop" "gone" { initial = 1 }
}
machine "derived" {
  extends = "base"
  variable "v" { default = 9 }
  clocks { a = "3 Hz" }
  part "register" "r" {
    decode "io" { at = 7 }
  }
  part "flipflop" "gone" { enabled = false }
}`)
	base := must(l.Load("test.hcl#base", loader.Options{}))(t)
	derived := must(l.Load("test.hcl#derived", loader.Options{}))(t)
	var got []string
	for _, d := range loader.Diff(base, derived) {
		got = append(got, d.Key+": "+d.A+" > "+d.B)
	}
	want := "a: 1 Hz > 3 Hz|b: 2 Hz > 6 Hz|gone: flipflop > |gone.initial: 1 > |io r.data: 01h; " +
		"02h > 07h|r.clear: gone.q > |r.read: 1 > 9"
	if text := strings.Join(got, "|"); text != want {
		t.Errorf("got  %s\nwant %s", text, want)
	}
}

func TestWireExpressions(t *testing.T) {
	r := newRig(t, load(t, `machine "m" {
  part "register" "a" { initial = "0xA5" }
  part "register" "b" { initial = 3 }
}`))
	for expr, want := range map[string]uint64{
		"a.q[0]":                     1,
		"a.q[1]":                     0,
		"a.q[b.q - 1]":               1,
		"bits(a.q, 7, 4)":            0xA,
		"bits(a.q, 7, 4)[1]":         1,
		"pack(a.q, 0, true, b.q[2])": 0b1010,
		"bitand(a.q, 0x0F)":          5,
		`bitor(a.q, "0Ah", 0x100)`:   0x1AF,
		"bitxor(a.q, b.q)":           0xA6,
		"shl(b.q, 4)":                0x30,
		"shr(a.q, b.q)":              0x14,
		"a.q / b.q":                  55,
		"a.q % 16":                   5,
		"7 / 2":                      3,
		"a.q / (b.q - 3)":            0,
		"b.q - 4 > 100":              1,
		"!a.q":                       0,
		"a.q && b.q":                 1,
		"0 || b.q":                   1,
		"b.q == 3 ? a.q : 0":         0xA5,
		`b.q * "16K"`:                49152,
		"b.q >= 3 && b.q <= 3 && b.q != 2 && b.q < 4":                                    1,
		`length(format("%04X", 10)) + max(1, 2) + ceil(1.5) + lookup({ k = 2 }, "k", 0)`: 10,
		`contains(concat([1], range(2, 8, 3)), "5h") && upper("a") == "A"`:               1,
	} {
		r.expect(expr, want)
	}
}

func TestDecodeForms(t *testing.T) {
	for at, want := range map[string]struct{ hits, misses []uint32 }{
		`at = "0x20-0x27"`: {[]uint32{0x20, 0x27}, []uint32{0x1F, 0x28, 0x420}},
		`at = "0b00_0100_0xxx"`: {[]uint32{0x40, 0x47, 0x440, 0xFC47},
			[]uint32{0x48, 0x140}},
		`at = "0b1x_0000_0001"`:              {[]uint32{0x201, 0x301, 0x601}, []uint32{0x200, 0x101}},
		"at = 0x300":                         {[]uint32{0x300, 0x303}, []uint32{0x304}},
		"at = 0x300\nlength = 2":             {[]uint32{0x301}, []uint32{0x302}},
		"at = 0x7F8\nignore = 0xFC00":        {[]uint32{0x3F8, 0x7F9, 0xFFFB}, []uint32{0x3FC}},
		"at = 0x300\nwhen = false":           {nil, []uint32{0x300}},
		"at = each.value\nfor_each = [0, 8]": {[]uint32{0, 11}, []uint32{4}},
	} {
		plan := load(t,
			"machine \"m\" {\nbus \"io\" { width = 16 }\npart \"ram\" \"r\" {\nsize = "+
				"4\ndecode \"io\" {\n"+at+"\n}\n}\n}")
		bus := must(plan.Build())(t).Bus("io")
		for i, addr := range append(want.hits, want.misses...) {
			if part, _, _ := bus.Answer(addr, sim.Read); (part != "") != (i < len(want.hits)) {
				t.Errorf("%s: %#x is answered by %q", at, addr, part)
			}
		}
	}
}

func TestErrorInACardNamesItsPlug(t *testing.T) {
	_, err := newLoader(`card "c" {
  fits = "pcjr-sidecar"
  variable "port" {}
  part "register" "r" {
    decode "io" { at = var.port }
  }
}
machine "m" {
  extends = "pcjr"
  plug "c" "mine" {
    slot = "sidecar"
    port = "0x12345"
  }
}`).Load("test.hcl", loader.Options{})
	found, _ := errors.AsType[loader.Diagnostics](err)
	if len(found) != 1 || found[0].Line != 5 || len(found[0].Notes) != 1 ||
		found[0].Notes[0].Line != 10 ||
		!strings.Contains(err.Error(), `    5 |     decode "io" { at = var.port }`) {
		t.Error(err)
	}
}
