package convertiblekeyboard

import (
	"testing"
	"unicode/utf8"
)

func TestEveryCountryHasALegendForEachPlaceAndTypesTheAlphabet(t *testing.T) {
	for country, l := range national {
		plain, shifted := utf8.RuneCountInString(l.plain), utf8.RuneCountInString(l.shifted)
		if plain != len(places) || shifted != len(places) {
			t.Errorf("%s has not %d keys", country, len(places))
		}
		for _, r := range "\x01\x1A\n\t abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789\\:.*" {
			chord := l.chord(r)
			if len(chord) == 0 || nationalLayout().Strokes[chord[len(chord)-1]].Code == 0 {
				t.Errorf("%s types %q as %v", country, r, chord)
			}
		}
	}
}
