package overview

import (
	"cmp"
	"fmt"
	"maps"
	"slices"
	"strings"

	"wirewrap/runtime/internal/report/reference"
)

// Text gives the machine for a terminal, with its wires if wiring is set.
func (m *Machine) Text(wiring bool) string {
	text := strings.TrimSuffix(m.Name+": "+m.Description, ": ") + "\n"
	var rows [][]string
	row := func(cells ...string) {
		cells[0] = "  " + cells[0]
		rows = append(rows, cells)
	}
	section := func(title string) {
		if len(rows) > 0 {
			text += "\n" + title + "\n" + reference.Columns(rows)
			rows = nil
		}
	}
	for _, v := range m.Variables {
		row(v.Name, clip(v.Value), v.Description)
	}
	section("Variables")
	for _, c := range m.Clocks {
		row(c.Name, c.Rate.String())
	}
	section("Clocks")
	bySlot := m.CardsBySlot()
	for _, s := range m.Slots {
		var cards []string
		for _, c := range bySlot[s.Name] {
			cards = append(cards, c.Name+" ("+c.Card+")")
		}
		filled := fmt.Sprintf("%d/%d", len(cards), s.Capacity)
		row(s.Name, s.Connector, filled, cmp.Or(strings.Join(cards, ", "), "empty"))
	}
	section("Slots")
	for _, p := range m.Parts {
		var attributes []string
		for _, name := range slices.Sorted(maps.Keys(p.Attributes)) {
			attributes = append(attributes, name+" = "+clip(p.Attributes[name]))
		}
		row(p.Name, p.Kind, cmp.Or(strings.Join(attributes, ", "), "-"))
	}
	section("Parts")
	for _, b := range m.Buses {
		for _, d := range b.Decodes {
			span, rest, _ := strings.Cut(d.Description, ", ")
			row(span, d.Part+"."+d.Region, cmp.Or(rest, "-"))
		}
		section(fmt.Sprintf("Map of bus %s (%d address lines, %d wait states)",
			b.Name, b.Width, b.Wait))
	}
	for _, i := range m.Interrupts {
		row(i.Part+"."+i.Pin, "<- "+strings.Join(i.Sources, ", "))
	}
	section("Interrupts")
	if wiring {
		for _, name := range slices.Sorted(maps.Keys(m.Signals)) {
			row(name, "= "+m.Signals[name])
		}
		for _, p := range m.Parts {
			for _, pin := range slices.Sorted(maps.Keys(p.Wires)) {
				row(p.Name+"."+pin, "= "+p.Wires[pin])
			}
		}
		section("Wiring")
	}
	return text
}

func clip(s string) string {
	runes := []rune(s)
	if len(runes) > 48 {
		return string(runes[:45]) + "..."
	}
	return s
}
