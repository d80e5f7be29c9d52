package sim

// timerQueue holds the timers that are set. A timer is very often set to fire before all others,
// so the first one has a place of its own, which it takes and leaves with no sorting.
type timerQueue struct {
	first *Timer // nil if the first is in the heap
	heap  timerHeap
	due   Time // when the first fires, or Never
}

func (q *timerQueue) next() Time { return q.due }

// earliest returns the timer that fires first. There must be one.
func (q *timerQueue) earliest() *Timer {
	if q.first != nil {
		return q.first
	}
	return q.heap[0]
}

func (q *timerQueue) add(t *Timer) {
	if t.when > q.due || t.when == q.due && !t.before(q.earliest()) {
		q.heap.push(t)
		return
	}
	if q.first != nil {
		q.heap.push(q.first)
	}
	q.first, q.due = t, t.when
}

func (q *timerQueue) remove(t *Timer) {
	switch {
	case t == q.first:
		q.first = nil
	case q.first != nil:
		q.heap.remove(t)
		return
	default:
		q.heap.remove(t)
	}
	q.due = Never
	if len(q.heap) > 0 {
		q.due = q.heap[0].when
	}
}

// nextToStopFor is next without the timers that lag.
func (q *timerQueue) nextToStopFor() Time {
	if q.due == Never || !q.earliest().lags {
		return q.due
	}
	next := Never
	for _, t := range q.heap {
		if !t.lags {
			next = min(next, t.when)
		}
	}
	return next
}

// nextForGuest is next without the timers that serve only those who watch or listen.
func (q *timerQueue) nextForGuest() Time {
	if q.first != nil && !q.first.presents {
		return q.due
	}
	next := Never
	for _, t := range q.heap {
		if !t.presents {
			next = min(next, t.when)
		}
	}
	return next
}

// timerHeap is written out because container/heap's indirect calls cost as much
// as the events themselves.
type timerHeap []*Timer

func (h *timerHeap) push(t *Timer) {
	t.index = len(*h)
	*h = append(*h, t)
	h.fix(t)
}

func (h *timerHeap) remove(t *Timer) {
	last := (*h)[len(*h)-1]
	*h = (*h)[:len(*h)-1]
	if last != t {
		last.index = t.index
		h.fix(last)
	}
}

// fix moves t from t.index to its place.
func (h timerHeap) fix(t *Timer) {
	i := t.index
	for i > 0 && t.before(h[(i-1)/2]) {
		h[i] = h[(i-1)/2]
		h[i].index = i
		i = (i - 1) / 2
	}
	for child := 2*i + 1; child < len(h); child = 2*i + 1 {
		if child+1 < len(h) && h[child+1].before(h[child]) {
			child++
		}
		if !h[child].before(t) {
			break
		}
		h[i] = h[child]
		h[i].index = i
		i = child
	}
	h[i], t.index = t, i
}
