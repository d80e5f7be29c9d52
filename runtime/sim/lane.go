package sim

// Lane is one processor's part in a race; see [Racer].
type Lane struct {
	// The processor sets these for each cycle.
	Start Ticks
	// Idle stands in for a cycle at the start of an instruction that has none. It cannot be run until
	// the others have got as far, since one of them might interrupt it.
	Idle    bool
	Written []byte // the operand, if the cycle writes it
	Code    []byte // that the present instruction and the queue after it may come from
	// Answers has the results of the instruction's cycles so far. The kernel fills in a prefetch's data.
	Answers []Result
	// Lost and Starved are what the processor's instructions add to the causes of its clocks.
	Lost, Starved Ticks

	// Until is the tick at which no instruction may start. The kernel sets it.
	Until Ticks

	racer       Racer
	core        *Core
	master      *Master
	cycleLength Ticks
	reset       *Expr
	route       *route // the one by which it reaches the memory
	askedAt     Time
	servedAt    Time

	rehearsing bool
	unanswered Cycle
}

// Races lets a part that has called Processor take part in races, on the bus of one of its masters.
// length is that of its bus cycles, and reset names the pin that makes it call Core.Abandon.
func (c *Context) Races(racer Racer, master *Master, length Ticks, reset string) *Lane {
	c.core.lane = &Lane{racer: racer, core: c.core, master: master, cycleLength: length,
		reset: c.spec.Wires[reset]}
	return c.core.lane
}

// onlyHostResets reports whether the processor's reset comes only from parts that nothing on the board
// can stir, such as buttons. A reset finishes a step that waits in place but drops one that is
// suspended, and for a few cycles after a race that is not as it would have been.
func (l *Lane) onlyHostResets() bool {
	only := true
	l.reset.Walk(func(e *Expr) {
		if e.Op == OpPin {
			part := l.core.m.byName[e.Part]
			only = only && len(part.inputs)+len(part.regions)+len(part.timers) == 0 &&
				part.outputs[e.Name].wave == nil
		}
		only = only && e.Op != OpClock
	})
	return only
}

// Page returns the memory of the page that holds an address, or nil if the lane cannot race there. The
// first page that is asked for, which CanRace must do, chooses the memory.
func (l *Lane) Page(addr uint32) *[PageSize]byte {
	p := l.master
	r := p.queuedRoute(Read, addr)
	if r == nil || l.route != nil && r != l.route || !p.bus.unwatched() {
		return nil
	}
	l.route = r
	memory, _ := r.direct(addr & p.mask >> PageBits)
	return memory
}

// LongestWait returns the most ticks for which a cycle can wait in a race.
func (l *Lane) LongestWait() Ticks {
	return l.core.clock.nextTick(Time(len(l.core.m.cores))*l.route.region.queue.cycleTime) + 1
}

func (l *Lane) cause() cause { return l.route.region.queue.cause }

func (l *Lane) owesOnlyToQueue() bool {
	ledger := &l.core.ledger
	ledger.listDebts()
	return len(ledger.debts) == 0 || len(ledger.debts) == 1 && ledger.debts[0].cause == l.cause()
}

func (l *Lane) owe(ticks Ticks) {
	ledger := &l.core.ledger
	ledger.owed, ledger.debts = ticks, ledger.debts[:0]
	ledger.debts.add(l.cause(), ticks)
}

// begin takes over from the processor's request, if it has one.
func (l *Lane) begin(until Time) bool {
	c := l.core
	c.part.request.cancel()
	c.step, c.repeating = stepState{Log: c.step.Log[:0]}, false
	l.Until, l.servedAt = c.clock.nextTick(until), c.part.request.Served
	begun := l.racer.Begin()
	l.askedAt = c.clock.timeOf(l.Start)
	return begun
}

// leave reports whether the processor must take a step at once.
func (l *Lane) leave() bool {
	c := l.core
	owed, resume := l.racer.Leave()
	l.owe(owed)
	c.ledger.lost[l.cause()] += l.Lost
	c.ledger.starved += l.Starved
	c.answers, c.part.request.Served = l.Answers, l.servedAt
	l.Answers, l.Lost, l.Starved = l.Answers[:0], 0, 0
	return resume
}

// Rehearsal is what an instruction does after the cycles that have been served.
type Rehearsal struct {
	// Next is its next cycle. If it has no more, Access is zero and the other fields are set.
	Next                Cycle
	Lost, Starved, Owed Ticks
}

// Rehearse calls step, which takes the present instruction and its prefetches as an exact step. Its
// cycles get the Answers and reach nothing. The processor must put its own state back afterwards.
func (l *Lane) Rehearse(owed Ticks, step func()) Rehearsal {
	c, ledger := l.core, &l.core.ledger
	lost, starved := ledger.lost[l.cause()], ledger.starved
	l.owe(owed)
	l.rehearsing, l.unanswered, c.answers = true, Cycle{}, l.Answers
	c.EndStep()
	step()
	l.rehearsing, c.answers, c.step.Suspended = false, nil, false
	c.EndStep()
	result := Rehearsal{l.unanswered, ledger.lost[l.cause()] - lost, ledger.starved - starved, ledger.owed}
	ledger.lost[l.cause()], ledger.starved = lost, starved
	return result
}

// answer is Master.Run for a cycle that a race has served, or for the one after those in a rehearsal.
func (l *Lane) answer(cycle *Cycle) Result {
	c, bus := l.core, l.master.bus
	if len(c.answers) == 0 {
		l.unanswered, c.step.Suspended, c.repeating = *cycle, true, true
		return Result{}
	}
	result := c.answers[0]
	c.answers = c.answers[1:]
	if cycle.Prefetch {
		result.Data = uint16(bus.Peek(cycle.Address))
		if cycle.Word {
			result.Data |= uint16(bus.Peek(cycle.Address|1)) << 8
		}
	}
	l.master.waits.add(l.cause(), result.Wait)
	c.enterWaits(cycle.Prefetch)
	c.remember(logEntry{Result: result})
	return result
}
