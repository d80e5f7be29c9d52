package loader

import (
	"cmp"
	"crypto/sha256"
	"encoding/hex"
	"fmt"
	"math/bits"
	"slices"
	"strconv"
	"strings"

	"wirewrap/loader/internal/addressing"
	"wirewrap/loader/internal/netexpr"
	"wirewrap/loader/internal/quantity"
	"wirewrap/runtime/sim"
)

// Fact is one statement about a machine's hardware.
type Fact struct {
	Section string `json:"section"` // one of Sections
	Key     string `json:"key"`
	Value   string `json:"value"`
}

// Sections returns the sections of a listing, in order.
func Sections() []string {
	return []string{"cards", "slots", "clocks", "buses", "parts", "attributes", "decodes",
		"interrupts", "wiring"}
}

func compareFacts(a, b Fact) int {
	position := func(f Fact) int { return slices.Index(Sections(), f.Section) }
	return cmp.Or(
		cmp.Compare(position(a), position(b)),
		cmp.Compare(a.Key, b.Key),
		cmp.Compare(a.Value, b.Value),
	)
}

// Listing returns the hardware in a form that does not depend on how it was written:
// signals are written out, files go by their contents, and defaults are left out.
func (p *Plan) Listing() []Fact {
	var facts []Fact
	add := func(section, key, format string, args ...any) {
		facts = append(facts, Fact{section, key, fmt.Sprintf(format, args...)})
	}
	for _, c := range p.Cards {
		add("cards", c.Name, "%s in %s", c.Card, c.Slot)
	}
	for _, s := range p.Slots {
		add("slots", s.Name, "%s for %d", s.Connector, s.Capacity)
	}
	for _, c := range p.Clocks {
		add("clocks", c.Name, "%s", exactRate(c.Rate))
	}
	for _, b := range p.Board.Buses {
		add("buses", b.Name, "%d bits, wait %d, floating %02Xh", b.Width, b.Wait, b.Floating)
	}
	for _, part := range p.parts {
		spec := part.kernelSpec()
		add("parts", spec.Name, "%s", spec.Kind.Name)
		for _, a := range spec.Kind.Attributes {
			text := attributeFact(a, spec.Values[a.Name])
			if a.Required || text != attributeFact(a, a.Default) {
				add("attributes", spec.Name+"."+a.Name, "%s", text)
			}
		}
		for _, d := range part.decodes {
			text := describeDecode(d.Decode, d.bus.Width, exact)
			add("decodes", d.Bus+" "+spec.Name+"."+d.Region, "%s", text)
		}
		for name, wire := range spec.Wires {
			pin, section := spec.Shape.Pin(name), "wiring"
			if pin.Interrupt {
				section = "interrupts"
			}
			wire = netexpr.CanonicalFor(*pin, wire)
			if wire.Op != sim.OpConst || wire.Value != pin.Rest {
				add(section, spec.Name+"."+name, "%s", exactWire(wire))
			}
		}
	}
	slices.SortFunc(facts, compareFacts)
	return joinRepeats(facts)
}

// joinRepeats gives each key one fact, as a region may be decoded several times.
func joinRepeats(facts []Fact) (joined []Fact) {
	for _, f := range facts {
		last := len(joined) - 1
		if last >= 0 && joined[last].Section == f.Section && joined[last].Key == f.Key {
			joined[last].Value += "; " + f.Value
		} else {
			joined = append(joined, f)
		}
	}
	return joined
}

// Hash identifies the hardware, ROMs included.
func (p *Plan) Hash() string {
	var text []byte
	for _, f := range p.Listing() {
		text = fmt.Appendf(text, "%s %q %q\n", f.Section, f.Key, f.Value)
	}
	sum := sha256.Sum256(text)
	return hex.EncodeToString(sum[:])
}

func attributeFact(a sim.Attribute, v sim.Value) string {
	switch {
	case a.Type == sim.ClockType:
		return exactRate(v.Clock)
	case a.Type == sim.DurationType:
		return exactTime(v.Time)
	case a.Type == sim.FileType && v.Text != "":
		sum := sha256.Sum256(v.Data)
		return fmt.Sprintf("%d bytes, SHA-256 %x", len(v.Data), sum[:8])
	case a.Type == sim.StringType && len(v.Text) > 200:
		sum := sha256.Sum256([]byte(v.Text))
		return fmt.Sprintf("%d characters, SHA-256 %x", len(v.Text), sum[:8])
	}
	return FormatValue(a.Type, v)
}

// FormatValue writes an attribute's value for people to read.
func FormatValue(t sim.AttributeType, v sim.Value) string {
	var items []string
	switch t {
	case sim.IntType:
		return strconv.FormatInt(v.Int, 10)
	case sim.HexType:
		return fmt.Sprintf("0x%X", v.Int)
	case sim.SizeType:
		return quantity.FormatSize(v.Int)
	case sim.BoolType:
		return strconv.FormatBool(v.Bool)
	case sim.ClockType:
		return v.Clock.String()
	case sim.DurationType:
		return v.Time.String()
	case sim.IntsType:
		for _, n := range v.Ints {
			items = append(items, strconv.FormatInt(n, 10))
		}
	case sim.StringsType:
		for _, s := range v.Texts {
			items = append(items, strconv.Quote(s))
		}
	case sim.TableType:
		for _, key := range sortedKeys(v.Table) {
			items = append(items, fmt.Sprintf("%s = %d", key, v.Table[key]))
		}
		return "{" + strings.Join(items, ", ") + "}"
	default:
		return strconv.Quote(v.Text)
	}
	return "[" + strings.Join(items, ", ") + "]"
}

// FormatDecode writes a decode's addresses and conditions for people to read.
func FormatDecode(d sim.Decode, busWidth int) string {
	return describeDecode(d, busWidth, readable)
}

// lineNames writes a decode's address lines as "A2 A1", most significant first.
func lineNames(d sim.Decode) string {
	var names []string
	for _, line := range slices.Backward(d.Lines[:]) {
		if line != 0 {
			names = append(names, fmt.Sprintf("A%d", bits.TrailingZeros32(line)))
		}
	}
	return strings.Join(names, " ")
}

func describeDecode(d sim.Decode, width int, form notation) string {
	terms := []string{addressing.FormatRange(int64(d.Low), int64(d.High), width)}
	add := func(wanted bool, format string, args ...any) {
		if wanted {
			terms = append(terms, fmt.Sprintf(format, args...))
		}
	}
	add(d.Ignore != 0, "ignore %Xh", d.Ignore)
	add(d.Lines[0] != 0, "lines %s", lineNames(d))
	add(d.Access != sim.ReadWrite && !d.Snoop, "%s only", d.Access)
	add(d.Snoop && d.Access == sim.Write, "snoop")
	add(d.Snoop && d.Access != sim.Write, "snoop %s", d.Access)
	add(d.Wait != 0, "wait %d", d.Wait)
	add(d.Delay != 0, "wait %s", form.time(d.Delay))
	add(!d.Sync.IsZero(), "sync %s", form.rate(d.Sync))
	add(d.Latency != 0, "latency %s", form.time(d.Latency))
	if d.Ready != nil {
		add(true, "ready %s", form.wire(d.Ready))
	}
	add(d.Priority != 0, "priority %d", d.Priority)
	if d.When != nil {
		add(true, "when %s", form.wire(d.When))
	}
	if d.Offset != nil {
		add(true, "offset %s", form.wire(d.Offset))
	}
	return strings.Join(terms, ", ")
}
