package cartridge

import (
	"bytes"
	"fmt"

	"wirewrap/internal/format/rom"
)

// unpack returns a cartridge file that may be in an archive, or in Intel HEX or S-records. Its
// address is 0 unless the records give one in the cartridges' space.
func unpack(name string, data []byte) (file []byte, address int, err error) {
	image, err := rom.Read(name, data)
	if err != nil {
		return nil, 0, err
	}
	if !image.Records {
		return image.Bytes(0, image.End()), 0, nil
	}
	start := image.Start() / scanStep * scanStep
	length := (image.End() - start + block - 1) / block * block
	if length > maxROM {
		const format = "its data lies from %Xh to %Xh, but a cartridge has up to 64 KB"
		return nil, 0, fmt.Errorf(format, image.Start(), image.End()-1)
	}
	// What the ROM's own length covers past the last record is erased.
	if head := image.Bytes(start, block); bytes.HasPrefix(head, []byte(signature)) {
		length = max(length, int64(head[lengthAt])*block)
	}
	if start >= spaceStart && start < spaceEnd {
		address = int(start)
	}
	return image.Bytes(start, length), address, nil
}
