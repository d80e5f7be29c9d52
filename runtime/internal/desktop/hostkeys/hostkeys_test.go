package hostkeys_test

import (
	"slices"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"wirewrap/runtime/internal/desktop/hostkeys"
	"wirewrap/runtime/internal/desktop/surface"
	"wirewrap/runtime/sim"
)

// keyboard has a key of its own for @, where a US keyboard has shift and 2.
type keyboard struct{}

func (keyboard) Press(sim.Key, bool) {}
func (keyboard) Busy() bool          { return false }

func (keyboard) Keys() []sim.Key {
	return []sim.Key{"a", "q", "f", "1", "7", "/", `\`, "@", "6", "space", "shift", "right-shift",
		"ctrl", "alt",
		"f1", "up", "caps-lock", "fn", "keypad-8", "keypad-plus"}
}

func (keyboard) Chord(r rune) []sim.Key {
	return map[rune][]sim.Key{'a': {"a"}, 'A': {"shift", "a"}, '1': {"1"}, '&': {"shift", "7"},
		'/': {"/"}, '\\': {`\`},
		'@': {"@"}, '^': {"shift", "6"}, ' ': {"space"}}[r]
}

func down(name sim.Key, char rune) surface.Key {
	code := 0
	for _, r := range name {
		code = 31*code + int(r)
	}
	return surface.Key{Code: code, Name: name, Down: true, Char: char}
}

func up(name sim.Key) surface.Key { return surface.Key{Code: down(name, 0).Code, Name: name} }

func with(e surface.Key, change func(*surface.Key)) surface.Key {
	change(&e)
	return e
}

func TestTranslation(t *testing.T) {
	alt := func(e *surface.Key) { e.Alt = true }
	type events = []surface.Key
	for _, c := range []struct {
		name   string
		events events
		want   string
	}{
		{"a key stays down while it is held",
			events{down("a", 'a'), with(down("a", 'a'), func(e *surface.Key) { e.Repeat = true })}, "+a"},
		{"keys overlap", events{down("up", 0), down("space", ' '), up("up"), up("space")},
			"+up +space -up -space"},
		{"the right shift stays itself",
			events{down("right-shift", 0), down("a", 'A'), up("right-shift"), up("a")},
			"+right-shift +a -right-shift -a"},
		{"shift stays with space", events{down("shift", 0), down("space", ' ')}, "+shift +space"},
		{"the machine has @ unshifted",
			events{down("shift", 0), down("2", '@'), up("2"), up("shift")},
			"+shift -shift +@ -@ +shift -shift"},
		{"German slash", events{down("shift", 0), down("7", '/'), up("shift"), up("7")},
			"+shift -shift +/ -/"},
		{"French ampersand", events{down("1", '&'), up("1")}, "+shift +7 -7 -shift"},
		{"French a", events{down("q", 'a'), up("q")}, "+a -a"},
		{"French ctrl and a", events{down("ctrl", 0), with(down("q", 0), func(e *surface.Key) {
			e.Legend = 'a'
		})}, "+ctrl +a"},
		{"AltGr is not alt", events{down(surface.RightAlt, 0), down("-", '\\'), up("-"),
			up(surface.RightAlt)}, `+\ -\`},
		{"AltGr as Windows sends it",
			events{down("ctrl", 0), down(surface.RightAlt, 0), with(down("-", '\\'), alt)}, `+ctrl -ctrl +\`},
		{"the right alt on a US layout",
			events{down(surface.RightAlt, 0), with(down("f", 0), alt), up("f")}, "+alt +f -f -alt"},
		{"the right ctrl", events{down(surface.RightCtrl, 0), down("f1", 0)}, "+ctrl +f1"},
		{"a dead key and space", events{down("/", 0), up("/"), down("space", '^')}, "+shift +6"},
		{"another alphabet", events{down("a", 'ф')}, "+a"},
		{"Caps Lock acts once", events{down("caps-lock", 0), up("caps-lock"), down("a", 'A')}, "+shift +a"},
		{"the keypad with Num Lock", events{down("keypad-1", '1'), down("keypad-plus", '+')},
			"+1 +keypad-plus"},
		{"the keypad without", events{down("keypad-8", 0)}, "+up"},
		{"the keypad with alt", events{down("alt", 0), with(down("keypad-8", 0), alt)}, "+alt +keypad-8"},
		{"a key that the machine lacks", events{down("f9", 0), up("f9")}, ""},
	} {
		var got []string
		translator := hostkeys.New(keyboard{}, func(key sim.Key, down bool) {
			got = append(got, map[bool]string{true: "+", false: "-"}[down]+string(key))
		})
		for _, e := range c.events {
			if err := translator.Handle(e); err != nil {
				t.Errorf("%s: %v", c.name, err)
			}
		}
		if got := strings.Join(got, " "); got != c.want {
			t.Errorf("%s: %q, want %q", c.name, got, c.want)
		}
	}
}

func TestAMissingCharacterIsNotReplacedByAnother(t *testing.T) {
	translator := hostkeys.New(keyboard{}, func(key sim.Key, _ bool) { t.Errorf("pressed %s", key) })
	if err := translator.Handle(down("7", 'è')); err == nil || !strings.Contains(err.Error(), "è") {
		t.Errorf("error %v", err)
	}
}

func TestNoKeyIsLeftDown(t *testing.T) {
	names := append(keyboard{}.Keys(), surface.RightAlt, surface.RightCtrl)
	rapid.Check(t, func(t *rapid.T) {
		held := map[sim.Key]bool{}
		translator := hostkeys.New(keyboard{}, func(key sim.Key, down bool) {
			if held[key] == down {
				t.Fatalf("%s was sent twice with down = %v", key, down)
			}
			held[key] = down
		})
		for _, name := range rapid.SliceOf(rapid.SampledFrom(names)).Draw(t, "keys") {
			e := down(name, 0)
			e.Down = rapid.Bool().Draw(t, "down")
			if e.Down && len(name) == 1 {
				e.Char = rapid.SampledFrom([]rune("\x00aA&@é")).Draw(t, "char")
			}
			_ = translator.Handle(e)
		}
		if rapid.Bool().Draw(t, "focus lost") {
			translator.Release()
		} else {
			for _, name := range rapid.Permutation(names).Draw(t, "releases") {
				_ = translator.Handle(up(name))
			}
		}
		for key, down := range held {
			if down {
				t.Fatalf("%s is stuck", key)
			}
		}
	})
}

func TestUnreachable(t *testing.T) {
	if got := hostkeys.Unreachable(keyboard{}); !slices.Equal(got, []sim.Key{"caps-lock", "fn"}) {
		t.Error(got)
	}
}
