package keystest

import (
	"slices"
	"testing"

	"wirewrap/runtime/sim"
	"wirewrap/runtime/sim/simtest"
)

// Typing checks what the host's typist relies on. After each key the keyboard stays busy for long
// enough that the guest can echo it, and after Enter for long enough that it can act on the line.
// serve plays the guest, and is called every millisecond.
func Typing(t *testing.T, kind *sim.Kind, serve func(*simtest.Bench)) {
	for _, c := range []struct {
		key         sim.Key
		least, most sim.Time
	}{
		{"a", 15 * sim.Millisecond, 40 * sim.Millisecond},
		{"enter", 200 * sim.Millisecond, 225 * sim.Millisecond},
	} {
		b := simtest.New(t, simtest.Setup{Kind: kind})
		keyboard := sim.Devices[sim.Keyboard](b.Machine)[0].Device
		if keyboard.Busy() || !slices.Contains(keyboard.Keys(), c.key) {
			t.Errorf("at power-on the keyboard is busy or lacks %s", c.key)
		}
		if got := keyboard.Chord('A'); !slices.Equal(got, []sim.Key{"shift", "a"}) {
			t.Errorf("A is typed with %v", got)
		}
		b.Do(func() {
			keyboard.Press(c.key, true)
			keyboard.Press(c.key, false)
		})
		for keyboard.Busy() && b.Machine.Now() < sim.Second {
			b.Run(sim.Millisecond)
			serve(b)
		}
		if took := b.Machine.Now(); took < c.least || took > c.most {
			t.Errorf("%s kept the keyboard busy for %s", c.key, took)
		}
	}
}
