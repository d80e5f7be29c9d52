package i8251

import (
	"slices"
	"testing"

	"wirewrap/runtime/sim"
	"wirewrap/runtime/sim/simtest"
)

const (
	control = 1
	clock   = 10 * sim.Microsecond
	bit     = 16 * clock
	mode8N1 = 0x4E
	mode7E2 = 0xFA
	enable  = txEnable | rxEnable
)

func newBench(t *testing.T, loopback bool, words ...byte) *simtest.Bench {
	setup := simtest.Setup{
		Kind: Kind, Clocks: map[string]sim.Clock{"txc": sim.Hertz(1e5), "rxc": sim.Hertz(1e5)},
	}
	if loopback {
		setup.Wires = map[string]*sim.Expr{"rxd": sim.PinOf(simtest.Part, "txd")}
	}
	b := simtest.New(t, setup)
	b.Write("registers", control, words...)
	return b
}

func feed(b *simtest.Bench, levels string, each sim.Time) {
	for _, level := range levels {
		b.Set("rxd", uint64(level-'0'))
		b.Run(each)
	}
}

func listen(b *simtest.Bench, count int, each sim.Time) (levels string) {
	for range count {
		levels += string(rune('0' + b.Get("txd")))
		b.Run(each)
	}
	return levels
}

func TestFramesOnTheLine(t *testing.T) {
	for m, want := range map[byte]string{
		mode8N1: "0100000101" + "0100001101" + "111", mode7E2: "01000001011" + "01000011111" + "1",
	} {
		b := newBench(t, false, m, enable)
		b.Write("registers", dataPort, 'A')
		b.Run(bit / 2)
		if status := b.Read("registers", control); status != txReady {
			t.Errorf("status %02X while shifting", status)
		}
		b.Write("registers", dataPort, 'a')
		if got := listen(b.Twin(), len(want), bit); got != want {
			t.Errorf("mode %02X: %s, want %s", m, got, want)
		}
	}
}

func TestClearToSendAndDisabling(t *testing.T) {
	b := newBench(t, true, mode8N1, enable)
	b.Set("cts", 0)
	b.Write("registers", dataPort, 'x')
	b.Run(20 * bit)
	if b.Get("rxrdy") != 0 || b.Get("txempty") != 0 {
		t.Error("sent without CTS")
	}
	b.Set("cts", 1)
	b.Write("registers", control, rxEnable|rts)
	b.Run(11 * bit)
	got := b.Read("registers", dataPort)
	if got != 'x' || b.Get("txrdy") != 0 || b.Get("rts") != 1 || b.Get("dtr") != 0 {
		t.Errorf("received %q after disabling", got)
	}
}

func TestReceiverErrors(t *testing.T) {
	for _, c := range []struct {
		name, levels string
		status, data byte
	}{
		{"good", "0100000101", rxReady, 'A'},
		{"parity", "0100000111", rxReady | parityError, 'A'},
		{"framing", "01000001001", rxReady | framingError, 'A'},
		{"overrun", "01000001010100001111", rxReady | overrunError, 'a'},
		{"a long space", "000000000000000", rxReady | framingError, 0},
		{"break", "000000000000000000000", rxReady | framingError | syncDetect, 0},
	} {
		b := newBench(t, false, mode7E2, enable)
		feed(b, c.levels, bit)
		status, data := b.Read("registers", control)&^(txReady|txEmpty), b.Read("registers", dataPort)
		if status != c.status || data != c.data {
			t.Errorf("%s: status %02X, data %02X", c.name, status, data)
		}
		b.Set("rxd", 1)
		b.Write("registers", control, enable|errorReset)
		if status := b.Read("registers", control); status != txReady|txEmpty {
			t.Errorf("%s: status %02X after the error reset", c.name, status)
		}
	}
}

func TestNoiseIsNoStartBit(t *testing.T) {
	b := newBench(t, false, mode8N1, enable)
	feed(b, "01", 4*clock)
	b.Run(20 * bit)
	if b.Get("rxrdy") != 0 {
		t.Error("received a character")
	}
}

func TestEveryAsynchronousModeHearsItself(t *testing.T) {
	for m := 0x40; m <= 0xFF; m++ {
		if mode(m).synchronous() {
			continue
		}
		b := newBench(t, true, 0, 0, 0, internalReset, byte(m), enable)
		b.Write("registers", dataPort, 0xB5)
		b.Run(13 * 64 * clock)
		want := 0xB5 & (byte(0xFF) >> (3 - m>>2&3))
		status, got := b.Read("registers", control), b.Read("registers", dataPort)
		if status != txReady|txEmpty|rxReady || got != want {
			t.Errorf("mode %02X: status %02X, data %02X", m, status, got)
		}
	}
}

func TestSynchronousHuntAndFill(t *testing.T) {
	b := newBench(t, true, 0x0C, 0x16, 0x32, enable|enterHunt)
	pending, got := []byte{0x55, 0x16, 0x16, 0x32, 'O', 'K'}, []byte(nil)
	var found bool
	for range 8*8 + 4 {
		status := b.Read("registers", control)
		if status&txReady != 0 && len(pending) > 0 {
			b.Write("registers", dataPort, pending[0])
			pending = pending[1:]
		}
		if status&rxReady != 0 {
			got = append(got, b.Read("registers", dataPort))
		}
		found = found || status&syncDetect != 0 && got == nil
		b.Run(clock)
	}
	if !found || !slices.Equal(got, []byte{'O', 'K', 0x16, 0x32}) || b.Get("txempty") != 1 {
		t.Errorf("sync found %v, received % X", found, got)
	}
}

func TestExternalSync(t *testing.T) {
	b := newBench(t, false, 0xCC, 0x16, enable|enterHunt)
	b.Run(clock / 2)
	feed(b, "01101000011", clock)
	b.Set("syndet_in", 1)
	feed(b, "10000010", clock)
	status, got := b.Read("registers", control), b.Read("registers", dataPort)
	if status != txReady|txEmpty|rxReady|syncDetect || got != 'A' {
		t.Errorf("status %02X, data %02X", status, got)
	}
}
