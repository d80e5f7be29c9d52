package glue

import (
	"bytes"
	"cmp"
	"fmt"

	"wirewrap/internal/format/rom"
	"wirewrap/runtime/sim"
)

// ROM is read-only memory, or an empty socket for it.
var ROM = &sim.Kind{
	Name:    "rom",
	Summary: "Read-only memory",
	Doc: "It does not claim writes, so RAM at the same addresses can take them. " +
		"An image is raw bytes, Intel HEX or S-records, and may be in a zip or gzip file. " +
		"See [ROM images](media.md#rom-images).",
	Attributes: []sim.Attribute{
		{Name: "image", Type: sim.FileType,
			Doc: "The file that it holds. With none, the socket is empty and reads FFh."},
		{Name: "odd_image", Type: sim.FileType,
			Doc: "A second file, with the bytes at odd addresses. `image` then has the even ones."},
		{Name: "size", Type: sim.SizeType, Max: maxSize,
			Doc: "How much it holds, which the image must match. By default, the size of the image."},
		{Name: "offset", Type: sim.HexType, Max: maxSize,
			Doc: "How much to skip at the start of the file; in HEX or S-records, the first address."},
		{Name: "length", Type: sim.SizeType, Max: maxSize,
			Doc: "How much to take of a longer file. By default, all the rest."},
	},
	Regions: []sim.Region{{Name: "data", Access: sim.Read, Doc: "The memory."}},
	Reshape: func(v sim.Values, shape *sim.Shape) error {
		data, err := romContents(v)
		shape.Region("data").Size = uint32(len(data))
		return err
	},
	Build: func(ctx *sim.Context) error {
		data, err := romContents(ctx.Values())
		if err == nil {
			ctx.ServeMemory("data", data)
		}
		return err
	},
}

func noFile(image sim.Value) bool { return image.Text == "" && len(image.Data) == 0 }

func romContents(v sim.Values) ([]byte, error) {
	size, length := v["size"].Int, v["length"].Int
	switch {
	case noFile(v["image"]) && !noFile(v["odd_image"]):
		return nil, sim.Blame("odd_image", "it needs an `image` with the even bytes")
	case noFile(v["image"]):
		return bytes.Repeat([]byte{rom.Erased}, int(max(cmp.Or(size, length), 1))), nil
	case noFile(v["odd_image"]):
		return romChip(v, "image", size)
	case size%2 != 0:
		return nil, sim.Blame("size", "%d bytes do not make two halves", size)
	}
	even, err := romChip(v, "image", size/2)
	if err != nil {
		return nil, err
	}
	odd, err := romChip(v, "odd_image", size/2)
	if err != nil {
		return nil, err
	}
	switch {
	case len(even) != len(odd):
		const format = "%s gives %d bytes, but the even half has %d"
		return nil, sim.Blame("odd_image", format, v["odd_image"].Text, len(odd), len(even))
	case 2*len(even) > maxSize:
		return nil, sim.Blame("odd_image", "the halves add up to more than a ROM's %d bytes", maxSize)
	}
	data := make([]byte, 0, 2*len(even))
	for i := range even {
		data = append(data, even[i], odd[i])
	}
	return data, nil
}

// A romFile is one of a ROM's files, with what the attributes ask of it. A 0 asks nothing.
type romFile struct {
	attribute, name      string
	offset, size, length int64
}

// romChip returns the bytes that one file gives. The size is 0 if the file is to decide it.
func romChip(v sim.Values, attribute string, size int64) ([]byte, error) {
	f := romFile{attribute, v[attribute].Text, v["offset"].Int, size, v["length"].Int}
	if f.length != 0 && size != 0 && f.length != size {
		const format = "it takes %d bytes of %s, but `size` needs %d"
		return nil, sim.Blame("length", format, f.length, f.name, size)
	}
	image, err := rom.Read(f.name, v[attribute].Data)
	switch {
	case err != nil:
		err = f.blame(": %w", err)
	case image.Records:
		err = f.placeRecords(image)
	default:
		err = f.checkRaw(image.End())
	}
	if err != nil {
		return nil, err
	}
	return image.Bytes(f.offset, cmp.Or(f.length, f.size, image.End()-f.offset)), nil
}

// blame returns an error whose text follows the file's name.
func (f *romFile) blame(format string, args ...any) error {
	return sim.Blame(f.attribute, "%s%w", f.name, fmt.Errorf(format, args...))
}

func (f *romFile) checkRaw(has int64) error {
	switch {
	case f.length != 0 && has < f.offset+f.length:
		return f.blame(" has %d bytes, but this slice of it ends at %d", has, f.offset+f.length)
	case f.length != 0:
		return nil
	case f.size != 0 && has > f.offset+f.size:
		const format = " has %d bytes, but this ROM expects %d; `length` takes a part of a file"
		return f.blame(format, has, f.offset+f.size)
	case f.size != 0 && has < f.offset+f.size:
		return f.blame(" has %d bytes, but this ROM expects %d", has, f.offset+f.size)
	case has == 0:
		return f.blame(" is empty")
	case f.offset >= has:
		const format = "%s has only %d bytes, so skipping %d leaves nothing"
		return sim.Blame("offset", format, f.name, has, f.offset)
	case has-f.offset > maxSize:
		return f.blame(" has %d bytes, but a ROM holds at most %d", has, maxSize)
	}
	return nil
}

// placeRecords works out the offset if none is given, and checks that the data fits.
func (f *romFile) placeRecords(image *rom.Image) (err error) {
	size := cmp.Or(f.length, f.size)
	if f.offset == 0 {
		f.offset, err = image.Origin(size)
	}
	if err != nil && f.length != 0 {
		// The slice is of a longer file, and starts where that does.
		f.offset, err = image.Origin(0)
	}
	if err != nil {
		return f.blame(": %w", err)
	}
	span := fmt.Sprintf(" has data from %Xh to %Xh", image.Start(), image.End()-1)
	switch {
	case image.End() <= f.offset, size != 0 && image.Start() >= f.offset+size:
		return f.blame("%s, and none in a ROM that starts at %Xh", span, f.offset)
	case f.length == 0 && size != 0 && image.End() > f.offset+size:
		const format = "%s, but this ROM ends at %Xh; `length` takes a part of a file"
		return f.blame(format, span, f.offset+size-1)
	case size == 0 && (!image.Dense(f.offset) || image.End()-f.offset > maxSize):
		return f.blame("%s, which is a long way; give `size`, or `offset` and `length`", span)
	}
	return nil
}
