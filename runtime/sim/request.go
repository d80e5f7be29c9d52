package sim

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
	part    *Context
	timer   *Timer
	done    func(Result)
	decode  *route  // whose READY it waits for
	memory  *region // that it waits for
	askedAt Time    // when it joined that memory's queue
	waits   waits   // so far, if it is a processor's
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

func (r *request) underWay() bool { return r.Stage != finished && r.Stage != noRequest }

func (r *request) master() *Master { return r.part.masters[r.Master] }

func (r *request) post(p *Master, cycle Cycle) {
	r.requestState = requestState{Cycle: cycle, Master: p.index, Stage: posted, Due: cycle.Start,
		Served: r.Served}
	r.CountedTo, r.waits = cycle.Start, r.waits[:0]
}

// sleep sets the timer for the tick at which the request can move on.
func (r *request) sleep() { r.timer.At(r.master().clock.timeOf(r.Due)) }

// joinAhead is sleep for a request that has just been posted. One that can meet nothing but a busy memory
// joins its queue at once, for a time to come, and so needs no timer of its own.
func (r *request) joinAhead() {
	route := r.master().queuedRoute(r.Access, r.Address)
	if route == nil || r.part.hold != nil {
		r.sleep()
		return
	}
	r.Begun, r.Waited = r.Start, r.Start
	route.region.join(r)
}

// stateAt is the request's state as it would be at a time, if it had not joined its queue ahead.
func (r *request) stateAt(now Time) requestState {
	state := r.requestState
	if r.Stage == forMemory && r.askedAt > now {
		state.Stage, state.Begun, state.Waited = posted, 0, 0
	}
	return state
}

// retry looks at READY again on the master's next tick, as a real master samples it.
func (r *request) retry() {
	r.Due = max(r.Due, r.master().clock.nextTick(r.part.m.now))
	r.sleep()
}

// proceed takes the request as far as it can go at present.
func (r *request) proceed() {
	var way path
	switch r.Stage {
	case posted:
		if h := r.part.hold; h != nil && h.bars(r.Start) {
			r.Stage = forBus
			return
		}
		way = r.takeBus()
		if r.Due > r.Start {
			r.sleep()
			return
		}
	case forReady:
		way = r.trace()
	default:
		return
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

// trace returns what may hold the cycle up at present.
func (r *request) trace() (way path) {
	if r.part.m.gated {
		way = r.master().trace(r.Access, r.Address, r.Begun)
	}
	return way
}

// takeBus begins the cycle, and returns its path. READY and a busy memory matter only once the fixed
// wait states have passed, since on a board all of them hold the one READY line low together.
func (r *request) takeBus() path {
	r.Stage, r.Begun = forReady, r.Start
	if h := r.part.hold; h != nil {
		r.Begun = max(r.Start, h.FreeFrom)
		r.waits.add(h.holder, r.Begun-r.CountedTo)
		h.Locked = h.Locked || r.Locked
	}
	r.Waited = r.Begun
	way := r.trace()
	if way.gated {
		r.Waited += way.waits
	}
	r.Due, r.CountedTo = r.Waited, r.Waited
	return way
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
