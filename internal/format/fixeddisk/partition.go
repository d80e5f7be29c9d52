package fixeddisk

import (
	_ "embed"
	"encoding/binary"
)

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

	active    = 0x80
	driveBits = 0x03 // which early systems add to the active flag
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

// Partition is an entry of the partition table.
type Partition struct {
	First, Sectors int64

	lastAddress Geometry
}

// Partitions returns the entries of the master boot record that are in use.
func (m *Image) Partitions() (list []Partition) {
	var record [SectorSize]byte
	m.ReadSector(0, record[:])
	if string(record[signatureAt:]) != signature {
		return nil
	}
	for i := range entries {
		entry := record[tableAt+i*entrySize:]
		p := Partition{
			First:       int64(le.Uint32(entry[startAt:])),
			Sectors:     int64(le.Uint32(entry[countAt:])),
			lastAddress: endingAt(entry[lastAt:]),
		}
		// In a diskette's boot sector these bytes are code or text.
		if p.Sectors > 0 && entry[0]&^(active|driveBits) == 0 {
			list = append(list, p)
		}
	}
	return list
}
