package fat

import (
	"bytes"
	_ "embed"
	"encoding/binary"
	"fmt"
	"hash/crc32"
	"io/fs"
	"strings"
)

const (
	sectorSize   = 512
	copies       = 2 // of the table
	firstCluster = 2
	max12        = 4084 // clusters
	max16        = 65524
	// DOS gives a fixed disk of up to this many sectors a 12-bit table.
	largest12BitDisk = 32680
	fixedDiskMedia   = 0xF8
)

// The boot sector's parameter block.
const (
	oemAt          = 0x03
	sectorSizeAt   = 0x0B
	clusterAt      = 0x0D
	reservedAt     = 0x0E
	copiesAt       = 0x10
	rootEntriesAt  = 0x11
	smallTotalAt   = 0x13
	mediaAt        = 0x15
	tableSectorsAt = 0x16
	trackAt        = 0x18
	headsAt        = 0x1A
	hiddenAt       = 0x1C
	largeTotalAt   = 0x20
	driveAt        = 0x24
	extendedAt     = 0x26
	serialAt       = 0x27
	labelAt        = 0x2B
	typeAt         = 0x36

	extendedMark = 0x29
)

// noSystem's source is machines/firmware/src/ata/no_system.asm.
//
//go:embed no_system.bin
var noSystem []byte

var le = binary.LittleEndian

// Volume is the shape of a file system, and what goes into it.
type Volume struct {
	Label string
	Boot  []byte // a boot sector, or nil for one that says there is no system
	Files fs.FS  // or nil

	total, hidden, heads, track int // in sectors
	cluster, rootEntries        int
	media                       byte
}

// diskettes holds DOS's formats by their size in KB.
var diskettes = map[int]Volume{
	160:  {heads: 1, track: 8, cluster: 1, rootEntries: 64, media: 0xFE},
	180:  {heads: 1, track: 9, cluster: 1, rootEntries: 64, media: 0xFC},
	320:  {heads: 2, track: 8, cluster: 2, rootEntries: 112, media: 0xFF},
	360:  {heads: 2, track: 9, cluster: 2, rootEntries: 112, media: 0xFD},
	720:  {heads: 2, track: 9, cluster: 2, rootEntries: 112, media: 0xF9},
	1200: {heads: 2, track: 15, cluster: 1, rootEntries: 224, media: 0xF9},
	1440: {heads: 2, track: 18, cluster: 1, rootEntries: 224, media: 0xF0},
	2880: {heads: 2, track: 36, cluster: 2, rootEntries: 240, media: 0xF0},
	// These two have a tenth sector on each track. DOS could not format them.
	400: {heads: 2, track: 10, cluster: 2, rootEntries: 128, media: 0xFD},
	800: {heads: 2, track: 10, cluster: 2, rootEntries: 128, media: 0xF9},
}

// Diskette returns the volume of a PC diskette, if there is one of that many KB.
func Diskette(kb int) (v Volume, ok bool) {
	v, ok = diskettes[kb]
	v.total = kb * 1024 / sectorSize
	return v, ok
}

// Partition returns a volume that fills a fixed disk from its second track on.
func Partition(cylinders, heads, sectors int) Volume {
	v := Volume{
		total:       (cylinders*heads - 1) * sectors,
		hidden:      sectors,
		heads:       heads,
		track:       sectors,
		cluster:     8,
		rootEntries: 512,
		media:       fixedDiskMedia,
	}
	if v.total > largest12BitDisk {
		v.cluster = 4
		for v.total/v.cluster > max16 {
			v.cluster *= 2
		}
	}
	return v
}

// Bytes returns the volume's size.
func (v Volume) Bytes() int { return v.total * sectorSize }

// PartitionType returns the volume's code in a partition table.
func (v Volume) PartitionType() byte {
	const fat12, fat16, largeFAT16 = 1, 4, 6
	switch {
	case v.entryBits() == 12:
		return fat12
	case v.total+v.hidden <= 0xFFFF:
		return fat16
	}
	return largeFAT16
}

func (v Volume) entryBits() int {
	if v.total/v.cluster > max12+1 {
		return 16
	}
	return 12
}

// layout returns the sectors in one table, where the clusters start, and how many there are.
func (v Volume) layout() (table, data, clusters int) {
	for table = 1; ; table++ {
		data = 1 + copies*table + v.rootEntries*entrySize/sectorSize
		clusters = (v.total - data) / v.cluster
		if (clusters+firstCluster)*v.entryBits() <= table*sectorSize*8 {
			return table, data, clusters
		}
	}
}

// Write formats image, which is of the volume's size and all zeros.
func (v Volume) Write(image []byte) error {
	table, data, clusters := v.layout()
	if clusters < 1 {
		return fmt.Errorf("%d bytes are too few for a file system", v.Bytes())
	}
	label := strings.ToUpper(v.Label)
	legal := allowed(strings.ReplaceAll(label, " ", "")) && !strings.HasPrefix(label, " ")
	if len(label) > nameSize || !legal {
		return fmt.Errorf("the label %q is not up to %d letters, digits and spaces", v.Label, nameSize)
	}
	w := &writer{
		files:       v.Files,
		bits:        v.entryBits(),
		clusterSize: v.cluster * sectorSize,
		next:        firstCluster,
		table:       image[sectorSize:][:table*sectorSize],
		clusters:    image[data*sectorSize:][:clusters*v.cluster*sectorSize],
	}
	// The table's first two entries hold the media byte and an end mark.
	w.link(0, 0xFF00|int(v.media))
	w.link(1, endOfChain)
	rootDirectory := image[(1+copies*table)*sectorSize : data*sectorSize]
	if err := w.root(rootDirectory, label); err != nil {
		return err
	}
	copy(image[(1+table)*sectorSize:], w.table)
	v.writeBootSector(image[:sectorSize], label, crc32.ChecksumIEEE(image[:data*sectorSize]))
	return nil
}

// setOldDriveByte makes a boot sector from before DOS 4 load from the fixed disk. Such code ignores
// the BIOS's DL and loads its own, from 1Eh or, since DOS 3.2, from 1FDh.
func setOldDriveByte(sector []byte) {
	const (
		loadedAt     = 0x7C00
		movDL, movDX = 0x8A, 0x8B
		fromAddress  = 0x16
	)
	for _, at := range []uint16{0x1E, 0x1FD} {
		for _, opcode := range []byte{movDL, movDX} {
			if bytes.Contains(sector, le.AppendUint16([]byte{opcode, fromAddress}, loadedAt+at)) {
				sector[at] = 0x80
			}
		}
	}
}

// writeBootSector fills in as much of the parameter block as the boot code leaves room for.
func (v Volume) writeBootSector(sector []byte, label string, serial uint32) {
	code := v.Boot
	if code == nil {
		code = noSystem
	}
	copy(sector, code)
	own := v.Boot == nil
	if !own && le.Uint16(sector[sectorSizeAt:]) != sectorSize {
		return
	}
	table, _, _ := v.layout()
	put := func(at, value int) { le.PutUint16(sector[at:], uint16(value)) }
	put(sectorSizeAt, sectorSize)
	put(reservedAt, 1)
	put(rootEntriesAt, v.rootEntries)
	put(smallTotalAt, v.total)
	put(tableSectorsAt, table)
	put(trackAt, v.track)
	put(headsAt, v.heads)
	put(hiddenAt, v.hidden)
	sector[clusterAt], sector[copiesAt], sector[mediaAt] = byte(v.cluster), copies, v.media
	if own {
		copy(sector[oemAt:], "WIREWRAP")
	} else if sector[extendedAt] != extendedMark {
		if v.media == fixedDiskMedia {
			setOldDriveByte(sector)
		}
		return
	}
	clear(sector[hiddenAt+2 : extendedAt])
	if v.total > 0xFFFF {
		put(smallTotalAt, 0)
		le.PutUint32(sector[largeTotalAt:], uint32(v.total))
	}
	if v.media == fixedDiskMedia {
		sector[driveAt] = 0x80
	}
	if label == "" {
		label = "NO NAME"
	}
	sector[extendedAt] = extendedMark
	le.PutUint32(sector[serialAt:], serial)
	copy(sector[labelAt:], fmt.Sprintf("%-11s", label))
	copy(sector[typeAt:], fmt.Sprintf("FAT%d   ", v.entryBits()))
}
