package loader

import (
	"cmp"
	"errors"
	"fmt"
	"math/bits"
	"slices"
	"strings"

	"wirewrap/loader/internal/addressing"
	"wirewrap/loader/internal/quantity"
	"wirewrap/loader/internal/schema"
	"wirewrap/runtime/sim"
)

// decode is an evaluated decode block.
type decode struct {
	sim.Decode
	part *part
	bus  *sim.BusSpec
	at   site
	// undecided is set if its when or priority is not known, so that no overlap can be judged.
	undecided bool
}

func compareDecodes(a, b *decode) int {
	return cmp.Or(
		cmp.Compare(a.Bus, b.Bus),
		cmp.Compare(a.Low, b.Low),
		cmp.Compare(a.Region, b.Region),
		cmp.Compare(a.Access, b.Access),
	)
}

var accesses = map[string]sim.Access{"read": sim.Read, "write": sim.Write, "read-write": sim.ReadWrite}

// decode evaluates one instance of a decode block, and adds it to the part if it is sound.
func (p *part) decode(i instance) {
	e, attrs := i.evaluator, i.def.attrs
	errorsBefore := i.errors
	d := &decode{part: p, at: i.def.at}
	d.bus = cmp.Or(i.def.scope, p.board).bus(i.def.name(), i.def.labelAt[0])
	d.Priority = int(getOr(e, attrs["priority"], within(-1<<20, 1<<20), 0))
	d.Snoop = getOr(e, attrs["snoop"], value.boolean, false)
	d.Sync, _ = get(e, attrs["sync"], value.clock)
	get(e, attrs["wait"], d.setWait)
	d.setLatency(i)
	d.Ready = e.wireExpr(attrs["ready"])
	if d.Ready != nil && d.Ready.Op == sim.OpConst && d.Ready.Value != 0 {
		d.Ready = nil
	}
	d.When = e.wireExpr(attrs["when"])
	d.undecided = d.When == nil && !e.wiring().attribute(attrs["when"]).known() ||
		d.Priority == 0 && !e.attribute(attrs["priority"]).known()
	d.Offset = e.wireExpr(attrs["offset"])
	region := p.region(i)
	if d.bus == nil || region == nil || !d.locate(i, region) {
		return
	}
	d.Bus = d.bus.Name
	d.Region = region.Name
	d.Source = attrs["at"].at.String()
	d.setAccess(i, region)
	if isZero(d.Offset) {
		d.Offset = nil
	}
	if isZero(d.When) {
		// The decode can never answer.
		return
	}
	for _, d := range d.placed(i) {
		d.applySettings(e)
		if i.errors == errorsBefore && d.countPages(e) {
			p.decodes = append(p.decodes, d)
		}
	}
}

func isZero(e *sim.Expr) bool { return e != nil && e.Op == sim.OpConst && e.Value == 0 }

// setAccess decides whether the decode takes reads, writes or both.
func (d *decode) setAccess(i instance, region *sim.Region) {
	attrs := i.def.attrs
	d.Access = region.Access.OrBoth()
	if name, ok := get(i.evaluator, attrs["access"], oneOf(sortedKeys(accesses)...)); ok {
		if accesses[name]&^d.Access != 0 {
			at := attrs["access"].valueAt()
			i.fail(at, "the region %q of %s is %s-only", region.Name, d.part.name, d.Access)
		}
		d.Access = accesses[name]
	}
	if d.Snoop && attrs["access"] == nil {
		d.Access &= sim.Write
		if d.Access == 0 {
			at := attrs["snoop"].at
			i.fail(at, "the region %q of %s takes no writes to snoop", region.Name, d.part.name).
				hint(`To hear reads, add access = "read".`)
		}
	}
}

// coverage returns the addresses in all the pages that the decode may touch.
func (d *decode) coverage() int64 {
	pages := int64(d.High>>sim.PageBits - d.Low>>sim.PageBits + 1)
	// Each ignored bit doubles the number of mirrors.
	pages <<= bits.OnesCount32(d.Ignore >> sim.PageBits)
	return min(pages<<sim.PageBits, 1<<d.bus.Width)
}

// countPages adds the pages that the decode may touch to the machine's total, and reports
// whether the total is within the limit.
func (d *decode) countPages(e *evaluator) bool {
	size := d.coverage()
	if e.decoded <= maxDecoded && e.decoded+size > maxDecoded {
		limit := quantity.FormatSize(maxDecoded)
		e.fail(d.at, "this machine's decodes cover more than %s addresses in all", limit)
	}
	e.decoded += size
	return e.decoded <= maxDecoded
}

// setWait takes a number of clocks or a duration. It has the form of a conversion, for get.
func (d *decode) setWait(v value) (struct{}, error) {
	if q, _ := v.quantity(); q.kind != durationKind {
		n, err := within(0, maxWaitStates)(v)
		d.Wait = int(n)
		return struct{}{}, err
	}
	var err error
	d.Delay, err = v.duration()
	if d.Delay > sim.Second {
		err = errors.New("an access cannot wait for more than a second")
	}
	return struct{}{}, err
}

// setLines takes a list of the bus's address lines, and returns how many addresses they span.
func (d *decode) setLines(v value) (span int64, err error) {
	lines, err := listOf(within(0, int64(d.bus.Width-1)))(v)
	if err != nil {
		return 0, err
	}
	if len(lines) == 0 || len(lines) > len(d.Lines) {
		return 0, fmt.Errorf("a part has from 1 to %d address lines, not %d", len(d.Lines), len(lines))
	}
	for i, line := range lines {
		d.Lines[len(lines)-1-i] = 1 << line
	}
	return 2 << slices.Max(lines), nil
}

func (d *decode) permutes() bool { return d.Lines[0] != 0 }

func (d *decode) setLatency(i instance) {
	a := i.def.attrs["latency"]
	d.Latency, _ = get(i.evaluator, a, value.duration)
	switch {
	case d.Latency > sim.Second:
		i.fail(a.valueAt(), "an access cannot wait for more than a second")
	case d.Latency > 0 && d.Sync.IsZero():
		i.fail(a.at, "latency counts from a tick of sync, and this decode has no sync").
			hint("For a plain delay, give wait a duration.")
	}
}

// region returns the region that a decode names, or the part's first. It is nil after a mistake.
func (p *part) region(i instance) *sim.Region {
	regions := p.spec.Shape.Regions
	name, named := get(i.evaluator, i.def.attrs["region"], value.str)
	switch {
	case !p.configured.get().known():
	case len(regions) == 0:
		i.fail(i.def.at, "a part of kind %q has nothing to put on a bus", p.spec.Kind.Name).
			hint("Wire it to a register, and decode that.")
	case !named:
		return &regions[0]
	case p.spec.Shape.Region(name) != nil:
		return p.spec.Shape.Region(name)
	default:
		var known []string
		for _, r := range regions {
			known = append(known, r.Name)
		}
		i.fail(i.def.attrs["region"].valueAt(), "%s has no region %q", p.name, name).
			suggest(name, known)
	}
	return nil
}

// addresses is what an at attribute says.
type addresses struct {
	addressing.Range
	startOnly bool
}

var rangeMarks = strings.NewReplacer("–", "-", "..", "-")

func parseAddresses(v value, width int) (a addresses, err error) {
	text := strings.TrimSpace(v.text)
	digits, binary := strings.CutPrefix(strings.ToLower(strings.ReplaceAll(text, "_", "")), "0b")
	if binary && digits != "" && strings.Trim(digits, "01x") == "" {
		a.Range, err = addressing.ParsePattern(digits, width)
		return a, err
	}
	first, last, isRange := strings.Cut(rangeMarks.Replace(text), "-")
	if isRange && v.kind == stringKind && first != "" {
		a.Range, err = parseRange(v.text, first, last)
		return a, err
	}
	a.Low, err = v.integer()
	if err == nil && a.Low < 0 {
		err = fmt.Errorf("the address %s is negative", v)
	}
	a.startOnly = true
	return a, err
}

// parseRange reads the two ends of a range. text is the whole of it, for messages.
func parseRange(text, first, last string) (r addressing.Range, err error) {
	r.Low, err = ParseInt(first)
	if err != nil {
		return r, err
	}
	r.High, err = ParseInt(last)
	switch {
	case err != nil:
		return r, err
	case mixesBases(first, last) || mixesBases(last, first):
		const format = "the range %q is part decimal and part hexadecimal: write both ends the same way"
		return r, fmt.Errorf(format, text)
	case r.High < r.Low:
		return r, fmt.Errorf("the range %q ends before it starts", text)
	}
	return r, nil
}

// mixesBases reports whether one end of a range is decimal although the other is marked as
// hexadecimal, as in 20-27h. A single digit means the same in both bases.
func mixesBases(bare, marked string) bool {
	bare = strings.TrimLeft(strings.TrimSpace(bare), "0")
	return len(bare) > 1 && strings.Trim(bare, "0123456789") == "" && quantity.IsHexadecimal(marked)
}

// locate works out the decode's addresses, and reports whether it could.
func (d *decode) locate(i instance, region *sim.Region) bool {
	attrs, width := i.def.attrs, d.bus.Width
	top := int64(1)<<width - 1
	parse := func(v value) (addresses, error) { return parseAddresses(v, width) }
	a, ok := get(i.evaluator, attrs["at"], parse)
	length, sized := get(i.evaluator, attrs["length"], within(1, top+1))
	if !ok {
		if i.attribute(attrs["at"]).kind == nullKind {
			i.fail(i.def.at, "this decode needs the attribute %q", "at").
				hint("%s", schema.Decode.Attrs["at"])
		}
		return false
	}
	d.at = attrs["at"].valueAt()
	span, permuted := get(i.evaluator, attrs["lines"], d.setLines)
	if !sized && permuted {
		length = span
	} else if !sized {
		length = int64(region.Size)
	} else if !a.startOnly {
		i.fail(attrs["length"].at, "length goes with a start address, but at already gives a range")
	}
	if a.startOnly {
		a.High = min(a.Low, top+1) + length - 1
	}
	if a.Low > top || a.High > top {
		wanted := addressing.FormatRange(a.Low, max(a.Low, a.High), width)
		end := addressing.FormatRange(top, top, width)
		i.fail(d.at, "%s does not fit on the bus %q, which ends at %s", wanted, i.def.name(), end)
		return false
	}
	a.Ignore |= getOr(i.evaluator, attrs["ignore"], within(0, 1<<32-1), 0) & top
	d.Low = uint32(a.Low)
	d.High = uint32(a.High)
	d.Ignore = uint32(a.Ignore)
	// An inline circuit's parts are judged one by one, when they are placed.
	if !d.normalize() && !d.part.isInline() {
		i.fail(d.at, "no address matches this once the ignored bits are cleared")
		return false
	}
	return true
}

// normalize clears the ignored bits that are set throughout the range, as they say nothing. It
// reports whether any address matches.
func (d *decode) normalize() bool {
	shared := d.Low & d.High & d.Ignore
	if lowest := shared & -shared; lowest > d.Low^d.High {
		d.Low &^= shared
		d.High &^= shared
	}
	return !d.isEmpty()
}

func (d *decode) isEmpty() bool { return addressing.IsEmpty(&d.Decode, d.bus.Width) }
