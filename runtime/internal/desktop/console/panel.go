package console

import (
	"fmt"
	"slices"

	"wirewrap/runtime/internal/desktop/hostkeys"
	"wirewrap/runtime/internal/desktop/surface"
	"wirewrap/runtime/internal/session"
	"wirewrap/runtime/sim"
)

type entryKind int

const (
	driveEntry entryKind = iota
	controlEntry
	keyEntry
)

// entry is a line of the panel, which offers whatever the machines expose.
type entry struct {
	kind entryKind
	name string
	// note is what a drive holds, as of when the panel last asked; down is whether a key is held.
	note string
	down bool
}

var entryHelp = map[entryKind]string{
	driveEntry:   "Enter ejects. A file dropped now goes here.",
	controlEntry: "Enter presses, Space flips, Left/Right/PgUp/PgDn turn, Home rests.",
	keyEntry:     "Enter presses, Space holds or lets go.",
}

func (c *Console) openPanel() {
	c.menu.page = panelPage
	c.readDrives()
}

func (c *Console) listEntries() (entries []entry) {
	add := func(kind entryKind, name string) {
		if e := (entry{kind: kind, name: name}); !slices.Contains(entries, e) {
			entries = append(entries, e)
		}
	}
	for _, m := range c.machines {
		for _, d := range m.Session.Drives {
			add(driveEntry, d.Name)
		}
		for _, d := range m.Session.Controls {
			add(controlEntry, d.Name)
		}
		if m.keys != nil {
			for _, key := range hostkeys.Unreachable(m.Session.Keyboard) {
				add(keyEntry, string(key))
			}
		}
	}
	slices.SortStableFunc(entries, func(a, b entry) int { return int(a.kind - b.kind) })
	return entries
}

// readDrives notes what each drive holds. Asking copies the medium, so it is not done for every frame.
func (c *Console) readDrives() {
	for i := range c.menu.entries {
		e := &c.menu.entries[i]
		if e.kind != driveEntry {
			continue
		}
		for _, m := range slices.Backward(c.machines) {
			if drive, err := m.Session.Drive(e.name); err == nil {
				m.Session.Do(func() {
					e.note = "empty"
					if medium, loaded, _ := session.ContentsOf(drive); loaded {
						e.note = medium.Name
					}
				})
			}
		}
	}
}

func (m *menu) letGo() {
	if m.release != nil {
		m.release()
		m.release = nil
	}
}

func (c *Console) panelKey(e surface.Key) {
	m := &c.menu
	switch count := len(m.entries); {
	case !e.Down && e.Name == "enter":
		m.letGo()
	case !e.Down || count == 0:
	case e.Name == "up":
		m.chosen = (m.chosen + count - 1) % count
	case e.Name == "down":
		m.chosen = (m.chosen + 1) % count
	case e.Repeat && (e.Name == "enter" || e.Name == "space"), c.refuseInput():
	default:
		c.work(&m.entries[m.chosen], e.Name)
	}
}

// work does to an entry what a key asks.
func (c *Console) work(e *entry, key sim.Key) {
	hold := func(down bool) {
		e.down = down
		c.apply(session.Key(sim.Key(e.name), down))
	}
	switch {
	case e.kind == driveEntry && key == "enter":
		c.eject(e.name)
	case e.kind == keyEntry && key == "enter":
		hold(true)
		c.menu.release = func() { hold(false) }
	case e.kind == keyEntry && key == "space":
		hold(!e.down)
	case e.kind == controlEntry && key == "enter":
		c.push(e.name, true)
		c.menu.release = func() { c.push(e.name, false) }
	case e.kind == controlEntry:
		c.move(e.name, func(d dial) int64 {
			leap := max((d.high-d.low+1)/16, 1)
			switch key {
			case "space":
				if d.position == d.rest {
					return d.pushed()
				}
				return d.rest
			case "home":
				return d.rest
			}
			steps := map[sim.Key]int64{"left": -1, "right": 1, "page-down": -leap, "page-up": leap}
			return d.position + steps[key]
		})
	}
}

func (c *Console) panelLines(room int) []line {
	m := &c.menu
	if len(m.entries) == 0 {
		return []line{{"There are no controls or drives. Esc closes this.", plain}}
	}
	const otherLines = 3
	shown := min(len(m.entries), max(room-otherLines, 1))
	first := min(max(m.chosen-shown/2, 0), len(m.entries)-shown)
	lines := []line{{"Up and Down choose; Esc closes", dim}}
	for i, e := range m.entries[first : first+shown] {
		l := line{"  " + c.describe(e), plain}
		if first+i == m.chosen {
			l = line{"> " + c.describe(e), bright}
		}
		lines = append(lines, l)
	}
	help := entryHelp[m.entries[m.chosen].kind]
	padded := fmt.Sprintf("%-*s", len(entryHelp[controlEntry]), help)
	return append(lines, line{}, line{padded, dim})
}

func (c *Console) describe(e entry) string {
	const format = "%-8s %-24s %s"
	switch {
	case e.kind == driveEntry:
		return fmt.Sprintf(format, "drive", e.name, e.note)
	case e.kind == keyEntry && e.down:
		return fmt.Sprintf(format, "key", e.name, "held")
	case e.kind == keyEntry:
		return fmt.Sprintf(format, "key", e.name, "")
	}
	d := c.machines[slices.IndexFunc(c.machines, func(m *machine) bool { return m.has(e.name) })].dial(e.name)
	return fmt.Sprintf(format, "control", e.name, fmt.Sprintf("%d (%d to %d)", d.position, d.low, d.high))
}
