package i8251

import "testing"

func TestACommandDoesNotReleaseACharacterThatMayNotBeSentYet(t *testing.T) {
	for name, c := range map[string]struct {
		command byte
		cts     uint64
	}{"without CTS": {enable, 0}, "disabled": {rxEnable, 1}} {
		b := newBench(t, true, mode8N1, c.command)
		b.Set("cts", c.cts)
		b.Write("registers", control, c.command)
		b.Write("registers", dataPort, 'x')
		b.Write("registers", control, c.command)
		b.Run(20 * bit)
		early := b.Get("rxrdy")
		b.Set("cts", 1)
		b.Write("registers", control, enable)
		b.Run(11 * bit)
		if got := b.Read("registers", dataPort); early != 0 || got != 'x' {
			t.Errorf("%s: rxrdy was %d while it waited, and then %q came", name, early, got)
		}
	}
}
