package sim_test

import (
	"fmt"
	"math/big"
	"strings"
	"testing"

	"wirewrap/runtime/sim"
)

func TestATimeIsShownInTheLargestUnitThatItFills(t *testing.T) {
	for text, d := range map[string]sim.Time{
		"0s": 0, "0.001ns": 1, "999.999ns": us - 1, "1us": us, "1ms": sim.Millisecond, "1s": sim.Second,
		"-2.5ms": -2500 * us, "1.234568s": 1_234_567_890_000, "8640000s": sim.MaxTime,
	} {
		want(t, "the text", d.String(), text)
	}
	want(t, "seconds", (250 * sim.Millisecond).Seconds(), 0.25)
}

func TestARateIsShownInTheLargestUnitThatItFills(t *testing.T) {
	for text, hz := range map[string]int64{
		"0 Hz": 0, "999 Hz": 999, "1 kHz": 1000, "999.999 kHz": 999_999, "1 MHz": 1e6, "1000 MHz": 1e9,
	} {
		want(t, "the text", sim.Hertz(hz).String(), text)
		want(t, text, sim.Hertz(hz).Hz(), float64(hz))
	}
}

func TestClocksRunFromAMillihertzToAGigahertz(t *testing.T) {
	for text, refusal := range map[string]string{
		"1/1000": "", "1000000000": "", "0": "", "157500000/11": "",
		"1/1001":                        "between",
		"1000000001":                    "between",
		"100000000001/100000000000":     "too many digits",
		"1/0":                           "not a rate",
		"-1":                            "not a rate",
		strings.Repeat("0", 79) + "1/1": "not a rate",
	} {
		c := megahertz
		err := c.UnmarshalText([]byte(text))
		if refusal != "" {
			wantError(t, err, refusal)
			continue
		}
		must(t, err)
		want(t, "the rate", c.Rate().RatString(), text)
	}
}

func TestDividingAClock(t *testing.T) {
	want(t, "by 1", megahertz.Divide(1), megahertz)
	want(t, "by 3", megahertz.Divide(3).Rate().Cmp(big.NewRat(1e6, 3)), 0)
	for _, n := range []int64{0, -1, 2e9} {
		want(t, fmt.Sprint("by ", n), megahertz.Divide(n), sim.Clock{})
	}
}

func TestTickZeroFallsAtPowerOn(t *testing.T) {
	for _, c := range []struct {
		at          sim.Time
		last, next  int64
		thousandths int
	}{
		{-us, 0, 0, 0}, {0, 0, 0, 0}, {1, 0, 1, 0}, {us - 1, 0, 1, 999}, {us, 1, 1, 0},
	} {
		want(t, fmt.Sprint("the last tick at ", c.at), megahertz.Cycles(c.at), c.last)
		want(t, fmt.Sprint("the next tick at ", c.at), megahertz.NextCycle(c.at), c.next)
		want(t, fmt.Sprint("the phase at ", c.at), megahertz.Phase(c.at, 1000), c.thousandths)
	}
	want(t, "tick 0", megahertz.Time(0), 0)
	want(t, "an earlier tick", megahertz.Time(-1), 0)
	want(t, "a third of a second, rounded up", sim.Hertz(3).Time(1), 333_333_333_334)
	want(t, "a tick past the end of time", megahertz.Time(1e13), sim.Never)
	want(t, "ticks of the zero clock", sim.Clock{}.Cycles(sim.Second), 0)
	want(t, "the phase of the zero clock", sim.Clock{}.Phase(sim.Second, 8), 0)
}
