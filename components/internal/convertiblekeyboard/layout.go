package convertiblekeyboard

import (
	"strings"
	"sync"

	"wirewrap/components/internal/shared/keys"
	"wirewrap/runtime/sim"
)

// Internal codes that the controller treats specially.
const (
	deleteCode keys.Code = 0x0F
	enterCode  keys.Code = 0x3E
	ctrlCode   keys.Code = 0x51
	fnCode     keys.Code = 0x52
	breakBit   keys.Code = 0x80
)

// rows is the matrix. A code is its row, then its column counted from 1; "_" is no key.
var rows = [...]string{
	"escape f1 f2 f3 f4 f5 f6 f7 f8 f9 f10 num-lock scroll-lock insert delete",
	"` 1 2 3 4 5 6 7 8 9 0 - = \\ backspace",
	"tab q w e r t y u i o p [ ]",
	"caps-lock a s d f g h j k l ; ' _ enter",
	"shift z x c v b n m , . / right-shift _ keypad-star",
	"ctrl fn alt _ _ space _ _ _ right-alt left up _ down right",
}

// withFn gives, for each key that the keyboard lacks, the key that stands for it while Fn is held.
var withFn = map[sim.Key]sim.Key{
	"home": "left", "page-up": "up", "page-down": "down", "end": "right",
	"sys-req": "escape", "f11": "f1", "f12": "f2",
	"keypad-7": "7", "keypad-8": "8", "keypad-9": "9",
	"keypad-4": "u", "keypad-5": "i", "keypad-6": "o",
	"keypad-1": "j", "keypad-2": "k", "keypad-3": "l", "keypad-0": "m",
	"keypad-period": ".", "keypad-slash": "/", "keypad-minus": "-", "keypad-plus": "=",
}

var usLayout = sync.OnceValue(newLayout)

func newLayout() *keys.Layout {
	l := &keys.Layout{Strokes: map[sim.Key]keys.Stroke{}}
	for row, names := range rows {
		for column, name := range strings.Fields(names) {
			l.Strokes[sim.Key(name)] = keys.Stroke{Code: keys.Code(row<<4 + column + 1)}
		}
	}
	delete(l.Strokes, "_")
	chord := func(name, modifier, key sim.Key) {
		l.Strokes[name] = keys.Stroke{Code: l.Strokes[key].Code, With: []keys.Code{l.Strokes[modifier].Code}}
	}
	for name, key := range withFn {
		chord(name, "fn", key)
	}
	chord("print-screen", "shift", "keypad-star")
	chord("pause", "ctrl", "num-lock")
	chord("break", "ctrl", "scroll-lock")
	l.Strokes["keypad-enter"] = l.Strokes["enter"]
	for _, name := range []sim.Key{"shift", "right-shift", "ctrl", "fn", "alt", "right-alt"} {
		l.Modifiers = append(l.Modifiers, l.Strokes[name].Code)
	}
	return l
}
