package modem

import (
	"cmp"

	"wirewrap/components/internal/shared/serial"
	"wirewrap/internal/remote"
	"wirewrap/runtime/sim"
)

// Kind declares the part.
var Kind = &sim.Kind{
	Name:    "ibm-modem",
	Summary: "The modem element of IBM's internal modems, with their Ctrl-N commands",
	Doc:     "`run --phone` and `run --answer` connect its telephone line to TCP.",
	Omits: []string{
		"The line carries bytes, not tones: both ends may run at different speeds, and a break " +
			"does not reach the far end.",
		"The integrity test always passes, and takes no time at power-on.",
		"The remote digital loopback is made within this modem.",
	},
	Attributes: []sim.Attribute{
		{Name: "name", Type: sim.StringType,
			Doc: "What the command line and scenarios call it. The part's own name by default."},
		{
			Name:    "model",
			Type:    sim.StringType,
			Default: sim.Value{Text: "pcjr"},
			Choices: []string{"pcjr", "convertible"},
			Doc: "The PCjr's runs at 110 or 300 bits a second. The Convertible's adds 1200 " +
				"and two tests, has REDIAL for RETRY, and is quicker to test itself.",
		},
	},
	Pins: []sim.Pin{
		{Name: "txd", Type: sim.In, Rest: 1, Doc: "Data and commands from the UART; 1 is mark."},
		{Name: "dtr", Type: sim.In,
			Doc: "Needed for commands and for answering. Dropping it hangs up."},
		{Name: "out1", Type: sim.In, Doc: "Ends the transparent mode."},
		{Name: "reset", Type: sim.In,
			Doc: "Holds the modem in its default state, on hook, as when it has no power."},
		{Name: "dial_tone", Type: sim.In, Rest: 1, Doc: "The telephone cord is plugged in."},
		{Name: "rxd", Type: sim.Out, Rest: 1, Doc: "Data and responses for the UART."},
		{Name: "dcd", Type: sim.Out, Doc: "The far end's carrier is heard."},
		{Name: "ri", Type: sim.Out, Doc: "High during each ring."},
		{Name: "off_hook", Type: sim.Out, Doc: "The line is seized."},
	},
	Build: build,
}

// model is what differs between the two modems.
type model struct {
	speeds                 []int64 // by the argument of SPEED; the last is the default
	tests                  int
	testTime               sim.Time
	toneWait               int      // seconds that each P waits for a dial tone
	hangUpTime             sim.Time // of the long space
	voiceDots              int
	lineEnd                string
	redial                 bool // R takes a number, rather than following DIAL
	fixedColumns           bool // QUERY pads with a space
	addsToneWaits          bool // PP waits twice as long as P
	okAfterBadXmit         bool // XMIT with nothing to send gives OK after its question mark
	dropoutEndsTransparent bool // the transparent mode ends with the carrier, not at the later hang-up
	failure                byte // the status of a handshake that fails
}

var models = map[string]*model{
	"pcjr": {
		speeds:    []int64{110, 300},
		tests:     2,
		testTime:  10 * sim.Second,
		toneWait:  10,
		voiceDots: 16,
		lineEnd:   "\r\n",
		failure:   statusDead,
	},
	"convertible": {
		speeds:                 []int64{110, 300, 1200},
		tests:                  4,
		testTime:               2 * sim.Second,
		toneWait:               5,
		hangUpTime:             2 * sim.Second,
		voiceDots:              13,
		lineEnd:                "\r",
		redial:                 true,
		fixedColumns:           true,
		addsToneWaits:          true,
		okAfterBadXmit:         true,
		dropoutEndsTransparent: true,
		failure:                statusNotRecorded,
	},
}

// setting is the arguments of SPEED and FORMAT.
type setting struct{ Speed, Format int }

// settings is what INITIALIZE restores.
type settings struct {
	CommandCharacter byte
	Count            int
	Active, Next     setting // Next takes over once the response has gone
	Terse            bool
	Voice, Waiting   bool
	Transparent      int // bytes to go, or permanent
	Loopback         loopback
	Number           []byte `json:",omitempty"` // the last dial string
	DialStatus       byte
	Tested           bool
}

type state struct {
	settings
	Typing    bool   // the command character has come
	Command   []byte `json:",omitempty"`
	Overflow  bool
	Executing bool // a command line is under way, and owes an OK
	Rest      int  // where its next command starts

	Responses, Received remote.Queue
	Channel             serial.State

	Phase      phase
	Far        far
	Carrier    bool
	Position   int // in the dial string
	Pulse      bool
	Digits     []byte `json:",omitempty"`
	Seconds    int    // spent in this phase
	Retries    int
	DialledAt  sim.Time
	Rings      int
	RingSignal bool
}

type modem struct {
	state
	remote.Observers
	ctx                            *sim.Context
	model                          *model
	channel                        serial.Channel
	txd, dtr, out1, reset, plugged *sim.Input
	dcd, ri, offHook               *sim.Output
	step, ringer, dropout, pause   *sim.Timer
	calls                          *int64
}

func build(ctx *sim.Context) error {
	m := &modem{
		ctx:     ctx,
		model:   models[ctx.Values()["model"].Text],
		dcd:     ctx.Output("dcd"),
		ri:      ctx.Output("ri"),
		offHook: ctx.Output("off_hook"),
		calls:   ctx.Counter("connections"),
	}
	// then adds an update of the pins and the transmitter after a handler.
	then := func(f func()) func() {
		return func() {
			f()
			m.update()
		}
	}
	m.channel = serial.Channel{
		Line:     m.line,
		Drive:    ctx.Output("rxd").SetBool,
		Sent:     m.update,
		Received: m.receive,
	}
	m.channel.Attach(ctx, &m.Channel)
	m.txd = ctx.Watch("txd", func() { m.channel.Hear(m.txd.High()) })
	m.dtr = ctx.Watch("dtr", then(m.dtrChanged))
	m.out1 = ctx.Watch("out1", m.out1Changed)
	m.reset = ctx.Watch("reset", then(m.resetChanged))
	m.plugged = ctx.Watch("dial_tone", then(m.cordChanged))
	m.step = ctx.Timer("step", then(m.advance))
	m.ringer = ctx.Timer("ring", then(m.ring))
	m.dropout = ctx.Timer("dropout", then(m.loseCarrier))
	m.pause = ctx.Timer("pause", then(m.resume))
	m.restoreDefaults()
	ctx.State(&m.state)
	ctx.Expose(cmp.Or(ctx.Values()["name"].Text, ctx.Name()), m)
	return nil
}

func (m *modem) restoreDefaults() {
	initial := setting{Speed: len(m.model.speeds) - 1, Format: evenParity}
	m.settings = settings{CommandCharacter: controlN, Active: initial, Next: initial, Tested: true}
}

func (m *modem) resetChanged() {
	if m.reset.High() {
		m.dropCommands()
		m.hangUp()
		m.restoreDefaults()
		m.Responses, m.Received = remote.Queue{}, remote.Queue{}
		m.channel.Reset()
	}
}

func (m *modem) dtrChanged() {
	if m.dtr.High() {
		return
	}
	m.Typing = false
	m.Loopback = noLoopback
	if m.establishing() {
		m.abort()
	} else if m.isOffHook() {
		m.dropCommands()
		m.hangUp()
	}
}

func (m *modem) out1Changed() {
	if m.out1.High() {
		m.Transparent = 0
	}
}

func (m *modem) update() {
	m.transmit()
	m.dcd.SetBool(m.Carrier || m.Loopback == analogLoopback)
	m.ri.SetBool(m.RingSignal && !m.reset.High())
	m.offHook.SetBool(m.isOffHook())
}
