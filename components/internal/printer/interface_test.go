package printer

import (
	"slices"
	"strings"
	"testing"

	"wirewrap/internal/paper"
	"wirewrap/runtime/sim"
	"wirewrap/runtime/sim/simtest"
)

func newBench(t *testing.T, kind *sim.Kind, model string) (*simtest.Bench, *record) {
	b := simtest.New(t, simtest.Setup{
		Kind:   kind,
		Values: sim.Values{"model": {Text: model}, "font": {Data: testFont}},
	})
	r := new(record)
	sim.Devices[paper.Printer](b.Machine)[0].Device.Load(r)
	return b, r
}

func strobe(b *simtest.Bench, c byte) {
	b.Set("data", uint64(c))
	b.Set("strobe_n", 0)
	b.Set("strobe_n", 1)
}

// send returns how long the printer stayed busy after the last character.
func send(b *simtest.Bench, text string) (busy sim.Time) {
	for _, c := range []byte(text) {
		strobe(b, c)
		for busy = 0; b.Get("busy") == 1; busy += sim.Millisecond {
			b.Run(sim.Millisecond)
		}
	}
	return busy
}

func TestParallelHandshake(t *testing.T) {
	b, r := newBench(t, Parallel, "graphics")
	ack, busy := b.Trace("ack_n"), b.Trace("busy")
	strobe(b, 'a')
	strobe(b, 'b') // too soon
	b.Run(sim.Millisecond)
	const us = sim.Microsecond
	if !slices.Equal(*ack, []simtest.Change{{At: 100 * us}, {At: 105 * us, Level: 1}}) ||
		!slices.Equal(*busy, []simtest.Change{{Level: 1}, {At: 105 * us}}) {
		t.Errorf("ack_n did %v and busy %v", *ack, *busy)
	}
	b.Set("auto_feed_n", 0)
	send(b, "\rc\rlost")
	b.Set("init_n", 0)
	b.Set("init_n", 1)
	send(b, "\r\a")
	if r.text() != "ac" || r.characters[1].Y != line || b.Get("buzzer") != 1 {
		t.Errorf("printed %v", r.characters)
	}
	b.Run(sim.Second)
	if b.Get("buzzer") != 0 {
		t.Error("the buzzer sounds for more than a second")
	}
}

func TestPrintingTakesItsRatedTime(t *testing.T) {
	for _, c := range []struct {
		model, modes string
		want         sim.Time
	}{
		{"graphics", "", 500},
		{"graphics", "\x1bE", 1000},
		{"graphics", "\x1bU1", 1000},
		{"color", "", 200},
		{"color", "\x1bI\x03", 1143},
	} {
		b, _ := newBench(t, Parallel, c.model)
		if got := send(b, c.modes+strings.Repeat("x", 40)+"\r") / sim.Millisecond; got < c.want ||
			got > c.want+1 {
			t.Errorf("%s %q took %d ms, want %d", c.model, c.modes, got, c.want)
		}
	}
}

func TestPanel(t *testing.T) {
	b, _ := newBench(t, Parallel, "graphics")
	want := func(when string, levels [4]uint64) {
		got := [4]uint64{
			b.Get("busy"),
			b.Get("paper_end"),
			b.Get("select"),
			b.Get("error_n"),
		}
		if got != levels {
			t.Errorf("%s the pins are %v, want %v", when, got, levels)
		}
	}
	want("when ready", [4]uint64{0, 0, 1, 1})
	send(b, "\x1b8")
	b.Set("paper_out", 1)
	want("ignoring the paper's end", [4]uint64{0, 0, 1, 1})
	send(b, "\x1b")
	strobe(b, '9')
	b.Run(sim.Second)
	want("out of paper", [4]uint64{1, 1, 1, 0})
	b.Set("paper_out", 0)
	b.Set("online", 0)
	want("off line", [4]uint64{1, 0, 0, 0})
}

func TestSerialPrinterPacesItsHost(t *testing.T) {
	b, r := newBench(t, Serial, "compact")
	text := strings.Repeat(strings.Repeat("x", 79)+"\r", 12)
	waited := false
	for _, c := range []byte(text) {
		for ; b.Get("busy") == 1; waited = true {
			b.Run(10 * sim.Millisecond)
		}
		for bit := range 11 {
			b.Set("rxd", (uint64(c)<<1|0x600)>>bit&1)
			b.Run(sim.Second / 1200)
		}
	}
	if want := strings.ReplaceAll(text, "\r", ""); !waited || r.text() != want {
		t.Errorf("waited: %v; printed %d characters of %d", waited, len(r.text()), len(want))
	}
}

func TestAShortFontIsRefused(t *testing.T) {
	_, _, err := Serial.Configure(sim.Values{
		"model": {Text: "compact"},
		"font":  {Text: "f.chr", Data: make([]byte, 7)},
	})
	if err == nil || !strings.Contains(err.Error(), `"f.chr" has 7 bytes`) {
		t.Errorf("got %v", err)
	}
}
