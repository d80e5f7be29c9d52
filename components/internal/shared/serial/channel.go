package serial

import (
	"wirewrap/runtime/link"
	"wirewrap/runtime/sim"
)

// State is what a Channel remembers. Its owner keeps it among its own state.
type State struct {
	Transmitter Transmitter
	Receiver    Receiver
}

// Channel is one end of a line, timed in picoseconds.
type Channel struct {
	Line     func() link.SerialLine // asked at the start of each character
	Drive    func(mark bool)        // the transmitter's level
	Sent     func()                 // the transmitter has fallen idle
	Received func(Character)

	ctx               *sim.Context
	state             *State
	transmit, receive *sim.Timer
}

// Attach gives the channel its state and its timers, "transmit" and "receive".
func (c *Channel) Attach(ctx *sim.Context, state *State) {
	c.ctx, c.state = ctx, state
	c.transmit = ctx.Timer("transmit", c.shift)
	c.receive = ctx.Timer("receive", c.finish)
}

func (c *Channel) now() int64 { return int64(c.ctx.Now()) }

// Busy reports whether a character is going out.
func (c *Channel) Busy() bool { return c.transmit.When() != sim.Never }

// Send starts a character. The channel must not be Busy, and its line must be set up.
func (c *Channel) Send(value byte) {
	line := c.Line()
	c.state.Transmitter.Send(value, line.Format, c.now(), int64(line.Bit))
	c.shift()
}

// Break holds the line at space for d, and then at mark for as long as one bit.
func (c *Channel) Break(d sim.Time) {
	// A break is sent as a start bit that lasts for d.
	c.state.Transmitter = Transmitter{
		Frame:  0xFFFE,
		Start:  c.now(),
		Period: int64(d),
		End:    c.now() + int64(d+c.Line().Bit),
	}
	c.shift()
}

func (c *Channel) shift() {
	mark, next := c.state.Transmitter.Level(c.now())
	c.Drive(mark)
	if c.state.Transmitter.Busy(c.now()) {
		c.transmit.At(sim.Time(next))
	} else {
		c.Sent()
	}
}

// Hear gives the receiver the level of its wire.
func (c *Channel) Hear(mark bool) {
	c.finish()
	r, line := &c.state.Receiver, c.Line()
	r.Edge(mark, line.Format, c.now(), int64(line.Bit))
	if r.Active {
		c.receive.At(sim.Time(r.Due()))
	}
}

func (c *Channel) finish() {
	if character, ok := c.state.Receiver.Finish(c.now()); ok {
		c.Received(character)
	}
}

// Reset abandons the characters under way.
func (c *Channel) Reset() {
	*c.state = State{Receiver: Receiver{Spacing: c.state.Receiver.Spacing}}
	c.transmit.Stop()
	c.receive.Stop()
	c.Drive(true)
}
