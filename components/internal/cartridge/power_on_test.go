package cartridge

import (
	"bytes"
	"fmt"
	"strings"
	"testing"

	"wirewrap/runtime/sim"
	"wirewrap/runtime/sim/simtest"
)

func TestACartridgeFromPowerOnLiesAtItsBaseAndIsNeverWritten(t *testing.T) {
	// Where the system's ROM would be, a cartridge needs no signature.
	for base, c := range map[int64]struct {
		rom     []byte
		selects uint64
	}{0xD8000: {program(8), 0b000010}, 0xF0000: {make([]byte, 8192), 0b010000}} {
		values := sim.Values{"base": {Int: base}, "image": {Text: "games/x.rom", Data: c.rom}}
		b := simtest.New(t, simtest.Setup{Kind: Kind, Values: values})
		drive := sim.Devices[sim.Drive](b.Machine)[0].Device
		medium, ok, _ := drive.Image()
		kept := ok && medium.Name == "x.rom" && medium.ReadOnly && bytes.Equal(medium.Data, c.rom)
		if b.Get("selects") != c.selects || b.Get("reset") != 0 || !kept || drive.Revision() != 0 {
			t.Errorf("at %X: selects %06b, holding %q", base, b.Get("selects"), medium.Name)
		}
		b.Do(drive.Eject)
		if _, ok, _ := drive.Image(); ok || b.Twin().Get("selects") != 0 {
			t.Error("the cartridge is still there")
		}
	}
}

func TestAWrongBaseOrImageIsRefusedAtLoad(t *testing.T) {
	for want, values := range map[string]sim.Values{
		"base: E4000h is not the start": {"base": {Int: 0xE4000}},
		"image: x.rom: this file has 3": {"image": {Text: "x.rom", Data: []byte("abc")}},
	} {
		if _, _, err := Kind.Configure(values); !strings.HasPrefix(fmt.Sprint(err), want) {
			t.Errorf("got %v, want %s", err, want)
		}
	}
}
