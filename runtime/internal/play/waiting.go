package play

import (
	"fmt"

	"wirewrap/runtime/sim"
)

// noticeableWait is the least wait that a step reports. A guest makes most typing wait a little.
const noticeableWait = sim.Second

const waitedFor = "in which typed text waited for room in the guest's keystroke buffer"

// Warnings says where the figures include time that the player chose to wait, and
// which masters hang on a READY.
func (p *Player) Warnings() (warnings []string) {
	warnings = p.stalls()
	for i, step := range p.Scenario.Steps {
		waited := p.stepWait(i)
		if waited >= noticeableWait {
			warnings = append(warnings, fmt.Sprintf("step %d (%s) includes %s %s",
				i+1, step, waited, waitedFor))
		}
	}
	waits := p.MeasureWaits()
	for _, m := range p.measures {
		if waited, ok := waits[m.Name]; ok {
			warnings = append(warnings, fmt.Sprintf("measure %s includes %s %s",
				m.Name, waited, waitedFor))
		}
	}
	return warnings
}

// MeasureWaits returns, for each measure that includes some, how long typed text waited.
func (p *Player) MeasureWaits() map[string]sim.Time {
	waits := map[string]sim.Time{}
	for _, m := range p.measures {
		waited := m.to.waited - m.from.waited
		if m.value != nil && m.Memory == nil && waited > 0 {
			waits[m.Name] = waited
		}
	}
	return waits
}

// stepWait returns how long a step's text has waited so far.
func (p *Player) stepWait(step int) sim.Time {
	switch {
	case step >= len(p.waitedBefore):
		return 0
	case step == len(p.waitedBefore)-1:
		return p.Session.Waited() - p.waitedBefore[step]
	}
	return p.waitedBefore[step+1] - p.waitedBefore[step]
}
