package vcd

import (
	"cmp"
	"errors"
	"io"
	"slices"

	"wirewrap/loader"
	"wirewrap/runtime/internal/probe"
	"wirewrap/runtime/internal/session"
	"wirewrap/runtime/sim"
)

const (
	// Stretch is how long something that takes no time is shown for.
	Stretch = sim.Nanosecond
	// lag is how long changes are held back, as a bus cycle may be reported after later events.
	lag = sim.Millisecond
)

// Options says what to trace. With no Nets and no Buses, it is the named signals and the
// cards' outputs.
type Options struct {
	Nets  []string // parts, pins and wire expressions
	Buses []Bus
	From  sim.Time
}

// Bus chooses the cycles of a range of addresses.
type Bus struct {
	Name      string
	Low, High uint32
}

// Trace is a choice of things that a machine has.
type Trace struct {
	session *session.Session
	from    sim.Time
	nets    []probe.Net
	buses   map[*sim.Bus][]Bus

	writer *writer
	wires  []*wireTrack
	cycles []*busTrack
}

// New checks the options against a machine, which it leaves as it is.
func New(plan *loader.Plan, s *session.Session, o Options) (*Trace, error) {
	t := &Trace{session: s, from: max(o.From, s.Now()), buses: map[*sim.Bus][]Bus{}}
	if len(o.Nets)+len(o.Buses) == 0 {
		t.nets = probe.Overview(plan)
		if len(t.nets) == 0 {
			return nil, errors.New("the machine has no signals and no cards: say what to trace")
		}
	}
	for _, text := range o.Nets {
		nets, err := probe.Find(plan, text)
		if err != nil {
			return nil, err
		}
		for _, net := range nets {
			same := func(old probe.Net) bool { return old.String() == net.String() }
			if !slices.ContainsFunc(t.nets, same) {
				t.nets = append(t.nets, net)
			}
		}
	}
	for _, choice := range o.Buses {
		bus, err := probe.Bus(s.Machine, choice.Name)
		if err != nil {
			return nil, err
		}
		t.buses[bus] = append(t.buses[bus], choice)
	}
	return t, nil
}

// Start writes the trace to out as the session runs, and closes out when the session closes.
func (t *Trace) Start(out io.WriteCloser) error {
	m := t.session.Machine
	t.writer = newWriter(out)
	for _, net := range t.nets {
		track := &wireTrack{Trace: t, v: t.writer.declare(net.Scope, net.Name, net.Width), last: -1}
		var err error
		track.in, err = m.Probe(net.Expr, track.changed)
		if err != nil {
			return errors.Join(err, out.Close())
		}
		track.early = track.in.Get()
		t.wires = append(t.wires, track)
	}
	for _, bus := range m.Buses() {
		if t.buses[bus] != nil {
			t.cycles = append(t.cycles, t.newBusTrack(bus))
		}
	}
	t.writer.header(m.Name())
	t.session.Attach(session.Extra{
		Every: lag,
		Tick:  func() error { return t.flush(m.Now() - lag) },
		Close: func() error {
			err := t.flush(sim.Never)
			t.writer.stamp(m.Now())
			return errors.Join(cmp.Or(err, t.writer.flush(sim.Never)), out.Close())
		},
	})
	return nil
}

func (t *Trace) flush(before sim.Time) error {
	if before > t.from {
		for _, track := range t.wires {
			track.open()
		}
	}
	for _, track := range t.cycles {
		track.flush(before)
	}
	return t.writer.flush(before)
}

// wireTrack follows one net.
type wireTrack struct {
	*Trace
	v     *variable
	in    *sim.Input
	early uint64   // the level when the trace starts
	last  sim.Time // of the last change shown; -1 before the first
}

func (w *wireTrack) open() {
	if w.last < 0 {
		w.last = w.from
		w.writer.set(w.from, w.v, w.early)
	}
}

func (w *wireTrack) changed() {
	at := w.session.Machine.EventTime()
	if at < w.from {
		w.early = w.in.Get()
		return
	}
	w.open()
	if at <= w.last {
		at = w.last + Stretch
	}
	w.last = at
	w.writer.set(at, w.v, w.in.Get())
}

// busTrack follows one bus. A cycle is a strobe, and its other rows hold until the next.
type busTrack struct {
	writer                                         *writer
	read, write, address, data, wait, master, part *variable
	pending                                        []sim.BusCycle
	free                                           sim.Time // when the next strobe can be told from the last
}

func (t *Trace) newBusTrack(bus *sim.Bus) *busTrack {
	w, ranges := t.writer, t.buses[bus]
	row := func(name string, width int) *variable {
		v := w.declare([]string{"bus", bus.Name()}, name, width)
		if width == 0 {
			w.setText(t.from, v, nobody)
		} else {
			w.set(t.from, v, 0)
		}
		return v
	}
	b := &busTrack{writer: w, free: t.from + Stretch, read: row("read", 1), write: row("write", 1),
		address: row("address", bus.Width()), data: row("data", 8), wait: row("wait",
			32), master: row("master", 0), part: row("part", 0)}
	bus.Observe(func(c sim.BusCycle) {
		holdsAddress := func(r Bus) bool { return c.Address >= r.Low && c.Address <= r.High }
		if c.Time >= t.from && slices.ContainsFunc(ranges, holdsAddress) {
			b.pending = append(b.pending, c)
		}
	})
	return b
}

const nobody = "-"

func (b *busTrack) flush(before sim.Time) {
	slices.SortStableFunc(b.pending, func(x, y sim.BusCycle) int { return cmp.Compare(x.Time, y.Time) })
	w, n := b.writer, 0
	for ; n < len(b.pending) && b.pending[n].Time < before; n++ {
		c, strobe := b.pending[n], b.read
		if c.Access == sim.Write {
			strobe = b.write
		}
		at := max(c.Time, b.free, w.written)
		b.free = at + 2*Stretch
		w.set(at, b.address, uint64(c.Address))
		w.set(at, b.data, uint64(c.Data))
		w.set(at, b.wait, uint64(min(c.Wait, 1<<32-1)))
		w.setText(at, b.master, c.Master)
		w.setText(at, b.part, cmp.Or(c.Part, nobody))
		w.set(at, strobe, 1)
		w.set(at+Stretch, strobe, 0)
	}
	b.pending = slices.Delete(b.pending, 0, n)
}
