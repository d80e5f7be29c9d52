package glue

import (
	"bytes"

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
			Doc: "A file loaded at its start at power-on, and never written back."},
	},
	Regions: []sim.Region{{Name: "data", Doc: "The memory."}},
	Reshape: func(v sim.Values, shape *sim.Shape) error {
		image, size := v["image"], v["size"].Int
		if int64(len(image.Data)) > size {
			return sim.Blame("image", "%s has %d bytes, but this RAM holds only %d", image.Text,
				len(image.Data), size)
		}
		shape.Region("data").Size = uint32(size)
		return nil
	},
	Build: func(ctx *sim.Context) error {
		v := ctx.Values()
		data := bytes.Repeat([]byte{byte(v["fill"].Int)}, int(v["size"].Int))
		copy(data, v["image"].Data)
		ctx.ServeMemory("data", data)
		ctx.Memory("data", data)
		return nil
	},
}

// ROM is read-only memory, or an empty socket for it.
var ROM = &sim.Kind{
	Name:    "rom",
	Summary: "Read-only memory",
	Doc:     "It does not claim writes, so RAM at the same addresses can take them.",
	Attributes: []sim.Attribute{
		{Name: "image", Type: sim.FileType,
			Doc: "The file that it holds. With none, the socket is empty and reads FFh."},
		{Name: "size", Type: sim.SizeType, Max: maxSize,
			Doc: "How much it holds, which the image must match. By default, the size of the image."},
		{Name: "offset", Type: sim.HexType, Max: maxSize, Doc: "How much to skip at the start of the file."},
	},
	Regions: []sim.Region{{Name: "data", Access: sim.Read, Doc: "The memory."}},
	Reshape: func(v sim.Values, shape *sim.Shape) error {
		size, err := romSize(v["image"], v["size"].Int, v["offset"].Int)
		shape.Region("data").Size = uint32(size)
		return err
	},
	Build: func(ctx *sim.Context) error {
		if image := ctx.Values()["image"]; emptySocket(image) {
			ctx.ServeMemory("data", bytes.Repeat([]byte{0xFF}, int(ctx.Shape().Region("data").Size)))
		} else {
			ctx.ServeMemory("data", image.Data[ctx.Values()["offset"].Int:])
		}
		return nil
	},
}

func emptySocket(image sim.Value) bool { return image.Text == "" && len(image.Data) == 0 }

func romSize(image sim.Value, size, offset int64) (int64, error) {
	length := int64(len(image.Data))
	switch {
	case emptySocket(image):
		return max(size, 1), nil
	case size != 0 && length != offset+size:
		return 0, sim.Blame("image", "%s has %d bytes, but this ROM expects %d", image.Text, length,
			offset+size)
	case length == 0:
		return 0, sim.Blame("image", "%s is empty", image.Text)
	case offset >= length:
		return 0, sim.Blame("offset", "%s has only %d bytes, so skipping %d leaves nothing", image.Text,
			length, offset)
	case length-offset > maxSize:
		return 0, sim.Blame("image", "%s has %d bytes, but a ROM holds at most %d", image.Text, length,
			maxSize)
	}
	return length - offset, nil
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
