package memorypack

import (
	"fmt"
	"slices"

	"wirewrap/internal/format/archive"
	"wirewrap/internal/format/rom"
	"wirewrap/runtime/sim"
)

// Kind is the memory pack.
var Kind = &sim.Kind{
	Name:    "memory-pack",
	Summary: "A removable pack of ROM, or of RAM with a battery",
	Doc: "Its image is in any of a `rom`'s formats. A short ROM image is followed by FFh. A " +
		"short RAM image is a smaller pack, " +
		"whose size must divide this one's, and repeats; an empty one starts a blank pack. With " +
		"no pack, reads give FFh.",
	Omits: []string{"The battery never runs down."},
	Attributes: []sim.Attribute{
		{Name: "size", Type: sim.SizeType, Required: true, Min: 1, Max: 1 << sim.MaxBusWidth,
			Doc: "The most that a pack holds."},
		{Name: "media", Type: sim.StringType, Required: true,
			Doc: "The name that `--media` knows it by."},
		{Name: "writable", Type: sim.BoolType, Doc: "Makes it RAM."},
		{Name: "image", Type: sim.FileType,
			Doc: "A pack that is in place at power-on, and is never written back."},
		{Name: "blank", Type: sim.BoolType,
			Doc: "With no `image`, a RAM pack of zeros is in place at power-on."},
	},
	Pins:    []sim.Pin{{Name: "present", Type: sim.Out, Doc: "High while a pack is in place."}},
	Regions: []sim.Region{{Name: "data", Doc: "The pack's bytes."}},
	Reshape: reshape,
	Build:   build,
}

func reshape(v sim.Values, shape *sim.Shape) error {
	region := shape.Region("data")
	region.Size = uint32(v["size"].Int)
	if !v["writable"].Bool {
		region.Access = sim.Read
		if v["blank"].Bool {
			return sim.Blame("blank", "only a writable pack can start blank")
		}
	}
	if image := v["image"]; image.Text != "" {
		file := sim.Medium{Name: image.Text, Data: image.Data}
		if _, err := decode(file, int(region.Size), v["writable"].Bool); err != nil {
			return sim.Blame("image", "%s: %w", image.Text, err)
		}
	}
	return nil
}

// decode returns the bytes that a file gives a pack of some size.
func decode(file sim.Medium, size int, writable bool) ([]byte, error) {
	image, err := rom.Read(file.Name, file.Data)
	if err != nil {
		return nil, err
	}
	if !image.Records {
		return image.Bytes(0, image.End()), checkLength(int(image.End()), size, writable)
	}
	origin, err := image.Origin(int64(size))
	return image.Bytes(origin, int64(size)), err
}

func checkLength(length, size int, writable bool) error {
	switch {
	case length > size:
		return fmt.Errorf("it has %d bytes, but the pack holds %d", length, size)
	case length == 0 && !writable:
		return fmt.Errorf("it is empty; a ROM pack holds from 1 to %d bytes", size)
	case length > 0 && writable && size%length != 0:
		const format = "it has %d bytes; the image of this RAM pack has %d, or a size that divides that"
		return fmt.Errorf(format, length, size)
	}
	return nil
}

type state struct {
	Name     string `json:"name"`
	Length   uint32 `json:"length"` // 0 with no pack
	ReadOnly bool   `json:"read_only"`
	Changes  int64  `json:"changes"`
}

type pack struct {
	state
	data     []byte
	writable bool
	present  *sim.Output
}

func build(ctx *sim.Context) error {
	v := ctx.Values()
	p := &pack{
		data:     make([]byte, v["size"].Int),
		writable: v["writable"].Bool,
		present:  ctx.Output("present"),
	}
	if p.writable {
		ctx.Serve("data", sim.Handler{Read: p.read, Peek: p.read, Write: p.write})
	} else {
		ctx.ServeMemory("data", p.data)
	}
	ctx.State(&p.state)
	ctx.Memory("data", p.data)
	ctx.OnRestore(func() { p.Length = min(p.Length, uint32(len(p.data))) })
	ctx.Expose(v["media"].Text, sim.Drive(p))
	p.Eject()
	if image := v["image"]; image.Text != "" || v["blank"].Bool {
		return p.Insert(sim.Medium{Name: image.Text, Data: image.Data})
	}
	return nil
}

func (p *pack) read(offset uint32) byte {
	if p.Length == 0 {
		return 0xFF
	}
	return p.data[offset%p.Length]
}

func (p *pack) write(offset uint32, value byte) {
	if p.Length != 0 && !p.ReadOnly && p.read(offset) != value {
		p.data[offset%p.Length] = value
		p.Changes++
	}
}

func (p *pack) Insert(m sim.Medium) error {
	data, err := decode(m, len(p.data), p.writable)
	if err != nil {
		return err
	}
	p.Eject()
	p.Name = m.Name
	p.ReadOnly = m.ReadOnly
	p.Length = uint32(copy(p.data, data))
	if p.Length == 0 {
		p.Length = uint32(len(p.data))
		clear(p.data)
	}
	p.present.Set(1)
	return nil
}

func (p *pack) Eject() {
	p.state = state{Changes: p.Changes}
	for i := range p.data {
		p.data[i] = 0xFF
	}
	p.present.Set(0)
}

func (p *pack) Revision() int64 { return p.Changes }

// Unwritable names what a file is, if a RAM pack takes it but could not write it back.
func (p *pack) Unwritable(file sim.Medium) string {
	switch {
	case !p.writable:
		return ""
	case rom.IsRecords(file.Name, file.Data):
		return "a file of HEX records"
	}
	return archive.Describe(file.Data)
}

func (p *pack) Image() (sim.Medium, bool, error) {
	medium := sim.Medium{Name: p.Name, Data: slices.Clone(p.data[:p.Length]), ReadOnly: p.ReadOnly}
	return medium, p.Length != 0, nil
}
