package loader

import (
	"cmp"
	"slices"

	"wirewrap/runtime/sim"
)

// A circuit's region is a bus inside it. Where the decodes on the two sides of a region can be
// multiplied out, the parts inside go straight onto the bus outside, and cost what they would if
// they were written there. Any other region stays a bus, and the instance is a bridge to it.

// connectRegions settles every circuit's regions. A board is listed before the circuits on it, so
// going backwards brings a part out through any number of them.
func (r *resolver) connectRegions() {
	onBus, mastered := map[string][]*decode{}, r.masteredBuses()
	for _, p := range r.allParts {
		for _, d := range p.decodes {
			onBus[d.Bus] = append(onBus[d.Bus], d)
		}
	}
	for _, b := range slices.Backward(r.boards) {
		if b.circuit == nil || b.circuit.outside == nil || b.isInline() {
			continue
		}
		instance := b.circuit.outside
		for _, region := range instance.spec.Shape.Regions {
			bus := b.buses[region.Name]
			if mastered[bus.Name] || !instance.bringOut(region, onBus[bus.Name], onBus) {
				// The kernel's narrowest bus has one line, which a single port leaves low.
				spec := *bus
				spec.Width = max(spec.Width, 1)
				r.addBus(instance.def.at, spec)
				instance.bridged = append(instance.bridged, region)
			}
		}
	}
	for _, p := range r.allParts {
		slices.SortStableFunc(p.decodes, compareDecodes)
		for _, d := range p.decodes {
			p.spec.Decodes = append(p.spec.Decodes, d.Decode)
		}
	}
}

// masteredBuses returns the buses that the parts' attributes name.
func (r *resolver) masteredBuses() map[string]bool {
	buses := map[string]bool{}
	for _, p := range r.allParts {
		spec := p.kernelSpec()
		for _, a := range spec.Kind.Attributes {
			if a.Type == sim.BusType {
				buses[spec.Values[a.Name].Text] = true
			}
		}
	}
	return buses
}

// bringOut replaces the decodes on both sides of a region with their products, and reports
// whether it could.
func (p *part) bringOut(region sim.Region, inner []*decode, onBus map[string][]*decode) bool {
	elsewhere := func(d *decode) bool { return d.Region != region.Name }
	outer := slices.DeleteFunc(slices.Clone(p.decodes), elsewhere)
	awkward := func(d *decode) bool {
		return !d.keepsOrder(region.Size) || d.Snoop || !d.isTiledBy(inner, region.Size)
	}
	if len(outer) == 0 || slices.ContainsFunc(outer, awkward) {
		return false
	}
	products, ok := p.multiply(outer, inner, region.Size)
	if !ok {
		return false
	}
	for _, old := range slices.Concat(outer, inner) {
		isOld := func(d *decode) bool { return d == old }
		old.part.decodes = slices.DeleteFunc(old.part.decodes, isOld)
		onBus[old.Bus] = slices.DeleteFunc(onBus[old.Bus], isOld)
	}
	for _, d := range products {
		d.part.decodes = append(d.part.decodes, d)
		onBus[d.Bus] = append(onBus[d.Bus], d)
	}
	return true
}

// multiply returns the product of each outer decode with each inner one. ok is false if those
// would take the machine past its limits, which a bridge does not.
func (r *resolver) multiply(outer, inner []*decode, size uint32) (products []*decode, ok bool) {
	instances := r.instances + len(outer)*len(inner) - len(outer) - len(inner)
	if instances > maxInstances {
		return nil, false
	}
	decoded := r.decoded
	for _, out := range outer {
		for _, in := range inner {
			if d := out.product(in, size); d != nil && !d.isEmpty() {
				products = append(products, d)
				decoded += d.coverage()
			}
		}
	}
	if decoded > maxDecoded {
		return nil, false
	}
	r.instances, r.decoded = instances, decoded
	return products, true
}

// keepsOrder reports whether the decode gives a region its addresses in order: once, or over and
// over by their low lines.
func (d *decode) keepsOrder(size uint32) bool {
	span := d.High - d.Low
	repeatsEvenly := span&(span+1) == 0 && d.Low&span == 0
	return (span < size || repeatsEvenly) && d.Offset == nil && !d.permutes()
}

// isTiledBy reports whether plain decodes inside answer every access that this one passes to a
// region. They cannot overlap, since that has been refused.
func (d *decode) isTiledBy(inner []*decode, size uint32) bool {
	reached := min(d.High-d.Low+1, size)
	var reads, writes uint32
	for _, in := range inner {
		conditional := in.When != nil || in.Priority != 0 || in.Snoop
		timed := in.Delay != 0 || !in.Sync.IsZero() || in.Ready != nil
		needsAddress := in.Ignore != 0 || in.permutes() || in.part.showsAddress
		if conditional || timed || needsAddress {
			return false
		}
		answered := min(in.High+1, reached) - min(in.Low, reached)
		if in.Access&sim.Read != 0 {
			reads += answered
		}
		if in.Access&sim.Write != 0 {
			writes += answered
		}
	}
	return (reads == reached || d.Access&sim.Read == 0) && (writes == reached || d.Access&sim.Write == 0)
}

// product returns the decode that reaches an inner decode's part from this one's bus, or nil if
// no access does.
func (d *decode) product(inner *decode, size uint32) *decode {
	both := *d
	both.part, both.Region, both.Offset = inner.part, inner.Region, inner.Offset
	both.Low, both.High = d.Low+inner.Low, min(d.Low+inner.High, d.High)
	both.Ignore |= (d.High - d.Low) &^ (size - 1)
	both.Access &= inner.Access
	both.Wait += inner.Wait
	both.Delay += inner.Delay
	both.Priority += inner.Priority
	both.Snoop = d.Snoop || inner.Snoop
	both.When, both.Ready = allOf(d.When, inner.When), allOf(d.Ready, inner.Ready)
	both.undecided = d.undecided || inner.undecided
	if !inner.Sync.IsZero() {
		both.Sync, both.Latency = inner.Sync, inner.Latency
	}
	if both.Access == 0 || both.Low > both.High {
		return nil
	}
	return &both
}

// allOf joins two conditions, where nil is always true.
func allOf(a, b *sim.Expr) *sim.Expr {
	if a == nil || b == nil {
		return cmp.Or(a, b)
	}
	return &sim.Expr{Op: sim.OpAnd, Args: []*sim.Expr{a, b}}
}

// kernelSpec returns the part as the kernel is to see it. All that is left of a circuit's
// instance is its name, and a bridge for each region that is still a bus.
func (p *part) kernelSpec() sim.PartSpec {
	if p.inside == nil {
		return p.spec
	}
	kind := &sim.Kind{
		Name:    p.spec.Kind.Name,
		Summary: p.spec.Kind.Summary,
		Regions: p.bridged,
		Build:   bridgeRegions,
	}
	values := sim.Values{}
	for _, region := range p.bridged {
		// No user wrote this attribute. As it is at its default, listings leave it out.
		bus := sim.Value{Text: p.inside.buses[region.Name].Name}
		farSide := sim.Attribute{Name: region.Name, Type: sim.BusType, Default: bus}
		kind.Attributes = append(kind.Attributes, farSide)
		values[region.Name] = bus
	}
	return sim.PartSpec{
		Name:    p.spec.Name,
		Kind:    kind,
		Values:  values,
		Shape:   sim.Shape{Regions: p.bridged},
		Decodes: p.spec.Decodes,
	}
}

func bridgeRegions(ctx *sim.Context) error {
	for _, region := range ctx.Shape().Regions {
		ctx.ServeBus(region.Name, ctx.Bus(region.Name))
	}
	return nil
}
