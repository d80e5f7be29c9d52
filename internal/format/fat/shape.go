package fat

import (
	"errors"
	"fmt"
	"io"
	"math/bits"
)

// ErrNoVolume is the error for a disk that DOS did not format.
var ErrNoVolume = errors.New("it has no DOS file system: its first sector has no parameter block, " +
	"and its second no media byte; it may be a self-starting program or another system's disk")

// ErrFAT32 is the error for a volume with 32-bit entries in its table.
var ErrFAT32 = errors.New("it is a FAT32 volume; only FAT12 and FAT16 are supported")

// Shape is where the parts of an existing volume lie.
type Shape struct {
	Heads, Sectors int // a cylinder and a track, or 0 if the volume does not say

	tableAt, rootAt, dataAt            int64
	clusterSize, clusters, rootEntries int
}

// earlyFormats holds the sizes in KB that DOS knows by the media byte, with no parameter block.
var earlyFormats = []int{160, 180, 320, 360}

// ShapeOf reads a volume's first two sectors.
func ShapeOf(volume io.ReaderAt) (Shape, error) {
	const filler = "\xFF\xFF" // after the media byte
	start := make([]byte, sectorSize+1+len(filler))
	if _, err := volume.ReadAt(start, 0); err != nil {
		return Shape{}, fmt.Errorf("the boot sector and the one after it cannot be read: %w", err)
	}
	shape, err := shapeInBootSector(start)
	if !errors.Is(err, ErrNoVolume) || string(start[sectorSize+1:]) != filler {
		return shape, err
	}
	for _, kb := range earlyFormats {
		if v, _ := Diskette(kb); v.media == start[sectorSize] {
			v.writeBootSector(start[:sectorSize], "", 0)
			return shapeInBootSector(start)
		}
	}
	return Shape{}, ErrNoVolume
}

func shapeInBootSector(boot []byte) (Shape, error) {
	const maxSectorSize, firstMedia, fat32At = 4096, 0xF0, 0x52
	word := func(at int) int { return int(le.Uint16(boot[at:])) }
	powerOfTwo := func(n int) bool { return bits.OnesCount(uint(n)) == 1 }
	size, cluster, tables := word(sectorSizeAt), int(boot[clusterAt]), int(boot[copiesAt])
	switch {
	case !powerOfTwo(size), size < 128, size > maxSectorSize, !powerOfTwo(cluster),
		tables < 1, tables > copies, boot[mediaAt] < firstMedia, word(reservedAt) == 0:
		return Shape{}, ErrNoVolume
	case word(tableSectorsAt) == 0 && string(boot[fat32At:][:5]) == "FAT32":
		return Shape{}, ErrFAT32
	}
	total := int64(word(smallTotalAt))
	if total == 0 {
		total = int64(le.Uint32(boot[largeTotalAt:]))
	}
	s := Shape{
		Heads:       word(headsAt),
		Sectors:     word(trackAt),
		tableAt:     int64(word(reservedAt) * size),
		clusterSize: cluster * size,
		rootEntries: word(rootEntriesAt),
	}
	tableSize := int64(word(tableSectorsAt) * size)
	rootSectors := (s.rootEntries*entrySize + size - 1) / size
	s.rootAt = s.tableAt + int64(tables)*tableSize
	s.dataAt = s.rootAt + int64(rootSectors*size)
	clusters := (total*int64(size) - s.dataAt) / int64(s.clusterSize)
	if clusters < 1 || clusters > max16 || tableSize == 0 || s.rootEntries == 0 {
		return Shape{}, ErrNoVolume
	}
	s.clusters = int(clusters)
	return s, nil
}

func (s Shape) entryBits() int {
	if s.clusters > max12 {
		return 16
	}
	return 12
}
