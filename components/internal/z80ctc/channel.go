package z80ctc

import (
	"fmt"

	"wirewrap/components/internal/shared/daisy"
	"wirewrap/runtime/sim"
)

type phase uint8

const (
	stopped phase = iota
	waiting       // for a trigger
	counting
)

// channelState is what a channel remembers. It counts in ticks of its source, before the
// prescaler.
type channelState struct {
	Control  byte      `json:"control"`
	Constant byte      `json:"constant"` // 0 means 256
	Phase    phase     `json:"phase"`
	Source   sim.Clock `json:"source"` // zero while the edges of a level are counted
	At       int64     `json:"at"`     // the tick to which it has caught up
	Left     int64     `json:"left"`   // ticks to the next zero count
	PulseEnd sim.Time  `json:"pulse_end"`

	Interrupt daisy.Source `json:"interrupt"`
}

type channel struct {
	*channelState
	ctx     *sim.Context
	clock   sim.Clock
	pulse   sim.Time
	trg     *sim.ClockInput
	trgRate sim.Clock     // the rate of trg at its last change; zero for a level
	zc      *sim.Waveform // nil for channel 3
	timer   *sim.Timer
	raise   func()
}

func (c *channel) attach(n int) {
	c.pulse = c.clock.Time(1) / 2
	c.trg = c.ctx.ClockInput(fmt.Sprint("trg", n), sim.Falling, c.triggerChanged)
	c.timer = c.ctx.Timer(fmt.Sprint("channel", n), c.due)
	if n < channels-1 {
		c.zc = c.ctx.Waveform(fmt.Sprint("zc", n), c.zeroCount)
	}
	c.ctx.OnStart(c.followTrigger)
	c.ctx.OnRestore(c.followTrigger)
	c.ctx.OnSave(c.catchUp)
}

func (c *channel) followTrigger() {
	c.trgRate = c.trg.Clock()
	c.trg.SetEdge(sim.Edge(c.Control / risingEdge & 1))
}

func (c *channel) prescaler() int64 {
	switch {
	case c.Control&counterMode != 0:
		return 1
	case c.Control&prescale256 != 0:
		return 256
	}
	return 16
}

func (c *channel) period() int64 { return (int64(c.Constant-1) + 1) * c.prescaler() }

// steps returns the down-counter, from 1 to 256 once it is loaded.
func (c *channel) steps() int64 { return (c.Left + c.prescaler() - 1) / c.prescaler() }

func (c *channel) count() byte {
	c.catchUp()
	return byte(c.steps())
}

func (c *channel) catchUp() {
	now := c.Source.Cycles(c.ctx.Now())
	if c.Phase != counting || now <= c.At {
		return
	}
	c.Left -= now - c.At
	c.At = now
	if c.Left <= 0 {
		since := -c.Left % c.period()
		c.Left = c.period() - since
		c.PulseEnd = c.Source.Time(now-since) + c.pulse
	}
}

func (c *channel) nextZero() sim.Time {
	if c.Phase != counting || c.Source.IsZero() {
		return sim.Never
	}
	return c.Source.Time(c.At + c.Left)
}

func (c *channel) zeroCount() (level uint64, next sim.Time) {
	c.catchUp()
	if c.ctx.Now() < c.PulseEnd {
		return 1, c.PulseEnd
	}
	return 0, c.nextZero()
}

// refresh switches to the clock that the mode selects, and sets the timer for the next trigger or
// interrupt.
func (c *channel) refresh() {
	c.catchUp()
	c.followTrigger()
	source := c.clock
	if c.Control&counterMode != 0 {
		source = c.trgRate
	}
	if source != c.Source {
		c.Source, c.At = source, source.Cycles(c.ctx.Now())
	}
	switch {
	case c.Phase == waiting:
		c.timer.At(c.trg.Time(c.trg.Ticks() + 1))
	case c.Interrupt.Enabled && !c.Interrupt.Pending:
		c.timer.At(c.nextZero())
	default:
		c.timer.Stop()
	}
	if c.zc != nil {
		c.zc.Invalidate()
	}
}

func (c *channel) due() {
	if c.Phase == waiting {
		c.start()
	} else {
		c.raise()
	}
}

func (c *channel) start() {
	c.Phase, c.At = counting, c.Source.Cycles(c.ctx.Now())
	if c.Control&counterMode == 0 {
		c.At++
	}
	c.refresh()
}

func (c *channel) triggerChanged() {
	switch {
	case c.trg.Clock() != c.trgRate || !c.trgRate.IsZero():
		c.refresh()
	case c.Phase == waiting:
		c.start()
	case c.Phase == counting && c.Control&counterMode != 0:
		c.countEdge()
	}
}

func (c *channel) countEdge() {
	c.Left--
	if c.Left > 0 {
		return
	}
	c.Left, c.PulseEnd = c.period(), c.ctx.Now()+c.pulse
	if c.Interrupt.Enabled {
		c.raise()
	}
	c.refresh()
}

func (c *channel) control(word byte) {
	c.catchUp()
	steps, changed := c.steps(), c.Control^word
	c.Control = word
	if changed&(counterMode|prescale256) != 0 {
		c.Left = steps * c.prescaler()
	}
	c.Interrupt.Enabled = word&interruptEnable != 0
	c.Interrupt.Pending = c.Interrupt.Pending && c.Interrupt.Enabled
	if word&softwareReset != 0 {
		c.Phase = stopped
	}
	c.refresh()
	// Changing the edge is an edge itself, which lets software start a waiting timer.
	if c.Phase == waiting && changed&(risingEdge|counterMode) != 0 {
		c.start()
	}
}

// load takes a time constant. A channel that is counting uses it from its next zero count.
func (c *channel) load(constant byte) {
	c.catchUp()
	c.Constant = constant
	c.Control &^= constantFollows
	if c.Phase == counting {
		return
	}
	c.Left = c.period()
	if c.Control&(counterMode|waitForTrigger) == waitForTrigger {
		c.Phase = waiting
		c.refresh()
	} else {
		c.start()
	}
}
