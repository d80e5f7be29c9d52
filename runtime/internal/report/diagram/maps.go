package diagram

import (
	"fmt"
	"slices"

	"wirewrap/runtime/internal/report/overview"
)

// band is a run of addresses that the same decodes answer.
type band struct {
	low uint32
	box box
}

func bands(bus overview.Bus) (list []band) {
	edges := []uint32{0, 1 << bus.Width}
	for _, d := range bus.Decodes {
		edges = append(edges, d.Low, d.High+1)
	}
	slices.Sort(edges)
	edges = slices.Compact(edges)
	for _, low := range edges[:len(edges)-1] {
		elsewhere := func(d overview.Decode) bool { return low < d.Low || low > d.High }
		here := slices.DeleteFunc(slices.Clone(bus.Decodes), elsewhere)
		slices.SortStableFunc(here, func(a, b overview.Decode) int { return b.Priority - a.Priority })
		var names []string
		for _, d := range here {
			name := d.Part
			if d.Conditional {
				name += " (when selected)"
			} else if d.Priority < here[0].Priority {
				name += " (beneath)"
			}
			if d.Ignore != 0 {
				name += " *"
			}
			if !slices.Contains(names, name) {
				names = append(names, name)
			}
		}
		if len(here) == 0 {
			list = append(list, band{low, newBox("empty")})
		} else {
			list = append(list, band{low, newBox(partClass(here[0].Part), names...)})
		}
	}
	return list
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
