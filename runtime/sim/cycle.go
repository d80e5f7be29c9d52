package sim

import "fmt"

// Cycle is a bus cycle that may have to wait: for the bus, for READY, or for a busy memory.
type Cycle struct {
	// Access is Read or Write. A cycle with neither, such as an interrupt acknowledge, only
	// occupies the bus.
	Access  Access
	Address uint32
	Data    uint16 // to write
	Word    bool   // two bytes at an even address, in one cycle
	// Locked keeps the bus, and a memory that has a cycle time, until Core.Unlock.
	Locked bool
	// Prefetch marks a processor's cycle whose waits are lost only as far as it is Starved.
	Prefetch bool
	// Refresh marks a cycle that refreshes memory. It names the cause of a held processor's wait.
	Refresh bool
	Start   Ticks // of the master's clock
	Length  Ticks // without wait states
}

// Result is the outcome of a Cycle.
type Result struct {
	Data uint16 // read
	Wait Ticks  // by how much it ends later than Start plus Length
}

// PriorityAttribute is for the Kind of a bus master to declare. The kernel reads it when
// several masters wait for one memory.
var PriorityAttribute = Attribute{
	Name: "priority", Type: IntType, Min: -1000, Max: 1000,
	Doc: "Of the masters that wait for a memory with a `cycle`, the highest goes first. Equals take turns.",
}

// stage is how far a request has got.
type stage uint8

const (
	noRequest stage = iota
	posted          // its first tick has not come
	forBus          // another master has the bus
	forReady        // its wait states are passing, or READY is low
	forMemory       // it is in the queue of a busy memory
	finished        // its master has yet to take the result
)

// request is the one Cycle that a part has under way. The kernel takes it through its stages
// with a timer, so that the cycles of all masters happen in the order of their times.
type request struct {
	requestState
	part   *Context
	timer  *Timer
	done   func(Result)
	decode *route  // whose READY it waits for
	memory *region // that it waits for
	waits  waits   // so far, if it is a processor's
}

type requestState struct {
	Cycle
	Master    int // which of the part's
	Stage     stage
	Begun     Ticks // when it got the bus
	Waited    Ticks // when its fixed wait states had passed
	CountedTo Ticks // how far its waiting is in waits
	Due       Ticks // when it can next move on
	// Watching is set while it waits for a READY that was low when last sampled.
	Watching bool
	Result   Result
	Served   Time // when a busy memory last served this part
}

func newRequest(part *Context) *request {
	r := &request{part: part}
	r.timer = part.m.newLateTimer(func() {
		part.m.settle()
		r.proceed()
	})
	part.m.requests = append(part.m.requests, r)
	return r
}

func (r *request) master() *Master { return r.part.masters[r.Master] }

// OnCycle has done called when a cycle that Master.Start left unfinished has reached its device.
func (c *Context) OnCycle(done func(Result)) {
	if c.request == nil {
		refuse("it calls OnCycle before it has a Master")
	}
	c.request.done = done
}

// Start runs a cycle for a master that is not a processor. If it has to wait, finished is
// false and the result goes to the function given to Context.OnCycle. A part has one cycle
// under way at most: another replaces it.
func (p *Master) Start(cycle Cycle) (result Result, finished bool) {
	r := p.owner.request
	r.cancel()
	if !p.bus.m.gated || !p.trace(cycle.Access, cycle.Address, cycle.Start).gated {
		return p.carryCycle(&cycle, cycle.Start, 0), true
	}
	r.post(p, cycle)
	r.sleep()
	return Result{}, false
}

// Cancel forgets the cycle that the part has under way, on any of its buses.
func (p *Master) Cancel() { p.owner.request.cancel() }

func (r *request) post(p *Master, cycle Cycle) {
	r.requestState = requestState{Cycle: cycle, Master: p.index, Stage: posted, Due: cycle.Start,
		Served: r.Served}
	r.CountedTo, r.waits = cycle.Start, r.waits[:0]
}

// sleep sets the timer for the tick at which the request can move on.
func (r *request) sleep() { r.timer.At(r.master().clock.timeOf(r.Due)) }

// retry looks at READY again on the master's next tick, as a real master samples it.
func (r *request) retry() {
	r.Due = max(r.Due, r.master().clock.nextTick(r.part.m.now))
	r.sleep()
}

// proceed takes the request as far as it can go at present.
func (r *request) proceed() {
	if r.Stage == posted {
		if h := r.part.hold; h != nil && h.bars(r.Start) {
			r.Stage = forBus
			return
		}
		r.takeBus()
		if r.Due > r.Start {
			r.sleep()
			return
		}
	}
	if r.Stage != forReady {
		return
	}
	var way path
	if r.part.m.gated {
		way = r.master().trace(r.Access, r.Address, r.Begun)
	}
	r.countWait(r.Due)
	r.waitFor(way.unready)
	switch {
	case way.unready != nil:
	case way.memory != nil:
		way.memory.join(r)
	default:
		r.finish()
	}
}

// takeBus begins the cycle. READY and a busy memory matter only once the fixed wait states
// have passed, since on a board all of them hold the one READY line low together.
func (r *request) takeBus() {
	r.Stage, r.Begun = forReady, r.Start
	if h := r.part.hold; h != nil {
		r.Begun = max(r.Start, h.FreeFrom)
		r.waits.add(h.holder, r.Begun-r.CountedTo)
		h.Locked = h.Locked || r.Locked
	}
	r.Waited = r.Begun
	if r.part.m.gated {
		if way := r.master().trace(r.Access, r.Address, r.Begun); way.gated {
			r.Waited += way.waits
		}
	}
	r.Due, r.CountedTo = r.Waited, r.Waited
}

// waitingFor says what holds the request up at present, other than fixed wait states.
func (r *request) waitingFor() (why cause, waiting bool) {
	switch {
	case r.Stage == forBus && r.part.hold != nil:
		return r.part.hold.holder, true
	case r.decode != nil:
		return r.decode.readyCause, true
	case r.memory != nil:
		return r.memory.queue.cause, true
	}
	return 0, false
}

// countWait puts the time up to a tick down to what the request is waiting for.
func (r *request) countWait(until Ticks) {
	if why, waiting := r.waitingFor(); waiting && r.part.core != nil && until > r.CountedTo {
		r.waits.add(why, until-r.CountedTo)
		r.CountedTo = until
	}
}

// waitFor changes the decode whose READY the request waits for. The wire is watched only
// while someone waits, so that its edges cost nothing otherwise.
func (r *request) waitFor(decode *route) {
	r.Watching = decode != nil
	if r.decode == decode {
		return
	}
	if r.decode != nil {
		r.decode.waiters--
		r.decode.ready.Watch(r.decode.waiters > 0)
	}
	r.decode = decode
	if decode != nil {
		decode.waiters++
		decode.ready.Watch(true)
	}
}

// finish gives the access to its device, at the tick Due.
func (r *request) finish() {
	r.Stage = finished
	result := r.master().carryCycle(&r.Cycle, r.Begun, r.Due-r.Waited)
	if r.Stage != finished {
		// The access has made its own master give up.
		return
	}
	result.Wait += r.Begun - r.Start
	r.Result = result
	if h := r.part.hold; h != nil {
		h.useBus(r.Start + r.Length + result.Wait)
	}
	if core := r.part.core; core != nil {
		core.resume()
		return
	}
	r.Stage = noRequest
	if r.done != nil {
		r.part.m.call(r.part, func() { r.done(result) })
	}
}

func (r *request) cancel() {
	r.Stage, r.memory = noRequest, nil
	r.timer.Stop()
	r.waitFor(nil)
}

// retryWaiting is called when READY or the address map has changed.
func (m *Machine) retryWaiting() {
	for _, r := range m.requests {
		if r.decode != nil {
			r.retry()
		}
	}
}

// carryCycle runs the accesses of a cycle that began at a tick and was stretched since.
func (p *Master) carryCycle(c *Cycle, begun, stretch Ticks) (result Result) {
	if c.Access == 0 {
		return result
	}
	if page := p.page(c.Access, c.Address); page.Data != nil && stretch == 0 {
		result.Wait = Ticks(page.route.waitTable[begun&(waitPeriod-1)])
		page.route.accesses++
		page.route.waitStates += result.Wait
		if p.waits != nil {
			p.waits.add(page.route.waitCause, result.Wait)
		}
		result.Data = c.move(page)
		return result
	}
	low := p.transferFor(c, begun)
	low.stretch = stretch
	result.Wait = p.carryNested(&low, c.Address)
	result.Data = uint16(low.data)
	if c.Word {
		high := transfer{master: p, access: c.Access, data: byte(c.Data >> 8), cycle: begun}
		p.carryNested(&high, c.Address|1)
		result.Data |= uint16(high.data) << 8
	}
	return result
}

// move reads or writes a cycle's data in plain memory.
func (c *Cycle) move(page *Page) (data uint16) {
	at := c.Address & PageMask
	if c.Access == Write {
		page.Data[at] = byte(c.Data)
		if c.Word {
			page.Data[at|1] = byte(c.Data >> 8)
		}
		return 0
	}
	if c.Word {
		data = uint16(page.Data[at|1]) << 8
	}
	return data | uint16(page.Data[at])
}

// transferFor returns the access to a cycle's first byte.
func (p *Master) transferFor(c *Cycle, begun Ticks) transfer {
	return transfer{master: p, access: c.Access, data: byte(c.Data), counted: true,
		refresh: c.Refresh, cycle: begun, waits: p.waits}
}

// Stall describes a master that is waiting for READY.
type Stall struct {
	Master  string
	Part    string  // whose decode is not ready
	Decode  *Decode // Source says where it was written
	Address uint32  // on the master's bus
	Since   Time
}

func (s Stall) String() string {
	text := fmt.Sprintf("%s has waited since %s for the READY of %s, at address %Xh: %s is false",
		s.Master, s.Since, s.Part, s.Address, s.Decode.Ready)
	if s.Decode.Source != "" {
		text += " (the decode at " + s.Decode.Source + ")"
	}
	return text
}

// Stalls lists the masters that are waiting for READY now.
func (m *Machine) Stalls() (stalls []Stall) {
	for _, r := range m.requests {
		if d := r.decode; d != nil {
			since := r.master().clock.timeOf(r.Waited)
			stalls = append(stalls, Stall{r.part.spec.Name, d.part, &d.Decode, r.Address, since})
		}
	}
	return stalls
}
