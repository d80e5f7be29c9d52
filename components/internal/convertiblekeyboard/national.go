package convertiblekeyboard

import (
	"slices"
	"sync"
	"unicode"

	"wirewrap/components/internal/shared/keys"
	"wirewrap/runtime/sim"
)

const isoBackslash sim.Key = "iso-backslash"

var nationalLayout = sync.OnceValue(newNationalLayout)

// newNationalLayout has the manual's keys 42 and 45 in place of its key 14.
func newNationalLayout() *keys.Layout {
	l := newLayout()
	l.Strokes[`\`] = keys.Stroke{Code: 0x3D}
	l.Strokes[isoBackslash] = keys.Stroke{Code: 0x54}
	return l
}

// places names the keys that bear characters, row by row. "<" stands for isoBackslash.
const places = "`1234567890-=" + "qwertyuiop[]" + `asdfghjkl;'\` + "<zxcvbnm,./"

// legends are the characters on a country's keys, in the order of places. A space is a dead key or
// none. The manual's drawings cannot be read in its text, so these are the countries' standard PC
// layouts, which have the same 48 keys.
type legends struct {
	plain, shifted string
	withAlt        map[rune]sim.Key // with the right Alt
}

var national = map[string]*legends{
	"uk": {
		plain:   "`1234567890-=" + "qwertyuiop[]" + "asdfghjkl;'#" + `\zxcvbnm,./`,
		shifted: `¬!"£$%^&*()_+` + "QWERTYUIOP{}" + "ASDFGHJKL:@~" + "|ZXCVBNM<>?",
	},
	"french": {
		plain:   `²&é"'(-è_çà)=` + "azertyuiop $" + "qsdfghjklmù*" + "<wxcvbn,;:!",
		shifted: " 1234567890°+" + "AZERTYUIOP £" + "QSDFGHJKLM%µ" + ">WXCVBN?./§",
		withAlt: map[rune]sim.Key{
			'#': "3", '{': "4", '[': "5", '|': "6", '\\': "8", '^': "9", '@': "0", ']': "-", '}': "=",
		},
	},
	"german": {
		plain:   " 1234567890ß " + "qwertzuiopü+" + "asdfghjklöä#" + "<yxcvbnm,.-",
		shifted: `°!"§$%&/()=? ` + "QWERTZUIOPÜ*" + "ASDFGHJKLÖÄ'" + ">YXCVBNM;:_",
		withAlt: map[rune]sim.Key{
			'²': "2", '{': "7", '[': "8", ']': "9", '}': "0", '\\': "-", '@': "q", '~': "]",
			'|': isoBackslash, 'µ': "m",
		},
	},
	"italian": {
		plain:   `\1234567890'ì` + "qwertyuiopè+" + "asdfghjklòàù" + "<zxcvbnm,.-",
		shifted: `|!"£$%&/()=?^` + "QWERTYUIOPé*" + "ASDFGHJKLç°§" + ">ZXCVBNM;:_",
		withAlt: map[rune]sim.Key{'[': "[", ']': "]", '@': ";", '#': "'"},
	},
	"spanish": {
		plain:   "º1234567890'¡" + "qwertyuiop +" + "asdfghjklñ ç" + "<zxcvbnm,.-",
		shifted: `ª!"·$%&/()=?¿` + "QWERTYUIOP *" + "ASDFGHJKLÑ Ç" + ">ZXCVBNM;:_",
		withAlt: map[rune]sim.Key{
			'\\': "`", '|': "1", '@': "2", '#': "3", '[': "[", ']': "]", '{': "'", '}': `\`,
		},
	},
}

// keyOf returns the key that has r in a row of legends, or "".
func keyOf(row string, r rune) sim.Key {
	i := slices.Index([]rune(row), r)
	switch {
	case i < 0:
		return ""
	case places[i] == '<':
		return isoBackslash
	}
	return sim.Key(places[i : i+1])
}

func (l *legends) chord(r rune) []sim.Key {
	if r == ' ' || unicode.IsControl(r) {
		chord := keys.Chord(r)
		if len(chord) == 2 { // Ctrl and a letter, which may lie elsewhere
			chord[1] = keyOf(l.plain, rune(chord[1][0]))
		}
		return chord
	}
	plain, shifted, withAlt := keyOf(l.plain, r), keyOf(l.shifted, r), l.withAlt[r]
	switch {
	case plain != "":
		return []sim.Key{plain}
	case shifted != "":
		return []sim.Key{"shift", shifted}
	case withAlt != "":
		return []sim.Key{"right-alt", withAlt}
	}
	return nil
}
