package loader

import (
	"slices"

	"wirewrap/runtime/sim"
)

// A region of an inline circuit is never a bus. Each decode on it is joined to the board's decodes of
// that region.

// placed returns the decodes that put one of a part's on the machine's buses. That is the decode
// itself, unless it is on a region of an inline circuit.
func (d *decode) placed(i instance) []*decode {
	if !d.part.isOnInlineRegion(i.def) {
		return []*decode{d}
	}
	var all []*decode
	instance := d.part.board.circuit.outside
	size := instance.spec.Shape.Region(i.def.name()).Size
	for _, outer := range d.part.waysIn(i.def.name()) {
		if obstacle := outer.obstacleTo(d, size); obstacle != "" {
			i.fail(d.at, "%s is inline, so this cannot %s", instance.name, obstacle).
				note(outer.at, "its region is decoded here")
			continue
		}
		both := outer.product(d, size)
		if both != nil && d.part.hasChangedKind() {
			// The range outside was chosen for the circuit's own part, which may have been smaller.
			both.High = min(outer.Low+d.High, 1<<outer.bus.Width-1)
		}
		if both != nil && both.normalize() {
			all = append(all, both)
		}
	}
	return all
}

// isOnInlineRegion reports whether one of the part's decode blocks names a region of an inline circuit.
func (p *part) isOnInlineRegion(def *block) bool {
	return p.board.isInline() && def.scope == nil && p.board.circuit.shape.Region(def.name()) != nil
}

// waysIn returns the board's decodes of a region that still lead to an inlined part.
func (p *part) waysIn(region string) []*decode {
	passesBy := func(outer *decode) bool { return outer.Region != region || p.isMovedOn(outer.bus) }
	return slices.DeleteFunc(slices.Clone(p.board.circuit.outside.decodes), passesBy)
}

// isReplaced reports whether the board has changed an inlined part so that nothing leads to one of
// its decodes. That is then not evaluated, as it may not suit what the part has become.
func (p *part) isReplaced(def *block) bool {
	return p.isOnInlineRegion(def) && p.def.scope != nil && len(p.waysIn(def.name())) == 0
}

// isMovedOn reports whether the board has given an inlined part a decode of its own for a bus.
// As with extends, that replaces the others there.
func (p *part) isMovedOn(bus *sim.BusSpec) bool {
	return slices.ContainsFunc(p.def.all("decode"), func(def *block) bool {
		return def.scope != nil && def.scope.buses[def.name()] == bus
	})
}

// obstacleTo says what keeps one decode from doing the work of this one and an inner one, or "".
func (d *decode) obstacleTo(inner *decode, size uint32) string {
	switch {
	case inner.Ignore != 0 || inner.permutes():
		return "ignore address lines or reorder them"
	case !d.Sync.IsZero() && !inner.Sync.IsZero():
		return "have a sync, as the decode outside has one"
	case !d.keepsOrder(size):
		return "be reached through an offset, lines, or a range that repeats the region unevenly"
	}
	return ""
}
