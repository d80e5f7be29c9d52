package keys

import (
	"fmt"
	"strings"
	"testing"

	"wirewrap/runtime/sim"
)

func TestChord(t *testing.T) {
	for r, want := range map[rune]string{'a': "[a]", 'Z': "[shift z]", '"': "[shift ']", '|': `[shift \]`,
		'~': "[shift `]", '\n': "[enter]", 3: "[ctrl c]", 'é': "[]", 0: "[]"} {
		if got := fmt.Sprint(Chord(r)); got != want {
			t.Errorf("%q: got %s, want %s", r, got, want)
		}
	}
}

func TestPCHasEveryScanCode(t *testing.T) {
	pc, seen := PC(), map[Code]bool{}
	for _, code := range pc {
		seen[code] = true
	}
	if len(seen) != 83 || pc["space"] != 0x39 || pc["f10"] != 0x44 || pc["keypad-plus"] != 0x4E ||
		pc["delete"] != 0x53 {
		t.Errorf("%d codes: %v", len(seen), pc)
	}
}

func TestQueue(t *testing.T) {
	layout := &Layout{Modifiers: []Code{'S', 'F'}, Strokes: map[sim.Key]Stroke{
		"shift": {Code: 'S'}, "right-shift": {Code: 'S'}, "fn": {Code: 'F'}, "a": {Code: 'a'},
		"1":  {Code: '1'},
		"f1": {Code: '1', With: []Code{'F'}},
		"2":  {Code: '2', Shifted: &Stroke{Code: '@', Without: []Code{'S'}}},
	}}
	for host, want := range map[string]string{
		"+a +a -a -a +unknown":               "+a -a",
		"+f1 -f1":                            "+F +1 -1 -F",
		"+fn +f1 -f1 +a":                     "+F +1 -1 +a",
		"+f1 +a -f1 -a":                      "+F +1 -F +a -1 -a",
		"+1 +f1 -1 -f1":                      "+1 -1 +F +1 -1 -F",
		"+shift +2 -2 -shift":                "+S -S +@ -@ +S -S",
		"+shift +2 -shift -2":                "+S -S +@ -@",
		"+shift +right-shift -shift +a":      "+S +a",
		"+2 +right-shift -2 -right-shift +2": "+2 +S -2 -S +2",
	} {
		var q Queue
		for word := range strings.FieldsSeq(host) {
			q.Press(layout, sim.Key(word[1:]), word[0] == '+')
		}
		var got []string
		for event, ok := q.Pop(); ok; event, ok = q.Pop() {
			got = append(got, map[bool]string{true: "+", false: "-"}[event.Down]+string(rune(event.Code)))
		}
		if strings.Join(got, " ") != want {
			t.Errorf("%s: got %v, want %s", host, got, want)
		}
	}
	if layout.Chord('b') != nil || len(layout.Chord('A')) != 2 {
		t.Error("a layout must have chords for just the keys that it has")
	}
}
