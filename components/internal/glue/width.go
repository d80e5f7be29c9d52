package glue

import "wirewrap/runtime/sim"

func widthAttribute(usual, most int64) sim.Attribute {
	return sim.Attribute{Name: "width", Type: sim.IntType, Min: 1, Max: most, Default: sim.Value{Int: usual},
		Doc: "The number of bits."}
}

// setWidth gives pins the width that the attribute asks for, and returns it.
func setWidth(v sim.Values, shape *sim.Shape, pins ...string) int {
	width := int(v["width"].Int)
	for _, pin := range pins {
		shape.Pin(pin).Width = width
	}
	return width
}
