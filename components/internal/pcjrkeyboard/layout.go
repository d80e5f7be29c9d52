package pcjrkeyboard

import (
	"strconv"
	"strings"
	"sync"

	"wirewrap/components/internal/shared/keys"
	"wirewrap/runtime/sim"
)

// Scan codes that the keyboard treats specially.
const (
	enterCode   keys.Code = 0x1C
	fnCode      keys.Code = 0x54
	phantomCode keys.Code = 0x55
	breakBit    keys.Code = 0x80
)

// All but Fn of the 62 keys have the codes of the 83-key keyboard.
const ownKeys = `escape 1 2 3 4 5 6 7 8 9 0 - = backspace tab q w e r t y u i o p [ ] enter
	ctrl a s d f g h j k l ; ' up shift z x c v b n m , . / right-shift left right
	alt space caps-lock insert delete down`

var layout = sync.OnceValue(newLayout)

// newLayout follows the manual's chart of 83-key functions.
func newLayout() *keys.Layout {
	pc := keys.PC()
	strokes := map[sim.Key]keys.Stroke{"fn": {Code: fnCode}}
	for name := range strings.FieldsSeq(ownKeys) {
		strokes[sim.Key(name)] = keys.Stroke{Code: pc[sim.Key(name)]}
	}
	shifts := []keys.Code{pc["shift"], pc["right-shift"]}

	withFn := map[sim.Key]sim.Key{
		"home": "up", "end": "down", "page-up": "left", "page-down": "right", "print-screen": "p",
		"pause": "q", "scroll-lock": "s", "break": "b", "echo": "e", "keypad-minus": "-",
		"keypad-plus": "=",
	}
	for n := 1; n <= 10; n++ {
		digit := sim.Key(strconv.Itoa(n % 10))
		withFn[sim.Key("f"+strconv.Itoa(n))] = digit
		strokes["keypad-"+digit] = strokes[digit]
	}
	for name, key := range withFn {
		strokes[name] = keys.Stroke{Code: pc[key], With: []keys.Code{fnCode}}
	}
	strokes["num-lock"] = keys.Stroke{Code: pc["n"], With: []keys.Code{pc["alt"], fnCode}}

	withAlt := func(key sim.Key, shifted *keys.Stroke) *keys.Stroke {
		return &keys.Stroke{Code: pc[key], With: []keys.Code{pc["alt"]}, Without: shifts, Shifted: shifted}
	}
	strokes[`\`] = *withAlt("/", withAlt("[", nil))
	strokes["`"] = *withAlt("'", withAlt("]", nil))
	strokes["keypad-star"] = *withAlt(".", nil)
	strokes["keypad-slash"] = strokes["/"]
	strokes["keypad-period"] = strokes["."]
	strokes["keypad-enter"] = strokes["enter"]

	modifiers := append([]keys.Code{pc["ctrl"], pc["alt"], fnCode}, shifts...)
	return &keys.Layout{Strokes: strokes, Modifiers: modifiers}
}
