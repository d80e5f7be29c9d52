package terminal

import (
	"cmp"
	"errors"

	"wirewrap/components/internal/shared/serial"
	"wirewrap/runtime/link"
	"wirewrap/runtime/sim"
)

// Kind declares the part.
var Kind = &sim.Kind{
	Name:    "terminal",
	Summary: "A VT100-style screen and keyboard on a serial line",
	Limit:   8,
	Doc: "It has 24 rows of 80 or 132 columns. [Peripherals](peripherals.md#terminal) lists its " +
		"control sequences and keys. On a machine with another keyboard, it gets the host's keys while " +
		"the control `NAME.keyboard` is 1.",
	Omits: []string{
		"VT52 mode, double-width and double-height lines, smooth scrolling, the lamps, the answerback " +
			"message, the self-tests, the parameter report and the Set-Up screens.",
		"It keeps up with any speed, so it never sends XOFF.",
		"Of the special graphics, the font lacks the pictures of control codes and the sign for " +
			"\"not equal\", which show as a small square. The scan lines are at two heights, not five.",
	},
	Attributes: []sim.Attribute{
		{
			Name: "name", Type: sim.StringType,
			Doc: "What its screen, keyboard and control are called. The part's own name by default.",
		},
		{
			Name: "font", Type: sim.FileType, Required: true,
			Doc: "256 glyphs in the order of code page 437, each 8 dots wide and 8 to 16 high.",
		},
		{
			Name: "phosphor", Type: sim.HexType, Default: sim.Value{Int: 0xFFFFFF}, Max: 0xFFFFFF,
			Doc: "The colour, as RRGGBB, of bold text that has been given no other.",
		},
		{
			Name: "baud", Type: sim.IntType, Max: 1_000_000,
			Doc: "Bits a second. With 0 it follows `uart`, or is 300 where there is none.",
		},
		{
			Name: "format", Type: sim.StringType,
			Doc: "Data bits, parity and stop bits, as in \"7E1\". By default it follows `uart`, or " +
				"is 8N1 where there is none.",
		},
	},
	Pins: []sim.Pin{
		{Name: "rxd", Type: sim.In, Rest: 1, Doc: "Data from the machine; 1 is mark."},
		{Name: "ready", Type: sim.In, Rest: 1, Doc: "Typed and pasted text waits while this is low."},
		{Name: "uart", Type: sim.LinkIn, Protocol: link.SerialProtocol, Doc: "The UART to match."},
		{Name: "txd", Type: sim.Out, Rest: 1, Doc: "Data for the machine."},
		{Name: "bell", Type: sim.Out, Doc: "Pulses for each BEL."},
	},
	Reshape: check,
	Build:   build,
}

// defaultLine is slow enough for a port whose bits are timed by software.
var defaultLine = link.SerialFormat{DataBits: 8, StopHalves: 2}.At(300)

// maxUnsent bounds the reports that a guest can pile up by asking faster than they are sent.
const maxUnsent = 256

func check(values sim.Values, _ *sim.Shape) error {
	size := len(values["font"].Data)
	if size%glyphs != 0 || size < 8*glyphs || size > 16*glyphs {
		return sim.Blame("font", "it has %d bytes, and needs 256 glyphs of 8 to 16 bytes each", size)
	}
	_, err := fixedLine(values)
	return err
}

// fixedLine returns the settings that the attributes give. The others are zero.
func fixedLine(values sim.Values) (line link.SerialLine, err error) {
	if text := values["format"].Text; text != "" {
		line.Format, err = serial.ParseFormat(text)
		if err != nil {
			return line, sim.Blame("format", "%w", err)
		}
	}
	if baud := values["baud"].Int; baud > 0 {
		line = line.Format.At(baud)
	}
	return line, nil
}

type state struct {
	Screen   screen
	Parser   parser
	Keyboard keyboardState
	Unsent   []byte
	Channel  serial.State
}

type terminal struct {
	state
	ctx        *sim.Context
	fixed      link.SerialLine
	uart       *sim.Links[link.SerialPort]
	channel    serial.Channel
	rxd, ready *sim.Input
	bell       *sim.Output
	repeat     *sim.Timer
	view       *view
	errors     *int64
}

func build(ctx *sim.Context) error {
	fixed, err := fixedLine(ctx.Values())
	if err != nil {
		return err
	}
	t := &terminal{
		ctx:    ctx,
		fixed:  fixed,
		uart:   sim.Accept[link.SerialPort](ctx, "uart"),
		ready:  ctx.Input("ready"),
		bell:   ctx.Output("bell"),
		errors: ctx.Counter("line_errors"),
	}
	cells := make(grid, rows*wideColumns*cellSize)
	t.Screen.reset(cells)
	t.view = newView(ctx, &t.Screen)
	t.channel = serial.Channel{
		Line:     t.line,
		Drive:    ctx.Output("txd").SetBool,
		Sent:     t.sendNext,
		Received: t.receive,
	}
	t.channel.Attach(ctx, &t.Channel)
	t.rxd = ctx.Watch("rxd", func() { t.channel.Hear(t.rxd.High()) })
	t.repeat = ctx.Timer("repeat", t.repeatKey)
	ctx.State(&t.state)
	ctx.Memory("cells", cells)
	ctx.OnRestore(func() {
		if !t.Screen.inRange() || !t.Parser.inRange() {
			ctx.Fail(errors.New("its saved cursor, margins or control sequence are out of range"))
		}
		t.view.invalidate()
	})

	name := cmp.Or(ctx.Values()["name"].Text, ctx.Name())
	ctx.Expose(name, t.view)
	ctx.Expose(name, keyboard{t})
	ctx.Expose(name+".keyboard", &t.Keyboard.Chosen)
	return nil
}

// line returns the terminal's own settings, and the UART's for any that it was not given.
func (t *terminal) line() link.SerialLine {
	other := defaultLine
	if uart, ok := t.uart.First(); ok {
		other = uart.Line()
	}
	return link.SerialLine{
		Format: cmp.Or(t.fixed.Format, other.Format, defaultLine.Format),
		Bit:    cmp.Or(t.fixed.Bit, other.Bit),
	}
}

func (t *terminal) receive(c serial.Character) {
	switch {
	case c.Break:
		return
	case c.FramingError || c.ParityError:
		*t.errors++
		t.take(substitute)
	default:
		t.take(c.Value & 0x7F)
	}
	t.Keyboard.heard(t.ctx.Now())
	t.view.invalidate()
}

// report answers a request from the guest.
func (t *terminal) report(text string) {
	if len(t.Unsent) < maxUnsent {
		t.Unsent = append(t.Unsent, text...)
		t.sendNext()
	}
}

func (t *terminal) sendNext() {
	if t.channel.Busy() {
		return
	}
	if t.line().Bit == 0 {
		// A UART that is not set up would miss them all.
		t.Unsent = nil
	}
	t.Keyboard.sent(t.ctx.Now(), len(t.Unsent))
	if len(t.Unsent) > 0 {
		code := t.Unsent[0]
		t.Unsent = t.Unsent[1:]
		t.channel.Send(code)
	}
}
