package sim

import "slices"

// Processors that all run from one busy memory meet at every bus cycle, and to suspend a step for each
// is slow. If each can say when its next cycle starts without running the instruction, the kernel
// serves their cycles in a loop of its own. That is a race. It lasts until an event is due or one of
// them meets an instruction that it cannot race. Those that are within an instruction then take it
// again as an exact step, and are given the answers to the cycles that have been served.

// Racer is a processor that can take part in a race. Its Lane carries the rest of what passes between
// it and the kernel.
type Racer interface {
	// CanRace reports whether it is between two instructions, with nothing pending but a prefetch.
	// For owed, see Core.Owed.
	CanRace(owed Ticks) bool
	// Begin fills in the Lane for its first cycle. It reports false if the race must end.
	Begin() bool
	// Served moves that cycle's data, and then does as Begin for the next one.
	Served(wait Ticks) bool
	// Leave goes back to the start of the present instruction, and returns what is owed there.
	// It reports whether the processor must take a step at once, to post a cycle.
	Leave() (owed Ticks, resume bool)
}

const (
	// longestRace keeps the host's polls coming.
	longestRace = 1 << 16 // cycles
	// A race that is over sooner than this has cost more than it saved.
	shortRace = 16
	// settlingCycles is more bus cycles than two instructions of a race can have.
	settlingCycles = 64
	// longestRest is the most turns of the kernel that pass between two tries.
	longestRest = 1 << 12
)

type race struct {
	m     *Machine
	lanes []*Lane // of the processors that are running
	// leaving is set while they post their cycles, when none may be served.
	leaving        bool
	rest, patience int
}

// findRace gives the machine a race if it has a busy memory, and only processors that can race.
func (m *Machine) findRace() {
	for _, c := range m.cores {
		equal := c.part.priority == m.cores[0].part.priority
		if c.lane == nil || c.part.hold != nil || !equal || !c.lane.onlyHostResets() {
			return
		}
	}
	if len(m.queues) > 0 && len(m.cores) > 0 {
		m.race = &race{m: m, lanes: make([]*Lane, 0, len(m.cores))}
	}
}

// try runs a race that ends well before a limit, if the processors are ready for one.
func (r *race) try(limit Time) {
	if r.rest > 0 {
		r.rest--
		return
	}
	if !r.areBetweenCycles() || r.m.mayBreak() {
		return
	}
	served := 0
	if g := r.findMemory(); g != nil {
		served = r.run(g, limit)
	}
	if served < shortRace {
		r.patience = min(2*r.patience+1, longestRest)
	} else {
		r.patience = 0
	}
	r.rest = r.patience
}

// mayBreak reports whether an observer might stop the run at any moment. The state could then still
// have the form that a race leaves it in; see settling.
func (m *Machine) mayBreak() bool {
	return m.stepper != nil || slices.ContainsFunc(m.probes, func(in *Input) bool { return in.watching }) ||
		slices.ContainsFunc(m.buses, func(b *Bus) bool { return b.observer != nil })
}

// areBetweenCycles reports whether no cycle has been served to a step that is still under way.
func (r *race) areBetweenCycles() bool {
	for _, request := range r.m.requests {
		queued := request.Stage == forMemory && request.part.core != nil && request.Prefetch
		if request.Stage != noRequest && (!queued || request.part.core.pauses.Reasons != 0) {
			return false
		}
	}
	r.lanes = r.lanes[:0]
	for _, c := range r.m.cores {
		if c.step.Suspended && len(c.step.Log) > 0 {
			return false
		}
		if c.pauses.Reasons == 0 {
			r.lanes = append(r.lanes, c.lane)
		}
	}
	return len(r.lanes) > 0
}

// findMemory returns the memory that all the lanes lead to, or nil if they cannot race.
func (r *race) findMemory() (g *region) {
	for _, l := range r.lanes {
		l.route = nil
		if !l.racer.CanRace(l.core.ledger.owed) || !l.owesOnlyToQueue() || g != nil && l.route.region != g {
			return nil
		}
		g = l.route.region
	}
	if g.queue.LockedBy != "" {
		return nil
	}
	return g
}

func (r *race) run(g *region, limit Time) (served int) {
	g.queue.timer.Stop()
	defer g.schedule()
	until := min(r.m.timers.next(), limit-r.settling(g.queue))
	tooLate := func(l *Lane) bool { return l.core.clock.timeOf(l.core.tick()) >= until }
	if slices.ContainsFunc(r.lanes, tooLate) {
		return 0
	}
	begun := true
	for _, l := range r.lanes {
		begun = l.begin(until) && begun
	}
	if begun {
		served = r.serve(g.queue, until)
	}
	r.leave()
	return served
}

// settling returns how long after a race the state may differ in form. A processor takes a prefetch
// from its lane sooner than it would from a request, which shows until its next step is over. If that
// step is far longer than any that can be raced, a state saved within it means the same but hashes
// differently.
func (r *race) settling(q *queue) Time {
	var longest Time
	for _, l := range r.lanes {
		longest = max(longest, l.core.clock.timeOf(l.cycleLength))
	}
	return settlingCycles * (longest + Time(len(r.lanes))*q.cycleTime)
}

// serve is region.serveNext over and over, until a time or until a lane has no next cycle.
func (r *race) serve(q *queue, until Time) (served int) {
	anyIdle := true
	for served < longestRace {
		next := r.lanes[0]
		for _, l := range r.lanes[1:] {
			if l.askedAt < next.askedAt || l.askedAt == next.askedAt && l.servedAt < next.servedAt {
				next = l
			}
		}
		if anyIdle {
			next, anyIdle = r.preferIdle(next, q)
		}
		var wait Ticks
		if !next.Idle {
			start := max(next.askedAt, q.FreeAt)
			if start+Picosecond >= until || next.Written != nil && r.reachesCode(next.Written) {
				break
			}
			if start > next.askedAt {
				wait = next.core.clock.nextTick(start) - next.Start
			}
			q.FreeAt, next.servedAt = start+q.cycleTime, start+Picosecond
			next.route.accesses++
			next.route.waitStates += wait
		}
		served++
		if !next.racer.Served(wait) {
			break
		}
		next.askedAt = next.core.clock.timeOf(next.Start)
		if next.Idle {
			anyIdle = true
		}
	}
	return served
}

// preferIdle returns the earliest idle lane in place of next, if it starts before the memory is free.
// Its processor may be about to reach a port, which can change what a cycle that waits till then finds.
func (r *race) preferIdle(next *Lane, q *queue) (chosen *Lane, anyIdle bool) {
	chosen = next
	for _, l := range r.lanes {
		if !l.Idle {
			continue
		}
		anyIdle = true
		if l.askedAt <= q.FreeAt && (!chosen.Idle || l.askedAt < chosen.askedAt) {
			chosen = l
		}
	}
	return chosen, anyIdle
}

// reachesCode reports whether a write could change an instruction that a lane has already decoded.
func (r *race) reachesCode(written []byte) bool {
	for _, l := range r.lanes {
		end := hostAddress(written) + uintptr(len(written))
		if end-hostAddress(l.Code) < uintptr(len(l.Code)+len(written)) {
			return true
		}
	}
	return false
}

func (r *race) leave() {
	r.leaving = true
	for _, l := range r.lanes {
		if l.leave() {
			r.m.execute(l.core, l.core.time()+Picosecond)
		}
	}
	r.leaving = false
}
