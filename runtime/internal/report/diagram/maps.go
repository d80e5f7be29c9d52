package diagram

import (
	"cmp"
	"fmt"
	"maps"
	"slices"

	"wirewrap/runtime/internal/report/overview"
)

// band is a run of addresses that the same decodes answer.
type band struct {
	low uint32
	box box
}

// maxInBand is how many decodes a band names. With no limit, decodes that all overlap would make
// the drawing grow as the square of their number.
const maxInBand = 12

// bands sweeps up a bus, and keeps a list of the decodes that answer at the present address.
func bands(bus overview.Bus) (list []band) {
	highestFirst := func(a, b overview.Decode) int { return cmp.Compare(b.Priority, a.Priority) }
	decodes := slices.SortedStableFunc(slices.Values(bus.Decodes), highestFirst)
	// Each edge has the indexes of the decodes that start or end there.
	edges := map[uint32][]int{0: nil}
	for i, d := range decodes {
		edges[d.Low] = append(edges[d.Low], i)
		edges[d.High+1] = append(edges[d.High+1], i)
	}
	delete(edges, 1<<bus.Width)
	var here []int
	for _, low := range slices.Sorted(maps.Keys(edges)) {
		for _, i := range edges[low] {
			at, ends := slices.BinarySearch(here, i)
			if ends {
				here = slices.Delete(here, at, at+1)
			} else {
				here = slices.Insert(here, at, i)
			}
		}
		list = append(list, band{low, bandBox(decodes, here)})
	}
	return list
}

// bandBox names the decodes with some indexes, the first of which has the highest priority.
func bandBox(decodes []overview.Decode, here []int) box {
	if len(here) == 0 {
		return newBox("empty")
	}
	top := decodes[here[0]]
	var names []string
	for _, i := range here[:min(len(here), maxInBand)] {
		d := decodes[i]
		name := d.Part
		if d.Conditional {
			name += " (when selected)"
		} else if d.Priority < top.Priority {
			name += " (beneath)"
		}
		if d.Ignore != 0 {
			name += " *"
		}
		if !slices.Contains(names, name) {
			names = append(names, name)
		}
	}
	if len(here) > maxInBand {
		names = append(names, fmt.Sprintf("and %d more", len(here)-maxInBand))
	}
	return newBox(partClass(top.Part), names...)
}

// maps draws each bus as a column, not to scale, which goes on in another if it is long.
func (d *drawing) maps() (panels []panel) {
	for _, bus := range d.buses {
		all, title := bands(bus), bus.Name
		for column := range slices.Chunk(all, 22) {
			panels = append(panels, d.column(title, bus.Width, column))
			title = bus.Name + ", continued"
		}
	}
	if len(panels) > 0 {
		note := "Not to scale. * also answers at images of these addresses, as it ignores some address lines."
		drawNote := func(x, y float64) { d.text(x, y+10, "faint", note) }
		panels = append(panels, panel{pageWidth - 2*margin, lineHeight, drawNote})
	}
	return panels
}

func (d *drawing) column(title string, addressLines int, list []band) panel {
	digits := (addressLines + 3) / 4
	indent := float64(digits+2) * charWidth
	width, height := max(textWidth(title), 110), 20.0
	for _, b := range list {
		w, h := b.box.size()
		width, height = max(width, w), height+max(h, lineHeight)
	}
	return panel{indent + width, height, func(x, y float64) {
		d.text(x+indent, y+10, "name", title)
		y += 20
		for _, b := range list {
			_, h := b.box.size()
			d.text(x, y+11, "faint", fmt.Sprintf("%0*Xh", digits, b.low))
			d.box(b.box, x+indent, y, width, max(h, lineHeight))
			y += max(h, lineHeight)
		}
	}}
}
