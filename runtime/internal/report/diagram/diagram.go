package diagram

import (
	"fmt"
	"slices"
	"strings"

	"wirewrap/runtime/internal/report/overview"
)

type drawing struct {
	canvas
	*overview.Machine
	buses []overview.Bus
	kinds map[string]string // by part
	drawn map[string]bool   // the parts that are on a bus
}

// SVG draws a machine.
func SVG(m *overview.Machine) []byte {
	d := &drawing{Machine: m, kinds: map[string]string{}, drawn: map[string]bool{}}
	for _, p := range m.Parts {
		d.kinds[p.Name] = p.Kind
	}
	d.text(margin, 40, "title", m.Name)
	d.text(margin, 60, "faint", m.Description)
	x := float64(pageWidth - 460)
	legend := []box{
		newBox("master", "uses the bus"),
		newBox("board", "on the board"),
		newBox("card", "on a card"),
	}
	for _, key := range legend {
		width, height := key.size()
		d.box(key, x, 22, width, height)
		x += width + 12
	}
	d.y = 60
	// The main buses go first, as in a manual.
	mostDecodesFirst := func(a, b overview.Bus) int { return len(b.Decodes) - len(a.Decodes) }
	d.buses = slices.SortedStableFunc(slices.Values(m.Buses), mostDecodesFirst)
	d.heading("Buses")
	for _, bus := range d.buses {
		d.bus(bus)
	}
	d.panels("Parts with wires only", 10, d.wiredParts())
	d.panels("Interrupts", 40, d.interrupts())
	d.panels("Slots and cards", 24, d.slots())
	d.panels("Address maps", 28, d.maps())
	return d.svg()
}

func partClass(name string) string {
	if strings.Contains(name, ".") {
		return "card"
	}
	return "board"
}

func span(d overview.Decode) string {
	text, _, _ := strings.Cut(d.Description, ", ")
	return text
}

func (d *drawing) busBoxes(bus overview.Bus) (boxes []box) {
	for _, name := range bus.Masters {
		boxes = append(boxes, newBox("master", name, d.kinds[name]))
		d.drawn[name] = true
	}
	var order []string
	spans := map[string][]string{}
	type partSpan struct{ part, span string }
	seen := map[partSpan]bool{}
	for _, decode := range bus.Decodes {
		if spans[decode.Part] == nil {
			order = append(order, decode.Part)
		}
		key := partSpan{decode.Part, span(decode)}
		if !seen[key] {
			seen[key] = true
			spans[key.part] = append(spans[key.part], key.span)
		}
	}
	for _, name := range order {
		where := spans[name]
		if len(where) > 3 {
			where = append(where[:2], fmt.Sprintf("and %d more", len(where)-2))
		}
		lines := append([]string{name, d.kinds[name]}, where...)
		boxes = append(boxes, newBox(partClass(name), lines...))
		d.drawn[name] = true
	}
	return boxes
}

func (d *drawing) bus(bus overview.Bus) {
	const spine, left, drop = margin + 6, margin + 24, 14
	d.text(margin, d.y+8, "name", fmt.Sprintf("%s (%d address lines)", bus.Name, bus.Width))
	d.y += 20
	top := d.y - 2
	for _, row := range flow(d.busBoxes(bus), left, 10, box.width) {
		x, tallest := float64(left), 0.0
		for _, b := range row {
			width, height := b.size()
			d.path("stub", x+width/2, d.y, x+width/2, d.y+drop)
			d.box(b, x, d.y+drop, width, height)
			x, tallest = x+width+10, max(tallest, height)
		}
		d.path("bus", spine, top, spine, d.y, x-10, d.y)
		d.y += drop + tallest + 18
	}
	d.y += 4
}

func (d *drawing) boxPanel(b box) panel {
	width, height := b.size()
	return panel{width, height, func(x, y float64) { d.box(b, x, y, width, height) }}
}

func (d *drawing) wiredParts() (panels []panel) {
	for _, p := range d.Parts {
		if !d.drawn[p.Name] {
			panels = append(panels, d.boxPanel(newBox(partClass(p.Name), p.Name, p.Kind)))
		}
	}
	return panels
}

func (d *drawing) interrupts() (panels []panel) {
	for rest := d.Interrupts; len(rest) > 0; {
		n := 1
		for n < len(rest) && rest[n].Part == rest[0].Part {
			n++
		}
		panels = append(panels, d.controller(rest[:n]))
		rest = rest[n:]
	}
	return panels
}

// controller draws the lines that reach one part, from the outputs that drive them.
func (d *drawing) controller(lines []overview.Interrupt) panel {
	const pitch, reach = 28, 64
	part := newBox(partClass(lines[0].Part), lines[0].Part, d.kinds[lines[0].Part])
	partWidth, top := part.size()
	var sourceWidth, rows float64
	for _, line := range lines {
		partWidth = max(partWidth, textWidth(line.Pin)+2*padding)
		for _, source := range line.Sources {
			width, _ := newBox("", source).size()
			sourceWidth, rows = max(sourceWidth, width), rows+1
		}
	}
	height := top + rows*pitch
	return panel{sourceWidth + reach + partWidth, height, func(x, y float64) {
		from, to := x+sourceWidth, x+sourceWidth+reach
		d.box(part, to, y, partWidth, height)
		y += top
		for _, line := range lines {
			pin := y + 11
			d.text(to+padding, pin+4, "", line.Pin)
			d.path("arrow", to, pin, to-9, pin-4, to-9, pin+4)
			for _, source := range line.Sources {
				owner := source[:max(strings.LastIndexByte(source, '.'), 0)]
				d.box(newBox(partClass(owner), source), x, y, sourceWidth, 22)
				d.path("irq", from, y+11, from+reach/2, y+11, from+reach/2, pin, to-8, pin)
				y += pitch
			}
		}
	}}
}

func (d *drawing) slots() (panels []panel) {
	bySlot := d.CardsBySlot()
	for _, s := range d.Slots {
		class, cards := partClass(s.Name), bySlot[s.Name]
		if len(cards) == 0 {
			class = "empty"
		}
		filled := fmt.Sprintf("%s, %d of %d", s.Connector, len(cards), s.Capacity)
		slot := d.boxPanel(newBox(class, s.Name, filled))
		whole := slot
		var plugged []panel
		for _, c := range cards {
			card := d.boxPanel(newBox("card", c.Name, c.Card))
			plugged = append(plugged, card)
			whole.width = max(whole.width, card.width+24)
			whole.height += card.height + 8
		}
		whole.draw = func(x, y float64) {
			slot.draw(x, y)
			foot := y + slot.height
			y = foot + 8
			for _, card := range plugged {
				d.path("", x+12, foot, x+12, y+card.height/2, x+24, y+card.height/2)
				card.draw(x+24, y)
				y += card.height + 8
			}
		}
		panels = append(panels, whole)
	}
	slices.SortStableFunc(panels, func(a, b panel) int { return int(b.height - a.height) })
	return panels
}
