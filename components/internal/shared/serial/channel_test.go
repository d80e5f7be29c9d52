package serial_test

import (
	"fmt"
	"slices"
	"testing"

	"wirewrap/components/internal/shared/serial"
	"wirewrap/runtime/link"
	"wirewrap/runtime/sim"
	"wirewrap/runtime/sim/simtest"
)

// bit is the length of a bit on the bench.
const bit = sim.Millisecond

type end struct {
	*simtest.Bench
	channel  serial.Channel
	log      []string
	received []serial.Character
}

func newEnd(t *testing.T, format string) *end {
	f, err := serial.ParseFormat(format)
	if err != nil {
		t.Fatal(err)
	}
	e := new(end)
	e.Bench = simtest.New(t, simtest.Setup{Kind: &sim.Kind{Build: func(ctx *sim.Context) error {
		note := func(what string) { e.log = append(e.log, fmt.Sprint(ctx.Now(), " ", what)) }
		e.channel = serial.Channel{
			Line:     func() link.SerialLine { return f.At(1000) },
			Drive:    func(mark bool) { note(map[bool]string{true: "mark", false: "space"}[mark]) },
			Sent:     func() { note("idle") },
			Received: func(c serial.Character) { e.received = append(e.received, c) },
		}
		e.channel.Attach(ctx, new(serial.State))
		return nil
	}}})
	return e
}

// hear gives the receiver a level for each digit, each for a time.
func (e *end) hear(levels string, each sim.Time) {
	for _, level := range levels {
		e.Do(func() { e.channel.Hear(level == '1') })
		e.Run(each)
	}
}

func (e *end) wantLog(t *testing.T, want ...string) {
	t.Helper()
	if !slices.Equal(e.log, want) {
		t.Errorf("got %q, want %q", e.log, want)
	}
}

func TestACharacterGoesOutLowBitFirstWithParityAndStopBits(t *testing.T) {
	e := newEnd(t, "5E1.5")
	e.Do(func() { e.channel.Send(0b111_00011) })
	e.Run(8 * bit)
	busy := e.channel.Busy()
	e.Run(bit)
	e.wantLog(t, "0s space", "1ms mark", "3ms space", "7ms mark", "8.5ms mark", "8.5ms idle")
	if !busy || e.channel.Busy() {
		t.Errorf("busy was %v during the stop bits and %v after them", busy, e.channel.Busy())
	}
}

func TestABreakEndsWithABitOfMark(t *testing.T) {
	e := newEnd(t, "8N1")
	e.Do(func() { e.channel.Break(100 * bit) })
	e.Run(sim.Second)
	e.wantLog(t, "0s space", "100ms mark", "101ms mark", "101ms idle")
}

func TestTheReceiverReportsFaults(t *testing.T) {
	// The bits are the start, five of data, odd parity and the stop.
	for levels, want := range map[string]serial.Character{
		"01100011":     {Value: 3},
		"01100001":     {Value: 3, ParityError: true},
		"01100010":     {Value: 3, FramingError: true},
		"00000010":     {FramingError: true},
		"000000000000": {ParityError: true, FramingError: true, Break: true},
	} {
		e := newEnd(t, "5O1")
		e.hear(levels+"1111111111", bit)
		if !slices.Equal(e.received, []serial.Character{want}) {
			t.Errorf("%s gave %+v, want %+v", levels, e.received, want)
		}
	}
}

func TestAStartBitMustLastUntilItsMiddle(t *testing.T) {
	for length, characters := range map[sim.Time]int{bit / 2: 0, bit/2 + 1: 1} {
		e := newEnd(t, "8N1")
		e.hear("0", length)
		e.hear("1", 20*bit)
		if len(e.received) != characters {
			t.Errorf("a space of %s gave %+v", length, e.received)
		}
	}
}

func TestACharacterArrivesInTheMiddleOfItsStopBit(t *testing.T) {
	e := newEnd(t, "8N2")
	e.hear("0", bit)
	e.hear("1", 8*bit+bit/2-1)
	early := len(e.received)
	e.Run(1)
	if early != 0 || len(e.received) != 1 {
		t.Errorf("received %d, then %+v", early, e.received)
	}
}

func TestResetAbandonsBothCharacters(t *testing.T) {
	e := newEnd(t, "8N1")
	e.Do(func() { e.channel.Send(0) })
	e.hear("00", bit)
	e.Do(e.channel.Reset)
	e.hear("01", 20*bit) // A line that was spacing already starts no character.
	e.wantLog(t, "0s space", "2ms mark")
	if e.received != nil {
		t.Errorf("received %+v", e.received)
	}
}
