package memorypack

import (
	"fmt"
	"maps"
	"strings"
	"testing"

	"wirewrap/runtime/sim"
	"wirewrap/runtime/sim/simtest"
)

func TestWhatIsInPlaceAtPowerOn(t *testing.T) {
	yes := sim.Value{Bool: true}
	for want, given := range map[string]sim.Values{
		"0 FF FF":                         {"writable": yes},
		"1 00 00":                         {"writable": yes, "blank": yes},
		"1 61 FF":                         {"image": {Text: "a.rom", Data: []byte("a")}},
		"blank: only a writable pack":     {"blank": yes},
		"image: a.rom: it is empty":       {"image": {Text: "a.rom"}},
		"image: a.rom: it has 9 bytes, b": {"image": {Text: "a.rom", Data: make([]byte, 9)}},
		"image: a.ram: it has 3 bytes; t": {"image": {Text: "a.ram", Data: make([]byte, 3)}, "writable": yes},
	} {
		values := sim.Values{"size": {Int: 8}, "media": {Text: "pack"}}
		maps.Copy(values, given)
		_, _, err := Kind.Configure(values)
		got := fmt.Sprint(err)
		if err == nil {
			b := simtest.New(t, simtest.Setup{Kind: Kind, Values: values})
			got = fmt.Sprintf("%d % X", b.Get("present"), contents(b))
		}
		if !strings.HasPrefix(got, want) {
			t.Errorf("got %s, want %s", got, want)
		}
	}
}
