package pcjrkeyboard

import (
	"math/bits"
	"slices"

	"wirewrap/components/internal/shared/keys"
	"wirewrap/runtime/sim"
)

// Kind is the keyboard.
var Kind = &sim.Kind{
	Name:    "pcjr-keyboard",
	Summary: "IBM PCjr 62-key cordless keyboard",
	Doc: "It sends each scan code as a start bit, eight data bits and odd parity in biphase cells " +
		"of 440 µs, then rests for eleven cells. Presses that its 16-code buffer cannot take " +
		"wait their turn. The last key held repeats ten times a second after half a second.\n\n" +
		"Keys that it lacks become the manual's chords: F1 is Fn+1, Home is Fn+Up, backslash is " +
		"Alt+/. It adds the key names `fn`, `break` (Fn+B) and `echo` (Fn+E).",
	Omits: []string{
		"The wiring of the key matrix, which the manual does not give: `rollover` decides what is " +
			"a phantom key.",
		"The true typematic rate, which the manual does not give either: the rate is the IBM PC's.",
		"The 40 kHz carrier: `data` is the signal as the cord carries it.",
	},
	Attributes: []sim.Attribute{
		{
			Name: "rollover", Type: sim.IntType, Max: 62,
			Doc: "How many keys, shift keys apart, can be down before one more gives the " +
				"phantom-key code 55h. 0 is no limit, so that no press is lost.",
		},
	},
	Pins:  []sim.Pin{{Name: "data", Type: sim.Out, Doc: "The bit stream: high for light, low at rest."}},
	Build: build,
}

const (
	halfCell   = 220 * sim.Microsecond
	frameCells = 10
	stopCells  = 11
	bufferSize = 16

	repeatDelay  = 500 * sim.Millisecond
	repeatPeriod = 100 * sim.Millisecond

	// Receiving takes half of the processor's time, so typing leaves it some to echo
	// a character, and more to act on a line.
	keyPause  = 15 * sim.Millisecond
	linePause = 200 * sim.Millisecond
)

type state struct {
	Host    keys.Queue  `json:"host"`
	Down    []keys.Code `json:"down,omitempty"`
	Buffer  []keys.Code `json:"buffer,omitempty"`
	Repeat  keys.Code   `json:"repeat"`
	Frame   uint32      `json:"frame"` // the levels of the half cells to send, from bit 0 up
	Left    uint8       `json:"left"`  // how many of those remain
	Settled sim.Time    `json:"settled"`
}

type keyboard struct {
	state
	ctx             *sim.Context
	rollover        int
	data            *sim.Output
	cell, typematic *sim.Timer
}

func build(ctx *sim.Context) error {
	k := &keyboard{ctx: ctx, rollover: int(ctx.Values()["rollover"].Int), data: ctx.Output("data")}
	k.cell = ctx.Timer("cell", k.transmit)
	k.typematic = ctx.Timer("typematic", k.repeat)
	ctx.State(&k.state)
	ctx.Expose("keyboard", sim.Keyboard(k))
	return nil
}

func (k *keyboard) Keys() []sim.Key        { return layout().Keys() }
func (k *keyboard) Chord(r rune) []sim.Key { return layout().Chord(r) }
func (k *keyboard) Busy() bool             { return len(k.Buffer) > 0 || k.ctx.Now() < k.Settled }

func (k *keyboard) Press(key sim.Key, down bool) {
	k.Host.Press(layout(), key, down)
	k.scan()
	if k.idle() {
		k.transmit()
	}
}

func (k *keyboard) idle() bool { return k.cell.When() == sim.Never }

// scan moves presses into the buffer while it has room.
func (k *keyboard) scan() {
	for len(k.Buffer) < bufferSize {
		event, ok := k.Host.Pop()
		switch {
		case !ok:
			return
		case event.Down:
			k.keyDown(event.Code)
		default:
			k.keyUp(event.Code)
		}
	}
}

func (k *keyboard) keyDown(code keys.Code) {
	if k.phantom(code) {
		k.Buffer = append(k.Buffer, phantomCode)
		k.typematic.Stop()
		return
	}
	k.Down = append(k.Down, code)
	k.Buffer = append(k.Buffer, code)
	k.Repeat = code
	k.typematic.After(repeatDelay)
}

func (k *keyboard) keyUp(code keys.Code) {
	i := slices.Index(k.Down, code)
	if i < 0 {
		return // it was a phantom
	}
	k.Down = slices.Delete(k.Down, i, i+1)
	k.Buffer = append(k.Buffer, code|breakBit)
	if code == k.Repeat {
		k.typematic.Stop()
	}
}

// phantom reports whether too many keys are already down for the keyboard to tell that this one
// is.
func (k *keyboard) phantom(code keys.Code) bool {
	down := 0
	for _, other := range k.Down {
		if !layout().IsModifier(other) {
			down++
		}
	}
	return k.rollover > 0 && down >= k.rollover && !layout().IsModifier(code)
}

func (k *keyboard) repeat() {
	k.typematic.After(repeatPeriod)
	if k.idle() {
		k.load(k.Repeat)
		k.transmit()
	}
}

// transmit sends the next half cell, or starts on the next code.
func (k *keyboard) transmit() {
	if k.Left == 0 {
		if len(k.Buffer) == 0 {
			return
		}
		code := k.Buffer[0]
		k.Buffer = slices.Delete(k.Buffer, 0, 1)
		k.scan()
		k.load(code)
		sent := k.ctx.Now() + 2*(frameCells+stopCells)*halfCell
		k.Settled = max(k.Settled, sent+pauseAfter(code))
	}
	k.data.Set(uint64(k.Frame & 1))
	k.Frame >>= 1
	k.Left--
	if k.Left > 0 {
		k.cell.After(halfCell)
	} else {
		k.cell.After(2 * stopCells * halfCell)
	}
}

func pauseAfter(code keys.Code) sim.Time {
	switch {
	case code == enterCode|breakBit:
		return linePause
	case code&breakBit != 0:
		return keyPause
	}
	return 0
}

// load encodes a frame: a 1 is high then low, and a 0 is low then high. A last low
// half cell stands for the stop bits.
func (k *keyboard) load(code keys.Code) {
	parity := uint32(^bits.OnesCount8(uint8(code)) & 1)
	word := parity<<9 | uint32(code)<<1 | 1
	k.Frame, k.Left = 0, 2*frameCells+1
	for cell := range frameCells {
		bit := word >> cell & 1
		halves := uint32(0b10) >> bit
		k.Frame |= halves << (2 * cell)
	}
}
