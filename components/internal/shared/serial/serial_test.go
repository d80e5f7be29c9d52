package serial

import (
	"testing"

	"pgregory.net/rapid"

	"wirewrap/runtime/link"
)

func TestParseFormat(t *testing.T) {
	for text, want := range map[string]link.SerialFormat{
		"8N1":   {DataBits: 8, Parity: link.NoParity, StopHalves: 2},
		"7e2":   {DataBits: 7, Parity: link.EvenParity, StopHalves: 4},
		"5M1.5": {DataBits: 5, Parity: link.MarkParity, StopHalves: 3},
		"":      {}, "9N1": {}, "8X1": {}, "8N3": {}} {
		if got, err := ParseFormat(text); got != want || (err != nil) != (want == link.SerialFormat{}) {
			t.Errorf("ParseFormat(%q) = %v, %v", text, got, err)
		}
	}
}

func TestCharactersCrossALineWhoseEndsDifferByThreePercent(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		f := link.SerialFormat{
			DataBits:   rapid.IntRange(5, 8).Draw(t, "data"),
			Parity:     link.Parity(rapid.IntRange(0, 4).Draw(t, "parity")),
			StopHalves: rapid.IntRange(2, 4).Draw(t, "stop"),
		}
		value, period := rapid.Byte().Draw(t, "value"), rapid.Int64Range(97, 103).Draw(t, "period")
		var tx Transmitter
		var rx Receiver
		tx.Send(value, f, 5, 100)
		for now := int64(5); tx.Busy(now); {
			mark, next := tx.Level(now)
			rx.Edge(mark, f, now, period)
			now = next
		}
		if got, ok := rx.Finish(tx.End); !ok || got != (Character{Value: value & byte(1<<f.DataBits-1)}) {
			t.Fatalf("received %+v, %v", got, ok)
		}
	})
}
