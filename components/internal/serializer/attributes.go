package serializer

import "wirewrap/runtime/sim"

// The bits of the field count that blink the cursor and the characters.
const (
	cursorBlink    = 8
	characterBlink = 16
)

// blinking is the attribute bit that blinks a character, or else brightens its background.
const blinking = 0x80

var memoryAttribute = sim.Attribute{
	Name: "memory", Type: sim.BusType, Required: true,
	Doc: "The bus that holds the display buffer, from address 0.",
}

func memoryOf(ctx *sim.Context) (*sim.Bus, error) {
	if bus := ctx.Bus(memoryAttribute.Name); bus != nil {
		return bus, nil
	}
	return nil, sim.Blame(memoryAttribute.Name, "a serializer needs a bus to read")
}
