package loader_test

import (
	"errors"
	"fmt"
	"reflect"
	"strings"
	"testing"
	"testing/fstest"

	"wirewrap/components"
	"wirewrap/loader"
	"wirewrap/runtime/sim"
)

const rackSource = `
connector "edge" {
  bus "io" {
    width    = 8
    optional = true
  }
  clock "clk" { nominal = "5 Hz" }
  line "irq" { from = "card" }
  line "data" {
    from  = "card"
    width = 4
    rest  = 9
  }
  sound "audio" { from = "card" }
}
card "tone" {
  fits        = "edge"
  description = "${self.name} in ${self.slot}"
  power       = 30
  variable "level" { default = 0 }
  clocks { own = host.clk * 2 }
  part "register" "r" { initial = 0x32 }
  drive {
    irq   = r.q
    data  = r.q + var.level
    audio = var.level
  }
}
machine "rack" {
  description = "A rack"
  variable "on" {
    default     = true
    description = "A switch"
  }
  bus "mem" {
    width    = 12
    wait     = 2
    floating = 7
  }
  slot "bay" {
    connector    = "edge"
    capacity     = 3
    power_budget = 100
    description  = "Three places"
  }
}`

func loadRack(t *testing.T, set map[string]string, plugs ...string) *loader.Plan {
	t.Helper()
	options := loader.Options{Set: set}
	for _, text := range plugs {
		options.Plugs = append(options.Plugs, must(loader.ParsePlug(text))(t))
	}
	return must(newLoader(rackSource).Load("test.hcl", options))(t)
}

func wantSame[T any](t *testing.T, got, want T) {
	t.Helper()
	if !reflect.DeepEqual(got, want) {
		t.Errorf("got  %+v\nwant %+v", got, want)
	}
}

func TestAPlanListsWhatIsOnTheBoardByName(t *testing.T) {
	plan := loadRack(t, map[string]string{"on": "False"}, "bay=tone", " bay = tone, level=1K")
	wantSame(t, plan.Name+", "+plan.Board.Name+", "+plan.Description, "rack, rack, A rack")
	wantSame(t, plan.Cards, []loader.Card{
		{Name: "tone", Card: "tone", Slot: "bay", Description: "tone in bay", Power: 30},
		{Name: "tone-2", Card: "tone", Slot: "bay", Description: "tone-2 in bay", Power: 30},
	})
	wantSame(t, plan.Slots, []loader.Slot{
		{Name: "bay", Connector: "edge", Description: "Three places", Capacity: 3, PowerBudget: 100},
	})
	wantSame(t, plan.Variables, []loader.Variable{
		{Name: "on", Value: "false", Description: "A switch"},
		{Name: "tone-2.level", Value: "1024"},
		{Name: "tone.level", Value: "0"},
	})
	wantSame(t, fmt.Sprint(plan.Clocks), "[{tone-2.own 10 Hz} {tone.own 10 Hz}]")
	wantSame(t, plan.Board.Buses, []sim.BusSpec{
		{Name: "bay.io", Width: 8, Floating: 0xFF},
		{Name: "mem", Width: 12, Wait: 2, Floating: 7},
	})
}

func TestCardsShareLinesByOrAndSoundByAdding(t *testing.T) {
	for _, c := range []struct {
		plugs            []string
		irq, data, audio uint64
	}{
		{nil, 0, 9, 0},
		{[]string{"bay=tone,level=0x11"}, 1, 3, 0x11},
		{[]string{"bay=tone,level=1", "bay=tone,level=4"}, 1, 3 | 6, 5},
		{[]string{"bay=tone,level=0x8000", "bay=tone,level=0x9000"}, 1, 2, 0xFFFF},
	} {
		r := newRig(t, loadRack(t, nil, c.plugs...))
		r.expect("slot.bay.count", uint64(len(c.plugs)))
		r.expect("slot.bay.irq", c.irq)
		r.expect("slot.bay.data", c.data)
		r.expect("slot.bay.audio", c.audio)
	}
}

func TestAPlugNeedsASlotACardAndWholeSettings(t *testing.T) {
	for _, text := range []string{"", "bay", "=tone", "bay=tone,level", "bay,level=1"} {
		if plug, err := loader.ParsePlug(text); err == nil {
			t.Errorf("%q was read as %+v", text, plug)
		}
	}
}

func TestADecodeIsDescribedWithAllThatIsUnusualAboutIt(t *testing.T) {
	for attributes, want := range map[string]string{
		"at = 0xFC":                         "FCh-FFh",
		`at = "0b1x_xx"; priority = -1`:     "08h-0Fh, ignore F0h, priority -1",
		`at = "0x80..0x81"; ignore = 0x180`: "00h-01h, ignore 80h",
		`at = "2-0xA"; access = "read"`:     "02h-0Ah, read only",
		`at = "5-5"; snoop = true`:          "05h, snoop",
		`at = 0; wait = 3; offset = 0`:      "00h-03h, wait 3",
		`at = 0; wait = "1s"`:               "00h-03h, wait 1s",
		`at = 0; sync = "2 kHz"`:            "00h-03h, sync 2 kHz",
		"at = 0; when = f.q; offset = 1":    "00h-03h, when f.q, offset 1",

		`at = 0; snoop = true; access = "read"`: "00h-03h, snoop read",
	} {
		ram := inBlock(`part "ram" "r"`, "size = 4; "+inBlock(`decode "io"`, attributes))
		plan := load(t, inBlock(`machine "m"`, `bus "io" { width = 8 }; part "flipflop" "f" {}; `+ram))
		wantSame(t, loader.FormatDecode(plan.Board.Parts[1].Decodes[0], 8), want)
	}
}

// everyType is a registry of one kind, which has an attribute named after each type.
type everyType struct{ fault error }

func (e everyType) Kinds() []*sim.Kind { return []*sim.Kind{e.Kind("all")} }

func (e everyType) Kind(string) *sim.Kind {
	kind := &sim.Kind{Name: "all", Build: func(*sim.Context) error { return e.fault }}
	for name, of := range map[string]sim.AttributeType{
		"int": sim.IntType, "hex": sim.HexType, "size": sim.SizeType, "bool": sim.BoolType,
		"string": sim.StringType, "clock": sim.ClockType, "duration": sim.DurationType,
		"file": sim.FileType, "ints": sim.IntsType, "strings": sim.StringsType, "table": sim.TableType,
	} {
		kind.Attributes = append(kind.Attributes, sim.Attribute{Name: name, Type: of})
	}
	return kind
}

func (e everyType) load(attribute string) (*loader.Plan, error) {
	l := loader.New(e, nil)
	source := machine(inBlock(`part "all" "p"`, attribute))
	l.Overlay = map[string][]byte{"test.hcl": []byte(source), "abc.rom": []byte("abc")}
	return l.Load("test.hcl", loader.Options{})
}

func TestEveryTypeOfAttributeIsReadAndListed(t *testing.T) {
	for attribute, want := range map[string]string{
		"int = -12":                 "-12",
		"hex = 171":                 "0xAB",
		"size = 2048":               "2K",
		`bool = "true"`:             "true",
		"string = 12":               `"12"`,
		`clock = "2 MHz"`:           "2 MHz",
		`clock = "1 kHz" / 3`:       "333.333333 Hz (1000/3 Hz)",
		`duration = "1500 us"`:      "1.5ms",
		"ints = [-1, 0x10]":         "[-1, 16]",
		`strings = ["a", 1]`:        `["a", "1"]`,
		"table = { b = -1, a = 2 }": "{a = 2, b = -1}",
		`file = "abc.rom"`:          "3 bytes, SHA-256 ba7816bf8f01cfea", // the standard's own example
	} {
		name, _, _ := strings.Cut(attribute, " ")
		wantSame(t, must(everyType{}.load(attribute))(t).Listing(), []loader.Fact{
			{Section: "parts", Key: "p", Value: "all"},
			{Section: "attributes", Key: "p." + name, Value: want},
		})
	}
}

func TestAttributesOfTheWrongTypeAreRefused(t *testing.T) {
	for attribute, want := range map[string]string{
		"hex = -1":           "out of range",
		"int = 1.5":          "not a whole number",
		"ints = 1":           "1 is not a list",
		"strings = [[]]":     "is not a string",
		"table = [1]":        "is not a map",
		`clock = "1,5 MHz"`:  "a comma",
		`file = "gone.rom"`:  "cannot read gone.rom",
		`file = "roms\\new"`: "forward slashes",
	} {
		_, err := everyType{}.load(attribute)
		if err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%s gave %v, want %s", attribute, err, want)
		}
	}
}

func TestAPartThatCannotBeBuiltIsBlamedAtItsLine(t *testing.T) {
	for line, fault := range map[int]error{2: errors.New("no good"), 3: sim.Blame("int", "no good")} {
		_, err := must(everyType{fault}.load("int = 1"))(t).Build()
		found, _ := errors.AsType[loader.Diagnostics](err)
		if len(found) != 1 || found[0].Line != line || !strings.Contains(found[0].Message, "no good") {
			t.Errorf("got %v, want it on line %d", err, line)
		}
	}
}

func TestALibraryIsListedByKindThenName(t *testing.T) {
	library := fstest.MapFS{"boards/rack.hcl": {Data: []byte(`
connector "edge" {}
card "b" {
  fits = "edge"
  variable "level" { default = 0 }
}
card "a" {
  extends     = "b"
  description = "Derived"
}
machine "rack" {}
`)}}
	file, level := "boards/rack.hcl", []string{"level"}
	defaults := []loader.Variable{{Name: "level", Value: "0"}}
	wantSame(t, loader.New(components.Builtin(), library).List(), []loader.Entry{
		{Kind: "machine", Name: "rack", File: file},
		{Kind: "card", Name: "a", Description: "Derived", Fits: "edge", Variables: level,
			Defaults: defaults, File: file},
		{Kind: "card", Name: "b", Fits: "edge", Variables: level, Defaults: defaults, File: file},
		{Kind: "connector", Name: "edge", File: file},
	})
}
