package cable

import (
	"cmp"
	"fmt"

	"wirewrap/components/internal/shared/serial"
	"wirewrap/internal/remote"
	"wirewrap/runtime/link"
	"wirewrap/runtime/sim"
)

const (
	batch = 512 // the bytes to queue, which is more than any line carries between the host's visits

	// retry is how often the cable checks whether the guest has set up the UART, while bytes wait.
	retry = 5 * sim.Millisecond
)

// Kind declares the part.
var Kind = &sim.Kind{
	Name:    "serial-cable",
	Summary: "A serial line to a file, a pseudo-terminal or TCP, as `run --serial` chooses",
	Doc: "It follows the speed and format of the UART on `uart`, and uses its attributes " +
		"where there is none.",
	Omits: []string{
		"Only bytes reach the host. Breaks and characters with framing errors are counted and dropped.",
		"The host's end never asks the guest to wait.",
	},
	Attributes: []sim.Attribute{
		{
			Name: "name", Type: sim.StringType,
			Doc: "What the command line and scenarios call it. The part's own name by default.",
		},
		{
			Name: "baud", Type: sim.IntType, Default: sim.Value{Int: 1200}, Min: 25, Max: 250_000,
			Doc: "Bits a second.",
		},
		{
			Name: "format", Type: sim.StringType, Default: sim.Value{Text: "8N1"},
			Doc: "Data bits, parity (N, O, E, M or S) and stop bits.",
		},
	},
	Pins: []sim.Pin{
		{Name: "txd", Type: sim.In, Rest: 1, Doc: "Data from the machine; 1 is mark."},
		{Name: "ready", Type: sim.In, Rest: 1, Doc: "Bytes from the host wait while this is low."},
		{Name: "uart", Type: sim.LinkIn, Protocol: link.SerialProtocol, Doc: "The UART to match."},
		{Name: "rxd", Type: sim.Out, Rest: 1, Doc: "Data for the machine."},
		{Name: "attached", Type: sim.Out, Doc: "The host has something on the cable."},
		{Name: "connected", Type: sim.Out, Doc: "A peer is there, or its last bytes are still arriving."},
	},
	Reshape: func(values sim.Values, _ *sim.Shape) error {
		if _, err := serial.ParseFormat(values["format"].Text); err != nil {
			return sim.Blame("format", "%w", err)
		}
		return nil
	},
	Build: build,
}

type state struct {
	Attached, Connected bool
	Queue               remote.Queue
	Channel             serial.State
}

type cable struct {
	state
	remote.Observers
	fixed               link.SerialLine
	uart                *sim.Links[link.SerialPort]
	channel             serial.Channel
	txd, ready          *sim.Input
	attached, connected *sim.Output
	retry               *sim.Timer
	errors              *int64
}

func build(ctx *sim.Context) error {
	format, err := serial.ParseFormat(ctx.Values()["format"].Text)
	if err != nil {
		return err
	}
	c := &cable{
		fixed:     format.At(ctx.Values()["baud"].Int),
		uart:      sim.Accept[link.SerialPort](ctx, "uart"),
		attached:  ctx.Output("attached"),
		connected: ctx.Output("connected"),
		errors:    ctx.Counter("line_errors"),
	}
	c.channel = serial.Channel{
		Line:     c.line,
		Drive:    ctx.Output("rxd").SetBool,
		Sent:     c.sendNext,
		Received: c.receive,
	}
	c.channel.Attach(ctx, &c.Channel)
	c.txd = ctx.Watch("txd", func() { c.channel.Hear(c.txd.High()) })
	c.ready = ctx.Watch("ready", c.sendNext)
	c.retry = ctx.Timer("retry", c.sendNext)
	ctx.State(&c.state)
	ctx.Expose(cmp.Or(ctx.Values()["name"].Text, ctx.Name()), c)
	return nil
}

// line returns the UART's settings, or the cable's own where there is no UART.
func (c *cable) line() link.SerialLine {
	if uart, ok := c.uart.First(); ok {
		return uart.Line()
	}
	return c.fixed
}

func (c *cable) receive(ch serial.Character) {
	if ch.FramingError || ch.ParityError {
		*c.errors++
	}
	if !ch.FramingError {
		c.TellByte(ch.Value)
	}
}

// sendNext starts the next byte from the host if the guest can take it, and drives the status
// pins.
func (c *cable) sendNext() {
	canSend := !c.channel.Busy() && c.ready.High()
	if canSend && c.Queue.Len() > 0 {
		if c.line().Bit == 0 {
			c.retry.After(retry)
		} else {
			c.channel.Send(c.Queue.Pop())
		}
	}
	c.attached.SetBool(c.Attached)
	c.connected.SetBool(c.Connected || c.Queue.Len() > 0 || c.channel.Busy())
}

// Telephone implements remote.Port.
func (c *cable) Telephone() bool { return false }

// Room implements remote.Port.
func (c *cable) Room() int { return c.Queue.Room(batch) }

// Engaged implements remote.Port.
func (c *cable) Engaged() bool { return c.Connected }

// Deliver implements remote.Port.
func (c *cable) Deliver(e remote.Event) (err error) {
	switch e.Kind {
	case remote.Data:
		err = c.Queue.Push(e.Data...)
	case remote.Attach:
		c.Attached = true
	case remote.Connect:
		c.Attached, c.Connected = true, true
	case remote.HangUp:
		c.Connected = false
	default:
		err = fmt.Errorf("a serial cable has no event %q", e.Kind)
	}
	c.sendNext()
	return err
}
