package play

import (
	"bytes"
	"fmt"

	"wirewrap/internal/paper"
	"wirewrap/internal/remote"
	"wirewrap/internal/scenario"
	"wirewrap/runtime/internal/hostio/printout"
	"wirewrap/runtime/internal/session"
	"wirewrap/runtime/sim"
)

// shownTail is how many of the last characters that were received or printed a failure quotes.
const shownTail = 200

func (p *Player) remote(a scenario.Remote) (task, error) {
	port, err := session.Choose(p.Session.Machine, p.Session.Ports, "port", a.Port)
	if err != nil {
		return task{}, err
	}
	return p.inputs(session.Remote(port.Name, a.Event))
}

// checkReceived listens from the start of the scenario, so that an early answer is not missed.
func (p *Player) checkReceived(c scenario.Received) (check, error) {
	port, err := session.Choose(p.Session.Machine, p.Session.Ports, "port", c.Port)
	if err != nil {
		return check{}, err
	}
	var tail []byte
	found := false
	port.Device.Observe(func(e remote.Event) {
		if e.Kind == remote.Data && !found {
			keep := min(len(tail), max(len(c.Bytes), shownTail))
			tail = append(tail[len(tail)-keep:], e.Data...)
			found = bytes.HasSuffix(tail, c.Bytes)
		}
	})
	return check{
		holds:   func() bool { return found },
		period:  textPeriod,
		explain: func() string { return fmt.Sprintf("the far end had %q", tail) },
	}, nil
}

func (p *Player) checkPrinted(c scenario.Printed) (check, error) {
	m := p.Session.Machine
	printer, err := session.Choose(m, sim.Devices[paper.Printer](m), "printer", c.Printer)
	if err != nil {
		return check{}, err
	}
	stack := printout.NewStack(printer.Device, printout.DefaultLimit, false)
	found := false
	seen := stack.Revision()
	holds := func() bool {
		if !found && seen != stack.Revision() {
			found = stack.Contains(c.Text)
			seen = stack.Revision()
		}
		return found
	}
	explain := func() string {
		pages, _ := stack.Pages(false) // only drawing can fail
		text := []rune(printout.Transcript(pages))
		return fmt.Sprintf("the paper has %q", string(text[max(len(text)-shownTail, 0):]))
	}
	return check{holds: holds, period: textPeriod, explain: explain}, nil
}
