package sim

import (
	"encoding/json"
	"errors"
	"slices"
)

// savedWaits is what the kernel remembers of one part's waits, as a master and as a memory.
type savedWaits struct {
	Request *requestState         `json:"request,omitempty"`
	Step    *stepState            `json:"step,omitempty"`
	Hold    *holdState            `json:"hold,omitempty"`
	Holder  string                `json:"holder,omitempty"`
	Delays  []Spent               `json:"delays,omitempty"` // of the request
	Ledger  *savedLedger          `json:"ledger,omitempty"`
	Queues  map[string]queueState `json:"queues,omitempty"`
}

func (c *Context) saveWaits() json.RawMessage {
	var s savedWaits
	if r := c.request; r != nil && (r.Stage != noRequest || r.Served != 0) {
		s.Request = &requestState{Served: r.Served}
		if r.Stage != noRequest {
			*s.Request = r.stateAt(c.m.now)
			s.Delays = c.m.nameWaits(r.waits)
		}
	}
	if c.core != nil && c.core.step.Suspended {
		s.Step = &c.core.step
	}
	if c.core != nil {
		s.Ledger = c.core.saveLedger()
	}
	if c.hold != nil {
		s.Hold, s.Holder = &c.hold.holdState, c.m.causes[c.hold.holder]
	}
	for name, g := range c.regions {
		if g.queue != nil {
			if s.Queues == nil {
				s.Queues = map[string]queueState{}
			}
			s.Queues[name] = g.queue.queueState
		}
	}
	if s.Request == nil && s.Ledger == nil && s.Queues == nil {
		return nil
	}
	// Integers, booleans and strings always encode.
	text, _ := json.Marshal(s)
	return text
}

var errDamagedCycle = errors.New("its saved bus cycle is out of range")

func (c *Context) restoreWaits(s *savedWaits) error {
	if c.hold != nil && s.Hold != nil {
		c.hold.holdState, c.hold.holder = *s.Hold, c.m.causeNamed(s.Holder)
	} else if c.hold != nil {
		c.hold.adoptPause()
	}
	for name, saved := range s.Queues {
		if g := c.regions[name]; g != nil && g.queue != nil {
			g.queue.queueState = saved
		}
	}
	if s.Request != nil {
		if s.Request.Master < 0 || s.Request.Master >= len(c.masters) {
			return errDamagedCycle
		}
		c.request.requestState, c.request.waits = *s.Request, c.m.numberWaits(s.Delays)
	}
	if s.Step != nil && c.core != nil {
		c.core.step = *s.Step
		c.core.step.Suspended, c.core.step.Wake = true, max(s.Step.Wake, c.m.reached)
	}
	if c.core != nil {
		c.core.restoreLedger(s.Ledger)
	}
	if !c.cyclesInRange() {
		return errDamagedCycle
	}
	return nil
}

// cyclesInRange keeps a damaged state from putting a master days ahead of the rest.
func (c *Context) cyclesInRange() bool {
	if c.request == nil {
		return c.core == nil || !c.core.step.Suspended
	}
	r := c.request
	ticks := []Ticks{r.Start, r.Length, r.Begun, r.Waited, r.Due, r.Result.Wait}
	if h := c.hold; h != nil {
		ticks = append(ticks, h.AskedAt, h.CountedTo, h.BusyUntil, h.FreeFrom)
	}
	if c.core != nil {
		step := &c.core.step
		if len(step.Log) > maxLog || step.Wake != Never && step.Wake > c.m.now+maxLeadTime {
			return false
		}
		ticks = append(ticks, step.At)
		for _, entry := range step.Log {
			ticks = append(ticks, entry.Wait)
		}
	}
	return slices.Min(ticks) >= 0 && slices.Max(ticks) <= r.master().clock.nextTick(c.m.now)+maxLead
}

// maxLeadTime is longer than any one instruction at the slowest clock.
const maxLeadTime = 10 * 24 * 3600 * Second

// resumeWaits puts each restored request back to waiting for what it was, once the wires have
// their levels.
func (m *Machine) resumeWaits() {
	for _, r := range m.requests {
		switch r.Stage {
		case posted:
			r.sleep()
		case forReady, forMemory:
			r.resumeWait()
		}
	}
	for _, g := range m.queues {
		g.schedule()
	}
}

func (r *request) resumeWait() {
	way, due := r.master().trace(r.Access, r.Address, r.Begun), r.master().clock.timeOf(r.Due)
	if r.Stage == forMemory && way.memory != nil {
		r.memory, r.askedAt = way.memory, due
		return
	}
	r.Stage = forReady
	if r.Watching && way.unready != nil {
		r.waitFor(way.unready)
	}
	if r.decode == nil || due > r.part.m.now {
		r.sleep()
	}
}
