package fixeddisk

import (
	"bytes"
	"cmp"
	"crypto/sha256"
	"encoding/binary"
	"errors"
	"fmt"
	"slices"
)

// A VHD's footer. A dynamic one has a copy of it at the start.
const (
	footerMagic       = "conectix"
	footerHeaderAt    = 16
	footerCreatorAt   = 28
	footerFirstSizeAt = 40
	footerSizeAt      = 48
	footerGeometryAt  = 56
	footerTypeAt      = 60
	footerChecksumAt  = 64
	footerIDAt        = 68
	footerSize        = 512

	fixedType        = 2
	dynamicType      = 3
	differencingType = 4
)

// A dynamic VHD's header.
const (
	headerMagic      = "cxsparse"
	headerTableAt    = 16
	headerEntriesAt  = 28
	headerBlockAt    = 32
	headerChecksumAt = 36
	headerSize       = 1024

	maxBlock = 32 << 20
)

var be = binary.BigEndian

// vhd is what a VHD says of itself.
type vhd struct {
	size     int
	geometry Geometry
	blocks   Blocks
}

func isVHD(file []byte) bool {
	last := file[max(len(file)-footerSize, 0):]
	return bytes.HasPrefix(file, []byte(footerMagic)) || bytes.HasPrefix(last, []byte(footerMagic))
}

// checksum returns the complement of the sum of a structure's bytes, without those of the
// checksum itself.
func checksum(structure []byte, at int) (sum uint32) {
	for _, b := range slices.Concat(structure[:at], structure[at+4:]) {
		sum += uint32(b)
	}
	return ^sum
}

func sound(structure []byte, magic string, checksumAt int) bool {
	return bytes.HasPrefix(structure, []byte(magic)) &&
		checksum(structure, checksumAt) == be.Uint32(structure[checksumAt:])
}

func readVHD(file []byte) (v vhd, err error) {
	end := len(file) - footerSize
	if end < 0 || !bytes.HasPrefix(file[end:], []byte(footerMagic)) {
		return v, errors.New("lacks the footer at its end, so it was probably cut short")
	}
	footer := file[end:]
	size, kind := be.Uint64(footer[footerSizeAt:]), be.Uint32(footer[footerTypeAt:])
	switch {
	case !sound(footer, footerMagic, footerChecksumAt):
		return v, errors.New("has a wrong checksum in its footer, so it is probably damaged")
	case kind == differencingType:
		return v, errors.New("is a differencing disk, which is not supported; " +
			"merge it with its parent into a fixed or dynamic one")
	case kind != fixedType && kind != dynamicType:
		return v, fmt.Errorf("has the unknown type %d, so it is probably damaged", kind)
	case size > MaxFile:
		return v, fmt.Errorf("holds a disk of %d bytes; %s", size, tooLarge)
	case kind == fixedType && int(size) > end:
		return v, fmt.Errorf("should hold %d before its footer, so it is probably damaged", size)
	}
	shape := footer[footerGeometryAt:]
	v.size = int(size)
	v.geometry = Geometry{int(be.Uint16(shape)), int(shape[2]), int(shape[3])}
	if kind == dynamicType {
		v.blocks, err = readBlocks(file[:end], be.Uint64(footer[footerHeaderAt:]), v.size)
	}
	return v, err
}

// span is a run of a file's bytes.
type span struct{ at, length int64 }

// readBlocks checks a dynamic VHD's header and table. The body is the file without its footer.
func readBlocks(body []byte, headerAt uint64, size int) (Blocks, error) {
	const damaged = ", so it is probably damaged"
	if len(body) < headerSize || headerAt > uint64(len(body)-headerSize) ||
		!sound(body[headerAt:][:headerSize], headerMagic, headerChecksumAt) {
		return Blocks{}, fmt.Errorf("has no sound header at byte %d"+damaged, headerAt)
	}
	header := body[headerAt:]
	tableAt := be.Uint64(header[headerTableAt:])
	entries := int64(be.Uint32(header[headerEntriesAt:]))
	b := Blocks{TableAt: int(tableAt), Size: int(be.Uint32(header[headerBlockAt:]))}
	switch {
	case !b.valid():
		const format = "has blocks of %d bytes, which is not a power of two from %d to %d"
		return b, fmt.Errorf(format, b.Size, SectorSize, maxBlock)
	case tableAt > uint64(len(body)) || entries > int64(len(body)-b.TableAt)/tableEntry,
		entries*int64(b.Size) < int64(size):
		return b, errors.New("has a table of blocks that does not fit the file or the disk" + damaged)
	}
	spans := []span{{0, footerSize}, {int64(headerAt), headerSize}, {int64(tableAt), entries * tableEntry}}
	stored, whenFull := int64(b.bitmapSize()+b.Size), int64(wholeSectors(len(body))+footerSize)
	for i := range (size + b.Size - 1) / b.Size {
		if sector := be.Uint32(body[b.TableAt+i*tableEntry:]); sector != unallocated {
			spans = append(spans, span{int64(sector) * SectorSize, stored})
		} else {
			whenFull += stored
		}
	}
	if whenFull > MaxFile {
		return b, fmt.Errorf("could grow to %d; the limit is %d", whenFull, MaxFile)
	}
	// Writing to parts that overlap would destroy other data.
	slices.SortFunc(spans, func(a, b span) int { return cmp.Compare(a.at, b.at) })
	var reached int64
	for _, s := range spans {
		if s.at < reached || s.at+s.length > int64(len(body)) {
			return b, fmt.Errorf("has a part at byte %d that overlaps another or the end"+damaged, s.at)
		}
		reached = s.at + s.length
	}
	return b, nil
}

// AppendFooter makes a fixed VHD of a flat image.
func (g Geometry) AppendFooter(image []byte) []byte {
	// The features' reserved bit, version 1.0, and no header to point at.
	const start = footerMagic + "\x00\x00\x00\x02" + "\x00\x01\x00\x00" + "\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF"
	const creator = "wwrp" + "\x00\x01\x00\x00" + "Wi2k"
	footer := make([]byte, footerSize)
	copy(footer, start)
	copy(footer[footerCreatorAt:], creator)
	be.PutUint64(footer[footerFirstSizeAt:], uint64(len(image)))
	be.PutUint64(footer[footerSizeAt:], uint64(len(image)))
	be.PutUint16(footer[footerGeometryAt:], uint16(g.Cylinders))
	footer[footerGeometryAt+2], footer[footerGeometryAt+3] = byte(g.Heads), byte(g.Sectors)
	be.PutUint32(footer[footerTypeAt:], fixedType)
	// The identifier comes from the contents, so that one command always makes one file.
	sum := sha256.Sum256(image)
	copy(footer[footerIDAt:], sum[:16])
	be.PutUint32(footer[footerChecksumAt:], checksum(footer, footerChecksumAt))
	return append(image, footer...)
}
