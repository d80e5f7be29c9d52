package glue

import (
	"fmt"
	"strings"
	"testing"

	"wirewrap/runtime/sim"
	"wirewrap/runtime/sim/simtest"
)

// records has 01h and 02h at E001h.
var records = sim.Value{Text: "x.hex", Data: []byte(":02E0010001021A\n:00000001FF\n")}

func TestWhatAnImageGivesAMemory(t *testing.T) {
	four, two, one := sim.Value{Int: 4}, sim.Value{Int: 2}, sim.Value{Int: 1}
	for _, c := range []struct {
		kind   *sim.Kind
		values sim.Values
		want   string
	}{
		{ROM, sim.Values{"image": file(1, 2, 3, 4), "offset": one, "length": two}, "02 03"},
		{ROM, sim.Values{"image": file(1, 2), "odd_image": file(8, 9), "size": four}, "01 08 02 09"},
		{ROM, sim.Values{"image": file(1, 2), "odd_image": file(8, 9), "length": one}, "01 08"},
		{ROM, sim.Values{"image": records, "size": four}, "FF 01 02 FF"},
		{ROM, sim.Values{"image": records, "offset": {Int: 0xE001}}, "01 02"},
		{ROM, sim.Values{"image": records, "offset": {Int: 0xE000}, "length": two}, "FF 01"},
		{RAM, sim.Values{"image": records, "size": four, "fill": {Int: 7}}, "07 01 02 07"},
	} {
		b := simtest.New(t, simtest.Setup{Kind: c.kind, Values: c.values})
		_, shape, _ := c.kind.Configure(c.values)
		var got []byte
		for offset := range shape.Region("data").Size {
			got = append(got, b.Read("data", offset))
		}
		want(t, fmt.Sprint(c.values), fmt.Sprintf("% X", got), c.want)
	}
}

func TestAROMThatItsFilesCannotFillIsRefused(t *testing.T) {
	farApart := sim.Value{Text: "x.hex", Data: []byte("S104000001FA\nS2050F000001EA\n")}
	for cause, values := range map[string]sim.Values{
		"2 bytes, but this slice":         {"image": file(1, 2), "length": {Int: 3}},
		"expects 1; `length` takes":       {"image": file(1, 2), "size": {Int: 1}},
		"length: it takes 1 bytes":        {"image": file(1, 2), "size": {Int: 2}, "length": {Int: 1}},
		"odd_image: x.bin gives 1 bytes":  {"image": file(1, 2), "odd_image": file(1)},
		"odd_image: it needs an `image`":  {"odd_image": file(1)},
		"size: 3 bytes do not make":       {"image": file(1), "odd_image": file(1), "size": {Int: 3}},
		"x.hex: its data starts at E001h": {"image": records},
		"none in a ROM that starts":       {"image": records, "offset": {Int: 0xF000}},
		"this ROM ends at E001h":          {"image": records, "offset": {Int: 0xE000}, "size": {Int: 2}},
		"F0000h, which is a long way":     {"image": farApart},
	} {
		if _, _, err := ROM.Configure(values); !strings.Contains(fmt.Sprint(err), cause) {
			t.Errorf("got %v, want %q", err, cause)
		}
	}
}
