package fixeddisk

import (
	"errors"
	"fmt"

	"wirewrap/internal/format/archive"
	"wirewrap/internal/format/filetype"
)

// InArchive describes a fixed-disk image to [archive.Unpack] and [archive.Holds].
var InArchive = archive.Want{Noun: "fixed-disk image", Limit: MaxFile, Likely: likelyImage}

var (
	namedAsVHD  = archive.Named(".vhd")
	namedAsFlat = archive.Named(".img .ima .hdd .hdf .raw .dsk")
)

// largestDiskette is smaller than any fixed disk was.
const largestDiskette = 2880 << 10

func likelyImage(name string, size int64) bool {
	flat := namedAsFlat(name, size) && size > largestDiskette
	return size%SectorSize == 0 && (flat || namedAsVHD(name, size))
}

// Disk is the sectors in an image file. The names of its fields are those in a saved state.
type Disk struct {
	File   File   `json:"data"`
	Blocks Blocks `json:"vhd_blocks"`
}

// ReadSector fills a buffer of one sector.
func (d *Disk) ReadSector(sector int, buffer []byte) {
	if d.Blocks.valid() {
		d.Blocks.read(&d.File, sector, buffer)
	} else {
		d.File.read(buffer, sector*SectorSize)
	}
}

// WriteSector writes one sector, which must lie within the disk's geometry.
func (d *Disk) WriteSector(sector int, data []byte) {
	if d.Blocks.valid() {
		d.Blocks.write(&d.File, sector, data)
	} else {
		d.File.write(data, sector*SectorSize)
	}
}

// Image is a disk that has just been read from its file.
type Image struct {
	Disk
	Size int // of the disk, in bytes

	source archive.File
	vhd    *vhd // nil for a flat image
}

// Open reads an image file, which may be in a zip or gzip file. It keeps the data, and never
// changes it.
func Open(name string, data []byte) (*Image, error) {
	file, err := archive.Unpack(name, data, InArchive)
	if err != nil {
		return nil, err
	}
	image := &Image{Disk: Disk{File: newFile(file.Data)}, Size: len(file.Data), source: file}
	if isVHD(file.Data) {
		v, err := readVHD(file.Data)
		if err != nil {
			return nil, file.Explain(fmt.Errorf("this VHD file of %d bytes %w", len(file.Data), err))
		}
		image.Size, image.Blocks, image.vhd = v.size, v.blocks, &v
	} else if cause := filetype.Container(file.Data); cause != "" {
		return nil, file.Explain(errors.New(cause))
	}
	return image, nil
}

// Name returns the name of the file, which may have been in an archive.
func (m *Image) Name() string { return m.source.Name }

// ReadAt reads the disk as one run of bytes.
func (m *Image) ReadAt(buffer []byte, at int64) (n int, err error) {
	var sector [SectorSize]byte
	for n < len(buffer) {
		if at < 0 || at >= int64(m.Size) {
			return n, errPastEnd
		}
		m.ReadSector(int(at/SectorSize), sector[:])
		held := min(SectorSize, int64(m.Size)-at/SectorSize*SectorSize)
		copied := copy(buffer[n:], sector[at%SectorSize:held])
		n += copied
		at += int64(copied)
	}
	return n, nil
}

var errPastEnd = errors.New("the image ends before it, so it was probably cut short")
