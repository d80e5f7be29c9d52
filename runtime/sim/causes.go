package sim

import (
	"maps"
	"slices"
)

// cause is an index into Machine.causes, which names everything that can make a processor wait.
type cause int32

// The causes that every machine has, and the beginnings of the others' names.
const (
	executing   = "executing"
	emptyQueue  = "queue"
	halted      = "halted"
	stopped     = "stopped"
	beforeSaved = "before the state was saved"

	waitStatesOf  = "wait states of "
	readyOf       = "READY of "
	contentionFor = "contention for "
	heldBy        = "held by "
	refreshBy     = "refresh by "
)

// nameCauses numbers the causes in the order of their names, once the board is connected.
func (m *Machine) nameCauses() {
	if len(m.cores) == 0 {
		return
	}
	users := map[string][]*cause{beforeSaved: nil}
	name := func(c *cause, name string) { users[name] = append(users[name], c) }
	for _, b := range m.buses {
		name(&b.waitCause, waitStatesOf+"bus "+b.spec.Name)
		for _, r := range b.routes {
			name(&r.waitCause, waitStatesOf+r.part)
			if r.ready != nil {
				name(&r.readyCause, readyOf+r.part)
			}
		}
	}
	for _, g := range m.queues {
		name(&g.queue.cause, contentionFor+g.part.spec.Name)
	}
	for _, c := range m.parts {
		if c.request != nil {
			name(&c.holdCause, heldBy+c.spec.Name)
			name(&c.refreshCause, refreshBy+c.spec.Name)
		}
		if c.hold != nil {
			name(&c.hold.usualHolder, heldBy+sourceOf(c.spec.Wires[c.hold.Request]))
		}
	}
	m.causes = slices.Sorted(maps.Keys(users))
	for i, name := range m.causes {
		for _, c := range users[name] {
			*c = cause(i)
		}
	}
	for _, c := range m.cores {
		c.ledger.lost = make([]Ticks, len(m.causes))
		c.ledger.codeRoute = noRoute
	}
}

// sourceOf names what drives a wire: the first part that it reads, or else the wire itself.
func sourceOf(wire *Expr) (name string) {
	wire.Walk(func(e *Expr) {
		if e.Op == OpPin && name == "" {
			name = e.Part
		}
	})
	if name == "" {
		return wire.String()
	}
	return name
}

// causeNamed finds a cause of a saved state. One that this board lacks belongs to the past.
func (m *Machine) causeNamed(name string) cause {
	i, found := slices.BinarySearch(m.causes, name)
	if !found {
		i, _ = slices.BinarySearch(m.causes, beforeSaved)
	}
	return cause(i)
}

// wait is some ticks for which one cause delayed a bus cycle.
type wait struct {
	cause cause
	ticks Ticks
}

// waits lists the delays of one or more cycles, the oldest first.
type waits []wait

func (w *waits) add(c cause, ticks Ticks) {
	switch last := len(*w) - 1; {
	case ticks <= 0:
	case last >= 0 && (*w)[last].cause == c:
		(*w)[last].ticks += ticks
	default:
		*w = append(*w, wait{c, ticks})
	}
}

// keepNewest drops all but the last so many ticks.
func (w *waits) keepNewest(ticks Ticks) {
	first := len(*w)
	for ticks > 0 && first > 0 {
		first--
		entry := &(*w)[first]
		entry.ticks = min(entry.ticks, ticks)
		ticks -= entry.ticks
	}
	*w = slices.Delete(*w, 0, first)
}

func (m *Machine) nameWaits(list waits) (saved []Spent) {
	for _, w := range list {
		saved = append(saved, Spent{m.causes[w.cause], int64(w.ticks)})
	}
	return saved
}

func (m *Machine) numberWaits(saved []Spent) (list waits) {
	for _, s := range saved {
		list.add(m.causeNamed(s.Cause), Ticks(s.Clocks))
	}
	return list
}
