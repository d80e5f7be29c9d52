package sim

// Timer calls a part back at a time of its choosing. Timers that fall due together
// all fire before any of their outputs change.
type Timer struct {
	m     *Machine
	part  *Context // nil for the kernel's own
	when  Time
	order int // breaks ties, the same way on every run
	index int // in the machine's heap, while it is there
	fire  func()
	// presents is set if the timer serves only those who watch or listen.
	presents bool
	// lags is set if, besides, no processor need stop for it, as it looks at no memory.
	lags bool
}

func (m *Machine) newTimer(part *Context, fire func()) *Timer {
	m.timerCount++
	return &Timer{m: m, part: part, when: Never, order: m.timerCount, fire: fire}
}

// newLateTimer returns a timer that fires after the parts' own that fall due with it.
func (m *Machine) newLateTimer(fire func()) *Timer {
	const late = 1 << 30
	t := m.newTimer(nil, fire)
	t.order += late
	return t
}

// When returns the time that the timer is set for, or Never.
func (t *Timer) When() Time { return t.when }

// After sets the timer for d from now.
func (t *Timer) After(d Time) { t.At(t.m.now + min(d, Never-t.m.now)) }

// At sets the timer, replacing any earlier setting. Never stops it; a time in the
// past means now.
func (t *Timer) At(when Time) {
	m := t.m
	if when == Never {
		t.Stop()
		return
	}
	t.Stop()
	t.when = max(when, m.now)
	m.timers.add(t)
	if t.when < m.deadline && !t.lags {
		m.deadline = t.when
		m.running.Deadline = min(m.running.Deadline, m.running.clock.NextCycle(t.when))
	}
}

// Stop cancels the timer.
func (t *Timer) Stop() {
	if t.when != Never {
		t.m.timers.remove(t)
		t.when = Never
	}
}

func (t *Timer) before(u *Timer) bool {
	return t.when < u.when || t.when == u.when && t.order < u.order
}
