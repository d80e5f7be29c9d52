package hostkeys

import (
	"fmt"
	"slices"
	"strings"
	"unicode"

	"wirewrap/runtime/internal/desktop/surface"
	"wirewrap/runtime/sim"
)

// Translator follows the host's keys for one machine.
type Translator struct {
	keyboard sim.Keyboard
	known    []sim.Key
	press    func(key sim.Key, down bool)

	host      []sim.Key // the modifiers held on the host
	modifiers []sim.Key // those down on the machine
	held      []heldKey
}

// heldKey is a key of the machine that one of the host's keeps down.
type heldKey struct {
	code int
	key  sim.Key
}

// New returns a translator that calls press for each of the keyboard's keys that moves.
func New(keyboard sim.Keyboard, press func(key sim.Key, down bool)) *Translator {
	return &Translator{keyboard: keyboard, known: keyboard.Keys(), press: press}
}

var modifierKeys = []sim.Key{"shift", "right-shift", "ctrl", "alt", surface.RightCtrl, surface.RightAlt}

// navigation is what the keypad means while the host's Num Lock is off.
var navigation = map[sim.Key]sim.Key{
	"keypad-7": "home", "keypad-8": "up", "keypad-9": "page-up",
	"keypad-4": "left", "keypad-6": "right",
	"keypad-1": "end", "keypad-2": "down", "keypad-3": "page-down",
	"keypad-0": "insert", "keypad-period": "delete",
}

// Handle acts on an event. The error says that the machine cannot type its character.
func (t *Translator) Handle(e surface.Key) error {
	switch {
	case e.Repeat: // the machine's keyboard repeats by itself
	case slices.Contains(modifierKeys, e.Name) && e.Char == 0:
		t.host = slices.DeleteFunc(t.host, func(k sim.Key) bool { return k == e.Name })
		if e.Down {
			t.host = append(t.host, e.Name)
		}
		t.setModifiers(t.hostModifiers(false))
	case e.Down:
		return t.keyDown(e)
	default:
		t.releaseHeld(func(h heldKey) bool { return h.code == e.Code })
		if len(t.held) == 0 {
			t.setModifiers(t.hostModifiers(false))
		}
	}
	return nil
}

// Release lets go of everything.
func (t *Translator) Release() {
	t.releaseHeld(func(heldKey) bool { return true })
	t.host = nil
	t.setModifiers(nil)
}

func (t *Translator) keyDown(e surface.Key) error {
	key, modifiers, err := t.meaning(e)
	if !slices.Contains(t.known, key) {
		return err
	}
	t.releaseHeld(func(h heldKey) bool { return h.key == key || h.code == e.Code })
	t.setModifiers(modifiers)
	t.held = append(t.held, heldKey{e.Code, key})
	t.press(key, true)
	return nil
}

// meaning returns the key to press, or "", and the modifiers to go with it.
func (t *Translator) meaning(e surface.Key) (key sim.Key, modifiers []sim.Key, err error) {
	modifiers = t.hostModifiers(e.Alt)
	command := slices.Contains(modifiers, "ctrl") || slices.Contains(modifiers, "alt")
	switch {
	case e.Char == ' ':
		return "space", modifiers, nil
	case isKeypadOperator(e) && slices.Contains(t.known, e.Name):
		return e.Name, modifiers, nil
	case e.Char != 0:
		if chord := t.keyboard.Chord(e.Char); len(chord) > 0 {
			return chord[len(chord)-1], t.withHostShift(chord[:len(chord)-1]), nil
		}
		// A layout for another alphabet falls back on the US one, as its key caps do.
		if !command && (!unicode.IsLetter(e.Char) || unicode.Is(unicode.Latin, e.Char)) {
			return "", nil, fmt.Errorf("the machine's keyboard cannot type %q", e.Char)
		}
	case len(e.Name) == 1 && !command: // a dead key
		return "", nil, nil
	case e.Name == "caps-lock" || e.Name == "num-lock": // the host has applied them already
		return "", nil, nil
	case navigation[e.Name] != "" && !e.Alt:
		return navigation[e.Name], modifiers, nil
	}
	if legend := unicode.ToLower(e.Legend); legend >= 'a' && legend <= 'z' {
		return sim.Key(legend), modifiers, nil
	}
	return e.Name, modifiers, nil
}

func isKeypadOperator(e surface.Key) bool {
	return strings.ContainsRune("+-*", e.Char) && strings.HasPrefix(string(e.Name), "keypad-")
}

// withHostShift puts the shift keys that the user holds in place of a chord's own.
func (t *Translator) withHostShift(chord []sim.Key) (modifiers []sim.Key) {
	notShift := func(k sim.Key) bool { return k != "shift" && k != "right-shift" }
	shifts := slices.DeleteFunc(t.hostModifiers(false), notShift)
	for _, key := range chord {
		if key == "shift" && len(shifts) > 0 {
			modifiers = append(modifiers, shifts...)
		} else {
			modifiers = append(modifiers, key)
		}
	}
	return modifiers
}

// hostModifiers returns the machine's keys for those held. The right Alt may be AltGr,
// which shows only when another key is pressed with it.
func (t *Translator) hostModifiers(rightIsAlt bool) (modifiers []sim.Key) {
	for _, key := range t.host {
		switch {
		case key == surface.RightCtrl:
			key = "ctrl"
		case key == surface.RightAlt && rightIsAlt:
			key = "alt"
		case key == "right-shift" && !slices.Contains(t.known, key):
			key = "shift"
		}
		if slices.Contains(t.known, key) {
			modifiers = append(modifiers, key)
		}
	}
	return modifiers
}

func (t *Translator) setModifiers(wanted []sim.Key) {
	t.modifiers = slices.DeleteFunc(t.modifiers, func(key sim.Key) bool {
		unwanted := !slices.Contains(wanted, key)
		if unwanted {
			t.press(key, false)
		}
		return unwanted
	})
	for _, key := range wanted {
		if !slices.Contains(t.modifiers, key) {
			t.modifiers = append(t.modifiers, key)
			t.press(key, true)
		}
	}
}

func (t *Translator) releaseHeld(chosen func(heldKey) bool) {
	t.held = slices.DeleteFunc(t.held, func(h heldKey) bool {
		if chosen(h) {
			t.press(h.key, false)
		}
		return chosen(h)
	})
}

// everyday lists the named keys that any host keyboard can send through a Translator.
const everyday = `enter space tab backspace escape shift right-shift ctrl alt
	up down left right home end page-up page-down insert delete f1 f2 f3 f4 f5 f6 f7 f8 f9 f10`

// Unreachable lists the keys of a machine that the host may have no key for, such as fn.
func Unreachable(keyboard sim.Keyboard) []sim.Key {
	common := strings.Fields(everyday)
	return slices.DeleteFunc(slices.Clone(keyboard.Keys()), func(key sim.Key) bool {
		onKeypad := strings.HasPrefix(string(key), "keypad-")
		return len(key) == 1 || onKeypad || slices.Contains(common, string(key))
	})
}
