package modem

import (
	"strings"
	"testing"

	"wirewrap/internal/remote"
	"wirewrap/runtime/sim"
)

func TestTheEdgesOfCommandLines(t *testing.T) {
	for typed, want := range map[string]string{
		"^,, ,c f,,q\r":                                `H0SFT0|OK|`,
		"^" + strings.Repeat(" ", 254) + "Q\r":         `H0S0T0|OK|`,
		"^" + strings.Repeat(" ", 255) + "Q\r^Q\r":     `\?|H0S0T0|OK|`,
		"^L 1\r^L 0\r":                                 `4OK|`,
		"^Voice,Modem,Retry,Q\r":                       `H0S0T0|OK|`,
		"^P,z 1\r^z 0\r":                               `\?|\?|`,
		"^P,X\r^X ?\r":                                 `\?|\?|`,
		"^T 0010\r" + strings.Repeat("^", 16) + "^Q\r": `OK|H0S0T0|OK|`,
		"^T 00001\r^Q\r":                               `OK|`,
	} {
		b := newBench(t, "pcjr")
		b.send(typed)
		b.want(2, want)
	}
}

func TestADialStringHoldsThirtyThreeCharacters(t *testing.T) {
	b, number := newBench(t, "pcjr"), strings.Repeat("012", 11)
	b.send("^D " + number + "\r")
	b.want(7, number)
	b.wantLine("dial"+number, "")
}

func TestVoiceAndModemSwitchACallWithoutEndingIt(t *testing.T) {
	b := connect(t, "pcjr")
	b.send("^Modem\r")
	b.want(1, "OK|")
	b.wantPins(1, 1)
	b.send("^Voice\rspoken")
	b.want(1, "OK|")
	b.wantPins(1, 0)
	b.send("^Modem\r")
	b.want(3, "CONNECTED|OK|")
	b.send("data")
	b.Run(sim.Second)
	b.wantLine("", "data")
}

func TestRetryAloneDialsABusyNumberTenMoreTimes(t *testing.T) {
	b := newBench(t, "pcjr")
	for command, tries := range []int{1, 10} {
		b.send([]string{"^D 7\r", "^R\r"}[command])
		for range tries {
			b.Run(2 * sim.Second)
			b.deliver(remote.Busy, "")
			b.Run(38 * sim.Second)
		}
		b.want(100, strings.Repeat(`7\.\.BUSY|`, tries)+"OK|")
	}
}

func TestTerseResponsesAreOneDigitWithNoProgress(t *testing.T) {
	for event, want := range map[remote.Kind]string{
		remote.Busy: "04", remote.Connect: "514", remote.Data: "524", remote.Unobtainable: "64",
	} {
		b := newBench(t, "pcjr")
		b.send("^L 1,D 1\r")
		b.want(2, "")
		b.deliver(event, "")
		b.want(25, want)
	}
}

func TestEachFormatHasItsParity(t *testing.T) {
	// The payloads are those of A and C, with the parity in bit 7.
	for format, want := range [][2]uint16{{0xC1, 0xC3}, {0x41, 0x43}, {0xC1, 0x43}, {0x41, 0xC3}} {
		f := formats[format]
		got := [2]uint16{uint16(f.Payload('A')), uint16(f.Payload('C'))}
		if got != want || f.StopHalves != 2 {
			t.Errorf("format %d sends %X, and %d half stop bits", format, got, f.StopHalves)
		}
	}
}

func TestOnlyTheConvertibleLeavesTransparentModeAsSoonAsTheCarrierIsLost(t *testing.T) {
	for model, want := range map[string]string{"pcjr": "", "convertible": "OK|"} {
		b := connect(t, model)
		b.send("^T 0\r")
		b.want(1, "OK|")
		b.deliver(remote.HangUp, "")
		b.Run(3 * sim.Second)
		b.send("^C 0\r")
		b.want(1, want)
	}
}
