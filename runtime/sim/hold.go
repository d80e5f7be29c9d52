package sim

// Handover says how a processor gives its buses to another master. It goes on running
// meanwhile, until it needs a bus cycle.
type Handover struct {
	// Request names the input that asks for the buses, and Grant the output that gives them.
	Request, Grant string
	// Notice is the least number of ticks from a request to its grant. The grant also waits for
	// the end of any cycle that began no later than the request.
	Notice Ticks
	// Recovery is the number of ticks from the end of a request to the processor's next cycle.
	Recovery Ticks
}

// quietTicks is how long after a hold a processor goes on taking exact steps. Then it runs whole
// instructions again, which is several times quicker for the host. The next request is granted
// once the instruction under way has run its bus cycles.
const quietTicks = 1 << 20

type hold struct {
	holdState
	Handover
	core    *Core
	request *Input
	grant   *Output
	timer   *Timer

	// holder is who last used the bus in this hold. Until someone does, it is usualHolder.
	holder, usualHolder cause
	grantedAt           Ticks // for learning the hold's length, which does not span a restore
}

type holdState struct {
	Asked, Granted bool
	Locked         bool  // the processor keeps the bus between its cycles
	AskedAt        Ticks // the first tick to see the request
	CountedTo      Ticks // up to which the present hold is in the processor's counters
	BusyUntil      Ticks // the end of the processor's last cycle
	FreeFrom       Ticks // when the processor could use the bus again after the last hold
}

// Handover lets other masters ask for the buses of a part that has called Processor. The
// processor must take exact steps whenever Core.Exact says so, and call Core.UseBus.
func (c *Context) Handover(how Handover) {
	if c.core == nil || c.request == nil {
		refuse("it calls Handover before it has a Master and is a Processor")
	}
	h := &hold{Handover: how, core: c.core, grant: c.Output(how.Grant)}
	h.request = c.Watch(how.Request, h.requestChanged)
	if wire := c.spec.Wires[how.Request]; wire == nil || wire.Op == OpConst && wire.Value == 0 {
		return
	}
	h.timer = c.Timer(how.Grant, h.give)
	c.hold = h
}

// UseBus says that the processor's cycles last until a tick, so that no hold is granted before
// it. The kernel knows this of cycles given to Master.Run, but not of any others.
func (c *Core) UseBus(until Ticks) {
	if h := c.part.hold; h != nil {
		h.useBus(until)
	}
}

func (h *hold) useBus(until Ticks) {
	h.BusyUntil = max(h.BusyUntil, until)
	if h.Asked {
		h.schedule()
	}
}

func (h *hold) now() Ticks { return h.core.clock.nextTick(h.core.m.now) }

func (h *hold) requestChanged() {
	h.Asked = h.request.High()
	if h.Asked {
		h.AskedAt = h.now()
		h.schedule()
		if !h.core.exact {
			h.core.m.yield()
		}
		return
	}
	h.timer.Stop()
	h.count()
	h.FreeFrom = h.now()
	if h.Granted {
		h.FreeFrom += h.Recovery
		if cycle := h.core.m.holdCycle; cycle != nil {
			cycle.holdEnded()
		}
	}
	h.Granted = false
	h.grant.Set(0)
	// A cycle that has been waiting goes before the next request, however soon that comes.
	if r := h.core.part.request; r.Stage == forBus {
		r.takeBus()
		r.sleep()
	}
}

func (h *hold) schedule() {
	if h.Asked && !h.Granted {
		h.timer.At(h.core.clock.timeOf(max(h.AskedAt+h.Notice, h.BusyUntil)))
	}
}

// give grants the request, unless the processor is in a cycle whose end is not yet known.
// UseBus or Unlock will then set the timer again.
func (h *hold) give() {
	stage := h.core.part.request.Stage
	inCycle := stage == forReady || stage == forMemory
	inInstruction := h.core.m.running == h.core && !h.core.exact
	if h.Asked && !inCycle && !inInstruction && !h.Locked {
		h.Granted, h.CountedTo = true, h.now()
		h.holder, h.grantedAt = h.usualHolder, h.CountedTo
		h.grant.Set(1)
	}
}

// usedBy notes which master is on the processor's bus.
func (h *hold) usedBy(t *transfer) {
	user := t.master.owner
	if !h.Granted || user == h.core.part {
		return
	}
	holder := user.holdCause
	if t.refresh {
		holder = user.refreshCause
	}
	if r := h.core.part.request; r.Stage == forBus && h.holder != holder && h.holder != h.usualHolder {
		r.countWait(h.now())
	}
	h.holder = holder
}

// bars reports whether a cycle that starts at a tick must wait for the bus.
func (h *hold) bars(start Ticks) bool {
	return h.Granted || h.Asked && start > h.AskedAt && !h.Locked
}

// count brings the processor's count of held ticks up to date.
func (h *hold) count() {
	if h.Granted {
		h.core.pauses.Held += int64(h.uncounted())
		h.CountedTo = h.now()
	}
}

// uncounted leaves out the ticks in which the processor is halted or stopped as well.
func (h *hold) uncounted() Ticks {
	if !h.Granted || h.core.pauses.Reasons != 0 {
		return 0
	}
	return max(h.now()-h.CountedTo, 0)
}

// adoptPause takes over from a saved state in which the hold paused the whole processor.
func (h *hold) adoptPause() {
	if c := h.core; c.pauses.Reasons&Held != 0 {
		c.Pause(Held, false)
		h.holdState = holdState{Asked: true, Granted: true, CountedTo: h.now()}
		h.holder = h.usualHolder
	}
}
