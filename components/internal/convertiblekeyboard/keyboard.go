package convertiblekeyboard

import (
	"wirewrap/components/internal/shared/keys"
	"wirewrap/runtime/sim"
)

// Kind is the keyboard and its controller.
var Kind = &sim.Kind{
	Name:    "convertible-keyboard",
	Summary: "IBM PC Convertible keyboard, of 78 or 79 keys, and its controller",
	Doc: "After 5 ms of debounce it offers a key's internal code, plus 80h for a release, and " +
		"stops scanning until that is taken. The last key held repeats every 100 ms after 500 " +
		"ms. Translation is the firmware's job.\n\n" +
		"Keys that it lacks become the manual's chords: Home is Fn+Left, F11 is Fn+F1, the " +
		"keypad's 4 is Fn+U. It adds the key names `fn`, `right-alt`, `break` (Ctrl+Scroll Lock) " +
		"and `sys-req` (Fn+Esc).\n\n" +
		"Keys are named by their place on a US keyboard. The other layouts have `\\` beside Enter, " +
		"and `iso-backslash` beside the left Shift.",
	Omits: []string{
		"Typed text cannot hold a character that needs a dead key.",
		"Presses wait their turn while a code is not taken; the real keyboard would lose them.",
	},
	Attributes: []sim.Attribute{{
		Name: "layout", Type: sim.StringType, Default: sim.Value{Text: "us"},
		Choices: []string{"us", "uk", "french", "german", "italian", "spanish"},
		Doc: "The country. Typed text presses the keys that bear its characters there, which only " +
			"a guest with that country's keyboard driver understands.",
	}},
	Pins: []sim.Pin{
		{Name: "reset", Type: sim.In, Doc: "Drops the code on offer. Presses are ignored while it is high."},
		{Name: "taken", Type: sim.In, Doc: "A pulse says that the code has been read."},
		{Name: "code", Type: sim.Out, Width: 8, Doc: "The last internal code."},
		{Name: "full", Type: sim.Out, Doc: "The code has not been taken."},
		{Name: "restart", Type: sim.Out, Doc: "Pulses at Ctrl+Fn+Del."},
	},
	Build: build,
}

const (
	debounce     = 5 * sim.Millisecond
	repeatDelay  = 500 * sim.Millisecond
	repeatPeriod = 100 * sim.Millisecond

	// Typing leaves the guest time to echo a character, and more to act on a line.
	keyPause  = 10 * sim.Millisecond
	linePause = 200 * sim.Millisecond
)

type state struct {
	Host    keys.Queue `json:"host"`
	Repeat  keys.Code  `json:"repeat"`
	Ctrl    bool       `json:"ctrl"`
	Fn      bool       `json:"fn"`
	Settled sim.Time   `json:"settled"`
}

type keyboard struct {
	state
	ctx                 *sim.Context
	layout              *keys.Layout
	legends             *legends // nil for the US
	reset, taken        *sim.Input
	code, full, restart *sim.Output
	bounce, typematic   *sim.Timer
}

func build(ctx *sim.Context) error {
	k := &keyboard{
		ctx:     ctx,
		code:    ctx.Output("code"),
		full:    ctx.Output("full"),
		restart: ctx.Output("restart"),
	}
	k.layout, k.legends = usLayout(), national[ctx.Values()["layout"].Text]
	if k.legends != nil {
		k.layout = nationalLayout()
	}
	k.bounce = ctx.Timer("debounce", k.report)
	k.typematic = ctx.Timer("typematic", k.repeat)
	k.reset = ctx.Watch("reset", k.dropPresses)
	k.taken = ctx.Watch("taken", func() {
		if k.taken.High() {
			k.full.Set(0)
			k.scan()
		}
	})
	ctx.State(&k.state)
	ctx.Expose("keyboard", sim.Keyboard(k))
	return nil
}

func (k *keyboard) Keys() []sim.Key { return k.layout.Keys() }

func (k *keyboard) Chord(r rune) []sim.Key {
	if k.legends != nil {
		return k.legends.chord(r)
	}
	return k.layout.Chord(r)
}

func (k *keyboard) Busy() bool {
	return k.Host.Len() > 0 || k.full.Get() != 0 || k.ctx.Now() < k.Settled
}

func (k *keyboard) Press(key sim.Key, down bool) {
	k.Host.Press(k.layout, key, down)
	if k.reset.High() {
		k.dropPresses()
	}
	k.watchForRestart()
	k.scan()
}

// watchForRestart looks for Ctrl+Fn+Del among the queued presses, because that chord must work
// even when the guest has stopped taking codes.
func (k *keyboard) watchForRestart() {
	ctrl, fn := k.Ctrl, k.Fn
	for _, event := range k.Host.Events {
		switch {
		case event.Code == ctrlCode:
			ctrl = event.Down
		case event.Code == fnCode:
			fn = event.Down
		case event.Code == deleteCode && event.Down && ctrl && fn:
			k.dropPresses()
			k.restart.Pulse()
			return
		}
	}
}

func (k *keyboard) dropPresses() {
	k.Host.Events, k.Ctrl, k.Fn = nil, false, false
	k.full.Set(0)
	k.bounce.Stop()
	k.typematic.Stop()
}

func (k *keyboard) idle() bool { return k.full.Get() == 0 && k.bounce.When() == sim.Never }

func (k *keyboard) scan() {
	if k.idle() && k.Host.Len() > 0 {
		k.bounce.After(debounce)
	}
}

// report offers the next press or release to the guest, once it has been debounced.
func (k *keyboard) report() {
	event, ok := k.Host.Pop()
	if !ok {
		return
	}
	switch event.Code {
	case ctrlCode:
		k.Ctrl = event.Down
	case fnCode:
		k.Fn = event.Down
	}
	if event.Down {
		k.Repeat = event.Code
		k.typematic.After(repeatDelay)
		k.offer(event.Code)
		return
	}
	if event.Code == k.Repeat {
		k.typematic.Stop()
	}
	k.offer(event.Code | breakBit)
	pause := keyPause
	if event.Code == enterCode {
		pause = linePause
	}
	k.Settled = max(k.Settled, k.ctx.Now()+pause)
}

func (k *keyboard) repeat() {
	k.typematic.After(repeatPeriod)
	if k.idle() && k.Host.Len() == 0 {
		k.offer(k.Repeat)
	}
}

func (k *keyboard) offer(code keys.Code) {
	k.code.Set(uint64(code))
	k.full.Set(1)
}
