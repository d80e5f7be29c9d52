package sim

import "cmp"

// queue makes a memory serve one access at a time. Its members are the requests that name the
// memory, so it has no list of its own to save.
type queue struct {
	queueState
	m         *Machine
	cycleTime Time
	cause     cause
	timer     *Timer
}

type queueState struct {
	FreeAt   Time
	LockedBy string `json:",omitempty"` // the only part that it will serve
}

// CycleTime makes a region that the part has served take one access at a time, from any bus.
// Each keeps it busy for d, and a master that finds it busy waits. Zero changes nothing.
func (c *Context) CycleTime(region string, d Time) {
	g := c.regions[region]
	if g == nil || g.bridge != nil {
		refuse("it gives a cycle time to the region %q, which it does not serve itself", region)
	}
	if d > 0 {
		g.queue = &queue{m: c.m, cycleTime: d, timer: c.m.newLateTimer(g.serveNext)}
		c.m.queues = append(c.m.queues, g)
		c.m.gated = true
	}
}

// onlyQueues reports whether the route answers a whole page at all times, and makes an access wait for
// nothing but a busy memory.
func (r *route) onlyQueues(page uint32) bool {
	base := page << PageBits
	whole := r.Access == ReadWrite && r.Ignore&PageMask == 0 && r.Matches(base) && r.Matches(base|PageMask)
	return whole && r.region.queue != nil && r.free && r.when == nil && r.ready == nil && !r.permuted
}

// queuedRoute returns the route of an access to such a page, or nil. Accesses there are many and
// costly, so they are spared the search for what lies in their way.
func (p *Master) queuedRoute(access Access, addr uint32) *route {
	if access == 0 {
		return nil
	}
	return p.bus.pages[addr&p.mask>>PageBits].queued
}

// join puts a request in the queue, from its tick Due on.
func (g *region) join(r *request) {
	r.Stage, r.memory, r.askedAt = forMemory, g, r.master().clock.timeOf(r.Due)
	if g.mayServe(r) {
		if turn := max(r.askedAt, g.queue.FreeAt) + Picosecond; turn < g.queue.timer.when {
			g.queue.timer.At(turn)
		}
	}
}

// schedule sets the time to choose the next master. That is a picosecond after the memory can
// first serve one, so that all who ask at that instant have asked.
func (g *region) schedule() {
	first := Never
	for _, r := range g.queue.m.requests {
		if g.mayServe(r) {
			first = min(first, max(r.askedAt, g.queue.FreeAt)+Picosecond)
		}
	}
	g.queue.timer.At(first)
}

func (g *region) mayServe(r *request) bool {
	return r.memory == g && (g.queue.LockedBy == "" || g.queue.LockedBy == r.part.spec.Name)
}

// compareTurns puts the higher priority first, then the longer wait, and then whoever was
// served longer ago. The last rule keeps masters that share a clock from always tying one way.
func compareTurns(a, b *request) int {
	return cmp.Or(
		cmp.Compare(b.part.priority, a.part.priority),
		cmp.Compare(a.askedAt, b.askedAt),
		cmp.Compare(a.Served, b.Served))
}

func (g *region) serveNext() {
	q := g.queue
	var next *request
	for _, r := range q.m.requests {
		inTime := g.mayServe(r) && max(r.askedAt, q.FreeAt) < q.m.now
		if inTime && (next == nil || compareTurns(r, next) < 0) {
			next = r
		}
	}
	if next != nil {
		next.Due = next.master().clock.nextTick(g.occupy(next.askedAt))
		next.countWait(next.Due)
		next.memory, next.Served = nil, q.m.now
		if next.Locked {
			q.LockedBy = next.part.spec.Name
		}
		next.finish()
	}
	g.schedule()
}

// occupy books the memory for one access that is asked for at a time, and returns when it starts.
func (g *region) occupy(asked Time) Time {
	start := max(asked, g.queue.FreeAt)
	g.queue.FreeAt = start + g.queue.cycleTime
	return start
}

// unlock lets every master at the memory again, if a part has kept it.
func (g *region) unlock(part *Context) {
	if q := g.queue; q.LockedBy == part.spec.Name {
		q.LockedBy = ""
		q.FreeAt = max(q.FreeAt, q.m.now)
		g.schedule()
	}
}
