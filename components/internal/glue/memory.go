package glue

import (
	"bytes"

	"wirewrap/internal/format/rom"
	"wirewrap/runtime/sim"
)

const maxSize = 1 << sim.MaxBusWidth

// RAM is read-write memory.
var RAM = &sim.Kind{
	Name:    "ram",
	Summary: "Read-write memory",
	Omits:   []string{"Refresh: the contents never decay. For parity, see `parity-ram`."},
	Attributes: []sim.Attribute{
		{Name: "size", Type: sim.SizeType, Required: true, Min: 1, Max: maxSize, Doc: "How much it holds."},
		{Name: "fill", Type: sim.HexType, Max: 0xFF, Doc: "The value of each byte at power-on."},
		{Name: "image", Type: sim.FileType,
			Doc: "A file loaded at power-on, in any of a `rom`'s formats, and never written back."},
		{Name: "cycle", Type: sim.DurationType, Max: int64(sim.Second),
			Doc: "How long each access keeps it busy. A master on any bus that finds it busy waits. " +
				"With 0 it serves any number of masters at once."},
	},
	Regions: []sim.Region{{Name: "data", Doc: "The memory."}},
	Reshape: func(v sim.Values, shape *sim.Shape) error {
		shape.Region("data").Size = uint32(v["size"].Int)
		_, _, err := ramImage(v)
		return err
	},
	Build: func(ctx *sim.Context) error {
		v := ctx.Values()
		image, origin, err := ramImage(v)
		if err != nil {
			return err
		}
		data := bytes.Repeat([]byte{byte(v["fill"].Int)}, int(v["size"].Int))
		image.CopyTo(data, origin)
		ctx.ServeMemory("data", data)
		ctx.CycleTime("data", v["cycle"].Time)
		ctx.Memory("data", data)
		return nil
	},
}

// ramImage returns a RAM's image, and the address in it of the RAM's first byte.
func ramImage(v sim.Values) (image *rom.Image, origin int64, err error) {
	name, size := v["image"].Text, v["size"].Int
	image, err = rom.Read(name, v["image"].Data)
	if err == nil && !image.Records && image.End() > size {
		const format = "%s has %d bytes, but this RAM holds only %d"
		return nil, 0, sim.Blame("image", format, name, image.End(), size)
	}
	if err == nil {
		origin, err = image.Origin(size)
	}
	if err != nil {
		return nil, 0, sim.Blame("image", "%s: %w", name, err)
	}
	return image, origin, nil
}

// Bridge is a window from one bus onto another.
var Bridge = &sim.Kind{
	Name:    "bridge",
	Summary: "A window from one bus onto another",
	Doc: "The offset within the window is the address on the far bus. The wait states of both " +
		"buses add up.",
	Attributes: []sim.Attribute{
		{Name: "to", Type: sim.BusType, Required: true, Doc: "The far bus."},
		{Name: "size", Type: sim.HexType, Min: 1, Max: maxSize, Default: sim.Value{Int: maxSize},
			Doc: "How much of the far bus it reaches before it wraps round."},
	},
	Regions: []sim.Region{{Name: "window", Doc: "The far bus."}},
	Reshape: func(v sim.Values, shape *sim.Shape) error {
		shape.Region("window").Size = uint32(v["size"].Int)
		return nil
	},
	Build: func(ctx *sim.Context) error {
		far := ctx.Bus("to")
		if far == nil {
			return sim.Blame("to", "a bridge must lead to a bus")
		}
		ctx.ServeBus("window", far)
		return nil
	},
}
