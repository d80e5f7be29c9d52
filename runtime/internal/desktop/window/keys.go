//go:build cgo

package window

import (
	"runtime"
	"strconv"
	"unicode"

	"github.com/go-gl/glfw/v3.3/glfw"

	"wirewrap/runtime/internal/desktop/surface"
	"wirewrap/runtime/sim"
)

var keyNames = map[glfw.Key]sim.Key{
	glfw.KeySpace: "space", glfw.KeyEnter: "enter", glfw.KeyTab: "tab",
	glfw.KeyBackspace: "backspace", glfw.KeyEscape: "escape",

	glfw.KeyLeftShift: "shift", glfw.KeyRightShift: "right-shift",
	glfw.KeyLeftControl: "ctrl", glfw.KeyRightControl: surface.RightCtrl,
	glfw.KeyLeftAlt: "alt", glfw.KeyRightAlt: surface.RightAlt,
	glfw.KeyCapsLock: "caps-lock", glfw.KeyNumLock: "num-lock", glfw.KeyScrollLock: "scroll-lock",

	glfw.KeyUp: "up", glfw.KeyDown: "down", glfw.KeyLeft: "left", glfw.KeyRight: "right",
	glfw.KeyHome: "home", glfw.KeyEnd: "end", glfw.KeyPageUp: "page-up", glfw.KeyPageDown: "page-down",
	glfw.KeyInsert: "insert", glfw.KeyDelete: "delete", glfw.KeyPrintScreen: "print-screen",
	glfw.KeyPause: "pause",

	glfw.KeyWorld1: "iso-backslash", glfw.KeyWorld2: "iso-backslash", // GLFW's name varies with the host

	glfw.KeyKPAdd: "keypad-plus", glfw.KeyKPSubtract: "keypad-minus", glfw.KeyKPMultiply: "keypad-star",
	glfw.KeyKPDivide: "keypad-slash", glfw.KeyKPDecimal: "keypad-period", glfw.KeyKPEnter: "keypad-enter",
}

// linuxLinefeed is the code of a key that GLFW has no name for. Tools that type text end lines with it.
const linuxLinefeed = 109

func keyName(key glfw.Key, scancode int) sim.Key {
	switch {
	case key == glfw.KeyUnknown && scancode == linuxLinefeed && runtime.GOOS == "linux":
		return "enter"
	case key > glfw.KeySpace && key <= glfw.KeyGraveAccent: // GLFW numbers these by their ASCII codes
		return sim.Key(unicode.ToLower(rune(key)))
	case key >= glfw.KeyF1 && key <= glfw.KeyF12:
		return sim.Key("f" + strconv.Itoa(int(key-glfw.KeyF1)+1))
	case key >= glfw.KeyKP0 && key <= glfw.KeyKP9:
		return sim.Key("keypad-" + strconv.Itoa(int(key-glfw.KeyKP0)))
	}
	return keyNames[key]
}
