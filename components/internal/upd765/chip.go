package upd765

import (
	"wirewrap/internal/format/floppy"
	"wirewrap/runtime/sim"
)

const units = 4

// settleTime is how long the chip takes over a byte of a command or a result.
const settleTime = 12 * sim.Microsecond

type phase uint8

const (
	commandPhase phase = iota
	executionPhase
	resultPhase
)

type state struct {
	Phase     phase   `json:"phase"`
	Command   [9]byte `json:"command"`
	Received  int     `json:"received"`
	Result    [7]byte `json:"result"`
	Results   int     `json:"results"`
	Sent      int     `json:"sent"`
	Data      byte    `json:"data"`
	Interrupt bool    `json:"interrupt"` // for a result

	Settles sim.Time `json:"settles,omitempty"` // when RQM returns after a command or result byte

	SRT byte `json:"srt"`
	HUT byte `json:"hut"`
	HLT byte `json:"hlt"`
	ND  bool `json:"nd"`

	Unloads  sim.Time    `json:"unloads"` // when the head leaves the disk
	Units    [units]unit `json:"units"`
	Transfer transfer    `json:"transfer"`
}

type chip struct {
	s      state
	x      *transfer              // shorthand for &s.Transfer
	buffer [floppy.MaxSector]byte // the sector under the head, or the IDs of a track being formatted
	ctx    *sim.Context

	clockRate                             int
	reset, tc, dack, forceReady, dataRate *sim.Input
	interrupt, drq, unitSelect            *sim.Output
	drives                                *sim.Links[floppy.Cable]
	timer, pollTimer                      *sim.Timer
	stepTimers                            [units]*sim.Timer

	sectorsRead, sectorsWritten, overruns *int64
}

func build(ctx *sim.Context) error {
	c := &chip{
		ctx:       ctx,
		clockRate: rateOf(ctx.Values()["clock"].Clock),
		drives:    sim.Accept[floppy.Cable](ctx, "drives"),
	}
	c.x = &c.s.Transfer
	c.reset = ctx.Watch("reset", c.resetChanged)
	ctx.Watch("powered", func() { c.s.SRT, c.s.HUT, c.s.HLT, c.s.ND = 0, 0, 0, false })
	c.tc = ctx.Watch("tc", c.tcChanged)
	c.dack = ctx.Watch("dack", c.dackChanged)
	c.forceReady = ctx.Watch("force_ready", c.driveChanged)
	c.dataRate = ctx.Input("data_rate")
	c.interrupt = ctx.Output("int")
	c.drq = ctx.Output("drq")
	c.unitSelect = ctx.Output("unit")
	c.timer = ctx.Timer("transfer", c.advance)
	c.pollTimer = ctx.Timer("poll", c.poll)
	for u, name := range [units]string{"step0", "step1", "step2", "step3"} {
		c.stepTimers[u] = ctx.Timer(name, func() { c.step(u) })
	}
	c.sectorsRead = ctx.Counter("sectors_read")
	c.sectorsWritten = ctx.Counter("sectors_written")
	c.overruns = ctx.Counter("overruns")
	ctx.State(&c.s)
	ctx.Memory("buffer", c.buffer[:])
	ctx.Serve("registers", sim.Handler{Read: c.read, Write: c.write, Peek: c.peek, Steady: c.steady})
	ctx.Serve("dma", sim.Handler{
		Read:  func(uint32) byte { return c.readByte() },
		Write: func(_ uint32, value byte) { c.writeByte(value) },
		Peek:  func(uint32) byte { return c.s.Data },
	})
	ctx.OnStart(func() {
		for _, d := range c.drives.All {
			d.Notify(c.driveChanged)
		}
		c.schedulePoll()
	})
	return nil
}

// rate returns the MFM data rate in kbit/s.
func (c *chip) rate() int {
	if rate := int(c.dataRate.Get()); rate != 0 {
		return max(rate, minRate)
	}
	return c.clockRate
}

// scaled converts a time from the data sheet, which is for an 8 MHz clock, to the present rate.
func (c *chip) scaled(t sim.Time) sim.Time { return t * floppy.HighDensity / sim.Time(c.rate()) }

// drive returns the drive that answers to a unit number, or nil.
func (c *chip) drive(unit int) floppy.Cable {
	for _, d := range c.drives.All {
		if d.Selected(unit) {
			return d
		}
	}
	return nil
}

func (c *chip) ready(unit int) bool {
	d := c.drive(unit)
	return c.forceReady.High() || d != nil && d.Ready()
}

func (c *chip) resetChanged() {
	if !c.reset.High() {
		c.schedulePoll()
		return
	}
	c.s = state{SRT: c.s.SRT, HUT: c.s.HUT, HLT: c.s.HLT, ND: c.s.ND}
	c.timer.Stop()
	c.pollTimer.Stop()
	for _, t := range c.stepTimers {
		t.Stop()
	}
	c.unitSelect.Set(0)
	c.driveOutputs()
}

func (c *chip) driveOutputs() {
	interrupt := c.s.Interrupt || c.x.Request && c.s.ND
	for i := range c.s.Units {
		interrupt = interrupt || c.s.Units[i].Pending
	}
	c.interrupt.SetBool(interrupt)
	c.drq.SetBool(c.x.Request && !c.s.ND && !c.x.Acknowledged)
}

func (c *chip) mainStatus() (status byte) {
	for i := range c.s.Units {
		if c.s.Units[i].Busy {
			status |= 1 << i
		}
	}
	switch {
	case c.reset.High():
		return 0
	case c.s.Phase == resultPhase:
		return status | c.settled() | msrDIO | msrCB
	case c.s.Phase == commandPhase && c.s.Received == 0:
		return status | c.settled()
	case c.s.Phase == commandPhase:
		return status | c.settled() | msrCB
	}
	status |= msrCB
	if !c.takesBytes() {
		status |= msrDIO
	}
	if c.s.ND {
		status |= msrEXM
		if c.x.Request {
			status |= msrRQM
		}
	}
	return status
}

// settled returns RQM as it is outside the execution phase.
func (c *chip) settled() byte { return bitIf(c.ctx.Now() >= c.s.Settles, msrRQM) }

func (c *chip) peek(offset uint32) byte {
	switch {
	case offset == 0:
		return c.mainStatus()
	case c.s.Phase == resultPhase:
		return c.s.Result[c.s.Sent]
	}
	return c.s.Data
}

// steady is for the main status, which changes by itself only when it settles after a byte.
func (c *chip) steady(offset uint32) sim.Time {
	switch {
	case offset != 0:
		return 0
	case c.s.Settles > c.ctx.Now():
		return c.s.Settles
	}
	return sim.Never
}

func (c *chip) read(offset uint32) byte {
	switch {
	case offset == 0:
		return c.mainStatus()
	case c.s.Phase != resultPhase:
		return c.readByte()
	}
	c.s.Data, c.s.Interrupt = c.s.Result[c.s.Sent], false
	c.s.Settles = c.ctx.Now() + settleTime
	c.s.Sent++
	if c.s.Sent == c.s.Results {
		c.s.Phase = commandPhase
		c.schedulePoll()
	}
	c.driveOutputs()
	return c.s.Data
}

func (c *chip) write(offset uint32, value byte) {
	switch {
	case offset == 0 || c.reset.High():
	case c.s.Phase == executionPhase:
		c.writeByte(value)
	case c.s.Phase == commandPhase:
		c.s.Data, c.s.Command[c.s.Received] = value, value
		c.s.Settles = c.ctx.Now() + settleTime
		c.s.Received++
		if c.s.Received == 1 && c.refusedForSeek() {
			c.s.Received = 0
			c.report(st0Invalid)
		} else if c.s.Received == commandLength(c.opcode()) {
			c.s.Received = 0
			c.execute()
			c.driveOutputs()
		}
	}
}

// report starts the result phase.
func (c *chip) report(result ...byte) {
	c.s.Phase = resultPhase
	c.s.Sent = 0
	c.s.Results = copy(c.s.Result[:], result)
}
