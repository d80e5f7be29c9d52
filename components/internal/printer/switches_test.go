package printer

import (
	"fmt"
	"maps"
	"strings"
	"testing"

	"wirewrap/internal/paper"
	"wirewrap/runtime/sim"
	"wirewrap/runtime/sim/simtest"
)

func withSwitches(model string, switches sim.Values) sim.Values {
	values := sim.Values{"model": {Text: model}, "font": {Data: testFont}}
	maps.Copy(values, switches)
	return values
}

func TestEachSwitchSetsADefault(t *testing.T) {
	for name, c := range map[string]struct {
		value  sim.Value
		stream string
		x, y   paper.Length // of the last character
	}{
		"auto_line_feed":   {sim.Value{Bool: true}, "\ra", 0, line},
		"page_length":      {sim.Value{Int: 12}, "\fa", 0, 12 * inch},
		"character_set":    {sim.Value{Int: 2}, "\x8Aa", column, 0},
		"lines_per_inch":   {sim.Value{Int: 8}, "\na", 0, inch / 8},
		"skip_perforation": {sim.Value{Bool: true}, strings.Repeat("\n", 60) + "a", 0, page},
		"wide":             {sim.Value{Bool: true}, strings.Repeat("a", 132), 131 * column, 0},
	} {
		values, r := withSwitches("color", sim.Values{name: c.value}), new(record)
		b := simtest.New(t, simtest.Setup{Kind: Parallel, Values: values})
		sim.Devices[paper.Printer](b.Machine)[0].Device.Load(r)
		send(b, c.stream+"\r")
		if got := r.characters[len(r.characters)-1]; got.X != c.x || got.Y != c.y {
			t.Errorf("%s: the last character is at %d, %d", name, got.X, got.Y)
		}
	}
}

func TestSwitchesForAFullLineAndForCancel(t *testing.T) {
	for name, c := range map[string]struct {
		stream string
		x      paper.Length // of the last character, which stays on the first line
	}{
		"feed_when_full": {strings.Repeat("a", 82), column},
		"cancel_code":    {"ab\x18c", 2 * column},
	} {
		values, r := withSwitches("graphics", sim.Values{name: {Bool: false}}), new(record)
		b := simtest.New(t, simtest.Setup{Kind: Parallel, Values: values})
		sim.Devices[paper.Printer](b.Machine)[0].Device.Load(r)
		send(b, c.stream+"\r")
		if got := r.characters[len(r.characters)-1]; got.X != c.x || got.Y != 0 {
			t.Errorf("%s: the last character is at %d, %d", name, got.X, got.Y)
		}
	}
}

func TestTheRibbonSwitchShiftsTheBandAtEachPage(t *testing.T) {
	values, r := withSwitches("color", sim.Values{"shift_band": {Bool: true}}), new(record)
	b := simtest.New(t, simtest.Setup{Kind: Parallel, Values: values})
	sim.Devices[paper.Printer](b.Machine)[0].Device.Load(r)
	send(b, "a\fa\r")
	if len(r.dots) != 2 || r.dots[0].Ink != paper.Black || r.dots[1].Ink != paper.Cyan {
		t.Errorf("printed %v", r.dots)
	}
}

// The manual rates near letter quality at 35 characters a second.
func TestTheQualitySwitchesSetTheSpeed(t *testing.T) {
	values := withSwitches("color", sim.Values{"quality": {Int: 3}})
	b := simtest.New(t, simtest.Setup{Kind: Parallel, Values: values})
	if took := send(b, strings.Repeat("a", 70)+"\r"); took/(100*sim.Millisecond) != 20 {
		t.Errorf("70 characters took %s", took)
	}
}

func TestAPrinterThatIsNotSelectedTakesNothing(t *testing.T) {
	b, _ := newBench(t, Parallel, "graphics")
	b.Set("select_in_n", 1)
	send(b, "ab")
	b.Set("select_in_n", 0)
	send(b, "c")
	wantCounters(t, b, 1, 0, 0)
}

func TestSwitchesThatAPrinterLacksAreRefused(t *testing.T) {
	for name, value := range map[string]sim.Value{
		"wide": {Bool: true}, "lines_per_inch": {Int: 7}, "quality": {Int: 2},
	} {
		_, _, err := Parallel.Configure(withSwitches("graphics", sim.Values{name: value}))
		if !strings.HasPrefix(fmt.Sprint(err), name+": the ") {
			t.Errorf("%s gave %v", name, err)
		}
	}
}

func wantCounters(t *testing.T, b *simtest.Bench, taken, lost, pages int64) {
	t.Helper()
	want := map[string]int64{"bytes_taken": taken, "bytes_lost": lost, "pages": pages}
	for _, counter := range b.Machine.Stats().Counters {
		if counter.Value != want[counter.Name] {
			t.Errorf("counted %+v, want %v", counter, want)
		}
	}
}

func TestAFormFeedTakesItsTimeAndWhatIsStrobedMeanwhileIsLost(t *testing.T) {
	for model, want := range map[string]sim.Time{
		"graphics": 11 * sim.Second / 2, "color": 11 * sim.Second / 5,
	} {
		b, r := newBench(t, Parallel, model)
		busy := b.Trace("busy")
		strobe(b, '\f')
		strobe(b, 'a')
		b.Run(10 * sim.Second)
		if got := (*busy)[1].At; max(got-want, want-got) > sim.Millisecond {
			t.Errorf("%s was busy for %s, want %s", model, got, want)
		}
		if size := (paper.Size{Width: 8*inch + 2*paper.Margin, Length: page}); r.sheets[0] != size {
			t.Errorf("the sheet is %+v", r.sheets[0])
		}
		wantCounters(t, b, 1, 1, 1)
	}
}

func TestASerialPrinterInResetIsBusyAndLosesItsLine(t *testing.T) {
	b, r := newBench(t, Serial, "portable")
	transmit := func(c byte) {
		for bit := range 11 {
			b.Set("rxd", (uint64(c)<<1|0x600)>>bit&1)
			b.Run(sim.Second / 1200)
		}
	}
	transmit('a')
	b.Set("reset", 1)
	transmit('b')
	busy := b.Get("busy")
	b.Set("reset", 0)
	transmit('c')
	transmit('\r')
	if r.text() != "c" || busy != 1 || b.Get("busy") != 0 || b.Get("error") != 0 {
		t.Errorf("printed %q; busy was %d", r.text(), busy)
	}
	b.Set("paper_out", 1)
	if b.Get("busy") != 1 || b.Get("error") != 1 {
		t.Error("the end of the paper does not show")
	}
	wantCounters(t, b, 3, 1, 0)
}
