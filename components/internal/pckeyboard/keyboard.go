package pckeyboard

import (
	"sync"

	"wirewrap/components/internal/shared/keys"
	"wirewrap/runtime/sim"
)

// Kind is the keyboard.
var Kind = &sim.Kind{
	Name:    "pc-keyboard",
	Summary: "IBM PC and XT 83-key keyboard",
	Doc: "It sends each scan code as a start bit of 1 and eight data bits, the lowest first, at " +
		"100 µs a bit. `data` is valid when `clock` falls. A code waits while the host holds " +
		"either line low. When the host has held the clock low for 10 ms or more, the keyboard " +
		"forgets what was waiting and answers AAh. The last key held repeats ten times a second " +
		"after half a second.\n\n" +
		"The cursor and editing keys are those of the keypad. `pause` is Ctrl+Num Lock, " +
		"`print-screen` is Shift+*, and it adds the key name `break` (Ctrl+Scroll Lock).",
	Omits: []string{
		"The 16-code buffer and its overrun code FFh: presses wait their turn, and none is lost.",
		"The request-to-send pulse before the start bit, and the AAh of power-on.",
		"Stuck keys: the self-test always passes.",
	},
	Pins: []sim.Pin{
		{Name: "hold_clock", Type: sim.In, Doc: "The host pulls the clock line low."},
		{
			Name: "hold_data", Type: sim.In,
			Doc: "The host pulls the data line low, as it has not yet taken the last code.",
		},
		{Name: "clock", Type: sim.Out, Rest: 1, Doc: "The clock as the keyboard drives it; high at rest."},
		{Name: "data", Type: sim.Out, Rest: 1, Doc: "The data as the keyboard drives it; high at rest."},
	},
	Build: build,
}

const (
	halfBit   = 50 * sim.Microsecond
	frameBits = 9
	frameGap  = sim.Millisecond
	resetHold = 10 * sim.Millisecond
	selfTest  = 2 * sim.Millisecond

	repeatDelay  = 500 * sim.Millisecond
	repeatPeriod = 100 * sim.Millisecond

	// Typing leaves the guest time to echo a character, and more to act on a line.
	keyPause  = 15 * sim.Millisecond
	linePause = 200 * sim.Millisecond

	enterCode  keys.Code = 0x1C
	passedCode keys.Code = 0xAA
	breakBit   keys.Code = 0x80
)

var layout = sync.OnceValue(newLayout)

func newLayout() *keys.Layout {
	pc := keys.PC()
	strokes := map[sim.Key]keys.Stroke{}
	for name, code := range pc {
		strokes[name] = keys.Stroke{Code: code}
	}
	strokes["keypad-slash"], strokes["keypad-enter"] = strokes["/"], strokes["enter"]
	strokes["print-screen"] = keys.Stroke{Code: pc["keypad-star"], With: []keys.Code{pc["shift"]}}
	strokes["pause"] = keys.Stroke{Code: pc["num-lock"], With: []keys.Code{pc["ctrl"]}}
	strokes["break"] = keys.Stroke{Code: pc["scroll-lock"], With: []keys.Code{pc["ctrl"]}}
	return &keys.Layout{
		Strokes:   strokes,
		Modifiers: []keys.Code{pc["ctrl"], pc["alt"], pc["shift"], pc["right-shift"]},
	}
}

type state struct {
	Host      keys.Queue `json:"host"`
	Own       keys.Code  `json:"own"` // a repeat or the self-test's answer, to send first; 0 for none
	Repeat    keys.Code  `json:"repeat"`
	Frame     uint16     `json:"frame"`  // the bits to send, from bit 0 up
	Halves    uint8      `json:"halves"` // the half bits that remain
	HeldSince sim.Time   `json:"held_since"`
	Settled   sim.Time   `json:"settled"`
}

type keyboard struct {
	state
	ctx                 *sim.Context
	holdClock, holdData *sim.Input
	clock, data         *sim.Output
	step, typematic     *sim.Timer
}

func build(ctx *sim.Context) error {
	k := &keyboard{ctx: ctx, clock: ctx.Output("clock"), data: ctx.Output("data")}
	k.holdClock = ctx.Watch("hold_clock", k.clockHeld)
	k.holdData = ctx.Watch("hold_data", k.wake)
	k.step = ctx.Timer("step", k.transmit)
	k.typematic = ctx.Timer("typematic", k.repeat)
	ctx.State(&k.state)
	ctx.Expose("keyboard", sim.Keyboard(k))
	return nil
}

func (k *keyboard) Keys() []sim.Key        { return layout().Keys() }
func (k *keyboard) Chord(r rune) []sim.Key { return layout().Chord(r) }
func (k *keyboard) Busy() bool             { return k.Host.Len() > 0 || k.ctx.Now() < k.Settled }

func (k *keyboard) Press(key sim.Key, down bool) {
	k.Host.Press(layout(), key, down)
	k.wake()
}

func (k *keyboard) wake() {
	if k.step.When() == sim.Never {
		k.step.After(halfBit)
	}
}

// clockHeld times how long the computer holds the clock low. A long hold resets the keyboard.
func (k *keyboard) clockHeld() {
	now := k.ctx.Now()
	switch {
	case k.holdClock.High():
		k.HeldSince = now
	case now-k.HeldSince >= resetHold:
		k.Host.Events = nil
		k.Own = passedCode
		k.Repeat = 0
		k.typematic.Stop()
		k.step.After(selfTest)
	default:
		k.wake()
	}
}

func (k *keyboard) repeat() {
	k.typematic.After(repeatPeriod)
	if k.Host.Len() == 0 {
		k.Own = k.Repeat
		k.wake()
	}
}

// next takes the code to send.
func (k *keyboard) next() (code keys.Code, ok bool) {
	if k.Own != 0 {
		code = k.Own
		k.Own = 0
		return code, true
	}
	event, ok := k.Host.Pop()
	if !ok {
		return 0, false
	}
	k.Settled = max(k.Settled, k.ctx.Now()+2*frameBits*halfBit+pauseAfter(event))
	if event.Down {
		k.Repeat = event.Code
		k.typematic.After(repeatDelay)
		return event.Code, true
	}
	if event.Code == k.Repeat {
		k.typematic.Stop()
	}
	return event.Code | breakBit, true
}

func pauseAfter(event keys.Event) sim.Time {
	switch {
	case event.Down:
		return 0
	case event.Code == enterCode:
		return linePause
	}
	return keyPause
}

// transmit sends the next half of a bit, or starts on the next code.
func (k *keyboard) transmit() {
	if k.Halves == 0 {
		if k.holdClock.High() || k.holdData.High() {
			return
		}
		code, ok := k.next()
		if !ok {
			return
		}
		// A last 1 puts the data line back to rest.
		k.Frame = 1<<frameBits | uint16(code)<<1 | 1
		k.Halves = 2*frameBits + 1
	}
	k.Halves--
	k.clock.SetBool(k.Halves%2 == 0)
	if k.Halves%2 == 0 {
		k.data.Set(uint64(k.Frame & 1))
		k.Frame >>= 1
	}
	if k.Halves > 0 {
		k.step.After(halfBit)
	} else {
		k.step.After(frameGap)
	}
}
