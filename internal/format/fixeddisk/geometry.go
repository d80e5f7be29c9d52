package fixeddisk

import (
	_ "embed"
	"encoding/binary"
	"fmt"
)

// Limits of a disk that both ATA and INT 13h can address.
const (
	SectorSize   = 512
	MaxCylinders = 1024
	MaxHeads     = 16
	MaxSectors   = 63
)

// Geometry is a disk's cylinders, heads and sectors a track.
type Geometry struct{ Cylinders, Heads, Sectors int }

// Total returns the number of sectors.
func (g Geometry) Total() int { return g.Cylinders * g.Heads * g.Sectors }

// Bytes returns the size of the image.
func (g Geometry) Bytes() int { return g.Total() * SectorSize }

func (g Geometry) String() string { return fmt.Sprintf("%dx%dx%d", g.Cylinders, g.Heads, g.Sectors) }

// Valid reports whether the geometry is within the limits.
func (g Geometry) Valid() bool {
	return g.Cylinders >= 1 && g.Cylinders <= MaxCylinders &&
		g.Heads >= 1 && g.Heads <= MaxHeads &&
		g.Sectors >= 1 && g.Sectors <= MaxSectors
}

// The partition table, and the fields of an entry.
const (
	tableAt     = 0x1BE
	entrySize   = 16
	entries     = 4
	signatureAt = 0x1FE
	signature   = "\x55\xAA"

	firstAt = 1
	typeAt  = 4
	lastAt  = 5
	startAt = 8
	countAt = 12

	active = 0x80
)

// masterBoot starts the active partition. Its source is machines/firmware/src/ata/master_boot.asm.
//
//go:embed master_boot.bin
var masterBoot []byte

var le = binary.LittleEndian

// Partition writes a master boot record with one active partition of a type, from
// the second track to the end of the image.
func (g Geometry) Partition(image []byte, partitionType byte) {
	copy(image, masterBoot)
	entry := image[tableAt:]
	entry[0], entry[typeAt] = active, partitionType
	g.putAddress(entry[firstAt:], g.Sectors)
	g.putAddress(entry[lastAt:], g.Total()-1)
	le.PutUint32(entry[startAt:], uint32(g.Sectors))
	le.PutUint32(entry[countAt:], uint32(g.Total()-g.Sectors))
}

// putAddress writes a sector's head, sector and cylinder as a partition entry holds them. The
// cylinder's top two bits share the sector's byte.
func (g Geometry) putAddress(field []byte, sector int) {
	track := sector / g.Sectors
	cylinder := track / g.Heads
	field[0] = byte(track % g.Heads)
	field[1] = byte(sector%g.Sectors+1) | byte(cylinder>>8<<6)
	field[2] = byte(cylinder)
}

// endingAt returns the geometry whose last sector has the address in a field of a partition entry.
func endingAt(field []byte) Geometry {
	cylinder := int(field[1]>>6)<<8 | int(field[2])
	return Geometry{
		Cylinders: cylinder + 1,
		Heads:     int(field[0]) + 1,
		Sectors:   int(field[1] & MaxSectors),
	}
}

// usualShapes holds the heads and sectors to try on an image that has no partition table.
var usualShapes = []Geometry{
	{Heads: 4, Sectors: 17},
	{Heads: 5, Sectors: 17},
	{Heads: 6, Sectors: 17},
	{Heads: 8, Sectors: 17},
	{Heads: 16, Sectors: 63},
	{Heads: 4, Sectors: 32},
	{Heads: 16, Sectors: 32},
}

// Of works out an image's geometry from where its partitions end or, failing that,
// from its size.
func Of(image []byte) (Geometry, error) {
	partitioned := len(image) >= SectorSize && string(image[signatureAt:SectorSize]) == signature
	for i := 0; i < entries && partitioned; i++ {
		entry := image[tableAt+i*entrySize:]
		g := endingAt(entry[lastAt:])
		end := int64(le.Uint32(entry[startAt:])) + int64(le.Uint32(entry[countAt:]))
		if !g.Valid() || int64(g.Total()) != end {
			continue
		}
		if g.Bytes() > len(image) {
			return g, fmt.Errorf("its partition table needs %d", g.Bytes())
		}
		g.Cylinders = len(image) / SectorSize / g.Heads / g.Sectors
		if g.Valid() {
			return g, nil
		}
	}
	for _, g := range usualShapes {
		g.Cylinders = len(image) / SectorSize / g.Heads / g.Sectors
		if g.Valid() && g.Bytes() == len(image) {
			return g, nil
		}
	}
	const format = "a fixed-disk image has a partition table, or from 1 to %d whole cylinders"
	return Geometry{}, fmt.Errorf(format, MaxCylinders)
}
